#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "io/frr/database.h"
#include "io/json/json.h"

// The values that all of FRR's databases print alike. Those that take a `Value` refuse one that does not fit.
namespace cglad::io::frr {

using Value = const JsonValue&;
using MemberVisitor = std::function<void(std::string_view, Value)>;

/// What IS-IS knows a router by.
using SystemId = std::uint64_t;
/// That of `0000.0000.0001`.
inline constexpr std::size_t kSystemIdLength = 14;

/// Visits the members that are not null.
void forEachStated(Value object, const MemberVisitor& visit);

std::uint32_t unsignedIn(Value value);
/// A number, or text such as `0x30`.
std::uint64_t flagsIn(Value value);
/// In microseconds.
double delayIn(Value value);
IpPrefix prefixIn(Value value);
/// Absent for zeros, which FRR prints for an address that it does not know.
std::optional<IpPrefix> hostIn(Value value);
void readAddress(Value value, Interface& end);
/// `word` says which 32 groups the mask is for.
void addAdminGroups(std::uint64_t mask, std::uint32_t word, Edge& edge);

std::optional<std::uint64_t> hexadecimal(std::string_view digits);
std::optional<SystemId> systemIdIn(std::string_view text);

}  // namespace cglad::io::frr
