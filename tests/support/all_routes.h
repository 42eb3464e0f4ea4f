#pragma once

#include <cstddef>
#include <vector>

#include "support/all_paths.h"

namespace cglad::test {

/// A path or a list of segments, by what it puts on the links.
struct ListedRoute {
  std::vector<double> shares;  ///< One for each link.
  double delay = 0;
};

/// For each commodity.
using RouteLists = std::vector<std::vector<ListedRoute>>;

ListedRoute routeOfPath(const Network& network, const Path& path);

RouteLists allPathRoutes(const Network& network);

/// Every feasible route of at most so many segments, by brute force. Of those with equal shares, only the fastest.
/// Metrics must be whole numbers, so that ties are exact.
RouteLists allSegmentRoutes(const Network& network, int mostSegments);

}  // namespace cglad::test
