#include <algorithm>

#include "verify/verdicts.h"

namespace cglad::test {
namespace {

constexpr CommodityIndex kR = 2;
constexpr ResourceIndex kNarrow = 0;
constexpr ResourceIndex kWide = 1;

/// A claim to fairness on the network of `fairSolution`, whose fair flows are 2, 7 and 1.
Solution claim(double p, double q, double r, std::vector<Level> levels) {
  Solution solution = fairSolution();
  setRoutes(solution, {{"p", p, {"narrow", "wide"}}, {"q", q, {"wide"}}, {"r", r, {"wide"}}});
  solution.value = p + q + r;
  solution.levels = std::move(levels);
  return solution;
}

TEST(VerifyLevels, AcceptsTheFairRouting) { EXPECT_TRUE(accepted(fairSolution())); }

TEST(VerifyLevels, MustRise) {
  Solution solution = fairSolution();
  std::ranges::reverse(solution.levels);
  EXPECT_TRUE(rejectedFor(solution, "do not rise"));
}

TEST(VerifyLevels, MustHoldEachShortCommodityOnceAtItsFlow) {
  Solution solution = fairSolution();
  solution.levels[1].commodities.push_back(kP);
  EXPECT_TRUE(rejectedFor(solution, "twice"));
  EXPECT_TRUE(rejectedFor(solution, "its flow / weight is 2"));
  solution.levels.pop_back();
  EXPECT_TRUE(rejectedFor(solution, "\"q\" is short of its demand, but in no level"));
  solution.status = Status::Stopped;
  EXPECT_TRUE(accepted(solution));
  EXPECT_FALSE(verify(solution).gap);
}

TEST(VerifyLevels, RejectsIdleCapacity) {
  EXPECT_TRUE(rejectedFor(claim(2, 6, 1, {{2, {kP}, {{kNarrow, 1}}}, {6, {kQ}, {{kWide, 1}}}}), "\"q\" cannot rise"));
}

TEST(VerifyLevels, RejectsAFullLinkSharedUnfairly) {
  EXPECT_TRUE(rejectedFor(claim(1, 8, 1, {{1, {kP}, {{kWide, 1}}}, {8, {kQ}, {{kWide, 1}}}}), "\"p\" cannot rise"));
}

TEST(VerifyLevels, ACommodityAtADemandAboveTheLevelIsNotEarlier) {
  Solution solution = claim(1.5, 1.5, 7, {{1.5, {kP, kQ}, {{kWide, 1}}}});
  solution.network = solution.network.with({.demands = {kUnlimited, kUnlimited, 7}});
  EXPECT_TRUE(rejectedFor(solution, "cannot rise"));
}

TEST(VerifyLevels, RejectsACommodityThatPaysNextToNothing) {
  for (const double price : {0.0, 1e-8, 1e-12, 1e-20, 1e-300}) {
    for (const double p : {2.0, 2 + 1.9e-9}) {  // The overload that is tolerated must not cancel the slack.
      const Level first{p, {kP, kQ}, {{kNarrow, 1}, {kWide, price}}};
      EXPECT_TRUE(rejectedFor(claim(p, p, 1, {first}), "\"q\" cannot rise")) << price;
      EXPECT_FALSE(accepted(claim(p, p, 1, {{p, {kP}, first.prices}, {p, {kQ}, first.prices}}))) << price;
    }
  }
}

TEST(VerifyLevels, AcceptsASmallStakeBesideRounding) {
  // Both commodities are truly blocked at 2; the sliver of overload on one link is what "p" has above that.
  Solution solution = claim(2 + 1e-9, 2, 1, {{2, {kP, kQ}, {{kNarrow, 1}, {kWide, 1e-4}}}});
  solution.network = solution.network.with({.capacities = {{kWide, 5}}});
  EXPECT_TRUE(accepted(solution));
}

TEST(VerifyLevels, RejectsAStarvedCommodity) {
  const Level starved{0, {kR}, {{kWide, 1}}};
  EXPECT_TRUE(
      rejectedFor(claim(2, 8, 0, {starved, {2, {kP}, {{kNarrow, 1}}}, {8, {kQ}, {{kWide, 1}}}}), "\"r\" cannot rise"));
}

TEST(VerifyLevels, RejectsAnEarlierCommodityThatCouldStepAside) {
  // "a" is at its demand by the relay, and leaves "b" 8 of the air; by the direct link it would leave all 12.
  Solution solution{
      .network = relayNetwork(2).with({.demands = {2, 20}}), .status = Status::Optimal, .objective = Objective::Fair};
  const ResourceIndex air = resourceNamed(solution.network, "air");
  setRoutes(solution, {{"a", 2, {"up", "down"}}, {"b", 8, {"up"}}});
  solution.levels = {{8, {1}, {{air, 1}}}};
  EXPECT_TRUE(rejectedFor(solution, "\"b\" cannot rise"));
  setRoutes(solution, {{"a", 2, {"direct"}}, {"b", 12, {"up"}}});
  solution.levels[0].level = 12;
  EXPECT_TRUE(accepted(solution));
}

}  // namespace
}  // namespace cglad::test
