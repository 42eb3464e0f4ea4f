#include "engine/augmented_lagrangian.h"

#include <algorithm>
#include <numeric>

#include "base/random.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

/// One demand over parallel links, each with a resource of its own. The first is the key, and starts with all the flow.
class ParallelLinks {
 public:
  ParallelLinks(const std::vector<double>& costs, double demand) : uses_(costs.size()), choice_(costs.size()) {
    choice_[0].flow = demand;
    for (ResourceIndex r = 1; r < costs.size(); ++r) {
      uses_[r] = {{0, -1}, {r, 1}};
      choice_[r] = {.cost = costs[r] - costs[0], .uses = uses_[r]};
    }
  }

  [[nodiscard]] std::span<Alternative> choice() { return choice_; }
  [[nodiscard]] std::vector<double> loads() const {
    std::vector<double> flows(choice_.size());
    std::ranges::transform(choice_, flows.begin(), &Alternative::flow);
    return flows;
  }

  /// In rounds, as balancing does it.
  void settle(AugmentedLagrangian& lagrangian, double penalty) {
    const std::array choices{choice()};
    for (int round = 0; round < 30; ++round) {
      lagrangian.calibrate(loads(), penalty, /*aim=*/1);
      lagrangian.settle(choices, /*outerExcessCost=*/0, /*mostWork=*/1e4, Deadline());
    }
  }

 private:
  std::vector<std::vector<Use>> uses_;
  std::vector<Alternative> choice_;
};

auto areNear(const std::vector<double>& values) { return ::testing::Pointwise(::testing::DoubleNear(1e-6), values); }

TEST(AugmentedLagrangian, APriceIsItsMultiplierPlusThePenaltyForOverload) {
  const Terms terms{.limits = {2, 4, 4}};
  double level = 0;
  AugmentedLagrangian lagrangian(terms, level, {1, 1, 5}, 0);
  lagrangian.calibrate(std::vector<double>{3, 0, 2}, /*penalty=*/6, /*aim=*/1);
  EXPECT_THAT(lagrangian.prices(), areNear({4, 0, 2}));
}

TEST(AugmentedLagrangian, OneStepMovesFlowUntilBothWaysCostTheSame) {
  const Terms terms{.limits = {2, 100}};
  double level = 0;
  AugmentedLagrangian lagrangian(terms, level, {0, 0}, 0);
  ParallelLinks links({1, 4}, 10);
  lagrangian.calibrate(links.loads(), /*penalty=*/2, /*aim=*/1);
  EXPECT_LT(lagrangian.balance(links.choice()), 0);
  EXPECT_THAT(links.loads(), areNear({5, 5}));
  EXPECT_THAT(lagrangian.prices(), areNear({3, 0}));
}

TEST(AugmentedLagrangian, AChoiceAtRestSaysHowFarItsNextBestIs) {
  const Terms terms{.limits = {20, 20}};
  double level = 0;
  AugmentedLagrangian lagrangian(terms, level, {0, 0}, 0);
  ParallelLinks links({1, 4}, 10);
  lagrangian.calibrate(links.loads(), /*penalty=*/2, /*aim=*/1);
  EXPECT_EQ(lagrangian.balance(links.choice()), 3);
  EXPECT_THAT(links.loads(), areNear({10, 0}));
}

/// The optimum fills the links from the cheapest up, and prices each full one by what the last costs more.
TEST(AugmentedLagrangian, ConvergesToTheCheapestFlowsAndTheirPrices) {
  forEachSeed(30, [](std::uint64_t seed) {
    Random random(seed);
    std::vector<double> costs{1};
    Terms terms{.limits = {1 + random.unit()}};
    for (int link = 1; link < 5; ++link) {
      costs.push_back(costs.back() + 0.5 + random.unit());
      terms.limits.push_back(1 + random.unit());
    }
    const std::size_t last = random.below(costs.size());
    std::vector<double> flows(costs.size());
    std::vector<double> prices(costs.size());
    for (std::size_t link = 0; link <= last; ++link) {
      flows[link] = link < last ? terms.limits[link] : terms.limits[link] / 2;
      prices[link] = costs[last] - costs[link];
    }

    double level = 0;
    AugmentedLagrangian lagrangian(terms, level, std::vector<double>(costs.size()), 0);
    ParallelLinks links(costs, std::accumulate(flows.begin(), flows.end(), 0.0));
    links.settle(lagrangian, /*penalty=*/2);
    EXPECT_THAT(links.loads(), areNear(flows));
    EXPECT_THAT(lagrangian.multipliers(), areNear(prices));
  });
}

TEST(AugmentedLagrangian, LimitsThatGrowEndEquallyFullAtTheLeastLevel) {
  const Terms terms{.limits = {0, 0, 0}, .limitGrowth = {2, 3, 5}, .levelCost = 1};
  double level = 2;
  AugmentedLagrangian lagrangian(terms, level, {0, 0, 0}, /*budget=*/20);
  ParallelLinks links({0, 0, 0}, 4);
  links.settle(lagrangian, /*penalty=*/2);
  EXPECT_NEAR(level, 0.4, 1e-6);
  EXPECT_THAT(links.loads(), areNear({0.8, 1.2, 2}));
  EXPECT_THAT(lagrangian.multipliers(), areNear({2, 2, 2}));
}

}  // namespace
}  // namespace cglad::test
