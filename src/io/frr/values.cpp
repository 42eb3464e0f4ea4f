#include "io/frr/values.h"

#include <charconv>
#include <cmath>
#include <limits>
#include <string>

namespace cglad::io::frr {

void forEachStated(Value object, const MemberVisitor& visit) {
  object.forEachMember([&](Value member) {
    if (!member.isNull()) visit(member.key(), member);
  });
}

std::uint32_t unsignedIn(Value value) {
  const double number = value.number();
  if (number < 0 || number > std::numeric_limits<std::uint32_t>::max() || number != std::floor(number))
    value.refuseType("a whole number of 32 bits");
  return static_cast<std::uint32_t>(number);
}

std::optional<std::uint64_t> hexadecimal(std::string_view digits) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number, 16);
  return error == std::errc() && end == digits.data() + digits.size() ? std::optional(number) : std::nullopt;
}

std::uint64_t flagsIn(Value value) {
  if (value.type() == JsonType::Number) return unsignedIn(value);
  const auto flags = value.string().starts_with("0x") ? hexadecimal(value.text().substr(2)) : std::nullopt;
  if (!flags) value.refuseType("flags such as \"0x30\"");
  return *flags;
}

IpPrefix prefixIn(Value value) {
  const std::optional<IpPrefix> prefix = IpPrefix::parse(value.string());
  if (!prefix) value.refuseType("an IP address");
  return *prefix;
}

std::optional<IpPrefix> hostIn(Value value) {
  const IpPrefix host = prefixIn(value).host();
  return host.namesHost() ? std::optional(host) : std::nullopt;
}

double delayIn(Value value) {
  // The highest bit says that the delay is anomalous (RFC 7471).
  constexpr double kAnomalous = 1U << 31U;
  return value.number() - (value.number() >= kAnomalous ? kAnomalous : 0);
}

void readAddress(Value value, Interface& end) {
  const std::optional<IpPrefix> host = hostIn(value);
  // OSPF puts the index of an unnumbered interface where its address would be.
  if (host && !host->address().starts_with("0.")) (host->isIpv6() ? end.ipv6 : end.ipv4) = host;
}

void addAdminGroups(std::uint64_t mask, std::uint32_t word, Edge& edge) {
  constexpr std::uint32_t kBits = 32;
  for (std::uint32_t bit = 0; bit < kBits; ++bit) {
    if ((mask >> bit & 1U) != 0) edge.adminGroups.push_back((word * kBits) + bit);
  }
}

std::optional<SystemId> systemIdIn(std::string_view text) {
  if (text.size() != kSystemIdLength || text[4] != '.' || text[9] != '.') return std::nullopt;
  std::string digits(text);
  return std::erase(digits, '.') == 2 ? hexadecimal(digits) : std::nullopt;
}

}  // namespace cglad::io::frr
