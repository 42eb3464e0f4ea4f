#pragma once

#include <limits>
#include <vector>

#include "cglad/solution.h"

// What another tool's solution file may leave out, worked out from its routes.
namespace cglad::io {

/// The delay of a route of segments that states none, until `fillUnstatedDelays`. No JSON number is read as this.
inline constexpr double kUnstatedDelay = std::numeric_limits<double>::quiet_NaN();

void fillUnstatedDelays(Solution& solution);

/// One for each resource.
std::vector<double> loadsOfRoutes(const Solution& solution);

/// Gives a solution that states routes, but no value or no loads, those of its routes.
void fillUnstatedTotals(Solution& solution);

}  // namespace cglad::io
