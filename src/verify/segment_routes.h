#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cglad/solution.h"
#include "verify/next_hops.h"

namespace cglad::checker {

/// What a route amounts to. With segments, the delay and the hops are those of its worst path.
struct Course {
  double delay = 0;
  std::size_t hops = 0;
  std::string whyBroken;             ///< What keeps it from being a route of its commodity, if anything.
  std::optional<LinkIndex> avoided;  ///< A link that it touches, and that its commodity must avoid.
};

/// Follows the segments of all routes, and adds their flows to those of the links. Returns a course for each route, in
/// the order of the commodities.
std::vector<Course> followSegments(const Solution& solution, const NextHops& nextHops,
                                   std::span<long double> linkFlows);

}  // namespace cglad::checker
