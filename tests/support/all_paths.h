#pragma once

#include <span>
#include <vector>

#include "cglad/network.h"

namespace cglad::test {

using Path = std::vector<LinkIndex>;

/// Every simple path that keeps the commodity's delay bound and `rules`, by brute force.
std::vector<Path> feasiblePaths(const Network& network, const Commodity& commodity, const PathRules& rules = {});
/// Those of one of the network's commodities, under its own rules.
std::vector<Path> feasiblePaths(const Network& network, CommodityIndex commodity);

double delayOf(const Network& network, std::span<const LinkIndex> path);
double priceOf(std::span<const double> linkPrices, std::span<const LinkIndex> path);

}  // namespace cglad::test
