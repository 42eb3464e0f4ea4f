#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "engine/flows.h"
#include "engine/pricer.h"

namespace cglad {

/// Leaves each commodity that has a demand with at least one column, on a path within its hop limit and of finite
/// price. Where it has none left, it gets its cheapest path, which takes over the flow of those it lost. Returns the
/// commodities that have no path at all, rising, or nothing if time ran out. Unless `pricesFound` is empty, it
/// receives the price of each path that was searched for.
std::optional<std::vector<CommodityIndex>> giveFirstPaths(const Context& context, Pricer& pricer,
                                                          std::span<const double> linkPrices,
                                                          const std::function<bool(CommodityIndex)>& hasDemand,
                                                          Flows& flows, std::span<double> pricesFound);

}  // namespace cglad
