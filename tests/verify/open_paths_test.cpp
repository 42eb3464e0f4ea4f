#include "verify/open_paths.h"

#include <gtest/gtest.h>

#include "support/nested_prices.h"
#include "support/random_network.h"

namespace cglad::test {
namespace {

constexpr double kLevelTie = 1e-9;

void expectLevelsAgree(const Network& network, Random& random) {
  std::vector<CommodityIndex> routable;
  std::vector<std::vector<Path>> open;
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    std::vector<Path> paths = feasiblePaths(network, c);
    if (paths.empty()) continue;
    routable.push_back(c);
    open.push_back(std::move(paths));
  }
  checker::OpenPaths checked(network, routable, 1);
  std::vector<bool> everPriced(network.links().size());
  for (int level = 0; level < 5; ++level) {
    const std::vector<double> prices = nextLevelPrices(random, everPriced);
    std::vector<double> least;
    std::vector<double> ceilings;
    ceilings.reserve(open.size());
    for (std::vector<Path>& paths : open) {
      ceilings.push_back(least.emplace_back(keepCheapest(paths, prices)) + static_cast<double>(random.below(2)) +
                         kLevelTie);
    }
    ASSERT_EQ(checked.narrow(prices, ceilings, kLevelTie), least);
  }
}

TEST(VerifyOpenPaths, AreThoseThatWereAlwaysCheapest) {
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    Random random(seed);
    ASSERT_NO_FATAL_FAILURE(expectLevelsAgree(randomSketch(seed).build(), random)) << "seed " << seed;
  }
}

TEST(VerifyOpenPaths, KeepHopLimitsAndExclusions) {
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    Random random(seed);
    const Network network = withRandomRules(randomSketch(seed), seed).build();
    ASSERT_NO_FATAL_FAILURE(expectLevelsAgree(network, random)) << "seed " << seed << '\n' << describe(network);
  }
}

TEST(VerifyOpenPaths, APathThatIsTooSlowNeitherSetsThePriceNorPartsThoseThatTie) {
  const Network network = slowAndTwoFastLinks();
  checker::OpenPaths checked(network, std::vector<CommodityIndex>{0}, 1);
  const std::vector<double> ceilings{9};
  EXPECT_EQ(checked.narrow(std::vector{1.0, 1 + (0.9 * kLevelTie), 1 + (1.1 * kLevelTie)}, ceilings, kLevelTie)[0],
            1 + (0.9 * kLevelTie));
  EXPECT_EQ(checked.narrow(std::vector{1.0, 3.0, 2.0}, ceilings, kLevelTie)[0], 2);
}

}  // namespace
}  // namespace cglad::test
