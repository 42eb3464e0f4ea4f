#include <gmock/gmock.h>

#include "cglad/study.h"
#include "cglad/verify.h"
#include "support/path_lp.h"
#include "support/solver_checks.h"

namespace cglad {
namespace {

using test::expectNear;

class PaperMethod : public testing::TestWithParam<Method> {
 protected:
  static bool isExact() { return GetParam() == Method::Cglad || GetParam() == Method::Cgbb; }
};

/// Late routes are the only fault that a solution may have.
void expectVerifiedButForDelays(const Solution& solution) {
  const Verdict verdict = verify(solution);
  EXPECT_EQ(verdict.lateRoutes, solution.lateRoutes);
  if (solution.lateRoutes == 0) {
    EXPECT_THAT(verdict.faults, testing::IsEmpty());
    return;
  }
  EXPECT_EQ(solution.method, Method::Vilbas);
  const std::vector<double> noBounds(solution.network.commodities().size(), kUnlimited);
  const Solution routes{.network = solution.network.with({.maxDelays = noBounds}),
                        .status = Status::Heuristic,
                        .alpha = solution.alpha,
                        .value = solution.value,
                        .routing = solution.routing,
                        .loads = solution.loads};
  EXPECT_THAT(verify(routes).faults, testing::IsEmpty());
}

TEST_P(PaperMethod, BracketsTheOptimumOverAllPaths) {
  test::forEachSeed(150, [](std::uint64_t seed) {
    const Network network = test::randomSketch(seed).build();
    SCOPED_TRACE(test::describe(network));
    const double alpha = seed % 2 == 0 ? 1 : 0.8;
    const test::Truth truth = test::solveOverAllPaths(network, Objective::Throughput, alpha);
    const Solution solution = solve(network, {.method = GetParam(), .alpha = alpha});
    EXPECT_EQ(solution.method, GetParam());
    expectVerifiedButForDelays(solution);
    ASSERT_EQ(solution.status, isExact() || truth.status != Status::Optimal ? truth.status : Status::Heuristic);
    if (truth.status != Status::Optimal) return;
    EXPECT_EQ(solution.unroutable.size(), solve(network).unroutable.size());
    EXPECT_GE(solution.bound.value(), truth.value * (1 - 1e-7));
    EXPECT_TRUE(solution.lateRoutes > 0 || solution.value <= truth.value * (1 + 1e-7));
    EXPECT_EQ(solution.value > 0, truth.value > 1e-9);
    if (isExact()) expectNear(*solution.value, truth.value);
  });
}

TEST_P(PaperMethod, DoesNotDependOnThreadsOrUnits) {
  test::forEachSeed(30, [](std::uint64_t seed) {
    test::Sketch sketch = test::randomSketch(seed);
    const Solution plain = solve(sketch.build(), {.method = GetParam(), .threads = 1});
    test::expectSameAnswer(solve(sketch.build(), {.method = GetParam(), .threads = 2}), plain);
    // A power of two, so that ties stay ties.
    const double unit = seed % 2 == 0 ? 0x1p30 : 0x1p-30;
    for (Resource& technology : sketch.technologies) technology.capacity *= unit;
    for (LinkSpec& link : sketch.links)
      std::tie(link.capacity, link.delay) = std::pair(link.capacity * unit, link.delay / unit);
    for (CommoditySpec& c : sketch.commodities)
      std::tie(c.demand, c.maxDelay) = std::pair(c.demand * unit, c.maxDelay / unit);
    Solution scaled = solve(sketch.build(), {.method = GetParam()});
    if (scaled.value) *scaled.value /= unit;
    test::expectSameAnswer(scaled, plain);
  });
}

TEST_P(PaperMethod, SolvesOneOfThePapersProblems) {
  GenerateOptions options = paperGroup(3);
  options.maxDelay = 30;
  const Network network = generate(options);
  const double optimum = *solve(network).value;
  const Solution solution = solve(network, {.method = GetParam()});
  expectVerifiedButForDelays(solution);
  EXPECT_EQ(solution.lateRoutes > 0, GetParam() == Method::Vilbas);
  EXPECT_GE(solution.bound, optimum * (1 - 1e-7));
  if (isExact()) expectNear(*solution.value, optimum);
}

TEST_P(PaperMethod, KeepsFeasibleRoutesWhenStoppedAtAnyRound) {
  const Network network = generate({.nodes = 60, .stretch = 2});
  for (const int lastRound : {0, 1}) {
    std::atomic<bool> stop = lastRound == 0;
    const Solution solution =
        solve(network, {.method = GetParam(), .stop = &stop, .onProgress = [&](const Progress&) { stop = true; }});
    EXPECT_EQ(solution.status, Status::Stopped);
    EXPECT_EQ(solution.value > 0, lastRound > 0);
    expectVerifiedButForDelays(solution);
  }
  EXPECT_EQ(solve(network, {.method = GetParam(), .timeLimit = 0}).status, Status::Stopped);
}

TEST_P(PaperMethod, RefusesOtherObjectives) {
  EXPECT_THAT([] { solve(generate(), {.objective = Objective::Fair, .method = GetParam()}); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("throughput alone")));
}

INSTANTIATE_TEST_SUITE_P(All, PaperMethod, testing::Values(Method::Cglad, Method::Cgbb, Method::Cgdb, Method::Vilbas),
                         [](const auto& test) { return std::string(toString(test.param)); });

/// Three fast links on one technology are the first paths. The slow one has the given keys.
Network withSlowLink(LinkSpec slow, double maxDelay) {
  NetworkBuilder builder;
  builder.addTechnology("air", 12);
  for (int i = 0; i < 3; ++i) builder.addLink({.source = "s", .target = "t", .technologies = {"air"}, .delay = 4.5});
  slow.source = "s";
  slow.target = "t";
  slow.delay = 5;
  builder.addLink(slow);
  builder.addCommodity({.source = "s", .target = "t", .maxDelay = maxDelay});
  return builder.build();
}

TEST(Cgdb, OverlooksALowOverheadAndItsBoundShowsIt) {
  const Solution solution =
      solve(withSlowLink({.technologies = {"air"}, .overhead = 0.5}, 10), {.method = Method::Cgdb});
  expectNear(*solution.value, 12);
  expectNear(*solution.bound, 24);
}

TEST(Vilbas, CountsALateRouteAndKeepsTheBoundOfTimelyOnes) {
  // Air is two thirds full without the stream, which outweighs the slow link's further 0.5 / 4.8 of the bound.
  const Solution solution = solve(withSlowLink({.capacity = 100}, 4.8), {.method = Method::Vilbas});
  EXPECT_EQ(solution.lateRoutes, 1);
  expectNear(*solution.value, 112);
  expectNear(*solution.bound, 12);
}

}  // namespace
}  // namespace cglad
