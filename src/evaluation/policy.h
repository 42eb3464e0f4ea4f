#pragma once

#include <span>
#include <vector>

#include "cglad/solution.h"

namespace cglad::evaluation {

/// The links that a failure takes away.
using AbsentLinks = std::span<const LinkIndex>;

/// The segments that a source uses for a commodity, or for a share of it. They end at its target.
struct Policy {
  CommodityIndex commodity = 0;
  double share = 1;
  std::vector<Segment> segments;
};

/// A solution's routes as they would be installed, by rising commodity. A path is a list of link segments, split routes
/// keep their shares, and what follows its shortest paths or has no route gets no policy.
std::vector<Policy> policiesOf(const Solution& solution);

}  // namespace cglad::evaluation
