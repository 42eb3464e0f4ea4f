#pragma once

#include <span>
#include <vector>

#include "engine/formulation.h"
#include "engine/pricer.h"

namespace cglad {

/// Gives true prices to the resources of capacity 0.
///
/// Their links are absent from a solve, so the master leaves them at the price 0, which would say that more capacity
/// there gains nothing. This raises their prices until no path over their links is cheaper than what its commodity pays
/// now: on its cheapest column, or as its worth. A capacity of 0 costs nothing at any price, so the bound stays as it
/// is, and it now holds for greater capacities too.
///
/// The pricer must know the closed links. If time runs out, prices are set high enough without a search.
void priceClosedResources(const Context& context, const Terms& terms, const Flows& flows, Pricer& pricer,
                          std::vector<double>& prices);

/// The terms' link costs with the closed links open.
std::vector<double> linkCostsIfOpened(const Terms& terms);

}  // namespace cglad
