#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "cglad/cglad.h"
#include "model/purchases/offers.h"
#include "simulation/networks.h"
#include "simulation/plain_routes.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;

/// A ring with chords, some of them still to build and some closed one way. Each circuit takes up to two modules.
Network ringWithCandidates(std::uint64_t seed, std::size_t nodes, std::size_t chords) {
  Random random(seed);
  Sketch sketch;
  for (std::size_t n = 0; n < nodes; ++n) sketch.nodes.push_back({.id = std::to_string(n)});
  const auto otherThan = [&](std::size_t node) { return std::to_string((node + 1 + random.below(nodes - 1)) % nodes); };
  for (std::size_t l = 0; l < nodes + chords; ++l) {
    const bool isChord = l >= nodes;
    LinkSpec link{.id = "e" + std::to_string(l),
                  .source = std::to_string(l % nodes),
                  .target = isChord ? otherThan(l % nodes) : std::to_string((l + 1) % nodes),
                  .capacity = isChord || random.below(8) == 0 ? 0 : 4.0 + static_cast<double>(random.below(9)),
                  .delay = 1,
                  .bidirectional = true,
                  .metric = 1.0 + static_cast<double>(random.below(3))};
    link.upgrades = {{9, 1.0 + static_cast<double>(random.below(9))}};
    link.maxUpgrades = 2;
    sketch.links.push_back(link);
  }
  for (std::size_t c = 0; c < 5; ++c) {
    const std::size_t source = random.below(nodes);
    sketch.commodities.push_back({.source = std::to_string(source),
                                  .target = otherThan(source),
                                  .demand = 1.0 + static_cast<double>(random.below(7)),
                                  .maxDelay = c % 2 == 0 ? 2 : kUnlimited});
  }
  const std::size_t periods = seed % 2 == 0 ? 0 : 3;
  Network network = withPeriods(seed % 4 == 3 ? withOutages(sketch, periods, seed) : sketch, periods, seed);
  if (seed % 8 >= 5) network = withRandomPolicies(network, seed);
  return seed % 3 == 0 ? network.with({.capacities = {{1, 0}}}) : network;
}

UpgradeOptions defaultQuestionFor(std::uint64_t seed) {
  UpgradeOptions options{.alpha = seed % 4 == 0 ? 0.4 : 1, .threads = 1};
  if (seed % 5 != 0) options.survive = {seed % 5 == 1 ? FailureKind::Nodes : FailureKind::Links};
  if (seed % 7 < 2) options.intactAlpha = 0.5;
  return options;
}

/// By the plain simulation. Infinite if nothing on offer makes it fit.
double costOfBuilding(const Plan& question, const std::vector<Offer>& building) {
  const Network& network = question.network;
  const Network built = withCandidatesBuilt(network, building);
  const std::vector<CommodityIndex> hopeless = PlainSimulation(withCandidatesBuilt(network), {}).cutOff;
  std::vector<double> needs(network.resources().size());
  for (std::size_t row = 0; row <= question.failures.size(); ++row) {
    const std::vector<LinkIndex> absent = row == 0 ? std::vector<LinkIndex>() : question.failures[row - 1].links;
    const double alpha = row == 0 ? question.intactAlpha.value_or(question.alpha) : question.alpha;
    for (std::size_t p = 0; p < std::max<std::size_t>(network.periods().size(), 1); ++p) {
      const PlainSimulation plain = PlainRoutes(built, absent, p).plain;
      const PlainSimulation withAll = PlainRoutes(withCandidatesBuilt(network), absent, p).plain;
      for (const CommodityIndex c : plain.cutOff) {
        const bool isExcused = std::ranges::count(withAll.cutOff, c) > 0 && std::ranges::count(hopeless, c) == 0;
        if (!isExcused && network.commodities()[c].demand > 0) return kUnlimited;
      }
      for (ResourceIndex r = 0; r < needs.size(); ++r) needs[r] = std::max(needs[r], plain.load(r, p) / alpha);
    }
  }
  double cost = 0;
  for (const Offer& offer : listOffers(network)) {
    const bool isBuilt = std::ranges::count(building, offer.resources, &Offer::resources) > 0;
    double count = isBuilt ? 1 : 0;
    for (const ResourceIndex r : offer.resources) {
      count = std::max(count, std::ceil(((needs[r] - network.resources()[r].capacity) / 9) - 1e-9));
    }
    if (count > (offer.isCandidate && !isBuilt ? 0 : 2)) return kUnlimited;
    cost += count * offer.modules.front().cost;
  }
  return cost;
}

double leastCostOfAnySet(const Plan& question) {
  std::vector<std::vector<Offer>> sets(1);
  for (const Offer& candidate : candidatesAmong(listOffers(question.network))) {
    for (const std::vector<Offer>& set : std::vector(sets)) sets.emplace_back(set).push_back(candidate);
  }
  double least = kUnlimited;
  for (const std::vector<Offer>& set : sets) least = std::min(least, costOfBuilding(question, set));
  return least;
}

void expectSimulationAgrees(const Plan& plan) {
  const Simulation after = simulate(upgradedNetwork(plan), {.failures = plan.survive, .best = false});
  EXPECT_LE(*after.value, plan.intactAlpha.value_or(plan.alpha) * (1 + 1e-9));
  ASSERT_EQ(after.failures.size(), plan.failures.size());
  const auto sends = [&](CommodityIndex c) { return plan.network.commodities()[c].demand > 0; };
  EXPECT_EQ(std::ranges::count_if(after.late, sends), plan.late.size());
  EXPECT_EQ(std::ranges::count_if(after.cutOff, sends), plan.excused.size());
  for (std::size_t f = 0; f < plan.failures.size(); ++f) {
    EXPECT_LE(after.failures[f].value, plan.alpha * (1 + 1e-9));
    EXPECT_EQ(std::ranges::count_if(after.failures[f].late, sends), plan.failures[f].late.size());
    EXPECT_EQ(std::ranges::count_if(after.failures[f].cutOff, sends), plan.failures[f].excused.size());
  }
}

TEST(DefaultPlan, IsTheCheapestOverAllSetsOfCandidatesAndHoldsInTheSimulation) {
  int building = 0;
  int infeasible = 0;
  int withLate = 0;
  forEachSeed(80, [&](std::uint64_t seed) {
    const Network network = ringWithCandidates(seed, 5, 3);
    const Plan plan = planUpgrade(network, defaultQuestionFor(seed));
    ASSERT_EQ(plan.routing, PlannedRouting::Igp);
    const double least = leastCostOfAnySet(plan);
    ASSERT_EQ(plan.status, least < kUnlimited ? Status::Optimal : Status::Infeasible) << describe(network);
    const PlanVerdict verdict = verifyPlan(plan, 1);
    EXPECT_TRUE(verdict.accepted) << summary(verdict) << describe(network);
    EXPECT_EQ(verdict.status, plan.status);
    infeasible += plan.value ? 0 : 1;
    if (!plan.value) return;
    EXPECT_EQ(*plan.value, least) << describe(network);
    EXPECT_LE(plan.priceBound, plan.bestRoutingBound.value() + 1e-9);
    expectSimulationAgrees(plan);
    const auto builds = [&](const Purchase& one) { return network.resources()[one.resource].capacity == 0; };
    building += std::ranges::any_of(plan.purchases, builds) ? 1 : 0;
    withLate += lateCount(plan) > 0 ? 1 : 0;
  });
  EXPECT_GT(building, 20);
  EXPECT_GT(infeasible, 1);
  EXPECT_GT(withLate, 20);
}

TEST(DefaultPlan, AmongManyCandidatesHoldsInTheSimulationAndHasATrueBound) {
  forEachSeed(4, [&](std::uint64_t seed) {
    const Network network = ringWithCandidates(seed, 9, 20);
    const Plan plan = planUpgrade(network, {.survive = {FailureKind::Links}});
    ASSERT_TRUE(plan.value);
    expectSimulationAgrees(plan);
    EXPECT_TRUE(verifyPlan(plan).accepted);
    EXPECT_FALSE(plan.timedOut);
    EXPECT_THAT(summary(plan), ::testing::Not(HasSubstr("--time-limit")));
    const Network ruleFree = network.with({.maxDelays = std::vector(network.commodities().size(), kUnlimited)});
    const Plan best = planUpgrade(ruleFree, {.survive = {FailureKind::Links}, .routing = PlannedRouting::Best});
    EXPECT_LE(plan.bound, *best.value + 1e-9);
  });
}

/// The way round by b is too thin for the 15 from a to c. More of it costs 20, and a direct link 7.
Network withShortCut(std::optional<double> metric) {
  Sketch sketch{.links = {{"ab", "a", "b", {}, 10}, {"bc", "b", "c", {}, 10}, {"ac", "a", "c", {}, 0}},
                .commodities = {{"k", "a", "c", 15}}};
  for (LinkSpec& link : sketch.links) {
    link.metric = metric;
    link.upgrades = {{20, link.capacity == 0 ? 7.0 : 10.0}};
  }
  return sketch.build();
}

TEST(DefaultPlan, IsForTheBestRoutingWithoutMetrics) {
  const Plan plan = planUpgrade(withShortCut(std::nullopt));
  EXPECT_EQ(plan.routing, PlannedRouting::Best);
  EXPECT_EQ(plan.onShortestPaths.value().worst, 0.75);
}

TEST(DefaultPlan, WithPartsOfModulesBuildsNothingAndSaysSo) {
  std::vector<std::string> warnings;
  const Plan plan = planUpgrade(
      withShortCut(1), {.fractional = true, .onWarning = [&](const std::string& text) { warnings.push_back(text); }});
  expectNear(*plan.value, 5);
  EXPECT_THAT(warnings, Contains(HasSubstr("builds no candidates")));
  EXPECT_THAT(summary(plan), HasSubstr("builds no candidates"));
  EXPECT_TRUE(verifyPlan(plan).accepted);
}

TEST(DefaultPlan, SaysIfANewLinkMakesTrafficLate) {
  const auto summaryWithBound = [](double maxDelay) {
    Sketch sketch{.links = {{"near", "a", "b", {}, 10, 5}, {"far", "a", "b", {}, 0, 300}},
                  .commodities = {{"calls", "a", "b", 15, maxDelay}}};
    sketch.links[0].metric = 2;
    sketch.links[1].metric = 1;
    sketch.links[1].upgrades = {{20, 1}};
    return htmlReport(planUpgrade(sketch.build()));
  };
  EXPECT_THAT(summaryWithBound(20), HasSubstr("1 commodity would be on time without it"));
  EXPECT_THAT(summaryWithBound(2), ::testing::Not(HasSubstr("would be on time")));
}

TEST(DefaultPlan, TheCheckerFindsTheSetThatAFalseClaimOverlooks) {
  Plan plan = planUpgrade(withShortCut(1));
  ASSERT_EQ(plan.value, 7);
  plan.purchases = {{0, {20, 10}, 1}, {1, {20, 10}, 1}};
  plan.value = plan.bound = 20;
  EXPECT_THAT(verifyPlan(plan).faults, Contains(HasSubstr(R"(a plan that builds link "ac" costs 7)")));

  plan.version = 1;
  const PlanVerdict ofEarlierRules = verifyPlan(plan);
  EXPECT_TRUE(ofEarlierRules.accepted);
  EXPECT_EQ(ofEarlierRules.status, Status::Feasible);

  const Plan denial{.network = plan.network,
                    .status = Status::Infeasible,
                    .routing = PlannedRouting::Igp,
                    .prices = {{{}, {{0, 1.0}}}},
                    .tooSmall = {0}};
  EXPECT_THAT(verifyPlan(denial).faults, Contains(HasSubstr("claims infeasibility, but a plan that builds")));
}

}  // namespace
}  // namespace cglad::test
