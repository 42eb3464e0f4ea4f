#include <gtest/gtest.h>

#include <algorithm>

#include "base/random.h"
#include "model/rules.h"
#include "paths/corridor.h"
#include "paths/path_tree.h"
#include "paths/tree_search.h"
#include "support/all_paths.h"
#include "support/random_network.h"

namespace cglad {
namespace {

using test::Path;

/// Whole numbers, mostly 0, so that ties are exact and common. A few links have failed.
std::vector<double> randomPrices(Random& random, const Network& network) {
  std::vector<double> prices(network.links().size());
  for (double& price : prices) price = random.unit() < 0.5 ? 0 : static_cast<double>(random.below(5));
  prices[random.below(prices.size())] = kUnlimited;
  return prices;
}

PathQuery randomQuery(Random& random, const Commodity& commodity) {
  return {commodity.target, delayLimit(commodity),
          random.unit() < 0.5 ? kUnlimited : static_cast<double>(random.below(7)),
          random.unit() < 0.7 ? kAnyHops : static_cast<std::uint32_t>(1 + random.below(4))};
}

void expectBest(const Network& network, const Commodity& commodity, std::span<const double> prices,
                const PathQuery& query, std::span<const Label> labels) {
  const auto rank = [&](const Path& path) {
    return std::tuple(test::priceOf(prices, path), std::round(1e6 * test::delayOf(network, path)));
  };
  std::vector<Path> paths = test::feasiblePaths(network, commodity, {query.hopLimit});
  std::erase_if(paths, [&](const Path& path) { return test::priceOf(prices, path) >= query.priceToBeat; });
  ASSERT_EQ(query.found == kNoLabel, paths.empty()) << test::describe(network);
  if (paths.empty()) return;
  const Path found = pathOf(labels, query.found);
  ASSERT_NE(std::ranges::find(paths, found), paths.end()) << test::describe(network);
  ASSERT_EQ(rank(found), rank(*std::ranges::min_element(paths, {}, rank))) << test::describe(network);
}

TEST(Pricing, CorridorsAgreeWithEnumeration) {
  CorridorSearch search;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const Network network = test::randomSketch(seed).build();
    const Graph graph(network);
    for (const Commodity& commodity : network.commodities()) {
      const Corridor narrow = search.build(graph, commodity.source, commodity.target, delayLimit(commodity));
      const Corridor whole{.source = commodity.source, .target = commodity.target};
      for (const Corridor* corridor : {&narrow, &narrow, &whole}) {
        const std::vector<double> prices = randomPrices(random, network);
        PathQuery query = randomQuery(random, commodity);
        ASSERT_TRUE(search.run(graph, *corridor, prices, query, Deadline()));
        ASSERT_NO_FATAL_FAILURE(expectBest(network, commodity, prices, query, search.labels())) << "seed " << seed;
      }
    }
  }
}

TEST(Pricing, OneSearchForAllAgreesWithEnumeration) {
  TreeSearch search;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const Network network = test::randomSketch(seed).build();
    const std::vector<double> prices = randomPrices(random, network);
    std::vector<Commodity> commodities;
    std::vector<PathQuery> queries;
    for (Commodity commodity : network.commodities()) {
      if (commodity.source != network.commodities().front().source) continue;
      if (seed % 4 == 0) commodity.maxDelay = kUnlimited;
      commodities.push_back(commodity);
      queries.push_back(randomQuery(random, commodity));
    }
    ASSERT_TRUE(search.run(Graph(network), prices, commodities.front().source, queries, Deadline()));
    for (std::size_t c = 0; c < queries.size(); ++c) {
      ASSERT_NO_FATAL_FAILURE(expectBest(network, commodities[c], prices, queries[c], search.labels())) << seed;
    }
  }
}

TEST(Pricing, FewerHopsBreakATieOfPriceAndDelay) {
  test::Sketch sketch;
  for (const auto& [from, to, delay] :
       {std::tuple("s", "a", 0.0), {"a", "b", 0.0}, {"b", "t", 2.0}, {"s", "c", 1.0}, {"c", "t", 1.0}}) {
    sketch.links.push_back({.source = from, .target = to, .delay = delay});
  }
  const Network network = sketch.build();
  PathQuery query{*network.findNode("t"), 5, kUnlimited};
  TreeSearch search;
  ASSERT_TRUE(search.run(Graph(network), std::vector<double>(5), 0, {&query, 1}, Deadline()));
  EXPECT_EQ(pathOf(search.labels(), query.found), Path({3, 4}));
}

TEST(Pricing, GivingUpIsNotTheSameAsNoPath) {
  // Every one of the 2^16 paths trades price against delay.
  test::Sketch sketch;
  std::vector<double> prices;
  for (unsigned stage = 0; stage < 16; ++stage) {
    for (const double delay : {0U, 1U << stage}) {
      sketch.links.push_back({.source = std::to_string(stage), .target = std::to_string(stage + 1), .delay = delay});
      prices.push_back((1U << stage) - delay);
    }
  }
  const Graph graph(sketch.build());
  PathQuery query{16, 30000, kUnlimited};
  TreeSearch search;
  EXPECT_FALSE(search.run(graph, prices, 0, {&query, 1}, Deadline(0)));
  ASSERT_TRUE(search.run(graph, prices, 0, {&query, 1}, Deadline()));
  EXPECT_EQ(search.labels()[query.found].price, 65535 - 30000);
}

TEST(PathTree, KeepsWantedPathsAndTheirSums) {
  PathTree tree;
  const PathId dropped = tree.add(Path{0, 3, 2});
  const PathId kept = tree.add(Path{0, 1, 2});
  EXPECT_EQ(tree.add(Path{0, 3, 2}), dropped);
  std::vector<PathId> ids(tree.size());
  ids[kept] = 1;
  tree.keepOnly(ids);
  EXPECT_EQ(tree.size(), 4U);
  std::vector<double> sums;
  tree.sum(std::vector<double>{1, 10, 100, 1000}, sums);
  EXPECT_EQ(sums[ids[kept]], 111);
}

}  // namespace
}  // namespace cglad
