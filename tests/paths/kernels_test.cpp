// Each quick search against plain label setting, which pricing_test.cpp holds to enumeration.

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "base/random.h"
#include "cglad/study.h"
#include "paths/swept_search.h"
#include "paths/two_way_search.h"
#include "support/all_paths.h"
#include "support/random_network.h"

namespace cglad {
namespace {

constexpr std::size_t kNoLimit = 1'000'000'000;

/// Sparse, with one-way and parallel links, links without delay, nodes without transit, and parts that are cut off.
Network awkwardNetwork(Random& random) {
  test::Sketch sketch;
  const std::size_t nodes = 5 + random.below(60);
  for (std::size_t n = 0; n < nodes; ++n)
    sketch.nodes.push_back({.id = std::to_string(n), .transit = random.unit() < 0.9});
  for (std::size_t l = 0; l < 2 * nodes; ++l) {
    const std::size_t from = random.below(nodes);
    const std::size_t to = (from + 1 + random.below(std::min<std::size_t>(nodes - 1, 6))) % nodes;
    sketch.links.push_back({.source = std::to_string(from),
                            .target = std::to_string(to),
                            .delay = static_cast<double>(random.below(4)),
                            .bidirectional = random.unit() < 0.7});
  }
  return sketch.build();
}

/// By seed: whole numbers, which tie exactly; tenths, which tie but for rounding; or any. Many are 0, a few absent.
std::vector<double> awkwardPrices(Random& random, std::size_t links, std::uint64_t seed) {
  const double freeShare = random.unit();
  std::vector<double> prices(links);
  for (double& price : prices) {
    price = static_cast<double>(1 + random.below(3));
    if (seed % 3 == 1) price /= 10;
    if (seed % 3 == 2) price = std::pow(10, 6 * random.unit());
    if (random.unit() < freeShare) price = 0;
    if (random.unit() < 0.05) price = kUnlimited;
  }
  return prices;
}

std::vector<PathQuery> queriesFrom(NodeIndex source, Random& random, std::size_t nodes, bool mayBound) {
  std::vector<PathQuery> queries;
  for (NodeIndex target = 0; target < nodes; ++target) {
    if (target == source || random.unit() < 0.3) continue;
    const double limit = mayBound && random.unit() < 0.3 ? static_cast<double>(random.below(25)) : kUnlimited;
    queries.push_back({target, limit, random.unit() < 0.5 ? kUnlimited : 0.05 + static_cast<double>(random.below(6))});
  }
  return queries;
}

void expectFeasible(const Network& network, NodeIndex source, const PathQuery& query, const LinkPath& path) {
  std::set<NodeIndex> visited{source};
  NodeIndex at = source;
  for (const LinkIndex link : path) {
    ASSERT_EQ(network.links()[link].source, at);
    ASSERT_TRUE(at == source || network.nodes()[at].transit);
    at = network.links()[link].target;
    ASSERT_TRUE(visited.insert(at).second);
  }
  ASSERT_EQ(at, query.target);
  ASSERT_LE(test::delayOf(network, path), query.delayLimit);
}

void expectAsCheap(const Network& network, NodeIndex source, std::span<const double> prices, const PathQuery& answered,
                   std::span<const Label> labels) {
  PathQuery plain = answered;
  TreeSearch search;
  ASSERT_TRUE(search.run(Graph(network), prices, source, {&plain, 1}, Deadline()));
  ASSERT_EQ(answered.found == kNoLabel, plain.found == kNoLabel);
  if (plain.found == kNoLabel) return;
  const LinkPath path = pathOf(labels, answered.found);
  expectFeasible(network, source, answered, path);
  const double least = search.labels()[plain.found].price;
  ASSERT_EQ(labels[answered.found].price, test::priceOf(prices, path));
  ASSERT_NEAR(labels[answered.found].price, least, 1e-14 * least);
}

class SweptNetwork {
 public:
  explicit SweptNetwork(std::uint64_t seed)
      : random(seed), prices(awkwardPrices(random, network.links().size(), seed)) {
    sources.resize(1 + random.below(Sweep::kLanes));
    for (NodeIndex& source : sources) source = static_cast<NodeIndex>(random.below(graph.nodeCount()));
  }

  void run(Sweep& sweep, std::span<const double> linkPrices) const {
    HierarchyPrices hierarchyPrices;
    hierarchyPrices.update(hierarchy_, linkPrices);
    sweep.run(graph, hierarchy_, hierarchyPrices, linkPrices, sources);
  }

  Random random;
  const Network network = awkwardNetwork(random);
  const Graph graph{network};
  const std::vector<double> prices;
  std::vector<NodeIndex> sources;

 private:
  const Hierarchy hierarchy_ = *Hierarchy::build(graph, kNoLimit, Deadline());
};

TEST(Sweep, FindsTheLeastPricesAndTheSameBitsOnAnyProcessor) {
  Sweep portable(Instructions::Portable);
  Sweep fastest;
  TreeSearch search;
  for (std::uint64_t seed = 0; seed < 150 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const SweptNetwork swept(seed);
    swept.run(portable, swept.prices);
    swept.run(fastest, swept.prices);
    for (std::size_t lane = 0; lane < swept.sources.size(); ++lane) {
      std::vector<PathQuery> queries(swept.graph.nodeCount());
      for (NodeIndex node = 0; node < queries.size(); ++node) queries[node] = {node, kUnlimited, kUnlimited};
      ASSERT_TRUE(search.run(swept.graph, swept.prices, swept.sources[lane], queries, Deadline()));
      for (const PathQuery& query : queries) {
        const double found = portable.leastPrice(lane, query.target);
        ASSERT_EQ(fastest.leastPrice(lane, query.target), found);
        ASSERT_EQ(found == kUnlimited, query.found == kNoLabel);
        if (query.found == kNoLabel) continue;
        ASSERT_NEAR(found, search.labels()[query.found].price, 1e-14 * found);
      }
    }
  }
}

TEST(SweptSearch, AgreesWithLabelSettingWhateverGuidesIt) {
  SweptSearch search;
  for (std::uint64_t seed = 0; seed < 120 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    SweptNetwork swept(seed);
    Sweep sweep(seed % 2 == 0 ? Instructions::Portable : fastestInstructions());
    swept.run(sweep, swept.prices);
    // Even a guide that is plain wrong may only cost time.
    std::vector<double> guidePrices = seed % 4 < 2 ? swept.prices : withTiesBroken(swept.graph, swept.prices);
    if (seed % 7 == 0) swept.random.shuffle(guidePrices);
    Sweep guide;
    swept.run(guide, guidePrices);
    for (std::size_t lane = 0; lane < swept.sources.size(); ++lane) {
      const NodeIndex source = swept.sources[lane];
      std::vector<PathQuery> queries = queriesFrom(source, swept.random, swept.graph.nodeCount(), lane % 2 == 1);
      ASSERT_TRUE(
          search.run({swept.graph, {sweep, swept.prices}, {guide, guidePrices}, lane, source}, queries, Deadline()));
      for (const PathQuery& query : queries) expectAsCheap(swept.network, source, swept.prices, query, search.labels());
    }
  }
}

TEST(SweptSearch, WithTiesBrokenTakesTheQuickestOfEquallyCheapPaths) {
  SweptSearch search;
  TreeSearch plainSearch;
  for (std::uint64_t seed = 0; seed < 120 && !HasFailure(); seed += 3) {
    SweptNetwork swept(seed);
    const std::vector<double> guidePrices = withTiesBroken(swept.graph, swept.prices);
    Sweep sweep;
    Sweep guide;
    swept.run(sweep, swept.prices);
    swept.run(guide, guidePrices);
    const NodeIndex source = swept.sources.front();
    std::vector<PathQuery> queries = queriesFrom(source, swept.random, swept.graph.nodeCount(), /*mayBound=*/false);
    std::vector<PathQuery> plain = queries;
    ASSERT_TRUE(search.run({swept.graph, {sweep, swept.prices}, {guide, guidePrices}, 0, source}, queries, Deadline()));
    ASSERT_TRUE(plainSearch.run(swept.graph, swept.prices, source, plain, Deadline()));
    for (std::size_t q = 0; q < queries.size(); ++q) {
      if (plain[q].found == kNoLabel) continue;
      EXPECT_EQ(search.labels()[queries[q].found].delay, plainSearch.labels()[plain[q].found].delay) << seed;
    }
  }
}

TEST(TwoWaySearch, AgreesWithLabelSettingInPriceAndThenDelay) {
  TwoWaySearch search;
  TreeSearch plainSearch;
  for (std::uint64_t seed = 0; seed < 300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Network network = awkwardNetwork(random);
    const Graph graph(network);
    const std::vector<double> prices = awkwardPrices(random, network.links().size(), seed);
    for (PathQuery query : queriesFrom(0, random, graph.nodeCount(), /*mayBound=*/false)) {
      PathQuery plain = query;
      search.run(graph, prices, 0, query);
      expectAsCheap(network, 0, prices, query, search.labels());
      // Only whole prices tie exactly.
      if (seed % 3 != 0 || query.found == kNoLabel) continue;
      ASSERT_TRUE(plainSearch.run(graph, prices, 0, {&plain, 1}, Deadline()));
      ASSERT_EQ(test::delayOf(network, pathOf(search.labels(), query.found)), plainSearch.labels()[plain.found].delay);
    }
  }
}

TEST(Hierarchy, IsGivenUpWhereItWouldNeedTooManyShortcuts) {
  const Graph mesh(generate({.kind = NetworkKind::Mesh, .nodes = 500}));
  const Graph random(generate({.nodes = 500}));
  EXPECT_TRUE(Hierarchy::build(mesh, 50'000, Deadline()));
  EXPECT_FALSE(Hierarchy::build(random, 50'000, Deadline()));
  EXPECT_FALSE(Hierarchy::build(mesh, kNoLimit, Deadline(0)));
}

}  // namespace
}  // namespace cglad
