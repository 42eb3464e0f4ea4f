#include "paths/narrowing.h"

#include <gmock/gmock.h>

#include "model/rules.h"
#include "support/all_paths.h"
#include "support/nested_prices.h"
#include "support/random_network.h"

namespace cglad {
namespace {

using test::Path;

constexpr double kTie = 1e-9;

/// The commodities of one source, and by brute force the paths that are still open to each.
struct Party {
  std::vector<NodeIndex> targets;
  std::vector<PathQuery> queries;
  std::vector<std::vector<Path>> open;
};

Party partyOf(const Network& network, std::size_t most, bool isBounded, Random& random) {
  Party party;
  for (Commodity commodity : network.commodities()) {
    if (!isBounded) commodity.maxDelay = kUnlimited;
    const std::uint32_t hopLimit = random.unit() < 0.7 ? kAnyHops : static_cast<std::uint32_t>(2 + random.below(3));
    std::vector<Path> paths = test::feasiblePaths(network, commodity, {hopLimit});
    if (commodity.source != network.commodities().front().source || paths.empty() || party.open.size() == most)
      continue;
    party.targets.push_back(commodity.target);
    party.queries.push_back({commodity.target, delayLimit(commodity), kUnlimited, hopLimit});
    party.open.push_back(std::move(paths));
  }
  return party;
}

void expectLevelsAgree(const Network& network, Party party, Random& random, FaceSearch& search, Narrowing& narrowing) {
  FaceGraph face = wholeFace(Graph(network), std::vector<double>(network.links().size()),
                             network.commodities().front().source, party.targets);
  std::vector<bool> everPriced(network.links().size());
  for (int level = 0; level < 5; ++level) {
    const std::vector<double> prices = test::nextLevelPrices(random, everPriced);
    std::vector<PathQuery> queries = party.queries;
    ASSERT_TRUE(search.run(face, prices, queries, Deadline()));
    for (std::size_t q = 0; q < queries.size(); ++q) {
      queries[q].priceToBeat = test::keepCheapest(party.open[q], prices) + kTie;
      ASSERT_NE(queries[q].found, kNoLabel);
      ASSERT_THAT(party.open[q], ::testing::Contains(pathOf(search.labels(), queries[q].found)));
    }
    ASSERT_TRUE(narrowing.run(face, prices, queries, kTie, Deadline()));
  }
}

TEST(Narrowing, AFaceHoldsThePathsThatWereAlwaysCheapest) {
  FaceSearch search;
  Narrowing narrowing;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    Random random(seed);
    const Network network = test::randomSketch(seed).build();
    const Party party = partyOf(network, seed % 2 == 0 ? 1 : 10, seed % 5 != 0, random);
    if (party.open.empty()) continue;
    ASSERT_NO_FATAL_FAILURE(expectLevelsAgree(network, party, random, search, narrowing)) << "seed " << seed;
  }
}

TEST(Narrowing, APathThatIsTooSlowDoesNotPartThoseThatTie) {
  const Network network = test::slowAndTwoFastLinks();
  const Commodity& commodity = network.commodities().front();
  FaceGraph face = wholeFace(Graph(network), std::vector<double>(3), commodity.source, {commodity.target});
  std::vector<PathQuery> queries{{commodity.target, delayLimit(commodity), 9}};
  ASSERT_TRUE(Narrowing().run(face, std::vector{1.0, 1 + (0.9 * kTie), 1 + (1.1 * kTie)}, queries, kTie, Deadline()));
  FaceSearch search;
  ASSERT_TRUE(search.run(face, std::vector{1.0, 3.0, 2.0}, queries, Deadline()));
  EXPECT_EQ(pathOf(search.labels(), queries[0].found), Path{2});
}

}  // namespace
}  // namespace cglad
