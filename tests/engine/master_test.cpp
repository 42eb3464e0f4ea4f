#include "engine/master.h"

#include "engine/sums.h"
#include "engine/test_bench.h"
#include "objectives/congestion.h"
#include "objectives/throughput.h"
#include "support/path_lp.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

using ::testing::DoubleNear;
using ::testing::Pointwise;

auto areAbout(const std::vector<double>& values) { return Pointwise(DoubleNear(1e-9), values); }

/// One commodity and three parallel links, each with a column. All its flow starts on the first.
class MasterOnParallelLinks : public ::testing::Test {
 protected:
  std::vector<double> solveMaster(const MasterPolicy& policy = {}) {
    routeAll(bench.context, flows, std::vector{terms.demandAt(0, flows.level)});
    Master master(bench.context, terms, policy, flows);
    master.setOverflowCosts({100, 100, 100});
    EXPECT_EQ(master.solve(0), LpStatus::Optimal);
    overflowCost = master.overflowCost();
    return master.prices();
  }

  const TestBench bench{Sketch{
      .links = {{.source = "a", .target = "b", .capacity = 2},
                {.source = "a", .target = "b", .capacity = 3},
                {.source = "a", .target = "b", .capacity = 5}},
      .commodities = {{"k", "a", "b",
                       4}}}.build()};
  Flows flows = bench.allColumns();
  Terms terms{.linkCosts = {1, 4, 9}, .demands = {4}, .limits = {2, 3, 5}};
  double overflowCost = 0;
};

TEST_F(MasterOnParallelLinks, FillsTheCheapestFirstAndPricesItByTheDetour) {
  EXPECT_THAT(solveMaster(), areAbout({3, 0, 0}));
  EXPECT_THAT(linkFlows(bench.context, flows), areAbout({2, 2, 0}));
  EXPECT_EQ(overflowCost, 0);
}

TEST_F(MasterOnParallelLinks, PaysForOverflowWhereNothingElseFits) {
  terms.demands = {12};
  EXPECT_THAT(solveMaster(), areAbout({100, 97, 92}));
  EXPECT_NEAR(overflowCost, 200, 1e-9);
}

TEST_F(MasterOnParallelLinks, HoldsAnEquationAtANegativePrice) {
  terms.senses = {RowSense::AtMost, RowSense::Equal, RowSense::AtMost};
  EXPECT_THAT(solveMaster(), areAbout({0, -3, 0}));
  EXPECT_THAT(linkFlows(bench.context, flows), areAbout({1, 3, 0}));
}

TEST_F(MasterOnParallelLinks, LowersTheLevelOfLimitsThatGrow) {
  terms = {.linkCosts = {0, 0, 0}, .demands = {4}, .limits = {0, 0, 0}, .limitGrowth = {2, 3, 5}, .levelCost = 1};
  EXPECT_THAT(solveMaster(), areAbout({0.1, 0.1, 0.1}));
  EXPECT_NEAR(flows.level, 0.4, 1e-12);
}

TEST_F(MasterOnParallelLinks, RaisesTheLevelOfDemandsThatGrowInShortStepsToo) {
  terms = {.linkCosts = {0, 0, 0}, .demands = {0}, .limits = {2, 3, 5}, .demandGrowth = {2}, .levelCost = -1};
  for (const double step : {kUnlimited, 1.5}) {
    flows = bench.allColumns();
    flows.level = 0.5;
    EXPECT_THAT(solveMaster({.longestLevelStep = step}), areAbout({0.5, 0.5, 0.5}));
    EXPECT_NEAR(flows.level, 5, 1e-12);
  }
}

TEST_F(MasterOnParallelLinks, GivesARowToAResourceThatItOverloadsUnawares) {
  terms.linkCosts = {9, 1, 4};
  routeAll(bench.context, flows, terms.demands);
  const MasterPolicy policy;
  Master master(bench.context, terms, policy, flows);
  master.setOverflowCosts({100, 100, 100});
  master.startNear(std::vector<double>{1, 0, 0});
  ASSERT_EQ(master.solve(0), LpStatus::Optimal);
  EXPECT_THAT(master.onLinks(), areAbout({0, 3, 1}));
}

/// Given every path, the restricted master is the whole problem.
TEST(Master, WithAllColumnsMatchesThePlainProgram) {
  for (const Objective objective : {Objective::Throughput, Objective::Congestion}) {
    forEachSeed(100, [&](std::uint64_t seed) {
      const TestBench bench(sketchFor(objective, seed).build());
      const Truth truth = solveOverAllPaths(bench.instance.network, objective);
      if (truth.status != Status::Optimal) return;
      Engine engine(bench.context);
      ASSERT_TRUE(engine.findFirstPaths());
      std::unique_ptr<Formulation> formulation = std::make_unique<CongestionFormulation>(engine.terms(1));
      Flows flows = bench.allColumns();
      if (objective == Objective::Throughput) {
        formulation = std::make_unique<ThroughputFormulation>(engine.terms(1), weightsOf(bench.instance));
        routeAtMost(bench.context, flows, formulation->terms.demands);
      } else {
        routeAll(bench.context, flows, formulation->terms.demands);
      }
      Master master(bench.context, formulation->terms, formulation->policy, flows);
      master.setOverflowCosts(std::vector<double>(bench.instance.resourceCount(), 100));
      ASSERT_EQ(master.solve(0), LpStatus::Optimal);
      expectNear(*formulation->value(bench.context, flows, master.onLinks()), truth.value);

      // Its basis lives on, though the program is built anew.
      ASSERT_EQ(master.solve(truth.value), LpStatus::Optimal);
      EXPECT_EQ(master.iterations(), 0);
    });
  }
}

}  // namespace
}  // namespace cglad::test
