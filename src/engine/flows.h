#pragma once

#include <functional>
#include <span>
#include <vector>

#include "engine/column_pool.h"
#include "engine/instance.h"

namespace cglad {

/// The values of the program's variables: where a solve stands. They need not keep the limits.
struct Flows {
  std::vector<ColumnPool> pools;  ///< One for each of `Instance::groups`.
  double level = 0;               ///< Demands and limits that grow are taken at this level.
};

/// The flow on each virtual link, where `fill(pool, pathFlows)` puts flows on the paths of a pool. That of a real link
/// includes its shares of the node segments.
std::vector<double> sumOverLinks(const Context& context, const Flows& flows,
                                 const std::function<void(const ColumnPool&, std::span<double> pathFlows)>& fill);

/// The flow on each link under the present columns, or under the incumbent.
std::vector<double> linkFlows(const Context& context, const Flows& flows,
                              std::vector<Column> ColumnPool::* which = &ColumnPool::columns);

/// The present flows' load on each resource.
std::vector<double> loadsOf(const Context& context, const Flows& flows);

/// Each commodity's flow on its incumbent routes.
std::vector<double> incumbentFlowOfEach(const Instance& instance, const Flows& flows);

/// The incumbent routes become the present flows. A commodity that has none keeps one column, without flow.
void resumeFromIncumbent(Flows& flows);

/// Scales each commodity's flows to its demand. One with no flow yet takes its first path.
void routeAll(const Context& context, Flows& flows, std::span<const double> demands);

/// Cuts each commodity's flows down to its demand, and leaves the rest unserved.
void routeAtMost(const Context& context, Flows& flows, std::span<const double> demands);

}  // namespace cglad
