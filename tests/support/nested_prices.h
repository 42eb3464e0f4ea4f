#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/random.h"
#include "cglad/builder.h"
#include "support/all_paths.h"

namespace cglad::test {

/// Link prices for one more nested level: whole numbers, so that ties are exact and
/// common, and negative only where `everPriced` allows.
inline std::vector<double> nextLevelPrices(Random& random, std::vector<bool>& everPriced) {
  std::vector<double> prices(everPriced.size());
  for (std::size_t link = 0; link < prices.size(); ++link) {
    if (random.unit() < 0.7) continue;
    prices[link] = static_cast<double>(random.below(3)) - (everPriced[link] ? 1 : 0);
    everPriced[link] = everPriced[link] || prices[link] > 0;
  }
  return prices;
}

/// Drops all but the cheapest paths, and returns their price.
inline double keepCheapest(std::vector<Path>& paths, std::span<const double> linkPrices) {
  double least = kUnlimited;
  for (const Path& path : paths) least = std::min(least, priceOf(linkPrices, path));
  std::erase_if(paths, [&](const Path& path) { return priceOf(linkPrices, path) > least; });
  return least;
}

/// Three parallel links, each faster than the one before. The first is too slow for the one commodity.
inline Network slowAndTwoFastLinks() {
  NetworkBuilder builder;
  for (const double delay : {3, 2, 1}) builder.addLink({.source = "s", .target = "t", .delay = delay});
  builder.addCommodity({.source = "s", .target = "t", .maxDelay = 2});
  return builder.build();
}

}  // namespace cglad::test
