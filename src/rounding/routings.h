#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "rounding/goal.h"

// Routings, to and from an engine.
namespace cglad::rounding {

/// The routes of the engine's last solve. If `forAll`, a commodity without flow gets its cheapest path at the solve's
/// prices, unless time runs out. The engine is left standing on these routes.
Flows takeRoutes(Engine& engine, const Goal& goal, bool forAll);

/// Makes these the engine's flows and its incumbent.
void putRoutes(Flows routes, Engine& engine);

/// Leaves each commodity its `most` largest routes. They take over the flow of the others if `keepsFlow`.
Flows keepLargest(Flows routes, std::size_t most, bool keepsFlow);

/// Joins the routes of a commodity that have the same path.
void mergeEqualRoutes(ColumnPool& pool);

/// For an instance with segments: whether the route is the one segment to its target, which needs no policy.
bool followsShortestPaths(const Instance& instance, const PathTree& tree, PathId route);

/// The commodities that have any other route.
std::size_t countPolicies(const Instance& instance, const Flows& routes);

/// A commodity with too many routes.
struct Excess {
  CommodityIndex commodity;
  double keptFlow;  ///< On the largest routes, which it may keep.
};

std::vector<Excess> findExcess(const Flows& routes, std::size_t most);

}  // namespace cglad::rounding
