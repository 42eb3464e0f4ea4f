#include "cglad/builder.h"
#include "verify/verdicts.h"

namespace cglad::test {
namespace {

constexpr ResourceIndex kAir = 0;
constexpr ResourceIndex kWire = 1;
constexpr double kTie = 1e-11;
constexpr const char* kFarFromBound = "so far from its bound";

/// "p" fills the air at 2 by the link "thrifty", and so leaves "q" 8 of the wire. By "wasteful" it would spare the
/// wire, but take `waste` more of the air. Against all paths, the second level needs a price of 1 / `waste` for the
/// air.
Solution claim(double waste) {
  NetworkBuilder builder;
  builder.addTechnology("air", 2);
  builder.addTechnology("wire", 10);
  builder.addLink({.id = "thrifty", .source = "s", .target = "t", .technologies = {"air", "wire"}});
  builder.addLink({.id = "wasteful", .source = "s", .target = "t", .technologies = {"air"}, .overhead = 1 + waste});
  builder.addLink({.id = "other", .source = "x", .target = "y", .technologies = {"wire"}});
  builder.addCommodity({.id = "p", .source = "s", .target = "t"});
  builder.addCommodity({.id = "q", .source = "x", .target = "y"});
  Solution solution{.network = builder.build(), .status = Status::Optimal, .objective = Objective::Fair};
  setRoutes(solution, {{"p", 2, {"thrifty"}}, {"q", 8, {"other"}}});
  solution.levels = {{2, {kP}, {{kAir, 1}}, kTie}, {8, {kQ}, {{kWire, 1}}, kTie}};
  return solution;
}

TEST(VerifyNesting, CountsOnlyThePathsThatKeepEarlierLevels) {
  for (const double waste : {0.5, 1e-10}) {
    Solution solution = claim(waste);
    EXPECT_TRUE(accepted(solution));
    for (Level& level : solution.levels) level.tie = 0;
    EXPECT_TRUE(rejectedFor(solution, "\"q\" cannot rise"));
  }
}

TEST(VerifyNesting, APathThatTiesStaysOpen) {
  for (const double waste : {0.0, 1e-12}) EXPECT_TRUE(rejectedFor(claim(waste), "gap"));
}

TEST(VerifyNesting, RejectsARouteThatAnEarlierLevelCloses) {
  Solution solution = claim(1);
  setRoutes(solution, {{"p", 1, {"wasteful"}}, {"q", 10, {"other"}}});
  solution.levels[0].level = 1;
  solution.levels[1].level = 10;
  EXPECT_TRUE(rejectedFor(solution, kFarFromBound));
}

TEST(VerifyNesting, APriceMayBeNegativeOnlyWhereAnEarlierLevelHoldsTheLoad) {
  Solution solution = claim(0.5);
  solution.levels[1].prices = {{kAir, -3}, {kWire, 1}};
  EXPECT_TRUE(accepted(solution));
  solution.levels[0].prices = {{kAir, 1}, {kWire, -0.1}};
  EXPECT_TRUE(rejectedFor(solution, "\"wire\" has a negative price"));
}

TEST(VerifyNesting, TheTieMustOutweighRounding) {
  for (const double tie : {0.0, -kTie, 1e-20, 2e-13, kUnlimited, std::nan("")}) {
    Solution solution = claim(0.5);
    solution.levels[0].tie = tie;
    EXPECT_TRUE(rejectedFor(solution, "the tie of level 2")) << tie;
  }
}

TEST(VerifyNesting, NoPriceIsSmallEnoughToBlockBesideIdleCapacity) {
  for (const double price : {1.0, 1e-8, 2e-11, 1e-11, 1e-20, 0.0}) {
    Solution solution = claim(0.5);
    setRoutes(solution, {{"p", 2, {"thrifty"}}, {"q", 2, {"other"}}});
    solution.levels = {{2, {kP, kQ}, {{kAir, 1}, {kWire, price}}, kTie}};
    EXPECT_TRUE(rejectedFor(solution, price > kTie ? kFarFromBound : "\"q\" cannot rise")) << price;
  }
}

TEST(VerifyNesting, RejectsAFullResourceSharedUnfairly) {
  Solution solution = claim(0.5);
  solution.network = solution.network.with({.capacities = {{kWire, 3}}});
  setRoutes(solution, {{"p", 2, {"thrifty"}}, {"q", 1, {"other"}}});
  solution.levels = {{1, {kQ}, {{kAir, 1}, {kWire, 1e-3}}, kTie}, {2, {kP}, {{kAir, 1}}, kTie}};
  EXPECT_TRUE(rejectedFor(solution, kFarFromBound));
}

/// "p" fills the air at 1. "q" and "r" have a wire of their own, which "q" crosses twice, or at more cost in one hop.
Solution besideTheAir(double wire) {
  NetworkBuilder builder;
  builder.addTechnology("air", 1);
  builder.addTechnology("wire", wire);
  builder.addLink({.id = "radio", .source = "s", .target = "t", .technologies = {"air"}});
  builder.addLink({.id = "first", .source = "x", .target = "y", .technologies = {"wire"}});
  builder.addLink({.id = "second", .source = "y", .target = "z", .technologies = {"wire"}});
  builder.addLink({.id = "wasteful", .source = "x", .target = "z", .technologies = {"wire"}, .overhead = 3});
  builder.addCommodity({.id = "p", .source = "s", .target = "t"});
  builder.addCommodity({.id = "q", .source = "x", .target = "z"});
  builder.addCommodity({.id = "r", .source = "x", .target = "y"});
  return {.network = builder.build(), .status = Status::Optimal, .objective = Objective::Fair};
}

TEST(VerifyNesting, PricesAboutTheSizeOfTheTieProveNothingFalse) {
  for (const double price : {0.3 * kTie, 0.6 * kTie, 1.1 * kTie, 10 * kTie, 100 * kTie}) {
    SCOPED_TRACE(price);
    const Level noisy{1, {0, 1}, {{kAir, 1}, {kWire, price}}, kTie};
    Solution hogged = besideTheAir(102);
    setRoutes(hogged, {{"p", 1, {"radio"}}, {"q", 1, {"first", "second"}}, {"r", 100, {"first"}}});
    hogged.levels = {noisy, {100, {2}, {{kWire, 1}}, kTie}};
    EXPECT_TRUE(rejectedFor(hogged, kFarFromBound));

    Solution wasted = besideTheAir(4);
    setRoutes(wasted, {{"p", 1, {"radio"}}, {"q", 1, {"wasteful"}}, {"r", 1, {"first"}}});
    wasted.levels = {noisy};
    wasted.levels[0].commodities.push_back(2);
    EXPECT_TRUE(rejectedFor(wasted, kFarFromBound));
  }
}

TEST(VerifyNesting, ALightCommodityMustPayMoreToBeBlocked) {
  NetworkBuilder builder;
  builder.addLink({.id = "wide", .source = "s", .target = "t", .capacity = 1e6});
  builder.addLink({.id = "idle", .source = "x", .target = "y", .capacity = 100});
  builder.addCommodity({.id = "p", .source = "s", .target = "t", .weight = 1e6});
  builder.addCommodity({.id = "q", .source = "x", .target = "y"});
  Solution solution{.network = builder.build(), .status = Status::Optimal, .objective = Objective::Fair};
  setRoutes(solution, {{"p", 1e6, {"wide"}}, {"q", 1, {"idle"}}});
  solution.levels = {{1, {kP, kQ}, {{0, 1}, {1, 2 * kTie}}, kTie}};
  EXPECT_TRUE(rejectedFor(solution, "\"q\" cannot rise"));
}

TEST(VerifyNesting, AnOverloadCannotPayForIdleCapacity) {
  constexpr double kOverload = 0x1p-40;
  Solution solution = besideTheAir(12);
  setRoutes(solution, {{"p", 1 + kOverload, {"radio"}}, {"q", 3, {"first", "second"}}, {"r", 3, {"first"}}});
  solution.levels = {{1 + kOverload, {0}, {{kAir, 1}}, 1e-6}, {3, {1, 2}, {{kAir, 3 / kOverload}, {kWire, 1}}, 0.9}};
  EXPECT_TRUE(rejectedFor(solution, "gap"));
}

}  // namespace
}  // namespace cglad::test
