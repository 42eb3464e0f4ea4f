#include <gmock/gmock.h>

#include <string>

#include "cglad/cglad.h"
#include "support/files.h"
#include "verify/plan/verify_plan.h"

namespace cglad::test {
namespace {

/// Worked by hand. By day, 12 must cross the circuits a and b, of 10 and 4, or either alone.
Plan spurPlan(const InputOptions& options = {}) {
  return readPlan(kSamples / "plan-v1.json", readNetwork(kSamples / "spur-v1.json", options)).plan;
}

constexpr ResourceIndex kCircuitA = 0;
constexpr ResourceIndex kCircuitB = 2;
constexpr ResourceIndex kCircuitC = 4;

::testing::AssertionResult planAccepted(const Plan& plan) {
  const PlanVerdict verdict = verifyPlan(plan);
  return ::testing::AssertionResult(verdict.accepted) << summary(verdict);
}

::testing::AssertionResult planRejectedFor(const Plan& plan, const std::string& cause) {
  const PlanVerdict verdict = verifyPlan(plan);
  const bool named = ::testing::Value(verdict.faults, ::testing::Contains(::testing::HasSubstr(cause)));
  return ::testing::AssertionResult(!verdict.accepted && named) << summary(verdict);
}

/// With the true cost, and no claim but that it fits.
Plan buying(Plan plan, double forA, double forB) {
  plan.purchases[0].count = forA;
  plan.purchases[1].count = forB;
  plan.value = (8 * forA) + (3 * forB);
  plan.status = Status::Feasible;
  plan.bound = plan.priceBound = plan.gap = std::nullopt;
  return plan;
}

TEST(VerifyPlan, RecomputesItsFiguresAndSaysWhatItCannotCheck) {
  const PlanVerdict verdict = verifyPlan(spurPlan());
  EXPECT_TRUE(verdict.accepted) << summary(verdict);
  EXPECT_EQ(verdict.value, 14);
  EXPECT_NEAR(verdict.priceBound.value_or(0), 6.4, 1e-12);
  EXPECT_NEAR(verdict.peak.value_or(0), 12.0 / 14, 1e-12);
  EXPECT_EQ(verdict.scenarioCount, 8);
  EXPECT_THAT(verdict.remarks, ::testing::ElementsAre(::testing::HasSubstr("1 commodity is cut off"),
                                                      ::testing::HasSubstr("would peak at 42.86%"),
                                                      ::testing::HasSubstr("is not checked")));
  EXPECT_EQ(verdict.claimedStatus, Status::Optimal);
  EXPECT_EQ(verdict.status, Status::Feasible);
}

TEST(VerifyPlan, RejectsAMissingPurchaseUnderEitherRouting) {
  for (const PlannedRouting routing : {PlannedRouting::Best, PlannedRouting::Igp}) {
    Plan plan = spurPlan();
    plan.routing = routing;
    EXPECT_TRUE(planAccepted(plan));
    EXPECT_TRUE(planRejectedFor(buying(plan, 1, 1), R"(in the period "day", link "b")"));
    EXPECT_TRUE(planRejectedFor(buying(plan, 0, 2), "its load is 12, above the 10 allowed"));
    plan.alpha = 0.85;
    EXPECT_TRUE(planRejectedFor(buying(plan, 1, 2), "above the 11.9 allowed"));
  }
}

TEST(VerifyPlan, ShortestPathsSplitEvenlyWhateverTheCapacities) {
  Plan plan = buying(spurPlan(), 0, 0);
  plan.survive.clear();
  plan.failures.clear();
  plan.purchases.clear();
  plan.prices = {{{.period = 1}, {{kCircuitB, 0.6}}}};
  EXPECT_TRUE(planAccepted(plan));
  EXPECT_EQ(verifyPlan(plan).priceBound, 0);
  plan.routing = PlannedRouting::Igp;
  EXPECT_TRUE(planRejectedFor(plan, "its load is 6, above the 4 allowed"));
  EXPECT_NEAR(verifyPlan(plan).priceBound.value_or(0), (6 - 4) * 0.6, 1e-12);
}

TEST(VerifyPlan, RejectsWhatIsNotOnOfferOrNotPaid) {
  Plan plan = spurPlan();
  plan.value = 13;
  EXPECT_TRUE(planRejectedFor(plan, "its purchases cost 14"));
  plan.purchases[0].module.cost = 7;
  EXPECT_TRUE(planRejectedFor(plan, "not on offer"));
  plan = spurPlan();
  plan.purchases[0].resource = kCircuitC;
  EXPECT_TRUE(planRejectedFor(plan, "not on offer"));
  plan.purchases[0].resource = 99;
  EXPECT_TRUE(planRejectedFor(plan, "not the network's"));
  EXPECT_TRUE(planRejectedFor(buying(spurPlan(), 0.2, 1.6), "not fractional"));
  EXPECT_TRUE(planRejectedFor(buying(spurPlan(), -1, 9), "counts run from 0"));
}

TEST(VerifyPlan, TheLimitHoldsForBothDirectionsTogether) {
  Plan plan = spurPlan({.maxUpgrades = 2});
  EXPECT_TRUE(planAccepted(plan));
  plan.purchases.push_back({kCircuitB + 1, {5, 3}, 1});
  plan.value = 17;
  EXPECT_TRUE(planRejectedFor(plan, "above the limit of 2"));
}

TEST(VerifyPlan, AFractionalOneMayBeExactlyTightButMustProveItsBound) {
  Plan plan = buying(spurPlan(), 0.2, 1.6);
  plan.fractional = true;
  plan.bound = 6.4;
  plan.status = Status::Optimal;
  EXPECT_TRUE(planAccepted(plan));
  EXPECT_TRUE(planRejectedFor(buying(plan, 0.2, 1.6 - 1e-6), "overloaded"));
  plan.prices.pop_back();
  EXPECT_TRUE(planRejectedFor(plan, "is fractional and states a bound"));
}

TEST(VerifyPlan, RejectsFalseBoundsAndGaps) {
  const auto claiming = [](std::optional<double> Plan::* figure, double claim) {
    Plan plan = spurPlan();
    plan.*figure = claim;
    return plan;
  };
  EXPECT_TRUE(planAccepted(claiming(&Plan::priceBound, 6)));
  EXPECT_TRUE(planRejectedFor(claiming(&Plan::priceBound, 6.4001), "price_bound of 6.4001, but"));
  EXPECT_TRUE(planRejectedFor(claiming(&Plan::bound, 15), "above its own cost"));
  EXPECT_TRUE(planRejectedFor(claiming(&Plan::bound, 6), "below its price_bound"));
  EXPECT_TRUE(planRejectedFor(claiming(&Plan::bound, 13), "states a gap of 0"));
  EXPECT_TRUE(planRejectedFor(claiming(&Plan::bound, 13), "claims to be optimal"));
}

TEST(VerifyPlan, PricesAboveAModulesCostAreScaledDownOrPaidFor) {
  const auto proved = [](const InputOptions& options) {
    Plan plan = spurPlan(options);
    plan.prices[0].prices[0].second = 1.2;
    return verifyPlan(plan).priceBound.value_or(0);
  };
  EXPECT_NEAR(proved({}), ((8 * 1.2) + 1.6) / 2, 1e-12);
  EXPECT_NEAR(proved({.maxUpgrades = 2}), (8 * 1.2) + 1.6 - (2 * (6 - 3)), 1e-12);
}

TEST(VerifyPlan, VastPricesThatCancelExcuseNoClaim) {
  Plan plan = spurPlan({.maxUpgrades = 2});
  plan.network = plan.network.with({.capacities = {{kCircuitC, 1}}});
  plan.prices.push_back({{.period = 1}, {{kCircuitC, 1e13}}});
  plan.priceBound = 7;
  EXPECT_TRUE(planRejectedFor(plan, "its prices prove only"));
}

TEST(VerifyPlan, WorksOutTheFailuresAndTheExcusedItself) {
  Plan plan = spurPlan();
  plan.failures[0].excused = {0};
  EXPECT_TRUE(planRejectedFor(plan, "as cut off, which it is not"));
  plan = spurPlan();
  plan.failures[2].excused.clear();
  EXPECT_TRUE(planRejectedFor(plan, "is cut off, but not listed so"));
  plan.failures.pop_back();
  EXPECT_TRUE(planRejectedFor(plan, "its failures are not all"));
}

TEST(VerifyPlan, ACandidateExcusesNothingButOnShortestPathsInVersionOne) {
  Plan plan = buying(spurPlan(), 1, 0);
  plan.network = plan.network.with({.capacities = {{kCircuitB, 0}, {kCircuitB + 1, 0}}});
  plan.purchases.pop_back();
  plan.failures[0].excused = {0, 1};
  EXPECT_TRUE(planRejectedFor(plan, "as cut off, which it is not"));
  EXPECT_TRUE(planRejectedFor(plan, "has no feasible path"));
  plan.routing = PlannedRouting::Igp;
  EXPECT_TRUE(planAccepted(plan));
  plan.version = 2;
  EXPECT_TRUE(planRejectedFor(plan, "has no path"));
}

TEST(VerifyPlan, AnOptimalOneHasNoPaidModuleToSpare) {
  Plan plan = buying(spurPlan(), 1, 1000);
  EXPECT_TRUE(planAccepted(plan));
  plan.status = Status::Optimal;
  plan.bound = plan.value;
  EXPECT_TRUE(planRejectedFor(plan, R"(still fits without 1 of the 1000 modules of capacity 5 for link "b")"));
  plan.routing = PlannedRouting::Igp;
  EXPECT_TRUE(planRejectedFor(plan, "but a plan costs 14"));
}

TEST(VerifyPlan, CarriesTheLateTrafficThatVersionOneLeftOut) {
  const Network network = readNetwork(kSamples / "late-v1.json");
  const PlanFile stored = readPlan(kSamples / "late-plan-v1.json", network);
  EXPECT_EQ(stored.mismatchCount, 0);
  EXPECT_EQ(stored.plan.value, 0);
  EXPECT_TRUE(planRejectedFor(stored.plan, "its load is 45, above the 10 allowed, with the late traffic"));
  EXPECT_THAT(verifyPlan(stored).remarks, ::testing::Contains(::testing::HasSubstr("left late traffic out")));
}

TEST(VerifyPlan, WorksOutWhoIsLate) {
  const Network network = readNetwork(kSamples / "late-v1.json");
  for (const PlannedRouting routing : {PlannedRouting::Best, PlannedRouting::Igp}) {
    Plan plan = readPlan(kSamples / "late-plan-v2.json", network).plan;
    plan.routing = routing;
    EXPECT_TRUE(planAccepted(plan));
    EXPECT_EQ(verifyPlan(plan).value, 4);
    EXPECT_EQ(verifyPlan(plan).lateCount, 1);
    plan.failures[0].late = {1};
    EXPECT_TRUE(planRejectedFor(plan, R"("calls" is late, but not listed so)"));
    EXPECT_TRUE(planRejectedFor(plan, R"("mail" as late, which it is not)"));
  }
}

TEST(VerifyPlan, InfeasibilityNeedsItsProof) {
  const auto infeasible = [](const InputOptions& options) {
    const Plan sample = spurPlan(options);
    return Plan{.network = sample.network,
                .status = Status::Infeasible,
                .survive = sample.survive,
                .failures = sample.failures,
                .prices = {sample.prices[0]},
                .tooSmall = {kCircuitB}};
  };
  Plan plan = infeasible({.maxUpgrades = 1});
  EXPECT_TRUE(planAccepted(plan));
  plan.tooSmall = {kCircuitA};
  EXPECT_TRUE(planRejectedFor(plan, "has no price to show it"));
  EXPECT_TRUE(planRejectedFor(infeasible({.maxUpgrades = 2}), "do not prove"));
  EXPECT_TRUE(planRejectedFor(infeasible({}), "do not prove"));

  plan = infeasible({.maxHops = 1});
  plan.unroutable = {{.commodity = 1, .leastDelay = 0}};
  EXPECT_TRUE(planAccepted(plan));
  plan.routing = PlannedRouting::Igp;
  EXPECT_TRUE(planRejectedFor(plan, "names no commodity"));
  plan.unroutable = {{.commodity = 0, .leastDelay = 0}};
  EXPECT_TRUE(planRejectedFor(plan, "is called unroutable"));
}

TEST(VerifyPlan, DoesNotTrustTheSolversRoutes) {
  const auto routeHalf = [](const Network& network, double /*alpha*/, const Solution* /*start*/, int /*threads*/) {
    return solve(applyOptions(network, {.scaleDemands = 0.5}), {.objective = Objective::Congestion});
  };
  EXPECT_THAT(checker::checkPlan(spurPlan(), 1, routeHalf).faults,
              ::testing::Contains(::testing::HasSubstr("short of its demand")));
}

}  // namespace
}  // namespace cglad::test
