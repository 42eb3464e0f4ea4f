#pragma once

#include <optional>

#include "engine/engine.h"

// All flow must leave its source and enter its target. So prices on the links there give a bound without any search.
// It is seldom tight, but a solve that is stopped early has it.
namespace cglad {

/// For terms whose limits grow: the prices around the node that has the most traffic for the capacity of its links.
std::optional<KnownPrices> priceBusiestEnd(const Instance& instance, const Terms& terms);

/// For terms with worths: prices at one end of each commodity without a demand, at which it gains nothing. There are
/// none if all have a demand, or if one of them has a link without a limit at both ends.
std::optional<KnownPrices> priceUnlimitedEnds(const Instance& instance, const Terms& terms);

}  // namespace cglad
