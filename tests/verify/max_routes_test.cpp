#include "cglad/builder.h"
#include "verify/verdicts.h"

namespace cglad::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// "p" and "q" may each take "thin", of capacity 2, or "thick", of 6.
Network twinNetwork() {
  NetworkBuilder builder;
  builder.addLink({.id = "thin", .source = "s", .target = "t", .capacity = 2, .delay = 1});
  builder.addLink({.id = "thick", .source = "s", .target = "t", .capacity = 6, .delay = 1});
  for (const char* id : {"p", "q"}) builder.addCommodity({.id = id, .source = "s", .target = "t", .demand = 4});
  return builder.build();
}

/// It carries 6, where split routes would carry 8.
Solution unsplitThroughput() {
  Solution solution{
      .network = twinNetwork(), .status = Status::Feasible, .value = 6, .bound = 8, .gap = 0.25, .maxRoutes = 1};
  setRoutes(solution, {{"p", 2, {"thin"}}, {"q", 4, {"thick"}}});
  setPrices(solution, {{"thin", 1}, {"thick", 1}});
  return solution;
}

/// Both share "thick", which is fair over these routes although "thin" is idle.
Solution unsplitShares(double tie) {
  Solution solution{.network = twinNetwork(), .status = Status::Feasible, .objective = Objective::Fair, .maxRoutes = 1};
  setRoutes(solution, {{"p", 3, {"thick"}}, {"q", 3, {"thick"}}});
  solution.levels = {{3, {kP, kQ}, {{1, 0.5}}, tie}};
  return solution;
}

TEST(VerifyMaxRoutes, FeasibleNeedsTheLimitAndATrueGap) {
  Solution solution = unsplitThroughput();
  EXPECT_TRUE(accepted(solution));
  EXPECT_THAT(verify(solution).remarks, ElementsAre(HasSubstr("any number of routes")));
  solution.gap = 0.2;
  EXPECT_TRUE(rejectedFor(solution, "proves only 0.25"));
  solution.bound = 6;
  EXPECT_TRUE(rejectedFor(solution, "prove only 8"));
  solution = unsplitThroughput();
  solution.status = Status::Optimal;
  EXPECT_TRUE(rejectedFor(solution, "its gap is 0.25"));
  solution = unsplitThroughput();
  solution.maxRoutes.reset();
  EXPECT_TRUE(rejectedFor(solution, "needs max_routes"));
}

TEST(VerifyMaxRoutes, RejectsARouteTooMany) {
  Solution solution = unsplitThroughput();
  setRoutes(solution, {{"p", 1, {"thin"}}, {"p", 1, {"thick"}}, {"q", 4, {"thick"}}});
  EXPECT_TRUE(rejectedFor(solution, "\"p\" has 2 routes, above the limit of 1"));
}

TEST(VerifyMaxRoutes, OnlyAStoppedSearchMayHaveABoundAndNoRoutes) {
  Solution solution{.network = twinNetwork(), .objective = Objective::Cost, .bound = 8, .maxRoutes = 1};
  EXPECT_TRUE(accepted(solution));
  solution.status = Status::Feasible;
  EXPECT_TRUE(rejectedFor(solution, "short of its demand"));
}

TEST(VerifyMaxRoutes, LevelsProveFairnessOverOwnRoutesOnly) {
  for (const double tie : {0.0, 1e-11}) {
    Solution solution = unsplitShares(tie);
    EXPECT_TRUE(accepted(solution));
    EXPECT_FALSE(verify(solution).gap);
    EXPECT_THAT(verify(solution).remarks, ElementsAre(HasSubstr("over these routes only")));
    solution.gap = 0;
    EXPECT_TRUE(rejectedFor(solution, "proves none"));
    solution.status = Status::Optimal;
    EXPECT_TRUE(rejectedFor(solution, "over its own routes only"));
    solution.maxRoutes.reset();
    EXPECT_TRUE(rejectedFor(solution, "prove no bound"));
  }
}

TEST(VerifyMaxRoutes, LevelsMustHoldAgainstEachOwnRoute) {
  for (const double tie : {0.0, 1e-11}) {
    Solution solution = unsplitShares(tie);
    solution.maxRoutes = 2;
    setRoutes(solution, {{"p", 2, {"thick"}}, {"p", 1, {"thin"}}, {"q", 3, {"thick"}}});
    EXPECT_TRUE(rejectedFor(solution, "\"p\" cannot rise"));
    setRoutes(solution, {{"p", 2.5, {"thick"}}, {"q", 2.5, {"thick"}}});
    solution.levels[0].level = 2.5;
    EXPECT_TRUE(rejectedFor(solution, "over its own routes, above the tolerance"));
  }
}

TEST(VerifyMaxRoutes, FairSharesLeaveNobodyWithoutARoute) {
  Solution solution = unsplitShares(0);
  setRoutes(solution, {{"q", 4, {"thick"}}});
  solution.levels.clear();
  EXPECT_TRUE(rejectedFor(solution, "\"p\" is short of its demand, but in no level"));
  solution.levels = {{0, {kP}, {{1, 1}}}};
  EXPECT_TRUE(rejectedFor(solution, "\"p\" cannot rise"));
}

}  // namespace
}  // namespace cglad::test
