#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "evaluation/failure_sweep.h"
#include "model/scenarios.h"
#include "model/segments.h"
#include "simulation/networks.h"
#include "simulation/plain_simulation.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

using evaluation::Policy;

/// Two in three commodities get one, by a random node or link, and some of those a second for part of their flow.
std::vector<Policy> randomPolicies(const Network& network, std::uint64_t seed) {
  Random random(seed);
  std::vector<Policy> policies;
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    const std::size_t count = std::array{0U, 1U, 1U, 2U}.at(random.below(4));
    for (std::size_t i = 0; i < count; ++i) {
      const auto link = static_cast<LinkIndex>(random.below(network.links().size()));
      Policy policy{c, count == 1 ? 1 : 0.25 + (0.5 * static_cast<double>(i))};
      policy.segments.push_back({SegmentKind::Node, network.links()[link].source});
      if (random.below(2) == 0) policy.segments.push_back({SegmentKind::Link, link});
      policy.segments.push_back({SegmentKind::Node, network.commodities()[c].target});
      policies.push_back(policy);
    }
  }
  return policies;
}

/// The oracle: each node segment is a commodity of its own in a plain simulation. True if all could be followed.
bool follow(const Network& network, std::span<const LinkIndex> absent, const Policy& policy,
            std::vector<double>& shares, double& delay) {
  NodeIndex at = network.commodities()[policy.commodity].source;
  double sum = 0;
  for (const Segment segment : policy.segments) {
    const NodeIndex from = std::exchange(at, endOf(network, segment));
    if (segment.kind == SegmentKind::Link) {
      const Link& link = network.links()[segment.index];
      if (std::ranges::count(absent, segment.index) > 0 || !isUsable(network, link)) return false;
      shares[segment.index] += policy.share;
      sum += link.delay;
    } else if (from != at) {
      NetworkBuilder builder(network);
      builder.addCommodityByIndex({from, at, 1});
      const PlainSimulation leg(builder.build(), absent);
      if (!leg.cutOff.empty()) return false;
      for (LinkIndex l = 0; l < shares.size(); ++l) shares[l] += policy.share * leg.shares[0][l];
      sum += leg.delays[0];
    }
  }
  delay = std::max(delay, sum);
  return true;
}

/// Returns how many commodities fall back on their shortest paths.
int steer(const Network& network, std::span<const LinkIndex> absent, std::span<const Policy> policies,
          PlainSimulation& plain) {
  int fallen = 0;
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    if (std::ranges::count(policies, c, &Policy::commodity) == 0) continue;
    std::vector<double> shares(network.links().size());
    double delay = 0;
    const auto holds = [&](const Policy& one) {
      return one.commodity != c || follow(network, absent, one, shares, delay);
    };
    if (std::ranges::all_of(policies, holds)) {
      plain.shares[c] = shares;
      plain.delays[c] = delay;
    } else {
      ++fallen;
    }
  }
  return fallen;
}

void expectSameLoads(const evaluation::Setting& setting, const evaluation::ScenarioResult& result,
                     const PlainSimulation& plain) {
  for (std::size_t p = 0; p < result.periodPeaks.size(); ++p) {
    double peak = 0;
    for (ResourceIndex r = 0; r < result.peaks.size(); ++r) {
      peak = std::max(peak, setting.utilisation(r, plain.load(r, p)));
      if (p == result.peaks[r].period) expectNear(result.peaks[r].load, plain.load(r, p));
    }
    expectNear(result.periodPeaks[p], peak);
  }
}

TEST(SimulatedPolicies, AgreeWithAPlainSimulationOfEachSegment) {
  int fallen = 0;
  std::size_t madeLate = 0;
  forEachSeed(50, [&](std::uint64_t seed) {
    Sketch sketch = randomSketch(seed);
    Random random(seed);
    for (LinkSpec& link : sketch.links) link.metric = 1.0 + static_cast<double>(random.below(3));
    // A waypoint that allows no transit is for whoever chooses the policies to avoid.
    for (Node& node : sketch.nodes) node.transit = true;
    const Network network = withPeriods(sketch, seed == 7 ? 40 : seed % 3, seed);
    const std::vector<Policy> policies = randomPolicies(network, seed);
    const evaluation::Setting setting(network, {}, policies);
    const Workers workers(2);
    const auto isLate = [&](const PlainSimulation& plain, CommodityIndex c) {
      return plain.delays[c] < kUnlimited && plain.delays[c] > delayLimit(network.commodities()[c]);
    };

    const evaluation::IntactResult intact = simulateIntact(setting, workers, Deadline()).value();
    PlainSimulation plainIntact(network, {});
    steer(network, {}, policies, plainIntact);
    expectSameLoads(setting, intact, plainIntact);
    EXPECT_EQ(intact.cutOff, plainIntact.cutOff);

    const std::vector<Outage> failures = listFailures(network, std::array{FailureKind::Links, FailureKind::Nodes});
    const auto compare = [&](std::size_t f, const evaluation::ScenarioResult& result) {
      PlainSimulation plain(network, failures[f].links);
      fallen += steer(network, failures[f].links, policies, plain);
      expectSameLoads(setting, result, plain);
      EXPECT_EQ(result.cutOff.size() + intact.cutOff.size(), plain.cutOff.size());
      std::vector<CommodityIndex> late;
      for (CommodityIndex c = 0; c < plain.delays.size(); ++c) {
        if (isLate(plain, c) && !isLate(plainIntact, c)) late.push_back(c);
      }
      EXPECT_EQ(result.late, late);
      madeLate += late.size();
    };
    simulateFailures(setting, evaluation::outagesOf(failures), workers, Deadline(), {}, compare);
  });
  EXPECT_GT(fallen, 100);
  EXPECT_GT(madeLate, 10);
}

}  // namespace
}  // namespace cglad::test
