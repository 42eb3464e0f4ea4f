#include "cglad/upgrade.h"

#include <gtest/gtest.h>

#include <atomic>

#include "base/random.h"
#include "cglad/simulate.h"
#include "model/purchases/offers.h"
#include "model/reach/late_traffic.h"
#include "simulation/networks.h"
#include "support/path_lp.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

using ::testing::IsEmpty;

/// A small network with heavy traffic. So many of its technologies and circuits have modules, each at most `most` if
/// that is above 0.
Sketch upgradableSketch(std::uint64_t seed, std::size_t offerCount, std::uint32_t most) {
  Sketch sketch = sketchFor(Objective::Congestion, seed, /*withRules=*/true);
  Random random(seed);
  const auto offerOn = [&](auto& element) {
    element.upgrades = {{2, 2 + std::floor(4 * random.unit())}, {7, 5 + (9 * random.unit())}};
    element.upgrades.resize(most == 0 ? 1 + random.below(2) : 1);
    if (most > 0) element.upgrades.front().capacity = 3 + std::floor(10 * random.unit());
    if (most > 0) element.maxUpgrades = most;
  };
  // Every link gets its own reverse, or else links that happen to pair up would have to offer the same.
  for (LinkSpec& link : sketch.links) link.bidirectional = true;
  sketch.links.resize(2 * sketch.nodes.size());
  for (CommoditySpec& commodity : sketch.commodities) commodity.avoid.clear();
  for (Resource& technology : sketch.technologies) offerOn(technology);
  std::size_t count = sketch.technologies.size();
  for (LinkSpec& link : sketch.links) {
    if (link.capacity == kUnlimited) continue;
    if (count < offerCount && link.capacity < 9) {
      offerOn(link);
      ++count;
    } else if (most == 0) {
      offerOn(link);
    } else {
      link.capacity = 40;
    }
  }
  sketch.technologies.push_back({.id = "spare", .capacity = 1});
  offerOn(sketch.technologies.back());
  for (const Unroutable& one : findUnroutable(withCandidatesBuilt(sketch.build()), 1)) {
    if (seed % 10 != 0) sketch.commodities[one.commodity].demand = 0;
  }
  return sketch;
}

Network upgradableNetwork(std::uint64_t seed, std::size_t offerCount, std::uint32_t most) {
  return upgradableSketch(seed, offerCount, most).build();
}

UpgradeOptions questionFor(std::uint64_t seed) {
  UpgradeOptions options{.alpha = seed % 2 == 0 ? 1 : 0.6, .routing = PlannedRouting::Best, .threads = 1};
  if (seed % 3 != 0) options.survive = {seed % 3 == 1 ? FailureKind::Links : FailureKind::Nodes};
  if (seed % 7 == 0) options.intactAlpha = 0.5;
  return options;
}

/// By the linear program over all paths, in each scenario. With every candidate built, a failure or a planned outage
/// excuses what has no path, and frees from its rules what has no feasible one.
bool fitsEveryScenario(const Network& upgraded, const Plan& question) {
  const Network built = withCandidatesBuilt(question.network);
  std::vector<Scenario> scenarios;
  for (std::size_t p = 0; p < std::max<std::size_t>(built.periods().size(), 1); ++p) {
    scenarios.push_back({std::nullopt, p});
    for (std::size_t f = 0; f < question.failures.size(); ++f) scenarios.push_back({f, p});
  }
  for (CommodityIndex c = 0; c < built.commodities().size(); ++c) {
    if (built.commodities()[c].demand > 0 && feasiblePaths(built, c).empty()) return false;
  }
  return std::ranges::all_of(scenarios, [&](const Scenario& scenario) {
    std::vector<LinkIndex> absent = built.linksDownIn(scenario.period);
    if (scenario.failure) std::ranges::copy(question.failures[*scenario.failure].links, std::back_inserter(absent));
    Changes changes{.removedLinks = absent};
    for (CommodityIndex c = 0; !built.periods().empty() && c < built.commodities().size(); ++c) {
      changes.demands.push_back(built.periodDemands(c)[scenario.period]);
    }
    const Network possible = built.with(changes);
    std::vector<CommodityIndex> late;
    for (CommodityIndex c = 0; !absent.empty() && c < built.commodities().size(); ++c) {
      if (!feasiblePaths(possible, c).empty()) continue;
      const Commodity unbounded{built.commodities()[c].source, built.commodities()[c].target};
      (feasiblePaths(possible, unbounded).empty() ? changes.removedCommodities : late).push_back(c);
    }
    const Truth truth = solveOverAllPaths(withoutRules(upgraded, late).with(changes), Objective::Congestion);
    const double alpha = !scenario.failure ? question.intactAlpha.value_or(question.alpha) : question.alpha;
    return truth.status == Status::Optimal && truth.value <= alpha * (1 + 1e-8);
  });
}

/// Tries every number of each offer's one module, the cheapest plans first. Infinite if none fits.
double leastCostByEnumeration(const Plan& question) {
  std::vector<Plan> plans{question};
  plans.front().purchases.clear();
  plans.front().value = 0;
  for (const Offer& offer : listOffers(question.network)) {
    for (const Plan& plan : std::vector(plans)) {
      for (std::uint32_t count = 1; count <= *offer.most; ++count) {
        plans.emplace_back(plan).purchases.push_back({offer.resources.front(), offer.modules.front(), 1.0 * count});
        *plans.back().value += count * offer.modules.front().cost;
      }
    }
  }
  const auto fits = [&](const Plan& plan) { return fitsEveryScenario(upgradedNetwork(plan), question); };
  if (!fits(plans.back())) return kUnlimited;
  std::ranges::stable_sort(plans, {}, &Plan::value);
  return *std::ranges::find_if(plans, fits)->value;
}

Plan withOneModuleFewer(Plan plan, std::size_t purchase) {
  plan.purchases[purchase].count -= 1;
  return plan;
}

TEST(Upgrade, FindsTheCheapestOfAllPlans) {
  int withPurchases = 0;
  int infeasible = 0;
  int withLate = 0;
  forEachSeed(150, [&](std::uint64_t seed) {
    const Network network = upgradableNetwork(seed, 4, 1 + (seed % 2));
    const Plan plan = planUpgrade(network, questionFor(seed));
    EXPECT_THAT(verifyPlan(plan, 1).faults, IsEmpty()) << describe(network);
    const double least = leastCostByEnumeration(plan);
    ASSERT_EQ(plan.status, least < kUnlimited ? Status::Optimal : Status::Infeasible) << describe(network);
    if (plan.value) expectNear(*plan.value, least);
    withPurchases += plan.purchases.empty() ? 0 : 1;
    infeasible += plan.value ? 0 : 1;
    withLate += plan.value && lateCount(plan) > 0 ? 1 : 0;
  });
  EXPECT_GT(withPurchases, 15);
  EXPECT_GT(infeasible, 3);
  EXPECT_GT(withLate, 10);
}

TEST(Upgrade, FindsTheCheapestPlanThatHoldsThroughThePlannedOutages) {
  int withPurchases = 0;
  int withHarm = 0;
  forEachSeed(80, [&](std::uint64_t seed) {
    const Network network = withPeriods(withOutages(upgradableSketch(seed, 3, 1), 3, seed), 3, seed);
    const Plan plan = planUpgrade(network, questionFor(seed));
    EXPECT_THAT(verifyPlan(plan, 1).faults, IsEmpty()) << describe(network);
    const double least = leastCostByEnumeration(plan);
    ASSERT_EQ(plan.status, least < kUnlimited ? Status::Optimal : Status::Infeasible) << describe(network);
    if (plan.value) expectNear(*plan.value, least);
    withPurchases += plan.purchases.empty() ? 0 : 1;
    withHarm += plan.value && plan.late.size() + plan.excused.size() > 0 ? 1 : 0;
  });
  EXPECT_GT(withPurchases, 4);
  EXPECT_GT(withHarm, 4);
}

TEST(Upgrade, SurvivesEveryFailureAndHasNoModuleToSpare) {
  int purchases = 0;
  forEachSeed(120, [&](std::uint64_t seed) {
    const Network network = upgradableNetwork(seed, 100, 0);
    const UpgradeOptions options = questionFor(seed);
    const Plan plan = planUpgrade(network, options);
    if (!plan.unroutable.empty()) return;
    ASSERT_EQ(plan.status, Status::Optimal) << describe(network);
    EXPECT_THAT(verifyPlan(plan, 1).faults, IsEmpty()) << describe(network);
    for (const FailureKind kind : options.survive) {
      const FailureStudy study = analyseFailures(upgradedNetwork(plan), kind, {.objective = Objective::Congestion});
      ASSERT_EQ(study.failures.size(), plan.failures.size());
      for (Failure failure : study.failures) {
        EXPECT_LE(*failure.value, options.alpha * (1 + 1e-6));
        std::erase_if(failure.cutOff, [&](CommodityIndex c) { return network.commodities()[c].demand == 0; });
        EXPECT_EQ(failure.cutOff, std::ranges::find(plan.failures, failure.failed, &SurvivedFailure::failed)->excused);
      }
    }
    for (std::size_t p = 0; p < plan.purchases.size(); ++p, ++purchases) {
      // The scenario that the purchase names is enough to show it.
      Plan needing = plan;
      needing.failures.clear();
      if (const auto failure = plan.purchases[p].neededFor.failure) needing.failures = {plan.failures[*failure]};
      EXPECT_FALSE(fitsEveryScenario(upgradedNetwork(withOneModuleFewer(plan, p)), needing)) << describe(network);
    }
  });
  EXPECT_GT(purchases, 50);
}

TEST(Upgrade, PartsOfModulesCostWhatThePricesProve) {
  forEachSeed(80, [&](std::uint64_t seed) {
    const Network network = upgradableNetwork(seed, 100, seed % 4 == 0 ? 2 : 0);
    UpgradeOptions options = questionFor(seed);
    const Plan whole = planUpgrade(network, options);
    options.fractional = true;
    const Plan parts = planUpgrade(network, options);
    ASSERT_EQ(parts.status, whole.status) << describe(network);
    if (!parts.value) return;
    const PlanVerdict verdict = verifyPlan(parts, 1);
    EXPECT_THAT(verdict.faults, IsEmpty()) << describe(network);
    EXPECT_TRUE(fitsEveryScenario(upgradedNetwork(parts), parts));
    expectNear(verdict.priceBound.value_or(0), *parts.value);
    expectNear(*whole.priceBound, *parts.value);
  });
}

TEST(Upgrade, UnderShortestPathsFitsTheSimulationAndHasNoModuleToSpare) {
  int purchases = 0;
  forEachSeed(80, [&](std::uint64_t seed) {
    const Network network = upgradableNetwork(seed, 100, 0);
    UpgradeOptions options = questionFor(seed);
    options.routing = PlannedRouting::Igp;
    options.intactAlpha.reset();
    const Plan plan = planUpgrade(network, options);
    EXPECT_THAT(verifyPlan(plan, 1).faults, IsEmpty()) << describe(network);
    if (!plan.unroutable.empty()) return;
    ASSERT_EQ(plan.status, Status::Optimal) << describe(network);
    const auto worstPeak = [&](const Plan& bought) {
      return simulate(upgradedNetwork(bought), {.failures = options.survive, .best = false}).worst.value;
    };
    EXPECT_LE(worstPeak(plan), options.alpha * (1 + 1e-9));
    for (std::size_t p = 0; p < plan.purchases.size(); ++p, ++purchases) {
      // Without its last module a candidate is gone, and may cut traffic off instead.
      const bool unbuilds =
          plan.purchases[p].count == 1 && network.resources()[plan.purchases[p].resource].capacity == 0;
      EXPECT_TRUE(unbuilds || worstPeak(withOneModuleFewer(plan, p)) > options.alpha);
    }
  });
  EXPECT_GT(purchases, 100);
}

/// Nothing is built yet, and each pair of so many nodes may be joined.
Network greenfield(std::size_t nodes) {
  NetworkBuilder builder;
  Random random(nodes);
  for (std::size_t a = 0; a < nodes; ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      const double cost = 10 + std::floor(20 * random.unit());
      LinkSpec link{.source = std::to_string(a), .target = std::to_string(b), .capacity = 0, .bidirectional = true};
      link.upgrades = {{10, cost}, {40, 3 * cost}};
      builder.addLink(link);
      builder.addCommodity({.source = link.source, .target = link.target, .demand = std::ceil(9 * random.unit())});
    }
  }
  return builder.build();
}

TEST(Upgrade, AnInterruptionLeavesTheBestPlanSoFarAndATrueBound) {
  const Network network = greenfield(6);
  const Plan optimal = planUpgrade(network);
  ASSERT_EQ(optimal.status, Status::Optimal);
  for (const int lastRound : {1, 3, 6}) {
    std::atomic<bool> stop = false;
    const auto stopLater = [&](const Progress& progress) { stop = progress.round >= lastRound; };
    const Plan plan = planUpgrade(network, {.stop = &stop, .onProgress = stopLater});
    EXPECT_EQ(plan.status, Status::Stopped);
    EXPECT_THAT(verifyPlan(plan).faults, IsEmpty());
    EXPECT_GE(plan.value, optimal.value);
    EXPECT_LE(plan.bound, optimal.value);
  }
  const Plan none = planUpgrade(network, {.timeLimit = 0});
  EXPECT_EQ(none.status, Status::Stopped);
  EXPECT_EQ(none.value, std::nullopt);
}

TEST(Upgrade, PlansAreTheSameOnAnyNumberOfThreads) {
  const Network network = greenfield(5);
  const Plan alone = planUpgrade(network, {.survive = {FailureKind::Links}, .threads = 1});
  const Plan together = planUpgrade(network, {.survive = {FailureKind::Links}});
  const auto isSame = [](const Purchase& a, const Purchase& b) {
    return a.resource == b.resource && a.module == b.module && a.count == b.count;
  };
  EXPECT_EQ(alone.status, Status::Optimal);
  EXPECT_TRUE(std::ranges::equal(alone.purchases, together.purchases, isSame));
}

/// Parallel links, so that the cheapest plan follows from trying all counts.
TEST(Upgrade, ModulesOfVeryDifferentOrNearlyEqualSizesGiveNoFalseOptimum) {
  int optimal = 0;
  forEachSeed(150, [&](std::uint64_t seed) {
    Random random(seed);
    NetworkBuilder builder;
    std::vector<Module> totals{{0, 0}};
    for (const char* id : {"one", "two", "three"}) {
      const Module module{std::array{1e9, 1e9 + 50, 5e8, 3e9, 30.0, 100.0, 1e3}.at(random.below(7)),
                          std::ceil(20 * random.unit())};
      LinkSpec link{.id = id, .source = "a", .target = "b", .capacity = 0};
      link.upgrades = {module};
      link.maxUpgrades = module.capacity < 1e6 ? 20 : 2;
      builder.addLink(link);
      for (const Module& before : std::vector(totals)) {
        for (std::uint32_t count = 1; count <= link.maxUpgrades; ++count) {
          totals.push_back({before.capacity + (count * module.capacity), before.cost + (count * module.cost)});
        }
      }
    }
    const double demand = totals[1 + random.below(totals.size() - 1)].capacity;
    builder.addCommodity({.source = "a", .target = "b", .demand = demand});
    const auto leastCost = [&](double capacity) {
      double least = kUnlimited;
      for (const Module& total : totals) least = total.capacity >= capacity ? std::min(least, total.cost) : least;
      return least;
    };
    const Plan plan = planUpgrade(builder.build(), {.threads = 1});
    EXPECT_LE(plan.bound, leastCost(demand) + 1e-6) << describe(plan.network);
    EXPECT_GE(plan.value, leastCost(demand * (1 - 1e-9)));
    optimal += plan.status == Status::Optimal ? 1 : 0;
  });
  EXPECT_EQ(optimal, 150);
}

TEST(Upgrade, ALooseGapLeavesNoModuleToSpare) {
  int loose = 0;
  forEachSeed(60, [&](std::uint64_t seed) {
    UpgradeOptions options = questionFor(seed);
    options.gap = 0.6;
    const Plan plan = planUpgrade(upgradableNetwork(seed, 100, 0), options);
    EXPECT_THAT(verifyPlan(plan, 1).faults, IsEmpty()) << describe(plan.network);
    loose += plan.status == Status::Optimal && plan.gap > 0.01 ? 1 : 0;
  });
  EXPECT_GT(loose, 10);
}

TEST(Upgrade, BuysNothingThatIsNotNeededEvenIfItIsFree) {
  NetworkBuilder builder;
  for (const char* id : {"first", "second"}) {
    LinkSpec link{.id = id, .source = "a", .target = "b", .capacity = 5};
    link.upgrades = {{10, 0}};
    builder.addLink(link);
  }
  builder.addCommodity({.source = "a", .target = "b", .demand = 10});
  const Plan plan = planUpgrade(builder.build());
  EXPECT_EQ(plan.status, Status::Optimal);
  EXPECT_EQ(plan.value, 0);
  EXPECT_THAT(plan.purchases, IsEmpty());
}

}  // namespace
}  // namespace cglad::test
