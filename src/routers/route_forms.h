#pragma once

#include <vector>

#include "cglad/solution.h"

namespace cglad::routers {

/// For a solution with at most one route for each commodity: the links of each, or none if it has no route. Throws
/// `InputError` for segments that divide their flow or that pass a node twice.
std::vector<std::vector<LinkIndex>> routesAsLinks(const Solution& solution);

}  // namespace cglad::routers
