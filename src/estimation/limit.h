#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include "base/deadline.h"
#include "base/parallel.h"
#include "estimation/routing_matrix.h"

namespace cglad::estimation {

/// From `tolerance` up, the least within which some traffic fits the counters in each period of the phase. The
/// estimate's own loads spare most periods a linear program. Absent after a stop.
std::optional<double> leastTolerance(const Estimate& estimate, const RoutingMatrix& matrix, const Phase& phase,
                                     double tolerance, const Deadline& deadline);

/// Raises the estimate's limits to hold for one more phase, and adds the duals that prove them. False if it was stopped
/// before it had any. `onFailure` is called with how many failures it has bounded.
///
/// The limit is the greatest of one linear program for each failure, resource and period, but few need solving. Each
/// resource first gets a quick dual: its own counter, and others that cover what the failure moves onto it. Only those
/// that are still above what some traffic is known to reach get their linear program.
bool raiseLimits(Estimate& estimate, const igp::Topology& topology, const RoutingMatrix& matrix, const Phase& phase,
                 const Workers& workers, const Deadline& deadline, const std::function<void(std::size_t)>& onFailure);

}  // namespace cglad::estimation
