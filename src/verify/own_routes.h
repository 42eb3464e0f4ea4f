#pragma once

#include <span>
#include <vector>

#include "cglad/solution.h"

namespace cglad::checker {

double priceOfRoute(const Route& route, std::span<const double> linkPrices);

/// The price of each commodity's cheapest route in the solution; `kUnlimited` if it has none.
std::vector<double> leastOwnPrices(const Routing& routing, std::span<const double> linkPrices,
                                   std::span<const CommodityIndex> commodities);

}  // namespace cglad::checker
