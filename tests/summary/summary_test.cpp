#include <gmock/gmock.h>

#include "cglad/builder.h"
#include "cglad/report.h"
#include "model/reach/least_delay.h"
#include "report/rates.h"
#include "report/solution/insights.h"
#include "report/summary/layout.h"
#include "support/outages.h"
#include "support/worked_solutions.h"

namespace cglad::test {
namespace {

using ::testing::ContainsRegex;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

/// `count` commodities of demand 10 on one link, of which number `i` gets `i / count`.
Solution crowd(std::size_t count, const std::string& name) {
  NetworkBuilder builder;
  builder.addLink({.id = name, .source = name, .target = "t", .capacity = 1e6});
  std::vector<NamedRoute> routes;
  for (std::size_t i = 0; i < count; ++i) {
    builder.addCommodity({.id = name + std::to_string(i), .source = name, .target = "t", .demand = 10});
    if (i > 0)
      routes.push_back({name + std::to_string(i), static_cast<double>(i) / static_cast<double>(count), {name}});
  }
  Solution solution{.network = builder.build(), .status = Status::Optimal, .value = 1, .bound = 1, .gap = 0};
  setRoutes(solution, routes);
  setPrices(solution, {{name, 1}});
  return solution;
}

TEST(Numbers, ReadAsAPersonWritesThem) {
  EXPECT_EQ(formatNumber(75.41666667), "75.42");
  EXPECT_EQ(formatNumber(-1234.6), "-1,235");
  EXPECT_EQ(formatNumber(1451380760.2), "1,451,380,760");
  EXPECT_EQ(formatNumber(99.9999999), "100");
  EXPECT_EQ(formatNumber(2.5e-9), "2.5e-09");
  EXPECT_EQ(formatShare(0.9314), "93.1%");
  EXPECT_EQ(formatShare(1 - 1e-12), "100%");
  EXPECT_EQ(formatShare(0.99996), "99.996%");
  EXPECT_EQ(formatPeak(0.900449), "90.04%");
  EXPECT_EQ(formatPeak(1.00002), "100.002%");
  EXPECT_THAT(formatApart(10.00012, 10), ::testing::Pair("10.0001", "10"));
  EXPECT_EQ(formatSeconds(179.7), "3 min 0 s");
}

TEST(Layout, AlignsWideCharactersAndDropsBlankColumns) {
  TextTable table({"name", "blank", ">n"});
  table.addRow({"東京都", "", "1"});
  table.addRow({"Zürich", "", "22"});
  EXPECT_EQ(table.text(), "  name     n\n  東京都   1\n  Zürich  22\n");
  EXPECT_EQ(shortened("ääääääääää", 6), "äää...");
}

TEST(Insights, GainsAreHowFarTheBoundMoves) {
  EXPECT_EQ(rankBottlenecks(relaySolution(Objective::Throughput)).at(1).gain, 0.5);
  // One more unit on "direct" lowers the peak from 44 / 32 to 44 / 34.
  EXPECT_NEAR(*rankBottlenecks(relaySolution(Objective::Congestion)).at(0).gain, (44.0 / 32) - (44.0 / 34), 1e-12);
  EXPECT_EQ(rankBottlenecks(fairSolution()).at(1).level, 7);
}

TEST(Insights, RanksTheWorstServedFirst) { EXPECT_THAT(worstServed(crowd(50, "c"), 3), ElementsAre(0, 1, 2)); }

TEST(Insights, BlameOthersForAShortfallOnlyOnceTheGapIsClosed) {
  Solution solution = crowd(2, "c");
  const Names names(solution.network);
  EXPECT_THAT(ShortfallReasons(solution, names).of(0), HasSubstr("to others"));
  solution.gap = 0.1;
  EXPECT_THAT(ShortfallReasons(solution, names).of(0), HasSubstr("within its gap"));
}

TEST(Summary, ShowsTheValueTheRoutesAndTheBottlenecks) {
  const std::string text = summary(relaySolution(Objective::Throughput));
  EXPECT_THAT(text, StartsWith("Optimal: throughput 18\n"));
  EXPECT_THAT(text, HasSubstr("above 18 (gap 0)"));
  EXPECT_THAT(text, ContainsRegex("a +14 +20 +10 +limited by link \"direct\" \\(s → t\\) and 1 more"));
  EXPECT_THAT(text, HasSubstr("10 by s → t (direct), delay 1\n      4 by s → m → t, delay 4"));
  EXPECT_THAT(text, ContainsRegex("air +12 +100% +0.5"));
  EXPECT_THAT(text, HasSubstr("1 commodity is split"));
  EXPECT_THAT(text, HasSubstr("delay 4, against a least of 1"));
}

TEST(Summary, PointsToThenDelayUnlessItWasUsed) {
  Solution solution = relaySolution(Objective::Cost);
  EXPECT_THAT(summary(solution), HasSubstr("--then-delay"));
  solution.thenDelay = true;
  EXPECT_THAT(summary(solution), Not(HasSubstr("--then-delay")));
}

TEST(Summary, SaysOverload) {
  EXPECT_THAT(summary(relaySolution(Objective::Congestion)), HasSubstr("137.5%\nOVERLOAD"));
}

TEST(Summary, NamesWhatIsAtFault) {
  Solution solution = infeasibleSolution();
  EXPECT_THAT(summary(solution), ContainsRegex("Too small.*direct \\(s → t\\) +10 +2\n"));
  solution.unroutable = {{1, 12}};
  EXPECT_THAT(summary(solution), HasSubstr("\"b\" (its least delay is 12"));
  solution.status = Status::Unbounded;
  solution.unbounded = {0};
  EXPECT_THAT(summary(solution), HasSubstr("Give a demand to \"a\""));
  EXPECT_THAT(summary(Solution{}), StartsWith("Stopped before"));
}

TEST(Summary, SaysHowFarAHeuristicIsAndHowManyRoutesAreLate) {
  Solution solution = relaySolution(Objective::Throughput);
  solution.status = Status::Heuristic;
  solution.gap = 0.25;
  EXPECT_THAT(summary(solution), ContainsRegex("within.25%"));
  setRoutes(solution, {{"a", 1, {"slow"}}, {"b", 1, {"up"}}});
  solution.lateRoutes = 1;
  EXPECT_THAT(summary(solution), HasSubstr("NOT FEASIBLE: 1 route breaks its delay bound"));
  EXPECT_THAT(summary(solution), HasSubstr("delay 50 (late)"));
}

TEST(Summary, StaysShortAndCountsTheStarved) {
  const std::string text = summary(crowd(5000, std::string(1000, 'x')));
  EXPECT_LT(text.size(), 2500);
  EXPECT_THAT(text, HasSubstr("1 commodity gets nothing despite a feasible path; --objective fair"));
}

TEST(Summary, LetsNoControlCharacterThrough) {
  const std::string text = summary(crowd(3, "\x1b[2J\r"));
  EXPECT_THAT(text, HasSubstr("\\u001b[2J"));
  EXPECT_EQ(text.find_first_of("\x1b\r"), std::string::npos);
}

TEST(Summary, TabulatesTheHarmfulFailures) {
  const FailureStudy study{
      .intact = relaySolution(Objective::Throughput),
      .kinds = {FailureKind::Links},
      .failures = {under({.failed = "up"}, Failure{.value = 10, .harm = 8, .cutOff = {1}, .cutOffFlow = 4}),
                   under({.failed = "slow"}, Failure{.value = 18, .harm = 0, .provedByIntact = true})},
      .scenarioCount = 8};
  const std::string text = summary(study);
  EXPECT_THAT(text, StartsWith("Of 2 link failures, 1 does harm; the worst is \"up\"\nSTOPPED EARLY: only 2 of 8"));
  EXPECT_THAT(text, ContainsRegex("up +10 +8 +4 +b\n"));
  EXPECT_THAT(text, Not(HasSubstr("slow")));
}

TEST(Summary, SaysWhetherHarmIncludesWhatIsCutOff) {
  FailureStudy study{
      .intact = relaySolution(Objective::Throughput),
      .failures = {under({.failed = "up"}, Failure{.value = 10, .harm = 8, .cutOff = {1}, .cutOffFlow = 4})},
      .scenarioCount = 1};
  EXPECT_THAT(summary(study), HasSubstr("It includes the flow"));
  study.intact = relaySolution(Objective::Cost);
  EXPECT_THAT(summary(study), HasSubstr("It counts only the commodities not"));
}

/// A hub with `leaves` leaves, all-pairs traffic, and the failure of each spoke, which lowers the peak a little.
FailureStudy star(NodeIndex leaves) {
  NetworkBuilder builder;
  for (NodeIndex n = 0; n < leaves; ++n)
    builder.addNode({.id = std::to_string(n), .label = "Leaf " + std::to_string(n)});
  for (NodeIndex n = 0; n < leaves; ++n) {
    builder.addLink({.source = "Hub", .target = std::to_string(n), .capacity = 7e6, .bidirectional = true});
    for (NodeIndex other = 0; other < leaves; ++other) {
      if (other != n) builder.addCommodityByIndex({.source = n, .target = other, .demand = 1e5});
    }
  }
  return analyseFailures(builder.build(), FailureKind::Links, {.objective = Objective::Congestion});
}

TEST(Summary, NamesAFailureAndWhatItCutsOffByLabels) {
  const std::string text = summary(star(4));
  EXPECT_THAT(text, HasSubstr("the worst is Hub – Leaf 0\nIntact, the peak utilisation is 4.286%"));
  EXPECT_THAT(text, ContainsRegex("Hub – Leaf 2 +2.857% +600,000 +6 to or from Leaf 2\n"));
}

TEST(Summary, KeepsRowsForFailuresThatCutNothingOff) {
  FailureStudy study = star(20);
  study.failures.push_back(under({.failed = "late entry"}, Failure{.value = 1.5, .harm = 1.5 - *study.intact.value}));
  const std::string text = summary(study);
  EXPECT_THAT(text, ContainsRegex("late entry +150% +122.9 points +overload\n"));
  EXPECT_THAT(text, HasSubstr("and 6 more, of which 6 cut traffic off"));
}

TEST(Summary, KeepsTheUsersUnits) {
  NetworkBuilder builder;
  builder.setRatesHaveUnits(true);
  builder.addLink({.source = "s", .target = "t", .capacity = 100'000});
  builder.addCommodity({.source = "s", .target = "t", .demand = 44'000});
  builder.addCommodity({.source = "s", .target = "t", .demand = 850});
  const Network network = builder.build();
  const std::string text = summary(solve(network, {.objective = Objective::Congestion}));
  EXPECT_THAT(text, HasSubstr("850 Mbit/s by s → t"));
  EXPECT_THAT(text, HasSubstr("100 Gbit/s more would lower"));
  EXPECT_THAT(text, ContainsRegex("s → t +100 Gbit/s +44.9% +22.4. points\n"));
  EXPECT_THAT(summary(solve(network)), HasSubstr("Optimal: throughput 44.85 Gbit/s"));
  EXPECT_EQ(formatRate(network, 999.99), "1 Gbit/s");
  EXPECT_EQ(formatRate(network, 0.064), "64 kbit/s");
  EXPECT_EQ(formatCapacity(network, 0, 2488.32), "2.48832 Gbit/s");
}

TEST(Summary, ShowsGainsForAReadableAmountOfCapacity) {
  NetworkBuilder builder;
  builder.addLink({.source = "s", .target = "t", .capacity = 4e6});
  builder.addCommodity({.source = "s", .target = "t", .demand = 2e6});
  const std::string text = summary(solve(builder.build(), {.objective = Objective::Congestion}));
  EXPECT_THAT(text, HasSubstr("100,000 more units would lower"));
  EXPECT_THAT(text, ContainsRegex("s → t +4,000,000 +50% +1.22 points\n"));
}

TEST(Summary, ShowsRulesAndWhichOneLeavesNoPath) {
  NetworkBuilder builder;
  builder.addLink({.source = "s", .target = "m", .capacity = 1, .tags = {"leased"}});
  builder.addLink({.source = "m", .target = "t", .capacity = 1});
  builder.addCommodity({.id = "voice", .source = "s", .target = "t", .demand = 1, .maxHops = 1});
  builder.addCommodity({.id = "bank", .source = "s", .target = "t", .demand = 1, .avoid = {"leased"}});
  const Network network = builder.build();
  const std::string text = summary(Solution{
      .network = network, .status = Status::Optimal, .value = 0, .bound = 0, .unroutable = findUnroutable(network)});
  EXPECT_THAT(text, ContainsRegex("voice +0 +1 +1 +it needs 2 hops, above its limit of 1\n"));
  EXPECT_THAT(text, ContainsRegex("bank +0 +1 +leased +every path touches what it avoids"));
}

TEST(Summary, ShowsAFailureInThePeriodOfItsHighestPeak) {
  const FailureStudy study{
      .intact = relaySolution(Objective::Congestion),
      .kinds = {FailureKind::Links},
      .failures = {under({.failed = "up"},
                         Failure{.value = 0.1, .harm = 0, .cutOff = {1}, .cutOffFlow = 4, .period = 1}),
                   under({.failed = "up"},
                         Failure{.value = 9, .harm = 8, .cutOff = {1}, .cutOffFlow = 2, .period = 0})},
      .scenarioCount = 2,
      .periods = {"day", "night"}};
  EXPECT_THAT(summary(study), ContainsRegex("up +day +900% .*overload"));
}

TEST(Summary, CallsARiskGroupSo) {
  const FailureStudy study{.intact = relaySolution(Objective::Throughput),
                           .kinds = {FailureKind::Risks},
                           .failures = {under({.kind = FailureKind::Risks, .failed = "duct", .links = {0, 1}},
                                              Failure{.value = 10, .harm = 8})},
                           .scenarioCount = 1};
  EXPECT_THAT(summary(study), StartsWith("Of 1 risk group failure, 1 does harm; the worst is \"duct\"\n"));
}

TEST(Summary, SaysWhetherLevelsAreNested) {
  Solution solution = fairSolution();
  EXPECT_THAT(whatWasProved(solution), StartsWith("The prices of 2 levels prove"));
  for (Level& level : solution.levels) level.tie = 1e-11;
  EXPECT_THAT(whatWasProved(solution), StartsWith("The prices of 2 nested levels prove"));
}

}  // namespace
}  // namespace cglad::test
