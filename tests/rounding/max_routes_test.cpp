#include <gtest/gtest.h>

#include <atomic>
#include <bit>
#include <utility>

#include "cglad/failures.h"
#include "cglad/study.h"
#include "model/reach/late_traffic.h"
#include "support/path_lp.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

constexpr std::size_t kMostChoices = 250;

/// Every way to keep `most` of the routes, or all if there are no more. Empty if the ways are too many.
RouteLists subsetsOf(const std::vector<ListedRoute>& routes, int most) {
  if (std::cmp_less_equal(routes.size(), most)) return {routes};
  RouteLists subsets;
  for (unsigned bits = 0; routes.size() <= 12 && bits < 1U << routes.size(); ++bits) {
    if (std::popcount(bits) != most) continue;
    subsets.emplace_back();
    for (std::size_t r = 0; r < routes.size(); ++r) {
      if (((bits >> r) & 1U) != 0) subsets.back().push_back(routes[r]);
    }
  }
  return subsets;
}

/// The linear program's answer for every choice of routes. Empty if the choices are too many.
std::vector<Truth> solveEveryChoice(const Network& network, Objective objective, const RouteLists& all, int most) {
  std::vector<RouteLists> subsets;
  std::size_t count = 1;
  for (const std::vector<ListedRoute>& routes : all) count *= subsets.emplace_back(subsetsOf(routes, most)).size();
  std::vector<Truth> truths;
  for (std::size_t number = 0; count <= kMostChoices && number < count; ++number) {
    RouteLists chosen;
    std::size_t digits = number;
    for (const RouteLists& ways : subsets) {
      chosen.push_back(ways[digits % ways.size()]);
      digits /= ways.size();
    }
    truths.push_back(solveOverRoutes(network, objective, 1, chosen));
  }
  return truths;
}

/// A few commodities that are large enough to need several routes.
Network crowdedNetworkFor(Objective objective, std::uint64_t seed) {
  Sketch sketch = sketchFor(objective, seed, /*withRules=*/true);
  sketch.commodities.resize(std::min<std::size_t>(sketch.commodities.size(), 4));
  for (CommoditySpec& commodity : sketch.commodities) commodity.demand *= objective == Objective::Cost ? 2 : 6;
  return sketch.build();
}

void expectAtMostRoutes(const Solution& solution, std::size_t most) {
  for (CommodityIndex c = 0; c < solution.network.commodities().size(); ++c)
    EXPECT_LE(solution.routing.routeCount(c), most);
}

std::vector<double> risingSharesOf(const Network& network, const std::function<double(CommodityIndex)>& flowOf) {
  std::vector<double> shares;
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    // Rounded, since the oracle's shares are exact to about 1e-8 only.
    shares.push_back(std::round(1e5 * flowOf(c) / network.commodities()[c].weight));
  }
  std::ranges::sort(shares);
  return shares;
}

/// The last parts are the most routes, and the most segments or 0 for paths.
class FewRoutes : public ::testing::TestWithParam<std::tuple<Objective, int, int>> {};

TEST_P(FewRoutes, SmallProblemsReachTheBestChoiceOfRoutes) {
  const auto [objective, most, segments] = GetParam();
  SolveOptions options{.objective = objective, .threads = 1, .maxRoutes = most};
  if (segments > 0) options.segments = segments;
  int compared = 0;
  forEachSeed(100, [&](std::uint64_t seed) {
    const Network network = crowdedNetworkFor(options.objective, seed);
    const RouteLists all = options.segments ? allSegmentRoutes(network, *options.segments) : allPathRoutes(network);
    const Truth fractional = solveOverRoutes(network, options.objective, 1, all);
    const Solution solution = solve(network, options);
    expectVerified(solution);
    expectAtMostRoutes(solution, *options.maxRoutes);
    if (fractional.status != Status::Optimal) {
      ASSERT_EQ(solution.status, fractional.status);
      return;
    }
    expectNear(*solution.bound, fractional.value);
    if (solution.status == Status::Optimal) return expectNear(*solution.value, fractional.value);
    std::vector<Truth> truths = solveEveryChoice(network, options.objective, all, *options.maxRoutes);
    if (truths.empty()) return;
    ++compared;
    std::erase_if(truths, [](const Truth& truth) { return truth.status != Status::Optimal; });
    ASSERT_EQ(solution.status, truths.empty() ? Status::Stopped : Status::Feasible) << describe(network);
    if (truths.empty()) return;
    const auto [least, greatest] = std::ranges::minmax(truths, {}, &Truth::value);
    expectNear(*solution.value, mustRouteAll(options.objective) ? least.value : greatest.value);
  });
  EXPECT_GE(compared, most == 1 ? 5 : 0);
}

INSTANTIATE_TEST_SUITE_P(Rounding, FewRoutes,
                         ::testing::Combine(::testing::Values(Objective::Throughput, Objective::Congestion,
                                                              Objective::Cost),
                                            ::testing::Values(1, 2), ::testing::Values(0, 2)));

TEST(FairOverFewRoutes, IsFairOverTheRoutesThatItTakes) {
  forEachSeed(150, [](std::uint64_t seed) {
    const Network network = sketchFor(Objective::Fair, seed, seed % 3 == 0).build();
    const int most = seed % 2 == 0 ? 1 : 2;
    const Solution solution = solve(network, {.objective = Objective::Fair, .threads = 1, .maxRoutes = most});
    expectVerified(solution);
    if (solution.status == Status::Unbounded) return;
    ASSERT_EQ(solution.status, Status::Feasible);
    EXPECT_EQ(solution.gap, std::nullopt);
    expectAtMostRoutes(solution, most);
    RouteLists taken(network.commodities().size());
    for (CommodityIndex c = 0; c < taken.size(); ++c) {
      for (const Route& route : solution.routing.routes(c)) {
        taken[c].push_back(routeOfPath(network, {route.links.begin(), route.links.end()}));
      }
      EXPECT_EQ(taken[c].empty(), network.commodities()[c].demand == 0 || feasiblePaths(network, c).empty());
    }
    const Truth truth = solveOverRoutes(network, Objective::Fair, 1, taken);
    for (CommodityIndex c = 0; c < taken.size(); ++c) expectNear(solution.routing.flow(c), truth.fairFlows[c]);
  });
}

TEST(FairOverFewRoutes, FindsTheFairestSingleRoutesOfSmallProblems) {
  int compared = 0;
  forEachSeed(60, [&](std::uint64_t seed) {
    const Network network = crowdedNetworkFor(Objective::Fair, seed);
    const Solution solution = solve(network, {.objective = Objective::Fair, .threads = 1, .maxRoutes = 1});
    if (solution.status != Status::Feasible) return;
    const std::vector<double> found =
        risingSharesOf(network, [&](CommodityIndex c) { return solution.routing.flow(c); });
    for (const Truth& truth : solveEveryChoice(network, Objective::Fair, allPathRoutes(network), 1)) {
      EXPECT_LE(risingSharesOf(network, [&](CommodityIndex c) { return truth.fairFlows[c]; }), found)
          << describe(network);
      ++compared;
    }
  });
  EXPECT_GT(compared, 300);
}

class FewRoutesOnAMesh : public ::testing::TestWithParam<Objective> {
 protected:
  const Network mesh =
      generate({.kind = NetworkKind::Mesh, .nodes = 40, .commodities = 80, .stretch = 3, .demand = 0.05});
};

TEST_P(FewRoutesOnAMesh, AnInterruptionLeavesRoutesWithinTheLimit) {
  for (const int lastRound : {1, 3, 8, 30}) {
    std::atomic<bool> stop = false;
    const auto stopLater = [&](const Progress& progress) { stop = progress.round >= lastRound; };
    const Solution solution =
        solve(mesh, {.objective = GetParam(), .stop = &stop, .onProgress = stopLater, .maxRoutes = 1});
    if (stop) {
      EXPECT_THAT(solution.status, ::testing::AnyOf(Status::Stopped, Status::Optimal));
    }
    expectAtMostRoutes(solution, 1);
    expectVerified(solution);
  }
}

TEST_P(FewRoutesOnAMesh, ATimeLimitThatIsSpentAtOnceClaimsNothingFalse) {
  const Solution solution = solve(mesh, {.objective = GetParam(), .timeLimit = 0, .maxRoutes = 1});
  EXPECT_EQ(solution.status, Status::Stopped);
  expectVerified(solution);
}

INSTANTIATE_TEST_SUITE_P(Rounding, FewRoutesOnAMesh, ::testing::ValuesIn(kObjectives));

TEST(FewRoutesAfterFailures, EachScenarioHasTheOptimumOfItsOwnNetwork) {
  int compared = 0;
  forEachSeed(10, [&](std::uint64_t seed) {
    const SolveOptions options{.objective = kObjectives.at(seed % 2), .maxRoutes = 1};
    const Network network = crowdedNetworkFor(options.objective, seed);
    for (const Failure& failure : analyseFailures(network, FailureKind::Links, options).failures) {
      const Changes changes{.removedLinks = failure.links, .removedCommodities = failure.cutOff};
      const Solution cold = solve(withoutRules(network, failure.late).with(changes), options);
      ASSERT_EQ(failure.value.has_value(), cold.value.has_value()) << failure.failed << "\n" << describe(network);
      if (cold.value) expectNear(*failure.value, *cold.value);
      ++compared;
    }
  });
  EXPECT_GT(compared, 80);
}

}  // namespace
}  // namespace cglad::test
