#pragma once

#include <span>
#include <vector>

#include "cglad/error.h"
#include "cglad/simulate.h"

namespace cglad::evaluation {

/// For a solution with at most one route for each commodity: the segments that each source would push. A path becomes
/// the fewest that keep all of its flow on it, using labels that the network has if it can. A link segment stays only
/// where no node segment gives the same path. The list is empty without a route, and for plain shortest paths.
std::vector<std::vector<Segment>> segmentListsOf(const Solution& solution, const WarningHandler& warn);

/// For a solution of segments: its routes just as they stand.
std::vector<std::vector<Segment>> statedSegmentLists(const Solution& solution);

std::vector<InstalledRoute> routesOf(std::span<const std::vector<Segment>> segmentLists);

}  // namespace cglad::evaluation
