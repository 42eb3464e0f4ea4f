#include "model/segments.h"

#include <gtest/gtest.h>

#include "cglad/failures.h"
#include "cglad/study.h"
#include "model/path_rules.h"
#include "model/reach/late_traffic.h"
#include "rounding/solver.h"
#include "support/path_lp.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

using ::testing::HasSubstr;

/// With metrics. Every other seed has hop limits and exclusions, and most are rid of the demands that no route serves.
Network segmentNetworkFor(Objective objective, std::uint64_t seed, int segments) {
  Sketch sketch = sketchFor(objective, seed, /*withRules=*/true);
  for (CommoditySpec& commodity : seed % 2 == 0 ? std::span(sketch.commodities) : std::span<CommoditySpec>()) {
    commodity.maxHops = kAnyHops;
    commodity.avoid.clear();
  }
  const RouteLists routes = allSegmentRoutes(sketch.build(), segments);
  for (std::size_t c = 0; c < routes.size() && mustRouteAll(objective) && seed % 10 != 0; ++c) {
    if (routes[c].empty()) sketch.commodities[c].demand = 0;
  }
  return sketch.build();
}

int segmentsFor(std::uint64_t seed) { return std::array{1, 2, 2, 3, 3}.at(seed % 5); }

class SegmentsByObjective : public ::testing::TestWithParam<std::tuple<Objective, Balancing>> {
 protected:
  static Objective objective() { return std::get<0>(GetParam()); }

  static Solution run(const Network& network, SolveOptions options) {
    options.objective = objective();
    const Workers workers(1);
    const Deadline deadline;
    const Instance instance(network, workers, deadline, rounding::segmentChoice(options));
    Engine engine({instance, workers, deadline}, std::get<1>(GetParam()));
    Task task{engine, options};
    return rounding::solveWithinLimits(task, /*persists=*/false);
  }
};

TEST_P(SegmentsByObjective, MatchTheProgramOverAllRoutes) {
  forEachSeed(120, [](std::uint64_t seed) {
    const int segments = segmentsFor(seed);
    const Network network = segmentNetworkFor(objective(), seed, segments);
    const double alpha = seed % 3 == 0 ? 0.7 : 1;
    const RouteLists routes = allSegmentRoutes(network, segments);
    const Truth truth = solveOverRoutes(network, objective(), alpha, routes);
    const Solution solution = run(network, {.alpha = alpha, .segments = segments});
    ASSERT_EQ(solution.status, truth.status) << describe(network);
    expectVerified(solution);
    EXPECT_EQ(solution.unroutable.size(), std::ranges::count_if(routes, &std::vector<ListedRoute>::empty));
    for (const Unroutable& one : solution.unroutable) {
      EXPECT_EQ(one.obstacle == Obstacle::Segments, !feasiblePaths(network, one.commodity).empty());
    }
    if (truth.status == Status::Optimal) expectNear(*solution.value, truth.value);
  });
}

TEST_P(SegmentsByObjective, ThenDelayCountsTheSlowestPaths) {
  forEachSeed(60, [](std::uint64_t seed) {
    const int segments = segmentsFor(seed);
    const Network network = segmentNetworkFor(objective(), seed, segments);
    const Truth truth = solveOverRoutes(network, objective(), 1, allSegmentRoutes(network, segments));
    if (truth.status != Status::Optimal) return;
    const Solution solution = run(network, {.thenDelay = true, .segments = segments});
    ASSERT_EQ(solution.status, Status::Optimal);
    expectVerified(solution);
    expectNear(*solution.value, truth.value);
    EXPECT_NEAR(totalDelay(solution), truth.leastTotalDelay, 1e-5 * (1 + truth.leastTotalDelay));
  });
}

TEST_P(SegmentsByObjective, AStartFromOtherRoutesChangesNoOptimum) {
  forEachSeed(40, [](std::uint64_t seed) {
    const Network network = segmentNetworkFor(objective(), seed, 2);
    const Solution cold = run(network, {.segments = 2});
    const Network other = segmentNetworkFor(objective(), seed + (seed % 2), 3);
    for (const Solution& start : {run(other, {.segments = 3}), run(network, {}), cold}) {
      const Solution warm = run(network, {.start = &start, .segments = 2});
      expectSameAnswer(warm, cold);
      expectVerified(warm);
    }
    expectSameAnswer(run(network, {.start = &cold}), run(network, {}));
  });
}

INSTANTIATE_TEST_SUITE_P(Rounding, SegmentsByObjective,
                         ::testing::Combine(::testing::Values(Objective::Throughput, Objective::Congestion,
                                                              Objective::Cost),
                                            ::testing::Values(Balancing::Never, Balancing::Always)));

TEST(Segments, FollowTheShortestPathsThatAFailureLeaves) {
  int compared = 0;
  forEachSeed(24, [&](std::uint64_t seed) {
    const Objective objective = kObjectives.at(seed % 3);
    const Network network = segmentNetworkFor(objective, seed, 2);
    const FailureStudy study = analyseFailures(network, FailureKind::Links, {.objective = objective, .segments = 2});
    for (const Failure& failure : study.failures) {
      for (const CommodityIndex c : failure.late) {
        EXPECT_TRUE(mustRouteAll(objective));
        EXPECT_TRUE(allSegmentRoutes(network.with({.removedLinks = failure.links}), 2)[c].empty());
      }
      const Network reduced = withoutRules(network, failure.late).with({.removedLinks = failure.links});
      const RouteLists routes = allSegmentRoutes(reduced, 2);
      std::vector<double> demands(routes.size());
      for (CommodityIndex c = 0; c < routes.size(); ++c)
        demands[c] = routes[c].empty() ? 0 : network.commodities()[c].demand;
      const Truth truth = solveOverRoutes(reduced.with({.demands = demands}), objective, 1, routes);
      ASSERT_EQ(failure.status, truth.status) << failure.failed << "\n" << describe(network);
      EXPECT_FALSE(failure.provedByIntact);
      if (truth.status == Status::Optimal) expectNear(*failure.value, truth.value);
      ++compared;
    }
  });
  EXPECT_GT(compared, 200);
}

Network meshOfManyCommodities() {
  return generate({.kind = NetworkKind::Mesh, .nodes = 40, .commodities = 300, .stretch = 50, .demand = 1});
}

TEST(Segments, OneSegmentIsTodaysRoutingWhereLinksAreNoShortCut) {
  NetworkBuilder builder;
  for (const auto& [from, to] : {std::pair("a", "b"), {"a", "c"}, {"b", "d"}, {"c", "d"}, {"c", "e"}, {"e", "d"}}) {
    const double metric = std::string(from) + to == "cd" || std::string(to) == "b" ? 2 : 1;
    builder.addLink({.source = from, .target = to, .capacity = 10, .metric = metric});
  }
  builder.addCommodity({.source = "a", .target = "d", .demand = 8});
  const Network network = builder.build();
  const Solution solution = solve(network, {.objective = Objective::Congestion, .segments = 1});
  EXPECT_DOUBLE_EQ(*solution.value, 0.4);
  EXPECT_THAT(solution.loads, ::testing::ElementsAre(4, 4, 4, 2, 2, 2));
  EXPECT_EQ(policyCount(solution), 0);
}

TEST(Segments, NoPolicyCouldBeDroppedWithoutRaisingThePeak) {
  std::size_t policies = 0;
  forEachSeed(80, [&](std::uint64_t seed) {
    const Network network = segmentNetworkFor(Objective::Congestion, seed, 3);
    const Solution solution = solve(network, {.objective = Objective::Congestion, .maxRoutes = 1, .segments = 3});
    for (CommodityIndex changed = 0; changed < network.commodities().size(); ++changed) {
      if (!needsPolicy(solution, changed)) continue;
      ++policies;
      Solution fewer = solution;
      fewer.routing = {};
      const std::array direct{Segment{SegmentKind::Node, network.commodities()[changed].target}};
      for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
        for (Route route : solution.routing.routes(c)) {
          if (c == changed) route.segments = direct;
          fewer.routing.add(c, route);
        }
      }
      // The checker works the peak out from the segments, and counts a broken rule as a fault of its own.
      const Verdict verdict = verify(fewer, 1);
      const std::vector<LinkIndex> avoided = avoidedLinks(network, network.rules(changed));
      const bool hasRules = !avoided.empty() || network.rules(changed).maxHops != kAnyHops;
      if (!hasRules && verdict.lateRoutes == 0) {
        EXPECT_GT(verdict.value, *solution.value) << describe(network);
      }
    }
  });
  EXPECT_GT(policies, 50);
}

TEST(Segments, RoutesAreTheSameOnAnyNumberOfThreads) {
  const Network network = meshOfManyCommodities();
  SolveOptions options{.objective = Objective::Congestion, .threads = 1, .maxRoutes = 1, .segments = 3};
  const Solution alone = solve(network, options);
  options.threads = 0;
  const Solution together = solve(network, options);
  expectVerified(together);
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    ASSERT_EQ(alone.routing.routeCount(c), 1);
    EXPECT_TRUE(std::ranges::equal(alone.routing.route(c, 0).segments, together.routing.route(c, 0).segments));
  }
}

TEST(Segments, RefuseWhatTheyDoNotServe) {
  const Network network = randomSketch(1).build();
  const auto refusal = [](const Network& given, const SolveOptions& options) {
    try {
      solve(given, options);
    } catch (const InputError& error) {
      return std::string(error.what());
    }
    return std::string();
  };
  EXPECT_THAT(refusal(network, {.segments = 0}), HasSubstr("--segments is 0; give a whole number from 1"));
  EXPECT_THAT(refusal(network, {.maxRoutes = -1}), HasSubstr("--max-routes is -1"));
  EXPECT_THAT(refusal(network, {.objective = Objective::Fair, .segments = 2}), HasSubstr("the objective fair"));
  EXPECT_THAT(refusal(network, {.method = Method::Cglad, .maxRoutes = 1}), HasSubstr("does not take --max-routes"));
  NetworkBuilder builder;
  for (std::size_t node = 0; node <= kMostSegmentNodes; ++node) builder.addNode({.id = std::to_string(node)});
  EXPECT_THAT(refusal(builder.build(), {.segments = 2}), HasSubstr("4,001 nodes"));
}

}  // namespace
}  // namespace cglad::test
