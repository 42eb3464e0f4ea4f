// Networks too large to enumerate, where the checker's proof and the solver's two ways are each other's oracle.

#include <algorithm>

#include "base/random.h"
#include "cglad/study.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

/// A torus with traffic between all pairs, and a technology that the links of each row share.
Network backbone(std::uint64_t seed, double load) {
  constexpr std::size_t kSide = 5;
  Random random(seed);
  Sketch sketch;
  const auto name = [](std::size_t row, std::size_t column) {
    return std::to_string((row % kSide * kSide) + (column % kSide));
  };
  for (std::size_t row = 0; row < kSide; ++row) {
    sketch.technologies.push_back({.id = name(row, 0), .capacity = 300});
    for (std::size_t column = 0; column < kSide; ++column) {
      const auto add = [&](const std::string& target, std::vector<std::string> technologies) {
        sketch.links.push_back({"",
                                name(row, column),
                                target,
                                std::move(technologies),
                                20.0 * static_cast<double>(1 + random.below(3)),
                                1 + (4 * random.unit()),
                                1,
                                {},
                                true});
      };
      add(name(row, column + 1), {name(row, 0)});
      add(name(row + 1, column), {});
    }
  }
  for (std::size_t pair = 0; pair < kSide * kSide * kSide * kSide; ++pair) {
    sketch.commodities.push_back({.source = std::to_string(pair / (kSide * kSide)),
                                  .target = std::to_string(pair % (kSide * kSide)),
                                  .demand = load * random.unit(),
                                  .maxDelay = pair % 3 == 0 ? kUnlimited : 18});
  }
  return sketch.build();
}

Network networkFor(Objective objective, std::uint64_t seed) {
  return backbone(seed, objective == Objective::Cost ? 1.6 : 5);
}

std::vector<std::tuple<CommodityIndex, double, std::vector<LinkIndex>>> routesOf(const Solution& solution) {
  std::vector<std::tuple<CommodityIndex, double, std::vector<LinkIndex>>> all;
  for (CommodityIndex c = 0; c < solution.network.commodities().size(); ++c) {
    for (const Route& route : solution.routing.routes(c)) {
      all.emplace_back(c, route.flow, std::vector(route.links.begin(), route.links.end()));
    }
  }
  return all;
}

class Larger : public ::testing::TestWithParam<Objective> {};

TEST_P(Larger, BalancingAndTheMasterAloneAgree) {
  forEachSeed(3, [](std::uint64_t seed) {
    const Network network = networkFor(GetParam(), seed);
    const Solution balanced = solveWith(network, {.objective = GetParam()}, Balancing::Always);
    expectVerified(balanced);
    expectSameAnswer(balanced, solveWith(network, {.objective = GetParam()}, Balancing::Never));
  });
}

TEST_P(Larger, OneThreadAndManyGiveTheSameRoutes) {
  const Network network = networkFor(GetParam(), 0);
  const Solution alone = solve(network, {.objective = GetParam(), .threads = 1});
  ASSERT_EQ(alone.status, Status::Optimal);
  for (int repeat = 0; repeat < 2; ++repeat) {
    const Solution together = solve(network, {.objective = GetParam(), .threads = 4});
    EXPECT_EQ(routesOf(together), routesOf(alone));
    EXPECT_EQ(together.prices, alone.prices);
  }
}

TEST_P(Larger, RoutesAreFewAndNoneIsDust) {
  const Solution solution = solve(networkFor(GetParam(), 0), {.objective = GetParam()});
  std::size_t split = 0;
  for (CommodityIndex c = 0; c < solution.network.commodities().size(); ++c) {
    split += solution.routing.routeCount(c) > 1 ? 1 : 0;
    for (const Route& route : solution.routing.routes(c)) EXPECT_GT(route.flow, 1e-9);
  }
  EXPECT_LE(split, solution.network.resources().size());
}

TEST_P(Larger, AStopAfterAnyRoundLeavesTrueClaims) {
  const Network network = networkFor(GetParam(), 0);
  for (const int lastRound : {0, 1, 2, 3, 5, 8}) {
    std::atomic<bool> stop = lastRound == 0;
    const auto onProgress = [&](const Progress& progress) { stop = progress.round >= lastRound; };
    const Solution solution = solve(network, {.objective = GetParam(), .stop = &stop, .onProgress = onProgress});
    SCOPED_TRACE(lastRound);
    expectVerified(solution);
    EXPECT_TRUE(lastRound > 1 || solution.status == Status::Stopped);
    EXPECT_TRUE(lastRound == 0 || GetParam() == Objective::Cost || solution.value > 0);
  }
}

TEST_P(Larger, ALooseGapIsMetAndTrue) {
  for (const bool thenDelay : {false, true}) {
    const Solution solution =
        solve(networkFor(GetParam(), 0), {.objective = GetParam(), .gap = 0.05, .thenDelay = thenDelay});
    EXPECT_EQ(solution.status, Status::Optimal);
    EXPECT_LE(*solution.gap, 0.05);
    expectVerified(solution);
  }
}

INSTANTIATE_TEST_SUITE_P(Solver, Larger, ::testing::ValuesIn(kObjectives),
                         [](const auto& instance) { return std::string(toString(instance.param)); });

TEST(Solver, BalancingEveryLevelGivesTheSameShares) {
  forEachSeed(2, [](std::uint64_t seed) {
    const Network network =
        generate({.nodes = 60, .links = 200, .commodities = 2100, .technologies = 60, .seed = seed});
    const Solution balanced = solve(network, {.objective = Objective::Fair});
    const Solution plain = solveWith(network, {.objective = Objective::Fair}, Balancing::Never);
    expectVerified(balanced);
    EXPECT_GT(balanced.levels.size(), 2);
    for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
      expectNear(balanced.routing.flow(c), plain.routing.flow(c));
    }
  });
}

TEST(Solver, ABackboneIsPricedBySweepsAndARandomGraphIsNot) {
  const Workers workers(1);
  EXPECT_TRUE(Instance(backbone(0, 1), workers, Deadline()).hierarchy);
  EXPECT_FALSE(Instance(generate({.nodes = 300, .commodities = 3000}), workers, Deadline()).hierarchy);
}

TEST(Solver, TheFirstPathsGiveABoundOnTheCost) {
  const Network network = networkFor(Objective::Cost, 0);
  Changes unlimited;
  for (ResourceIndex r = 0; r < network.resources().size(); ++r) unlimited.capacities.emplace_back(r, kUnlimited);
  std::optional<Progress> first;
  const auto onProgress = [&](const Progress& progress) { first = first.value_or(progress); };
  solve(network, {.objective = Objective::Cost, .onProgress = onProgress});
  expectNear(*first->bound, *solve(network.with(unlimited), {.objective = Objective::Cost}).value);
}

/// As it stands after this round.
Solution stoppedAfter(int lastRound, const Network& network, Objective objective) {
  std::atomic<bool> stop = false;
  const auto onProgress = [&](const Progress& progress) { stop = progress.round >= lastRound; };
  return solve(network, {.objective = objective, .stop = &stop, .onProgress = onProgress});
}

TEST(Solver, TheFirstRoutesComeWithABound) {
  const Network network = networkFor(Objective::Congestion, 0);
  const Solution peak = stoppedAfter(1, network, Objective::Congestion);
  EXPECT_EQ(peak.status, Status::Stopped);
  EXPECT_GT(peak.bound, 0);
  expectVerified(peak);

  const Network unlimited = network.with({.demands = std::vector(network.commodities().size(), kUnlimited)});
  const Solution throughput = stoppedAfter(1, unlimited, Objective::Throughput);
  EXPECT_EQ(throughput.status, Status::Stopped);
  EXPECT_TRUE(throughput.bound);
  expectVerified(throughput);
}

TEST(Solver, RoutesThatFitComeLongBeforeTheLeastCost) {
  forEachSeed(1, [](std::uint64_t seed) {
    // The demands fill 90% of what the network can carry.
    GenerateOptions options{
        .nodes = 200, .commodities = 3000, .technologies = 1000, .seed = seed, .stretch = kUnlimited, .demand = 1};
    options.demand = 0.9 / solve(generate(options), {.objective = Objective::Congestion}).value.value();
    const Network network = generate(options);
    int rounds = 0;
    const auto onProgress = [&](const Progress& progress) { rounds = progress.round; };
    ASSERT_EQ(solve(network, {.objective = Objective::Cost, .onProgress = onProgress}).status, Status::Optimal);
    const Solution halfway = stoppedAfter(rounds / 2, network, Objective::Cost);
    EXPECT_EQ(halfway.status, Status::Stopped);
    EXPECT_TRUE(halfway.value);
    expectVerified(halfway);
  });
}

TEST(Solver, DemandsThatDoNotFitAreProvedInfeasible) {
  const Network network = backbone(0, 5);
  const double peak = *solve(network, {.objective = Objective::Congestion}).value;
  for (const double share : {1.0, 1.001 / peak, (1 + 1e-6) / peak, 0.999 / peak}) {
    Changes changes;
    for (const Commodity& commodity : network.commodities()) changes.demands.push_back(commodity.demand * share);
    const Solution solution = solve(network.with(changes), {.objective = Objective::Cost});
    SCOPED_TRACE(share * peak);
    EXPECT_EQ(solution.status, share * peak > 1 ? Status::Infeasible : Status::Optimal);
    EXPECT_EQ(solution.tooSmall.empty(), share * peak < 1);
    expectVerified(solution);
  }
}

TEST(Solver, AGapOfZeroIsMet) {
  const Solution solution = solve(generate(paperGroup(12)), {.gap = 0});
  EXPECT_EQ(solution.gap, 0);
  expectVerified(solution);
}

TEST(Solver, OptionsThatDoNotSuitAreRefused) {
  const Network network = generate();
  const auto expectRefusal = [&](const SolveOptions& options, const char* cause) {
    EXPECT_THAT([&] { solve(network, options); }, ::testing::ThrowsMessage<InputError>(::testing::HasSubstr(cause)));
  };
  expectRefusal({.alpha = 1.5}, "alpha");
  expectRefusal({.gap = -1}, "gap");
  expectRefusal({.timeLimit = std::nan("")}, "--time-limit is nan");
  expectRefusal({.objective = Objective::Cost}, "has no demand");
  expectRefusal({.objective = Objective::Fair, .method = Method::Cglad}, "throughput alone");
}

}  // namespace
}  // namespace cglad::test
