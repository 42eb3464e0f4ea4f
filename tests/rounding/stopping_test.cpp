// What is left to do when the deadline has come.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>

#include "cglad/builder.h"
#include "cglad/verify.h"
#include "objectives/solver.h"
#include "rounding/rough_shares.h"
#include "rounding/routings.h"
#include "rounding/water_filling.h"
#include "support/random_network.h"

namespace cglad::rounding {
namespace {

TEST(RoughShares, FitAndGiveTheLowestShareOfTheExactOnes) {
  std::size_t compared = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Network network = test::randomSketch(seed).build();
    const SolveOptions options{.objective = Objective::Fair, .alpha = 0.8, .maxRoutes = 1};
    if (solve(network, {.threads = 1}).status == Status::Unbounded) continue;
    const Workers workers(1);
    const Deadline deadline;
    const Instance instance(network, workers, deadline);
    Engine engine({instance, workers, deadline});
    ASSERT_TRUE(engine.findFirstPaths());
    const Goal goal(engine, options);
    Flows routes = keepLargest(engine.flows(), 1, /*keepsFlow=*/false);
    shareRoughly(goal, routes);
    ASSERT_TRUE(goal.valueOf(routes)) << "overloaded: " << test::describe(network);

    Placement placement(goal, routes, [](const ColumnPool&, const Column&) { return true; });
    placement.listUsers();
    if (placement.parcels.empty()) continue;
    double lowest = kUnlimited;
    for (const Parcel& parcel : placement.parcels) {
      EXPECT_LE(parcel.flow, network.commodities()[parcel.commodity].demand);
      lowest = std::min(lowest, parcel.flow / network.commodities()[parcel.commodity].weight);
    }
    EXPECT_NEAR(lowest, std::ranges::min(WaterFilling(goal, placement).shares), 1e-9 * lowest);
    ++compared;
  }
  EXPECT_GT(compared, 50);
}

/// Every node but the last two is too many hops from the end of the line.
Network lineWithFarCommodities(NodeIndex nodes) {
  NetworkBuilder builder;
  for (NodeIndex n = 1; n < nodes; ++n) {
    builder.addLink({.source = fmt::to_string(n - 1), .target = fmt::to_string(n), .capacity = 1, .delay = 1});
  }
  for (NodeIndex n = 0; n + 1 < nodes; ++n) builder.addCommodityByIndex({n, nodes - 1, 1}, {}, {}, {.maxHops = 1});
  return builder.build();
}

Solution explainedAfterAStop(const Network& network) {
  std::atomic<bool> stop = false;
  const SolveOptions options{.objective = Objective::Congestion, .threads = 1};
  const Workers workers(1);
  const Deadline deadline(kUnlimited, &stop);
  const Instance instance(network, workers, deadline);
  Engine engine({instance, workers, deadline});
  Task task{engine, options};
  const Result result = solveTask(task);
  stop = true;
  return toSolution(task, result);
}

TEST(UnroutableCommodities, AreExplainedAfterAStopOnlyIfThatIsQuick) {
  const Solution small = explainedAfterAStop(lineWithFarCommodities(30));
  EXPECT_EQ(small.status, Status::Infeasible);
  EXPECT_EQ(small.unroutable.size(), 28);

  const Solution large = explainedAfterAStop(lineWithFarCommodities(3000));
  EXPECT_EQ(large.status, Status::Stopped);
  EXPECT_TRUE(large.unroutable.empty());
  EXPECT_TRUE(verify(large).accepted);
}

}  // namespace
}  // namespace cglad::rounding
