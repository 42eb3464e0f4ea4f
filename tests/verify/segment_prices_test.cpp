#include "verify/segment_prices.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <random>

#include "support/all_routes.h"
#include "support/random_network.h"
#include "verify/path_search.h"

namespace cglad::test {
namespace {

/// Rules and metrics, and further commodities that share the sources. Some seeds have no limits, for the plainest
/// search.
Network pricedNetwork(std::uint64_t seed, std::mt19937_64& random) {
  Sketch sketch = randomSketch(seed);
  for (const LinkSpec& link : sketch.links) {
    sketch.commodities.push_back({.id = "to " + std::to_string(sketch.commodities.size()),
                                  .source = sketch.commodities.front().source,
                                  .target = link.target,
                                  .maxDelay = static_cast<double>(random() % 16)});
  }
  sketch = withRandomRules(sketch, seed);
  for (CommoditySpec& commodity : sketch.commodities) {
    if (seed % 2 == 0) commodity.maxHops = kAnyHops;
    if (seed % 3 == 0) commodity.maxDelay = kUnlimited;
  }
  return sketch.build();
}

double cheapestListed(const std::vector<ListedRoute>& routes, const std::vector<double>& linkPrices) {
  double least = kUnlimited;
  for (const ListedRoute& route : routes) {
    least = std::min(least, std::inner_product(linkPrices.begin(), linkPrices.end(), route.shares.begin(), 0.0));
  }
  return least;
}

bool isSamePrice(double a, double b) { return a == b || std::abs(a - b) < 1e-12; }

TEST(CheckerSegmentPrices, AgreeWithEnumerationAndInTheEndWithPaths) {
  std::size_t loweredByASegmentMore = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    std::mt19937_64 random(seed);
    const Network network = pricedNetwork(seed, random);
    SCOPED_TRACE(describe(network));
    std::vector<double> linkPrices(network.links().size());
    std::ranges::generate(linkPrices, [&] { return static_cast<double>(random() % 6); });
    std::vector<CommodityIndex> all(network.commodities().size());
    std::iota(all.begin(), all.end(), 0);

    std::vector<double> withFewer;
    for (const int segments : {1, 2, 3}) {
      const RouteLists routes = allSegmentRoutes(network, segments);
      const std::vector<double> found = checker::SegmentPrices(network, segments, 2).leastPrices(linkPrices, all);
      for (const CommodityIndex c : all) {
        ASSERT_PRED2(isSamePrice, found[c], cheapestListed(routes[c], linkPrices)) << segments << " segments, " << c;
        if (segments == 3 && found[c] < withFewer[c] - 1e-9) ++loweredByASegmentMore;
      }
      withFewer = found;
    }
    const std::vector<double> byPaths = checker::PathSearch(network, 1).leastPrices(linkPrices, all);
    const std::vector<double> byAnyNumber =
        checker::SegmentPrices(network, std::numeric_limits<int>::max(), 1).leastPrices(linkPrices, all);
    ASSERT_TRUE(std::ranges::equal(byAnyNumber, byPaths, isSamePrice));
  }
  EXPECT_GT(loweredByASegmentMore, 20);
}

}  // namespace
}  // namespace cglad::test
