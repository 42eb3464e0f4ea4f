#include "verify/open_paths.h"

#include <gtest/gtest.h>

#include "support/nested_prices.h"
#include "support/random_network.h"

namespace cglad::test {
namespace {

constexpr double kTie = 1e-9;

void expectLevelsAgree(const Network& network, Random& random) {
  std::vector<CommodityIndex> routable;
  std::vector<std::vector<Path>> feasible;
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    std::vector<Path> paths = feasiblePaths(network, network.commodities()[c]);
    if (paths.empty()) continue;
    routable.push_back(c);
    feasible.push_back(std::move(paths));
  }
  std::vector<std::vector<Path>> open = feasible;
  checker::OpenPaths checked(network, routable, 1);
  std::vector<bool> everPriced(network.links().size());
  for (int level = 0; level < 5; ++level) {
    const std::vector<double> prices = nextLevelPrices(random, everPriced);
    std::vector<double> least;
    std::vector<double> ceilings;
    for (std::vector<Path>& paths : open) {
      ceilings.push_back(least.emplace_back(keepCheapest(paths, prices)) + static_cast<double>(random.below(2)) + kTie);
    }
    ASSERT_EQ(checked.narrow(prices, ceilings, kTie), least);
    for (std::size_t i = 0; i < open.size(); ++i) {
      for (const Path& path : feasible[i]) ASSERT_EQ(checked.isOpen(i, path), std::ranges::count(open[i], path) > 0);
    }
  }
}

TEST(VerifyOpenPaths, AreThoseThatWereAlwaysCheapest) {
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    Random random(seed);
    ASSERT_NO_FATAL_FAILURE(expectLevelsAgree(randomSketch(seed).build(), random)) << "seed " << seed;
  }
}

}  // namespace
}  // namespace cglad::test
