#pragma once

#include <span>
#include <vector>

#include "objectives/task.h"

namespace cglad {

/// Gives every commodity a feasible path, the cheapest at these link costs and the start prices where it has none yet,
/// and finds those that can have none. Sets the task's demands. False if time ran out.
[[nodiscard]] bool seed(Task& task, std::span<const double> linkCosts = {});

/// `seed` for the objectives that may leave demand unserved. Gives a result if that ends the solve: time ran out, or a
/// commodity with no demand has a feasible path that uses no capacity.
std::optional<Result> seedBounded(Task& task);

/// The best routes become the present flows. A commodity that has none keeps one column, without flow.
void resumeFromBest(Flows& flows);

/// Scales each commodity's flows to its demand. One with no flow yet takes its first path.
void routeAll(const Context& context, Flows& flows, std::span<const double> demands);

/// Cuts each commodity's flows down to its demand, and leaves the rest unserved.
void routeAtMost(const Context& context, Flows& flows, std::span<const double> demands);

}  // namespace cglad
