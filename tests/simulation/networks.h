#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "base/random.h"
#include "support/random_network.h"

namespace cglad::test {

inline void addPeriods(NetworkBuilder& builder, std::size_t count) {
  std::vector<std::string> names(count);
  for (std::size_t p = 0; p < count; ++p) names[p] = fmt::format("p{}", p);
  if (count > 0) builder.setPeriods(names);
}

/// The sketch with this many periods, in each of which a commodity sends all, half or none of its demand.
inline Network withPeriods(const Sketch& sketch, std::size_t count, std::uint64_t seed) {
  Sketch topology = sketch;
  topology.commodities.clear();
  NetworkBuilder builder(topology.build());
  addPeriods(builder, count);
  Random random(seed);
  for (CommoditySpec commodity : sketch.commodities) {
    for (std::size_t p = 0; p < count && commodity.demand < kUnlimited; ++p) {
      commodity.periodDemands.push_back(commodity.demand * static_cast<double>(random.below(3)) / 2);
    }
    builder.addCommodity(commodity);
  }
  return builder.build();
}

/// By a random node or link. It need not be possible to follow it.
inline std::vector<Segment> randomPolicy(const Network& network, CommodityIndex commodity, Random& random) {
  const auto link = static_cast<LinkIndex>(random.below(network.links().size()));
  std::vector<Segment> segments;
  NodeIndex at = network.commodities()[commodity].source;
  const auto goTo = [&](NodeIndex node) {
    if (std::exchange(at, node) != node) segments.push_back({SegmentKind::Node, node});
  };
  goTo(network.links()[link].source);
  if (random.below(2) == 0) {
    segments.push_back({SegmentKind::Link, link});
    at = network.links()[link].target;
  }
  goTo(network.commodities()[commodity].target);
  return segments;
}

/// About one link in six is down in one of so many periods.
inline Sketch withOutages(Sketch sketch, std::size_t periods, std::uint64_t seed) {
  Random random(seed);
  for (LinkSpec& link : sketch.links) {
    if (periods > 0 && random.below(6) == 0) link.down = {fmt::format("p{}", random.below(periods))};
  }
  return sketch;
}

/// Half of the commodities get one, and some of those for one period only.
inline Network withRandomPolicies(const Network& network, std::uint64_t seed) {
  Random random(seed);
  Changes changes;
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    if (random.below(2) == 0) continue;
    PeriodPolicy policy{.segments = randomPolicy(network, c, random)};
    if (!network.periods().empty() && random.below(3) == 0) policy.period = random.below(network.periods().size());
    changes.policies.push_back({c, {policy}});
  }
  return network.with(changes);
}

/// With rules, risks and perhaps periods. By turns its metrics are whole, tie only after rounding, nearly tie, or
/// differ so widely that sums swallow the small ones.
inline Network awkwardNetwork(std::uint64_t seed) {
  Sketch sketch = withRandomRules(randomSketch(seed), seed);
  Random random(seed);
  for (LinkSpec& link : sketch.links) {
    if (seed % 4 == 1) *link.metric *= 0.1;
    if (seed % 4 == 2) *link.metric += 1.37e-9 * static_cast<double>(random.below(4));
    if (seed % 4 == 3 && random.unit() < 0.3) *link.metric *= 1e-11;
  }
  const std::size_t periods = seed % 25 == 24 ? 70 : (seed % 3) * 2;
  return withPeriods(sketch, periods, seed);
}

/// A square grid with equal metrics and no traffic. Its nodes are named by their numbers, row by row.
inline Sketch grid(std::size_t side) {
  Sketch sketch;
  const auto join = [&](std::size_t a, std::size_t b) {
    sketch.links.push_back({.source = std::to_string(a),
                            .target = std::to_string(b),
                            .capacity = 10,
                            .delay = 1,
                            .bidirectional = true,
                            .metric = 1});
  };
  for (std::size_t n = 0; n < side * side; ++n) {
    sketch.nodes.push_back({.id = std::to_string(n)});
    if ((n + 1) % side != 0) join(n, n + 1);
    if (n + side < side * side) join(n, n + side);
  }
  return sketch;
}

}  // namespace cglad::test
