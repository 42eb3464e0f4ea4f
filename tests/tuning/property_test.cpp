#include <gmock/gmock.h>

#include <algorithm>
#include <vector>

#include "cglad/cglad.h"
#include "support/solver_checks.h"
#include "tuning/networks.h"
#include "tuning/plain_standing.h"

namespace cglad::test {
namespace {

using enum ChangeKind;

TuneOptions optionsFor(std::uint64_t seed, const Network& network) {
  TuneOptions options{.maxChanges = 1 + (seed % 5), .segments = 2 + static_cast<int>(seed % 2), .threads = 1};
  options.change = std::vector<std::vector<ChangeKind>>{{Policies}, {Metrics}, {Policies, Metrics}}[seed % 3];
  options.symmetric = seed % 6 == 1;
  if (seed % 7 == 0) options.survive = {FailureKind::Nodes};
  if (seed % 7 == 1) options.survive.emplace();
  if (seed % 6 == 3 && network.periods().size() > 1 && !network.hasPolicies()) options.perPeriod = 3;
  return options;
}

void expectTrue(const Tuning& tuning) {
  const PlainStanding today(tuning.network, tuning.failures);
  const auto near = [&](double wanted) { return ::testing::DoubleNear(wanted, 1e-9 * today.worst()); };
  EXPECT_THAT(tuning.today, near(today.worst()));
  EXPECT_LE(tuning.changes.size(), tuning.maxChanges);
  for (std::size_t steps = 1; steps <= tuning.changes.size(); ++steps) {
    const Change& last = tuning.changes[steps - 1];
    const PlainStanding after(withChanges(tuning.network, std::span(tuning.changes).first(steps)), tuning.failures);
    EXPECT_THAT(last.worst, near(after.worst()));
    EXPECT_THAT(last.intact, near(after.intact()));
    EXPECT_EQ(last.keepsGuarantee, after.keepsGuarantee(today, tuning.intactAlpha));
  }
  const PlainStanding tuned(tunedNetwork(tuning), tuning.failures);
  EXPECT_TRUE(tuned.keepsGuarantee(today, tuning.intactAlpha));
  EXPECT_THAT(*tuning.value, near(tuned.worst()));
  EXPECT_LE(*tuning.value, tuning.today * (1 + 1e-9));
  EXPECT_LE(tuning.bound, *tuning.value);
  for (std::size_t i = 0; i < tuning.top.size(); ++i) EXPECT_THAT(tuning.top[i], near(tuned.utilisations[i]));
  const TuningVerdict verdict = verifyTuning(tuning, 1);
  EXPECT_TRUE(verdict.accepted) << summary(verdict);
}

TEST(Tune, KeepsItsGuaranteeAndTellsTheTruthAfterEveryStep) {
  std::size_t changes = 0;
  forEachSeed(24, [&](std::uint64_t seed) {
    const Network plain = meshedRing(seed, 7, 9, (seed % 2) * 3);
    const Network network = seed % 4 == 2 ? withRandomPolicies(plain, seed) : plain;
    const Tuning tuning = tune(network, optionsFor(seed, network));
    expectTrue(tuning);
    changes += tuning.changes.size();
  });
  EXPECT_GT(changes, 24);
}

TEST(Tune, DoesSoWithSharedTechnologiesRulesAndOutages) {
  forEachSeed(30, [&](std::uint64_t seed) {
    const std::size_t periods = (seed % 2) * 2;
    const Sketch sketch = withOutages(withRandomRules(randomSketch(seed, Demands::All), seed), periods, seed);
    const Network network = withPeriods(sketch, periods, seed);
    SCOPED_TRACE(describe(network));
    expectTrue(tune(network, optionsFor(seed, network)));
  });
}

/// Over all ways to give up to two commodities a waypoint.
double leastWorstPeak(const Tuning& asked) {
  const Network& network = asked.network;
  std::vector<Change> all;
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    const Commodity& ends = network.commodities()[c];
    for (NodeIndex waypoint = 0; waypoint < network.nodes().size(); ++waypoint) {
      if (waypoint == ends.source || waypoint == ends.target) continue;
      all.push_back({Policies, c, {{.segments = {{SegmentKind::Node, waypoint}, {SegmentKind::Node, ends.target}}}}});
    }
  }
  const PlainStanding today(network, asked.failures);
  double least = today.worst();
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (std::size_t j = i; j < all.size(); ++j) {
      if (j > i && all[i].index == all[j].index) continue;
      const PlainStanding tried(withChanges(network, i == j ? std::vector{all[i]} : std::vector{all[i], all[j]}),
                                asked.failures);
      if (tried.keepsGuarantee(today, asked.intactAlpha)) least = std::min(least, tried.worst());
    }
  }
  return least;
}

TEST(Tune, ReachesTheOptimumOfSmallProblems) {
  int improved = 0;
  forEachSeed(6, [&](std::uint64_t seed) {
    TuneOptions options{.maxChanges = 2};
    if (seed % 2 == 0) options.survive.emplace();
    const Tuning tuning = tune(meshedRing(seed, 5, 7), options);
    EXPECT_NEAR(*tuning.value, leastWorstPeak(tuning), 1e-9);
    improved += *tuning.value < tuning.today ? 1 : 0;
  });
  EXPECT_GT(improved, 1);
}

TEST(Tune, GivesTheSameChangesForAnyNumberOfThreads) {
  const Network network = meshedRing(3, 12, 40, 2);
  const auto stepsWith = [&](int threads) {
    Tuning tuning = tune(network, {.change = {Policies, Metrics}, .maxChanges = 6, .threads = threads});
    tuning.seconds = 0;
    EXPECT_FALSE(tuning.changes.empty());
    return summary(tuning);
  };
  EXPECT_EQ(stepsWith(1), stepsWith(3));
}

TEST(TunedPlan, FitsAndCostsBetweenTheBestRoutingAndTodays) {
  double saved = 0;
  forEachSeed(5, [&](std::uint64_t seed) {
    const Network network = meshedRing(seed, 6, 10, (seed % 2) * 2);
    UpgradeOptions options{.survive = {FailureKind::Links}, .alpha = 0.9, .routing = PlannedRouting::Igp};
    const Plan untouched = planUpgrade(network, options);
    options.routing = PlannedRouting::Tuned;
    options.change = {seed % 2 == 0 ? Policies : Metrics};
    options.maxChanges = 3;
    const Plan plan = planUpgrade(network, options);
    EXPECT_LE(*plan.value, *untouched.value);
    EXPECT_LE(*plan.bound, *plan.value);
    EXPECT_LE(plan.changes.size(), 3);
    const PlainStanding after(upgradedNetwork(plan), plan.failures);
    EXPECT_LE(after.worst(), 0.9 + 1e-9);
    EXPECT_FALSE(after.makesLate(PlainStanding(network, plan.failures)));
    EXPECT_TRUE(verifyPlan(plan).accepted) << summary(verifyPlan(plan));
    saved += *untouched.value - *plan.value;
  });
  EXPECT_GT(saved, 0);
}

}  // namespace
}  // namespace cglad::test
