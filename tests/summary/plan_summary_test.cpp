#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "cglad/builder.h"
#include "cglad/report.h"
#include "cglad/upgrade.h"
#include "support/outages.h"

namespace cglad::test {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

constexpr Module kSmallModule{.capacity = 10, .cost = 2};
constexpr Module kLargeModule{.capacity = 40, .cost = 5};

/// Kiel – Lund may grow, Kiel – Moss is a candidate, and Nyborg hangs on a radio beyond Lund.
Network baltic() {
  NetworkBuilder builder;
  builder.addTechnology("radio", 5, {kSmallModule}, 2);
  const auto addCircuit = [&](const char* from, const char* to, double capacity, std::vector<Module> modules) {
    builder.addLink(
        {.source = from, .target = to, .capacity = capacity, .bidirectional = true, .upgrades = std::move(modules)});
  };
  addCircuit("Kiel", "Lund", 10, {kSmallModule, kLargeModule});
  addCircuit("Kiel", "Moss", 0, {kLargeModule});
  addCircuit("Moss", "Lund", 100, {});
  builder.addLink({.source = "Lund", .target = "Nyborg", .technologies = {"radio"}, .bidirectional = true});
  builder.setPeriods({"day", "night"});
  builder.addCommodity({.id = "film", .source = "Kiel", .target = "Lund", .periodDemands = {20, 30}});
  builder.addCommodity({.id = "calls", .source = "Kiel", .target = "Nyborg", .periodDemands = {7, 2}});
  return builder.build();
}

// The resources of `baltic`.
constexpr ResourceIndex kRadio = 0;
constexpr ResourceIndex kKielLund = 1;
constexpr ResourceIndex kKielMoss = 3;
constexpr ResourceIndex kMossLund = 5;

Plan questionOnBaltic(Status status) {
  return {.network = baltic(),
          .status = status,
          .survive = {FailureKind::Links},
          .failures = {under({.failed = "l0", .links = {0, 1}}, SurvivedFailure{}),
                       under({.failed = "l3", .links = {6, 7}}, SurvivedFailure{.excused = {1}})}};
}

/// Made up to show every kind of line, and so not the cheapest.
Plan planForBaltic() {
  Plan plan = questionOnBaltic(Status::Optimal);
  plan.value = plan.bound = 16;
  plan.priceBound = 12.5;
  plan.purchases = {{kRadio, kSmallModule, 1, {.period = 0}},
                    {kKielLund, kSmallModule, 2, {.period = 1}},
                    {kKielLund, kLargeModule, 1, {.period = 0}},
                    {kKielMoss, kLargeModule, 1, {.failure = 0, .period = 1}}};
  return plan;
}

/// The summary on one line, so that a test does not depend on where sentences break.
std::string proseOf(const Plan& plan) {
  std::string text = summary(plan);
  std::ranges::replace(text, '\n', ' ');
  return text;
}

TEST(PlanSummary, ListsWhatToBuildAndWhatToUpgradeWithTheScenarioThatNeedsEach) {
  const std::string text = summary(planForBaltic());
  EXPECT_THAT(text, StartsWith("Optimal: the cheapest plan costs 16\n"));
  EXPECT_THAT(text, ContainsRegex("Build 1 link, for 5:\n[^\n]*\n"
                                  "  Kiel – Moss +1 × 40 +0  → 40 +5  if Kiel – Lund fails, at night\n"));
  EXPECT_THAT(text, ContainsRegex("Upgrade 1 link and 1 technology, for 11:\n[^\n]*\n"
                                  "  Kiel – Lund +1 × 40 \\+ 2 × 10 +10  → 70 +9  with nothing failed, at night\n"
                                  "  radio +1 × 10 +5  → 15 +2  with nothing failed, at day\n"));
}

TEST(PlanSummary, StatesTheQuestionAndWhatCannotBeProtected) {
  Plan plan = planForBaltic();
  plan.alpha = 0.8;
  EXPECT_THAT(proseOf(plan), HasSubstr("every demand that still has a path fits within 80% of each capacity "
                                       "under the best routing, in each of 2 periods, even if any one of 2 links"));
  EXPECT_THAT(summary(plan), ContainsRegex("No purchase can protect[^\n]*\n[^\n]*\n  Lund – Nyborg +7  calls\n"));
}

TEST(PlanSummary, LeavesOutTheTrafficOfAFailedNodeItself) {
  Plan plan = planForBaltic();
  plan.failures = {under({.kind = FailureKind::Nodes, .failed = "Kiel"}, SurvivedFailure{.excused = {0, 1}}),
                   under({.kind = FailureKind::Nodes, .failed = "Lund"}, SurvivedFailure{.excused = {0, 1}})};
  EXPECT_THAT(summary(plan), ContainsRegex("that 1 failure leaves[^\n]*\n[^\n]*\n  node Lund +7  calls\n\n"));
  EXPECT_THAT(proseOf(plan), HasSubstr("starts or ends at a failed node is lost with it"));
}

TEST(PlanSummary, SaysHowFarFromTheCheapestItCanBeAndWhatProvesThat) {
  Plan plan = planForBaltic();
  EXPECT_THAT(proseOf(plan), HasSubstr("No plan costs less. The prices prove a bound of 12.5, and branch and bound"));

  plan.status = Status::Feasible;
  plan.bound = 14;
  EXPECT_THAT(proseOf(plan), StartsWith("Feasible: the best plan found costs 16 "));
  EXPECT_THAT(proseOf(plan), HasSubstr("No plan costs less than 14, so at most 12.5% could be saved."));

  plan.status = Status::Stopped;
  plan.bound = plan.priceBound = 0;
  EXPECT_THAT(proseOf(plan), StartsWith("Stopped early: the best plan found costs 16 "));
  EXPECT_THAT(proseOf(plan), HasSubstr("Nothing is proved"));

  plan.status = Status::Optimal;
  plan.fractional = true;
  plan.bound = plan.priceBound = 16;
  EXPECT_THAT(proseOf(plan), StartsWith("Optimal: the cheapest plan costs 16, with parts of modules "));
  EXPECT_THAT(proseOf(plan),
              HasSubstr("No plan costs less. The prices prove this bound. Whole modules may cost more."));
}

TEST(PlanSummary, PointsFromShortestPathsToTheBestRouting) {
  Plan plan = planForBaltic();
  EXPECT_THAT(proseOf(plan), Not(HasSubstr("--routing")));
  plan.routing = PlannedRouting::Igp;
  EXPECT_THAT(proseOf(plan), HasSubstr("every demand that still has a path fits on shortest paths"));
  EXPECT_THAT(proseOf(plan), HasSubstr("No plan for shortest paths costs less."));
  plan.bestRoutingBound = 12;
  EXPECT_THAT(proseOf(plan), HasSubstr("could save at most 4 of that (25%); --routing tuned finds what"));
}

TEST(PlanSummary, TellsAnEmptyPlanFromNone) {
  Plan plan{.network = baltic()};
  EXPECT_THAT(proseOf(plan), StartsWith("Stopped before any plan was found"));
  EXPECT_THAT(proseOf(plan), Not(HasSubstr("--time-limit")));
  plan.timedOut = true;
  EXPECT_THAT(proseOf(plan), HasSubstr("--time-limit"));
  plan.timedOut = false;
  plan.status = Status::Optimal;
  plan.value = plan.bound = 0;
  EXPECT_THAT(proseOf(plan), StartsWith("Optimal: the network needs nothing As it is, every demand fits"));
  EXPECT_THAT(proseOf(plan), HasSubstr("--survive links"));
}

TEST(PlanSummary, NamesTheScenarioAndTheResourcesThatAreTooSmall) {
  Plan plan = questionOnBaltic(Status::Infeasible);
  plan.prices = {{.scenario = {.failure = 0, .period = 1}}};
  plan.tooSmall = {kRadio};
  EXPECT_THAT(proseOf(plan), HasSubstr("do not fit if Kiel – Lund fails, at night: even"));
  EXPECT_THAT(summary(plan), ContainsRegex("radio +5  at most 2 modules\n"));
  EXPECT_THAT(proseOf(plan), HasSubstr("--max-upgrades"));
  EXPECT_THAT(proseOf(plan), Not(HasSubstr("--module")));
  EXPECT_THAT(proseOf(plan), Not(HasSubstr("No purchase can protect")));

  plan.tooSmall = {kMossLund};
  EXPECT_THAT(summary(plan), ContainsRegex("Moss → Lund +100  no module on offer\n"));
  EXPECT_THAT(proseOf(plan), HasSubstr("--module"));
  EXPECT_THAT(proseOf(plan), Not(HasSubstr("--max-upgrades")));
}

TEST(PlanSummary, NamesTheCommoditiesWithoutAPath) {
  Plan plan = questionOnBaltic(Status::Infeasible);
  plan.unroutable = {{.commodity = 1, .obstacle = Obstacle::CutOff}};
  EXPECT_THAT(proseOf(plan), HasSubstr("1 commodity has no feasible path"));
  EXPECT_THAT(summary(plan), ContainsRegex("calls +Nyborg is cut off from Kiel"));
  EXPECT_THAT(proseOf(plan), HasSubstr("add a candidate link"));
}

TEST(PlanSummary, CutsALongListAndKeepsNamesHarmless) {
  NetworkBuilder builder;
  Plan plan{.status = Status::Optimal, .value = 80, .bound = 80};
  for (ResourceIndex r = 0; r < 40; ++r) {
    builder.addTechnology(fmt::format("\x1b[2J{}", r), 1, {kSmallModule});
    plan.purchases.push_back({r, kSmallModule, 1});
  }
  plan.network = builder.build();
  EXPECT_THAT(summary(plan), HasSubstr("Upgrade 40 technologies, for 80:"));
  EXPECT_THAT(summary(plan), HasSubstr("and 25 more, for 50;"));
  EXPECT_THAT(summary(plan), Not(HasSubstr("\x1b")));
}

}  // namespace
}  // namespace cglad::test
