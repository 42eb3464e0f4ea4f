// Costs and weights of vastly different sizes, as where a huge cost marks a link of last resort.

#include "base/random.h"
#include "cglad/failures.h"
#include "cglad/report.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

TEST(WideRange, ALinkOfLastResortIsLeftAlone) {
  const Network network = Sketch{
      .links = {{.source = "a", .target = "b", .capacity = 2, .cost = 1073741824},
                {.source = "b", .target = "c", .capacity = 2, .cost = 1073741824},
                {.source = "a", .target = "c", .capacity = 1, .cost = 1e-6},
                {.source = "a", .target = "c", .capacity = 9, .cost = 1e15}},
      .commodities = {
          {"k", "a", "c", 3}}}.build();
  const Solution solution = solve(network, {.objective = Objective::Cost});
  ASSERT_EQ(solution.status, Status::Optimal);
  EXPECT_DOUBLE_EQ(*solution.value, 4294967296.000001);
  expectVerified(solution);
}

/// Capacities and demands are whole numbers, so that demands often fill the cheap links exactly, and prices are not
/// unique.
Sketch withWideCosts(std::uint64_t seed) {
  Sketch sketch = sketchFor(Objective::Cost, seed);
  Random random(seed);
  for (LinkSpec& link : sketch.links) {
    const double among = std::array{1e-6, 1.0, 1e3, 1e9, 1e15}[random.below(5)];
    link.cost = seed % 2 == 0 ? among : std::pow(10, (21 * random.unit()) - 6);
    if (seed % 3 > 0) link.overhead = 1;
    if (seed % 3 > 0 && link.capacity < kUnlimited) link.capacity = std::ceil(link.capacity / 3);
  }
  for (CommoditySpec& commodity : sketch.commodities) commodity.demand = std::ceil(commodity.demand);
  return sketch;
}

TEST(WideRange, CostsOverTwentyOneOrdersOfMagnitudeGiveAProof) {
  for (const Balancing balancing : {Balancing::Never, Balancing::Always}) {
    int optimal = 0;
    forEachSeed(400, [&](std::uint64_t seed) {
      const Solution solution = solveWith(withWideCosts(seed).build(), {.objective = Objective::Cost}, balancing);
      expectVerified(solution);
      optimal += solution.status == Status::Optimal ? 1 : 0;
    });
    EXPECT_GT(optimal, 100);
  }
}

TEST(WideRange, HugeCostsBesideFreeLinksGiveAProofAndTheLeastDelay) {
  forEachSeed(200, [](std::uint64_t seed) {
    Sketch sketch = withWideCosts(seed);
    Random random(seed);
    for (LinkSpec& link : sketch.links) link.cost = random.unit() < 0.3 ? 1e15 : static_cast<double>(random.below(3));
    const Balancing balancing = seed % 4 < 2 ? Balancing::Never : Balancing::Always;
    expectVerified(solveWith(sketch.build(), {.objective = Objective::Cost, .thenDelay = true}, balancing));
  });
}

TEST(WideRange, WeightsOverTwentyOneOrdersOfMagnitudeGiveAProof) {
  forEachSeed(200, [](std::uint64_t seed) {
    Sketch sketch = sketchFor(Objective::Throughput, seed);
    Random random(seed);
    for (CommoditySpec& commodity : sketch.commodities) commodity.weight = std::pow(10, (21 * random.unit()) - 6);
    expectVerified(solveWith(sketch.build(), {}, seed % 2 == 0 ? Balancing::Never : Balancing::Always));
  });
}

/// Without `big`, two billionths of the demand must take the dear link. They cost 2e6, which prices of 1e15 cannot
/// prove to seven digits.
Network barelyOverflowing() {
  return Sketch{.links = {{.id = "small", .source = "a", .target = "b", .capacity = 1, .cost = 1},
                          {.id = "big", .source = "a", .target = "b", .capacity = 5, .cost = 2},
                          {.id = "dear", .source = "a", .target = "b", .capacity = 9, .cost = 1e15}},
                .commodities = {{"k", "a", "b", 1 + 2e-9}}}
      .build();
}

TEST(WideRange, TroubleNamesTheCosts) {
  const Network network = barelyOverflowing().with({.removedLinks = {1}});
  EXPECT_THAT([&] { solve(network, {.objective = Objective::Cost}); },
              ::testing::ThrowsMessage<Error>(::testing::HasSubstr("range of the costs")));
}

TEST(WideRange, TroubleInOneFailureIsItsResultAlone) {
  std::vector<std::string> warnings;
  const FailureStudy study = analyseFailures(
      barelyOverflowing(), FailureKind::Links,
      {.objective = Objective::Cost, .onWarning = [&](const std::string& text) { warnings.push_back(text); }});
  ASSERT_EQ(study.failures.size(), 3U);
  const Failure& troubled = study.failures[0];
  EXPECT_EQ(troubled.failed, "big");
  EXPECT_EQ(troubled.status, Status::Unproved);
  EXPECT_NEAR(*troubled.value, 2e6, 100);
  EXPECT_LT(*troubled.bound, *troubled.value);
  EXPECT_EQ(study.failures[1].status, Status::Optimal);
  EXPECT_EQ(study.failures[2].status, Status::Optimal);
  EXPECT_THAT(warnings, ::testing::ElementsAre(::testing::HasSubstr("without \"big\" (a → b), numerical trouble")));
  EXPECT_THAT(summary(study), ::testing::HasSubstr("NOT ALL PROVED"));
  EXPECT_THAT(summary(study), ::testing::HasSubstr("Of 2 link failures (besides 1 unproved)"));
  EXPECT_THAT(htmlReport(study), ::testing::HasSubstr("1 failure ends in numerical trouble"));
}

}  // namespace
}  // namespace cglad::test
