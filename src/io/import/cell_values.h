#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cglad/network.h"
#include "io/units/quantity.h"

// Counts, addresses, names and modules, as the text of one cell or attribute gives them.
namespace cglad::io {

class Notes;
struct Reading;

bool fitsMetric(std::string_view text);

/// A whole number, or a word for no limit.
bool fitsLimit(std::string_view text);
/// Likewise, but not 0.
bool fitsHopLimit(std::string_view text);
/// Absent for no limit, and for blank text.
std::optional<std::uint32_t> limitIn(std::string_view text);

bool fitsAddress(std::string_view text);
/// An MPLS label that is not reserved. A smaller number is more likely the index of a segment, or no label at all.
bool fitsLabel(std::string_view text);
std::optional<std::uint32_t> labelIn(std::string_view text);

bool fitsNames(std::string_view text);
/// `a; b`, `a|b`, `a, b`, `101 102`, or a list in brackets, such as `['a', 'b']` or `{101, 102}`.
std::vector<std::string> namesIn(std::string_view text);
/// `NA` is how R writes a blank, and is taken as one, but it may be meant as a name.
void noteIfTakenAsBlank(std::string_view names, Notes& notes);
/// One name, where `7.0` is `7`.
std::string_view asName(std::string_view text);
/// Such as `101/102` or `d1 d2`, but not `duct 7`.
bool looksLikeSeveralNames(std::string_view name);

/// Whether the model takes the module.
bool isInRange(const Module& offer);
bool fitsModules(std::string_view text);
/// `CAPACITY:COST`, several divided by `;` or `|`. `unit` is the header's. Needs `fitsModules`, or blank text.
std::vector<Module> modulesIn(std::string_view text, std::optional<Unit> unit, Reading& reading);

}  // namespace cglad::io
