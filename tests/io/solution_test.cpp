#include "cglad/builder.h"
#include "support/files.h"
#include "support/outages.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

class Solutions : public Files {
 protected:
  Solutions() {
    NetworkBuilder builder;
    builder.addLink({.id = "ab", .source = "=a", .target = "b,\"", .capacity = 5, .delay = 1});
    builder.addLink({.id = "bc", .source = "b,\"", .target = "c", .capacity = 6, .delay = 2});
    builder.addLink({.id = "bc2", .source = "b,\"", .target = "c"});
    builder.addCommodity({"東京", "=a", "c", 4});
    builder.addCommodity({"near", "=a", "b,\""});
    network = builder.build();
  }
  SolutionFile parse(const std::string& text) { return readSolution(file("solution.json", text), network); }

  Network network;
};

TEST_F(Solutions, OpensVersionOne) {
  const auto [solution, mismatches, mismatchCount, routeMismatch] =
      readSolution(kSamples / "solution-v1.json", readNetwork(kSamples / "network-v1.json"));
  EXPECT_THAT(mismatches, IsEmpty());
  EXPECT_EQ(solution.objective, Objective::Fair);
  EXPECT_EQ(solution.value, 32);
  EXPECT_EQ(solution.bound, std::nullopt);
  EXPECT_EQ(solution.routing.flow(0), 32);
  EXPECT_THAT(solution.loads, ElementsAre(40, 0, 40, 0));
  EXPECT_THAT(solution.prices, IsEmpty());
  EXPECT_THAT(solution.levels.at(0).prices, ElementsAre(std::pair(2U, 0.4)));
  EXPECT_EQ(solution.unroutable.at(0).commodity, 1);
}

TEST_F(Solutions, NestedLevelsOfVersionOneStillProveTheirShares) {
  const auto [solution, mismatches, mismatchCount, routeMismatch] =
      readSolution(kSamples / "nested-levels-v1.json", readNetwork(kSamples / "mesh-v1.json"));
  EXPECT_THAT(mismatches, IsEmpty());
  EXPECT_EQ(solution.status, Status::Optimal);
  EXPECT_EQ(solution.levels.at(2).tie, 2.354202401372213e-12);
  EXPECT_EQ(solution.levels.at(2).prices.at(0).second, -0.12381760329894179);
  expectVerified(solution);
}

TEST_F(Solutions, EveryFieldSurvivesWriting) {
  Solution solution{network, Status::Stopped, Objective::Cost, Method::Vilbas, 0.8, 1e-3, true, 1.0 / 3, 0.1, 0.7, 2.5};
  solution.routing.add(0, {0.1 + 0.2, 3, std::vector<LinkIndex>{0, 1}});
  solution.loads = {1e-300, 2};
  solution.prices = {0, 1e22};
  solution.levels = {{2, {1}, {{0, -0.25}, {1, 0.5}}, 5e-12}};
  solution.unroutable = {{1, 7}};
  solution.unbounded = {0};
  solution.tooSmall = {1};
  solution.lateRoutes = 3;
  writeSolution(solution, folder / "out.json");
  const auto [back, mismatches, mismatchCount, routeMismatch] = readSolution(folder / "out.json", network);
  const auto fields = [](const Solution& s) {
    return std::tuple(s.status, s.objective, s.method, s.alpha, s.gapTolerance, s.thenDelay, s.value, s.bound, s.gap,
                      s.seconds, s.loads, s.prices, s.unbounded, s.tooSmall, s.lateRoutes, s.routing.flow(0),
                      s.levels.at(0).commodities, s.levels.at(0).prices, s.levels.at(0).tie,
                      s.unroutable.at(0).leastDelay);
  };
  EXPECT_THAT(mismatches, IsEmpty());
  EXPECT_EQ(fields(back), fields(solution));
  EXPECT_THAT(toJsonLine(solution), HasSubstr(R"("method": "vilbas", "value": 0.3333333333333333, "bound": 0.1)"));
}

TEST_F(Solutions, TakesAnotherToolsRoutes) {
  const auto [solution, mismatches, mismatchCount, routeMismatch] = parse(R"({"method": "mine", "commodities": [
    {"id": "near", "routes": [{"flow": -2, "nodes": ["=a", "b,\""]}]},
    {"routes": [{"links": ["ab", "bc"], "flow": 1}], "id": "東京"}]})");
  EXPECT_THAT(mismatches, IsEmpty());
  EXPECT_EQ(solution.status, Status::Heuristic);
  EXPECT_EQ(solution.value, -1);
  EXPECT_THAT(solution.loads, ::testing::ElementsAre(-1, 1));
  EXPECT_EQ(solution.routing.route(0, 0).delay, 3);
  EXPECT_EQ(solution.routing.flow(1), -2);
  EXPECT_THAT(solution.routing.route(1, 0).links, ElementsAre(0));
}

TEST_F(Solutions, ListsWhatDoesNotFitAndKeepsTheRest) {
  const auto [solution, mismatches, mismatchCount, routeMismatch] =
      parse(R"({"commodities": [{"id": "ghost"}, {"id": "東京", "flow": 9, "routes": [
      {"flow": 1, "links": ["gone"]}, {"flow": 1, "nodes": ["=a", "b,\"", "c"]},
      {"flow": 1, "links": ["ab"], "nodes": ["=a", "c"]}, {"flow": 1, "links": ["ab", "bc"]}]}, {"id": "東京"}],
    "resources": [{"kind": "link", "id": "ab", "capacity": null, "load": 7}, {"id": "ab"}, {"id": "bc2"}]})");
  EXPECT_THAT(mismatches, ElementsAre(HasSubstr("ghost"), HasSubstr("gone"), HasSubstr("several links"),
                                      HasSubstr("not those of its links"), HasSubstr("flow of 9"), HasSubstr("twice"),
                                      HasSubstr("capacity"), HasSubstr("twice"), HasSubstr("bc2")));
  EXPECT_EQ(mismatchCount, 9);
  EXPECT_EQ(solution.routing.routeCount(), 1);
  EXPECT_THAT(solution.loads, ElementsAre(7, 1));
}

TEST_F(Solutions, RefusesWhatIsNoSolution) {
  expectInputError([&] { parse("{}"); }, "not a solution");
  expectInputError([&] { parse("{\n\"status\": \"great\"}"); }, "solution.json:2: .*great");
  expectInputError([&] { parse(R"({"commodities": [{"id": "near", "routes": [{}]}]})"); }, "no \"flow\"");
}

TEST_F(Solutions, RoutesTableKeepsNamesAsText) {
  Solution solution{network};
  solution.routing.add(0, {1.5, 3, std::vector<LinkIndex>{0, 1}});
  writeSolution(solution, folder / "out.CSV");
  EXPECT_EQ(contentOf(folder / "out.CSV"),
            "\uFEFFcommodity,source,target,demand,flow,delay,nodes,links\n"
            "東京,'=a,c,4,1.5,3,\"'=a > b,\"\" > c\",ab > bc\n"
            "near,'=a,\"b,\"\"\",,0,,,\n");
}

TEST_F(Solutions, FailuresGoToLinesAndToATable) {
  const FailureStudy study{
      .intact = {network},
      .failures = {under({.failed = "-x\x1b"}, Failure{.value = 2, .harm = 1, .cutOff = {1}, .cutOffFlow = 0.5}),
                   under({.failed = "y"}, Failure{})}};
  writeFailures(study, folder / "out.jsonl");
  const std::string first = toJsonLine(study, study.failures[0]);
  EXPECT_THAT(first, HasSubstr(R"({"failed": "-x\u001b")"));
  EXPECT_THAT(first, HasSubstr(R"("cut_off": ["near"])"));
  EXPECT_EQ(contentOf(folder / "out.jsonl"), first + "\n" + toJsonLine(study, study.failures[1]) + "\n");
  writeFailures(study, folder / "out.csv");
  EXPECT_THAT(contentOf(folder / "out.csv"), HasSubstr("\n\"'-x\x1b\",optimal,2,,,1,1,0.5,0,links,,0,0,,\n"));
}

}  // namespace
}  // namespace cglad::test
