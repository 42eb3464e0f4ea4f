#include <gmock/gmock.h>

#include <algorithm>
#include <vector>

#include "igp/detour.h"
#include "igp/flow.h"
#include "igp/link_shares.h"
#include "igp/traffic.h"
#include "igp/worst_paths.h"
#include "model/metrics.h"
#include "simulation/networks.h"
#include "simulation/plain_simulation.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

igp::Topology topologyOf(const Network& network) { return {network, linkMetrics(network, {})}; }

std::vector<LinkIndex> someLinks(const Network& network, Random& random) {
  std::vector<LinkIndex> links(random.below(5));
  for (LinkIndex& link : links) link = static_cast<LinkIndex>(random.below(network.links().size()));
  return links;
}

std::vector<LinkIndex> nextLinks(const igp::Forwarding& forwarding, NodeIndex node) {
  std::vector<LinkIndex> links;
  for (const igp::Arc& hop : forwarding.nextHops(node)) links.push_back(hop.link);
  return links;
}

/// Deeper than `awkwardNetwork`, with metrics from ordinary to far too small to show in a sum.
Network roughGrid(std::uint64_t seed) {
  Sketch sketch = grid(6);
  Random random(seed);
  for (Node& node : sketch.nodes) node.transit = random.unit() < 0.9;
  for (LinkSpec& link : sketch.links) {
    link.metric = 0.1 * static_cast<double>(1 + random.below(3));
    if (seed % 2 == 1) *link.metric *= random.unit() < 0.4 ? 1e-13 : 1e13;
    link.delay = random.unit();
  }
  return sketch.build();
}

/// Compares what is repaired with what is built anew, for one target and a row of failures.
void expectRepairsAsIfBuiltAnew(const igp::Topology& topology, NodeIndex target, Random& random) {
  igp::ForwardingGraph intact(topology);
  igp::ForwardingGraph fresh(topology);
  igp::Detour detour(topology);
  igp::WorstPaths paths(topology);
  igp::WorstPaths freshPaths(topology);
  igp::Flow flow(topology);
  // More sets than one word has bits.
  std::vector<std::vector<LinkIndex>> watched(70);
  for (std::vector<LinkIndex>& links : watched) links = someLinks(topology.network(), random);
  const std::vector<std::span<const LinkIndex>> sets(watched.begin(), watched.end());
  intact.build(target);
  detour.startFrom(intact);
  paths.measure(intact, sets);
  flow.clear(1);
  for (NodeIndex node = 0; node < topology.nodeCount(); node += 2) flow.demandAt(node)[0] = random.unit();
  igp::Flow freshFlow = flow;
  flow.push(intact);
  for (int round = 0; round < 8; ++round) {
    const std::vector<LinkIndex> failed = someLinks(topology.network(), random);
    detour.fail(failed);
    paths.follow(detour);
    fresh.build(target, failed);
    freshPaths.measure(fresh, sets);
    for (NodeIndex node = 0; node < topology.nodeCount(); ++node) {
      ASSERT_EQ(detour.distance(node), fresh.distance(node));
      ASSERT_EQ(nextLinks(detour, node), nextLinks(fresh, node));
      ASSERT_EQ(fresh.nextHops(node).empty(), node == target || !fresh.reaches(node));
      for (const igp::Arc& hop : fresh.nextHops(node)) ASSERT_LT(fresh.distance(hop.node), fresh.distance(node));
      ASSERT_EQ(paths.delay(node), freshPaths.delay(node));
      ASSERT_EQ(paths.hops(node), freshPaths.hops(node));
      for (const std::size_t set : {0, 63, 69}) ASSERT_EQ(paths.touches(node, set), freshPaths.touches(node, set));
    }
    std::vector<double> repaired(topology.linkCount());
    std::vector<double> wanted(topology.linkCount());
    flow.addTo(repaired, intact);
    flow.addChangeTo(repaired, detour);
    freshFlow.push(fresh);
    freshFlow.addTo(wanted, fresh);
    for (std::size_t l = 0; l < wanted.size(); ++l) ASSERT_NEAR(repaired[l], wanted[l], wanted[l] > 0 ? 1e-13 : 0);
  }
}

TEST(Igp, ADetourIsWhatASearchWithoutTheLinksFinds) {
  forEachSeed(60, [](std::uint64_t seed) {
    const igp::Topology topology = topologyOf(seed % 3 == 0 ? awkwardNetwork(seed) : roughGrid(seed));
    Random random(seed);
    for (NodeIndex target = 0; target < topology.nodeCount(); target += 3) {
      expectRepairsAsIfBuiltAnew(topology, target, random);
    }
  });
}

TEST(Igp, WatchesEachSetApart) {
  const igp::Topology topology = topologyOf(grid(2).build());
  igp::ForwardingGraph graph(topology);
  graph.build(1);
  const std::vector<LinkIndex> direct{graph.nextHops(0).front().link};
  std::vector<std::span<const LinkIndex>> sets(130);
  sets[65] = direct;
  igp::WorstPaths paths(topology);
  paths.measure(graph, sets);
  for (std::size_t set = 0; set < sets.size(); ++set) {
    EXPECT_EQ(paths.touches(2, set), set == 65);
    EXPECT_FALSE(paths.touches(3, set));
  }
}

TEST(Igp, ListsTheLinksOfACommodityWithTheirShares) {
  forEachSeed(40, [](std::uint64_t seed) {
    const Network network = awkwardNetwork(seed);
    const igp::Topology topology = topologyOf(network);
    const PlainSimulation plain(network, {});
    igp::ForwardingGraph graph(topology);
    for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
      graph.build(network.commodities()[c].target);
      std::vector<double> shares(network.links().size());
      for (const auto& [link, share] : igp::linkShares(graph, network.commodities()[c].source)) shares[link] = share;
      EXPECT_THAT(shares, ::testing::Pointwise(::testing::DoubleNear(1e-12), plain.shares[c]));
    }
  });
}

}  // namespace
}  // namespace cglad::test
