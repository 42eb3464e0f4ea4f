#include <string>
#include <vector>

#include "cglad/builder.h"
#include "model/reach/least_delay.h"
#include "support/random_network.h"
#include "verify/verdicts.h"

namespace cglad::test {
namespace {

/// "a" may take the slow link "direct", of capacity 2, or go round by "m", which has room for 5.
Network detourNetwork(const PathRules& rules, double demand = kUnlimited, double roomRound = 5) {
  NetworkBuilder builder;
  builder.addTechnology("air", roomRound);
  builder.addLink({.id = "direct", .source = "s", .target = "t", .capacity = 2, .delay = 9});
  builder.addLink({.id = "up", .source = "s", .target = "m", .technologies = {"air"}, .delay = 1, .tags = {"red"}});
  builder.addLink({.id = "down", .source = "m", .target = "t", .delay = 1, .risks = {"duct"}});
  builder.addCommodity(
      {.id = "a", .source = "s", .target = "t", .demand = demand, .maxHops = rules.maxHops, .avoid = rules.avoid});
  return builder.build();
}

std::vector<PathRules> rulesAgainstTheDetour() {
  return {{.maxHops = 1}, {.avoid = {"red"}}, {.avoid = {"duct"}}, {.avoid = {"air"}}, {.avoid = {"m"}}};
}

TEST(VerifyRules, RejectsARouteThatBreaksOne) {
  const auto byDetour = [](const PathRules& rules) {
    Solution solution{.network = detourNetwork(rules), .status = Status::Heuristic};
    setRoutes(solution, {{"a", 1, {"up", "down"}}});
    return solution;
  };
  EXPECT_TRUE(accepted(byDetour({.maxHops = 2})));
  EXPECT_TRUE(rejectedFor(byDetour({.maxHops = 1}), "has 2 hops, above the limit of 1"));
  for (const std::string name : {"red", "duct", "air", "m", "s", "t"}) {
    EXPECT_TRUE(rejectedFor(byDetour({.avoid = {name}}), "must avoid \"" + name + "\""));
  }
}

TEST(VerifyRules, ABoundCountsOnlyThePathsThatKeepThem) {
  const auto claim = [](const PathRules& rules, Objective objective) {
    const double demand = objective == Objective::Throughput ? kUnlimited : 2;
    Solution solution{.network = detourNetwork(rules, demand), .status = Status::Optimal, .objective = objective};
    setRoutes(solution, {{"a", 2, {"direct"}}});
    setPrices(solution, {{"direct", 1}});
    return solution;
  };
  for (const Objective objective : {Objective::Throughput, Objective::Congestion, Objective::Cost}) {
    for (const PathRules& rules : rulesAgainstTheDetour()) EXPECT_TRUE(accepted(claim(rules, objective)));
    EXPECT_TRUE(rejectedFor(claim({.maxHops = 2}, objective), "claims to be optimal"));
  }
}

TEST(VerifyRules, SoDoesALevelWhetherPlainOrNested) {
  const auto claim = [](const PathRules& rules, double tie) {
    Solution solution{.network = detourNetwork(rules), .status = Status::Optimal, .objective = Objective::Fair};
    setRoutes(solution, {{"a", 2, {"direct"}}});
    solution.levels = {{2, {0}, {{resourceNamed(solution.network, "direct"), 1}}, tie}};
    return solution;
  };
  for (const double tie : {0.0, 1e-11}) {
    for (const PathRules& rules : rulesAgainstTheDetour()) EXPECT_TRUE(accepted(claim(rules, tie)));
    EXPECT_TRUE(rejectedFor(claim({.maxHops = 2}, tie), "prove no bound"));
  }
}

TEST(VerifyRules, TheyCanMakeDemandsInfeasibleAndKeepFlowBounded) {
  Solution infeasible{.network = detourNetwork({}, 3), .status = Status::Infeasible, .objective = Objective::Cost};
  setPrices(infeasible, {{"direct", 1}});
  Solution unbounded{
      .network = detourNetwork({}, kUnlimited, kUnlimited), .status = Status::Unbounded, .unbounded = {0}};
  EXPECT_TRUE(rejectedFor(infeasible, "do not prove"));
  EXPECT_TRUE(accepted(unbounded));
  for (const PathRules& rules : rulesAgainstTheDetour()) {
    infeasible.network = detourNetwork(rules, 3);
    unbounded.network = detourNetwork(rules, kUnlimited, kUnlimited);
    EXPECT_TRUE(accepted(infeasible));
    EXPECT_TRUE(rejectedFor(unbounded, "no feasible path free"));
  }
}

TEST(VerifyRules, ChecksWhatIsSaidOfTheUnroutable) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    const Network network = withRandomRules(randomSketch(seed), seed).build();
    const auto claim = [&](const Unroutable& one) { return Solution{.network = network, .unroutable = {one}}; };
    std::vector<bool> isUnroutable(network.commodities().size());
    for (const Unroutable& one : findUnroutable(network, 1)) {
      isUnroutable[one.commodity] = true;
      EXPECT_TRUE(accepted(claim(one)));
      const Obstacle other = one.obstacle == Obstacle::Combination ? Obstacle::Exclusions : Obstacle::Combination;
      EXPECT_TRUE(rejectedFor(claim({one.commodity, one.leastDelay, other}), "not by the obstacle"));
      EXPECT_TRUE(rejectedFor(claim({one.commodity, one.leastDelay, one.obstacle, 9}), "needs 9 hops"));
    }
    for (CommodityIndex c = 0; c < isUnroutable.size(); ++c) {
      if (isUnroutable[c]) continue;
      EXPECT_TRUE(rejectedFor(claim({c}), "has a feasible path"));
    }
  }
}

}  // namespace
}  // namespace cglad::test
