#pragma once

#include "cglad/solution.h"
#include "engine/flows.h"

namespace cglad {

/// Merges the incumbent routes whose flow is mere rounding into their commodity's largest. Where `mayServeNothing`,
/// drops those that are mere rounding beside both their demand and their path's capacity.
void dropDust(const Context& context, Flows& flows, bool mayServeNothing);

/// Each pool's incumbent routes, in the network's order; a commodity's largest first.
Routing collectRoutes(const Context& context, Flows& flows);

/// The load of the incumbent routes on every resource, the unlimited ones too.
std::vector<double> collectLoads(const Context& context, const Flows& flows);

}  // namespace cglad
