#include <gtest/gtest.h>

#include "base/random.h"
#include "support/path_lp.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

/// The last parts are whether fair levels are nested from the first, and whether there are hop limits and exclusions.
using Way = std::tuple<Objective, Balancing, bool, bool>;

class EachObjective : public ::testing::TestWithParam<Way> {
 protected:
  static Objective objective() { return std::get<0>(GetParam()); }

  static Sketch sketchOf(std::uint64_t seed) { return sketchFor(objective(), seed, std::get<3>(GetParam())); }

  static Solution run(const Network& network, SolveOptions options = {}) {
    options.objective = objective();
    options.threads = 1;
    return solveWith(network, options, std::get<1>(GetParam()), std::get<2>(GetParam()) ? 1 : 0);
  }
};

TEST_P(EachObjective, MatchesTheProgramOverAllPaths) {
  forEachSeed(300, [](std::uint64_t seed) {
    const Network network = sketchOf(seed).build();
    const double alpha = seed % 2 == 0 ? 1 : 0.7;
    const Truth truth = solveOverAllPaths(network, objective(), alpha);
    const Solution solution = run(network, {.alpha = alpha});
    ASSERT_EQ(solution.status, truth.status) << describe(network);
    expectVerified(solution);
    if (truth.status != Status::Optimal) return;
    expectNear(*solution.value, truth.value);
    for (CommodityIndex c = 0; c < truth.fairFlows.size(); ++c)
      expectNear(solution.routing.flow(c), truth.fairFlows[c]);
  });
}

TEST_P(EachObjective, ThenDelayKeepsTheOptimumAtTheLeastDelay) {
  forEachSeed(150, [](std::uint64_t seed) {
    const Network network = sketchOf(seed).build();
    const Truth truth = solveOverAllPaths(network, objective());
    if (truth.status != Status::Optimal) return;
    const Solution solution = run(network, {.thenDelay = true});
    ASSERT_EQ(solution.status, Status::Optimal);
    expectVerified(solution);
    expectNear(*solution.value, truth.value);
    EXPECT_NEAR(totalDelay(solution), truth.leastTotalDelay, 1e-5 * (1 + truth.leastTotalDelay));
  });
}

TEST_P(EachObjective, OrderDoesNotMatter) {
  forEachSeed(60, [](std::uint64_t seed) {
    Sketch sketch = sketchOf(seed);
    const Solution before = run(sketch.build());
    Random random(seed);
    random.shuffle(sketch.nodes);
    random.shuffle(sketch.technologies);
    random.shuffle(sketch.links);
    random.shuffle(sketch.commodities);
    expectSameAnswer(run(sketch.build()), before);
  });
}

TEST_P(EachObjective, UnitsDoNotMatter) {
  forEachSeed(160, [](std::uint64_t seed) {
    Sketch sketch = sketchOf(seed);
    Solution expected = run(sketch.build());
    const auto unit = [&](unsigned bit) { return ((seed >> bit) & 1U) != 0 ? 1e9 : 1e-9; };
    const double rate = unit(0);
    const double time = unit(1);
    const double money = unit(2);
    for (Resource& technology : sketch.technologies) technology.capacity *= rate;
    for (LinkSpec& link : sketch.links) {
      link.capacity *= rate;
      link.delay *= time;
      *link.cost *= money;
    }
    for (CommoditySpec& commodity : sketch.commodities) {
      commodity.demand *= rate;
      commodity.maxDelay *= time;
      commodity.weight *= money;
    }
    Solution scaled = run(sketch.build());
    expectVerified(scaled);
    if (scaled.value && objective() != Objective::Congestion) *scaled.value /= rate;
    if (scaled.value && (objective() == Objective::Throughput || objective() == Objective::Cost))
      *scaled.value /= money;
    expectSameAnswer(scaled, expected);
  });
}

TEST_P(EachObjective, NumbersOfVeryDifferentSizesStillGiveAProof) {
  forEachSeed(200, [](std::uint64_t seed) {
    Sketch sketch = sketchOf(seed);
    Random random(seed);
    const auto spread = [&](double orders) { return std::pow(10, orders * random.unit()); };
    for (Resource& technology : sketch.technologies) technology.capacity *= spread(6);
    for (LinkSpec& link : sketch.links) {
      link.capacity *= spread(6);
      *link.cost *= spread(4);
    }
    for (CommoditySpec& commodity : sketch.commodities) {
      commodity.demand *= spread(objective() == Objective::Cost ? 3 : 7);
      commodity.weight *= spread(3);
    }
    const Solution solution = run(sketch.build());
    EXPECT_NE(solution.status, Status::Stopped);
    expectVerified(solution);
  });
}

TEST_P(EachObjective, AWarmStartGivesTheColdAnswer) {
  forEachSeed(120, [](std::uint64_t seed) {
    // Every third start is of an unrelated network that happens to use the same ids.
    Solution start = run(sketchOf(seed % 3 == 0 ? seed + 1 : seed).build());
    for (double& price : start.prices) price *= seed % 5 == 0 ? 1e12 : 1;
    Sketch sketch = sketchOf(seed);
    Random random(seed);
    random.shuffle(sketch.links);
    // A link with a tag or a risk stays, since a commodity may name it.
    if (sketch.links.back().tags.empty() && sketch.links.back().risks.empty()) sketch.links.pop_back();
    sketch.links.front().capacity /= 2;
    sketch.links.back().delay += 2;
    for (CommoditySpec& commodity : sketch.commodities) commodity.demand *= 0.5 + random.unit();
    const Network network = sketch.build();
    const Solution warm = run(network, {.start = &start});
    expectVerified(warm);
    expectSameAnswer(warm, run(network));
  });
}

std::string nameOf(const ::testing::TestParamInfo<Way>& way) {
  return std::string(toString(std::get<0>(way.param))) +
         (std::get<1>(way.param) == Balancing::Always ? "_balanced" : "") +
         (std::get<3>(way.param) ? "_with_rules" : "");
}

constexpr std::array kBalancings{Balancing::Never, Balancing::Always};

INSTANTIATE_TEST_SUITE_P(Solver, EachObjective,
                         ::testing::Combine(::testing::ValuesIn(kObjectives), ::testing::ValuesIn(kBalancings),
                                            ::testing::Values(false), ::testing::Bool()),
                         nameOf);
INSTANTIATE_TEST_SUITE_P(Nested, EachObjective,
                         ::testing::Combine(::testing::Values(Objective::Fair), ::testing::ValuesIn(kBalancings),
                                            ::testing::Values(true), ::testing::Bool()),
                         nameOf);

}  // namespace
}  // namespace cglad::test
