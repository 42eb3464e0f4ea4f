#include "verify/path_search.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>

#include "support/all_paths.h"
#include "support/random_network.h"

namespace cglad::test {
namespace {

/// Many commodities share each source, under bounds that range from impossible to idle.
Sketch crowdedSketch(std::uint64_t seed, std::mt19937_64& random) {
  Sketch sketch = randomSketch(seed);
  for (const CommoditySpec& model : std::vector(sketch.commodities)) {
    for (const LinkSpec& link : sketch.links) {
      sketch.commodities.push_back(
          {.source = model.source, .target = link.target, .maxDelay = static_cast<double>(random() % 16)});
    }
  }
  for (CommoditySpec& commodity : sketch.commodities) commodity.id.clear();
  return sketch;
}

TEST(CheckerSearch, AgreesWithEnumeration) {
  std::size_t raisedByTheBound = 0;
  std::size_t raisedByTheHopLimit = 0;
  for (std::uint64_t seed = 0; seed < 900; ++seed) {
    std::mt19937_64 random(seed);
    const Sketch sketch = crowdedSketch(seed, random);
    const Network network = (seed < 300 ? sketch : withRandomRules(sketch, seed)).build();
    std::vector<double> linkPrices(network.links().size());
    for (double& price : linkPrices) price = random() % 3 == 0 ? 0 : static_cast<double>(random() % 8);
    std::vector<CommodityIndex> all(network.commodities().size());
    std::iota(all.begin(), all.end(), 0);

    const checker::PathSearch search(network, 2);
    const std::vector<double> found = search.leastPrices(linkPrices, all);
    const std::vector<double> unbounded = search.leastPrices(linkPrices, all, checker::Keeping::Nothing);
    for (const CommodityIndex c : all) {
      const auto leastOf = [&](const std::vector<Path>& paths) {
        double least = kUnlimited;
        for (const Path& path : paths) least = std::min(least, priceOf(linkPrices, path));
        return least;
      };
      const double least = leastOf(feasiblePaths(network, c));
      ASSERT_EQ(found[c], least) << "seed " << seed << ", commodity " << c << '\n' << describe(network);
      if (least < kUnlimited && least > unbounded[c]) ++raisedByTheBound;
      if (least == kUnlimited || network.rules(c).maxHops == kAnyHops) continue;
      if (least > leastOf(feasiblePaths(network, network.commodities()[c], {.avoid = network.rules(c).avoid})))
        ++raisedByTheHopLimit;
    }
  }
  EXPECT_GT(raisedByTheBound, 100);
  EXPECT_GT(raisedByTheHopLimit, 100);
}

}  // namespace
}  // namespace cglad::test
