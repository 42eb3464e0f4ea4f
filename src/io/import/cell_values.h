#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cglad/network.h"
#include "io/text/quantity.h"

// Counts, names and modules, as the text of one cell or attribute gives them.
namespace cglad::io {

struct Reading;

bool fitsMetric(std::string_view text);

/// A whole number, or a word for no limit.
bool fitsLimit(std::string_view text);
/// Likewise, but not 0.
bool fitsHopLimit(std::string_view text);
/// Absent for no limit, and for blank text.
std::optional<std::uint32_t> limitIn(std::string_view text);

bool fitsNames(std::string_view text);
/// `a; b`, `a|b`, `a, b`, `101 102`, or `['a', 'b']` as pandas writes a list.
std::vector<std::string> namesIn(std::string_view text);

/// Whether the model takes the module.
bool isInRange(const Module& offer);
bool fitsModules(std::string_view text);
/// `CAPACITY:COST`, several divided by `;` or `|`. `unit` is the header's. Needs `fitsModules`, or blank text.
std::vector<Module> modulesIn(std::string_view text, std::optional<Unit> unit, Reading& reading);

}  // namespace cglad::io
