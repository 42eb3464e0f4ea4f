#include "evaluation/evaluator.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "cglad/failures.h"
#include "cglad/solve.h"
#include "evaluation/trial/trial.h"
#include "model/periods.h"
#include "simulation/networks.h"
#include "simulation/plain_routes.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

using evaluation::Evaluator;

/// With rules, policies and, if it has periods, planned outages.
Network steeredNetwork(std::uint64_t seed) {
  const std::size_t periods = seed == 7 ? 40 : (seed % 3) * 2;
  const Sketch sketch = withOutages(withRandomRules(randomSketch(seed), seed), periods, seed);
  return withRandomPolicies(withPeriods(sketch, periods, seed), seed);
}

/// Some commodities are split over two routes.
std::vector<InstalledRoute> randomSplits(const Network& network, std::uint64_t seed) {
  Random random(seed + 1000);
  std::vector<InstalledRoute> routes;
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    if (random.below(4) != 0) continue;
    for (const double share : {0.25, 0.75}) routes.push_back({c, share, randomPolicy(network, c, random)});
  }
  return routes;
}

/// A few of the single failures and of their pairs.
std::vector<Outage> someFailures(const Network& network, Random& random) {
  std::vector<Outage> singles = listFailures(network, std::array{FailureKind::Links, FailureKind::Nodes});
  const std::vector<Outage> pairs = pairsOf(singles);
  std::vector<Outage> chosen;
  chosen.reserve(6);
  for (int i = 0; i < 4; ++i) chosen.push_back(singles[random.below(singles.size())]);
  for (int i = 0; i < 2; ++i) chosen.push_back(pairs[random.below(pairs.size())]);
  return chosen;
}

std::vector<CommodityIndex> allBut(const std::vector<CommodityIndex>& all, const std::vector<CommodityIndex>& some) {
  std::vector<CommodityIndex> rest;
  std::ranges::set_difference(all, some, std::back_inserter(rest));
  return rest;
}

void expectSameLoads(const Network& network, const evaluation::ScenarioResult& result, const PlainSimulation& plain,
                     std::size_t period) {
  double peak = 0;
  for (ResourceIndex r = 0; r < result.peaks.size(); ++r) {
    const double load = plain.load(r, period);
    if (load > 0) peak = std::max(peak, load / network.resources()[r].capacity);
    EXPECT_GE(result.peaks[r].load, load - 1e-9);
    if (period == result.peaks[r].period) expectNear(result.peaks[r].load, load);
  }
  expectNear(result.periodPeaks[period], peak);
}

TEST(Evaluator, FollowsPoliciesAndOutagesAsAPlainSimulationOfEachSegmentDoes) {
  int fallenBack = 0;
  std::size_t madeLate = 0;
  forEachSeed(45, [&](std::uint64_t seed) {
    const Network network = steeredNetwork(seed);
    const std::vector<InstalledRoute> installed = randomSplits(network, seed);
    const Evaluator evaluator(network, evaluation::configurationOf(network, installed));
    const Workers workers(2);
    Random random(seed);
    const std::vector<Outage> failures = someFailures(network, random);
    const evaluation::IntactResult intact = evaluator.intact(workers).value();
    std::vector<evaluation::ScenarioResult> results;
    evaluator.afterFailures(
        evaluation::absentLinksOf(failures), workers, Deadline(),
        [&](std::size_t /*f*/, const evaluation::ScenarioResult& result) { results.push_back(result); });

    for (std::size_t period = 0; period < periodCount(network); ++period) {
      const std::size_t phase = phaseOf(evaluator.phases(), period);
      const PlainSimulation today = PlainRoutes(network, {}, period, installed).plain;
      expectSameLoads(network, intact, today, period);
      EXPECT_EQ(intact.harms[phase].late, today.late);
      EXPECT_EQ(intact.harms[phase].cutOff, today.cutOff);
      for (std::size_t f = 0; f < failures.size(); ++f) {
        const PlainRoutes after(network, failures[f].links, period, installed);
        expectSameLoads(network, results.at(f), after.plain, period);
        EXPECT_EQ(results[f].harms[phase].late, allBut(after.plain.late, today.late));
        EXPECT_EQ(results[f].harms[phase].cutOff, allBut(after.plain.cutOff, today.cutOff));
        EXPECT_EQ(results[f].harms[phase].noLongerLate, allBut(today.late, after.plain.late));
        fallenBack += after.fallenBack;
        madeLate += results[f].harms[phase].late.size();
      }
    }
  });
  EXPECT_GT(fallenBack, 100);
  EXPECT_GT(madeLate, 10);
}

/// The trial has the utilisations and the late traffic of the network in all that it watches.
void expectSameAsPlain(evaluation::Trial& trial, const Network& network, std::span<const Outage> failures) {
  std::vector<std::vector<CommodityIndex>> late(trial.scenarios().size());
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    trial.isLate(c, [&](CommodityIndex /*c*/, std::uint32_t s) { return late[s].push_back(c), false; });
  }
  for (std::uint32_t s = 0; s < late.size(); ++s) {
    const auto [failure, period] = trial.scenarios()[s];
    const PlainSimulation plain =
        PlainRoutes(network, failure ? failures[*failure].links : std::vector<LinkIndex>(), period).plain;
    EXPECT_EQ(late[s], plain.late);
    for (ResourceIndex r = 0; r < network.resources().size(); ++r) {
      EXPECT_NEAR(trial.utilisation({r, s}), evaluation::utilisationAt(network, r, plain.load(r, period)), 1e-9);
    }
  }
}

/// Makes the same random change in both.
void changeAtRandom(evaluation::Trial& trial, Network& network, Random& random) {
  if (random.below(2) == 0) {
    const auto link = static_cast<LinkIndex>(random.below(network.links().size()));
    const double metric = (1.0 + static_cast<double>(random.below(5))) * (random.below(4) == 0 ? 0.1 : 1);
    trial.setMetric(link, metric);
    network = network.with({.linkMetrics = {{link, metric}}});
    return;
  }
  const auto c = static_cast<CommodityIndex>(random.below(network.commodities().size()));
  const std::vector<Segment> segments =
      random.below(3) == 0 ? std::vector<Segment>() : randomPolicy(network, c, random);
  const std::size_t periods = periodCount(network);
  trial.setSchedule(c, trial.schedule(c).with(segments, random.below(2) * random.below(periods), periods, periods));
  network = network.with({.policies = {{c, trial.schedule(c).asStated()}}});
}

TEST(Trial, AfterAnyChangesAndUndoingsEqualsAPlainRecomputation) {
  int moves = 0;
  forEachSeed(60, [&](std::uint64_t seed) {
    Network network = steeredNetwork(seed + 100);
    Random random(seed);
    const std::vector<Outage> failures = someFailures(network, random);
    evaluation::Trial trial(network, failures, evaluation::Trial::Metrics::MayChange);
    for (int round = 0; round < 4; ++round) {
      const Scenario scenario{random.below(failures.size()), random.below(periodCount(network))};
      trial.watch({&scenario, 1}, Workers(1));
      for (int step = 0; step < 4; ++step) {
        const evaluation::Trial::Mark mark = trial.mark();
        Network tried = network;
        for (std::size_t left = 1 + random.below(3); left > 0; --left) changeAtRandom(trial, tried, random);
        moves += trial.shiftsSince(mark).empty() ? 0 : 1;
        random.below(3) == 0 ? trial.undo(mark) : (void)(network = tried);
      }
      expectSameAsPlain(trial, network, failures);
    }
  });
  EXPECT_GT(moves, 300);
}

TEST(Evaluator, NamesTheLinksOfEachCommodityAndTheTrafficBehindEachLoad) {
  forEachSeed(40, [](std::uint64_t seed) {
    const Network network = steeredNetwork(seed);
    const Evaluator evaluator(network, evaluation::configurationOf(network));
    Random random(seed);
    const std::vector<Outage> failures = someFailures(network, random);
    std::vector<evaluation::LoadQuestion> questions;
    for (ResourceIndex r = 0; r < network.resources().size(); ++r) {
      questions.push_back({r, failures[random.below(failures.size())].links, random.below(periodCount(network))});
    }
    std::vector<CommodityIndex> all(network.commodities().size());
    std::iota(all.begin(), all.end(), 0);
    const std::vector<evaluation::LoadAnswer> answers = evaluator.trafficBehind(questions, 2, Workers(0));
    for (const auto& [r, failed, period] : questions) {
      const PlainSimulation plain = PlainRoutes(network, failed, period).plain;
      std::vector<double> loads;
      for (const evaluation::Journey& journey : evaluator.journeys(all, period, failed)) {
        std::vector<double> shares(network.links().size());
        for (const auto& [link, share] : journey.shares) shares[link] += share;
        EXPECT_THAT(shares, ::testing::Pointwise(::testing::DoubleNear(1e-12), plain.shares[journey.commodity]));
        if (const double load = plain.loadBy(journey.commodity, r, period); load > 0) loads.push_back(load);
      }
      std::ranges::sort(loads, std::greater());
      ASSERT_EQ(answers[r].count, loads.size());
      ASSERT_EQ(answers[r].largest.size(), std::min<std::size_t>(loads.size(), 2));
      for (std::size_t i = 0; i < answers[r].largest.size(); ++i) {
        const auto [commodity, load] = answers[r].largest[i];
        EXPECT_NEAR(load, loads[i], 1e-12);
        EXPECT_NEAR(load, plain.loadBy(commodity, r, period), 1e-12);
      }
    }
  });
}

TEST(Simulation, OfAnInstalledSolutionHasThatSolutionsLoads) {
  int compared = 0;
  forEachSeed(60, [&](std::uint64_t seed) {
    const Network network =
        withRandomPolicies(sketchFor(Objective::Congestion, seed, /*withRules=*/true).build(), seed);
    SolveOptions options{.objective = Objective::Congestion};
    if (seed % 2 == 0) options.segments = 2;
    const Solution solution = solve(network, options);
    if (solution.routing.routeCount() == 0) return;
    const Simulation simulation = simulate(network, {.installed = &solution, .best = false});
    for (ResourceIndex r = 0; r < solution.loads.size(); ++r)
      EXPECT_NEAR(simulation.resources[r].load, solution.loads[r], 1e-7);
    ++compared;
  });
  EXPECT_GT(compared, 20);
}

TEST(PlannedOutages, GiveEachPeriodTheOptimaOfThatPeriodAlone) {
  int compared = 0;
  forEachSeed(40, [&](std::uint64_t seed) {
    Sketch sketch = withOutages(randomSketch(seed, Demands::All), 2, seed);
    for (CommoditySpec& commodity : sketch.commodities) commodity.maxDelay = kUnlimited;
    const Network network = withPeriods(sketch, 2, seed);
    const Simulation simulation = simulate(network);
    const FailureStudy study = analyseFailures(network, FailureKind::Nodes);
    for (std::size_t period = 0; period < 2; ++period) {
      const Network alone = inPeriod(network, std::string_view(network.periods()[period]));
      expectNear(simulation.periods[period].best.value(), simulate(alone).best.value());
      for (const Failure& failure : study.failures) {
        if (failure.period != period) continue;
        const Network rest = alone.with({.removedLinks = findOutage(alone, FailureKind::Nodes, failure.failed).links});
        expectNear(failure.value.value(), solve(rest).value.value());
        compared += network.linksDownIn(period).empty() ? 0 : 1;
      }
    }
  });
  EXPECT_GT(compared, 100);
}

}  // namespace
}  // namespace cglad::test
