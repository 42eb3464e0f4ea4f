#include <gmock/gmock.h>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "cglad/builder.h"
#include "cglad/failures.h"
#include "cglad/report.h"
#include "cglad/solve.h"
#include "evaluation/route_links.h"
#include "report/solution/insights.h"
#include "report/solution/policies.h"
#include "support/outages.h"

namespace cglad::test {
namespace {

using ::testing::ContainsRegex;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

/// The shortest path from Oslo to Bergen is a link of 10. Round by Voss there is room for 30.
NetworkBuilder twoWays() {
  NetworkBuilder builder;
  builder.addLink({.id = "direct", .source = "Oslo", .target = "Bergen", .capacity = 10, .delay = 1, .metric = 1});
  builder.addLink({.id = "up", .source = "Oslo", .target = "Voss", .capacity = 30, .metric = 1});
  builder.addLink({.id = "down", .source = "Voss", .target = "Bergen", .capacity = 40, .metric = 1});
  return builder;
}

Network twoWaysWith(double video, double mail) {
  NetworkBuilder builder = twoWays();
  builder.addCommodity({.id = "video", .source = "Oslo", .target = "Bergen", .demand = video});
  builder.addCommodity({.id = "mail", .source = "Oslo", .target = "Bergen", .demand = mail});
  return builder.build();
}

SolveOptions limited(Objective objective, std::optional<int> maxRoutes, std::optional<int> segments) {
  SolveOptions options;
  options.objective = objective;
  options.maxRoutes = maxRoutes;
  options.segments = segments;
  return options;
}

/// With its line breaks taken out.
template <typename Result>
std::string flatSummary(const Result& result) {
  std::string text = summary(result);
  std::ranges::replace(text, '\n', ' ');
  return text;
}

TEST(LimitsSummary, GivesThreePeaksAndThePolicies) {
  // Today 20 of 10. Split, 20 of 40. With one route each, 18 of 30.
  const std::string text = flatSummary(solve(twoWaysWith(18, 2), limited(Objective::Congestion, 1, 2)));
  EXPECT_THAT(text, StartsWith("Feasible: peak utilisation 60%, with one route each of up to 2 segments"));
  EXPECT_THAT(text, HasSubstr("over routes of up to 2 segments has a peak utilisation below 50%"));
  EXPECT_THAT(text, HasSubstr("loses at most 16.7%"));
  EXPECT_THAT(text, ContainsRegex("peak utilisation +200% +60% +50% "));
  EXPECT_THAT(text, HasSubstr("1 commodity needs a policy; 1 stays on shortest paths."));
  EXPECT_THAT(text, ContainsRegex("video +18 +Oslo → Bergen via Voss"));
  EXPECT_THAT(text, HasSubstr("2 by Oslo → Bergen on shortest paths, delay 1"));
  EXPECT_THAT(text, HasSubstr("would lower the bound by at most"));
  EXPECT_THAT(text, HasSubstr("need not be full"));
}

TEST(LimitsSummary, ComparesPathsWithTodayOnlyUnderCongestion) {
  const std::string text = flatSummary(solve(twoWaysWith(18, 2), limited(Objective::Congestion, 1, {})));
  EXPECT_THAT(text, ContainsRegex("peak utilisation +200% +60% +50% "));
  EXPECT_THAT(text, Not(HasSubstr("policy")));
  EXPECT_FALSE(comparePeaks(solve(twoWaysWith(18, 2), limited(Objective::Throughput, 1, {}))));
}

TEST(LimitsSummary, PutsNoBoundOnThePeakUnderThroughput) {
  const Solution solution = solve(twoWaysWith(45, 5), limited(Objective::Throughput, {}, 2));
  const Peaks peaks = comparePeaks(solution).value();
  EXPECT_DOUBLE_EQ(peaks.today, 5);
  EXPECT_NEAR(peaks.routed, 1, 1e-9);
  EXPECT_FALSE(peaks.bound);
  EXPECT_THAT(peaks.caveat, HasSubstr("only a part"));
}

TEST(LimitsSummary, SaysWhyTodayIsBelowTheBound) {
  NetworkBuilder builder = twoWays();
  builder.addLink({.source = "Oslo", .target = "Bergen", .capacity = 1000, .delay = 9, .metric = 0.5});
  builder.addCommodity({.source = "Oslo", .target = "Bergen", .demand = 20, .maxDelay = 5});
  EXPECT_THAT(flatSummary(solve(builder.build(), limited(Objective::Congestion, {}, 2))),
              HasSubstr("below the bound only because shortest paths break"));
}

TEST(LimitsSummary, FindsTheBottleneckInsideASegment) {
  const Solution solution = solve(twoWaysWith(45, 0), limited(Objective::Throughput, {}, 1));
  EXPECT_THAT(ShortfallReasons(solution, Names(solution.network)).of(0), StartsWith("limited by link \"direct\""));
}

TEST(LimitsSummary, BlamesOnlyWhatIsFull) {
  const Network network = twoWaysWith(45, 0);
  // "direct" has the highest price and room to spare, and "up" is full without a price.
  Solution solution{.network = network, .status = Status::Feasible, .value = 35, .bound = 40, .gap = 0.125};
  solution.routing.add(0, {.flow = 5, .links = std::vector<LinkIndex>{0}});
  solution.routing.add(0, {.flow = 30, .links = std::vector<LinkIndex>{1, 2}});
  solution.loads = {5, 30, 30};
  solution.prices = {1, 0, 0};
  EXPECT_EQ(ShortfallReasons(solution, Names(network)).of(0), "limited by link \"up\" (Oslo → Voss)");
}

TEST(LimitsSummary, NamesNoClosedBottleneckWithSegments) {
  NetworkBuilder builder = twoWays();
  builder.addLink({.id = "dark", .source = "Oslo", .target = "Bergen", .capacity = 0});
  Solution solution{.network = builder.build(), .status = Status::Optimal, .prices = {1, 0, 0, 1}};
  EXPECT_EQ(rankBottlenecks(solution).size(), 2);
  solution.segments = 2;
  EXPECT_EQ(rankBottlenecks(solution).size(), 1);
}

TEST(LimitsSummary, CallsSharesFairOverTheirRoutesOnly) {
  const std::string text = flatSummary(solve(twoWaysWith(100, 100), limited(Objective::Fair, 1, {})));
  EXPECT_THAT(text, StartsWith("Feasible: total flow 30, with one route each"));
  EXPECT_THAT(text, HasSubstr("fair over these routes only"));
  EXPECT_THAT(text, Not(HasSubstr("(gap")));
}

TEST(LimitsSummary, GivesARemedyWhenNoRoutingIsFound) {
  const std::string text = flatSummary(solve(twoWaysWith(35, 0), limited(Objective::Cost, 1, {})));
  EXPECT_THAT(text, StartsWith("Stopped: no routing with so few routes was found"));
  EXPECT_THAT(text, HasSubstr("Raise --max-routes"));
}

TEST(LimitsSummary, ProvesInfeasibilityOnlyOverTheSegments) {
  const std::string text = flatSummary(solve(twoWaysWith(35, 0), limited(Objective::Cost, {}, 1)));
  EXPECT_THAT(text, HasSubstr("however they are split over routes of one segment"));
  EXPECT_THAT(text, HasSubstr("More --segments may help"));
}

TEST(LimitsSummary, TellsFailuresApartThatProveNothing) {
  FailureStudy study{.intact = solve(twoWaysWith(18, 2), limited(Objective::Congestion, 1, 2)),
                     .kinds = {FailureKind::Links},
                     .scenarioCount = 3};
  study.failures = {under({.failed = "up", .links = {1}}, Failure{.status = Status::Stopped, .bound = 0.9}),
                    under({.failed = "down", .links = {2}},
                          Failure{.status = Status::Feasible, .value = 2, .bound = 1.5, .harm = 1.4}),
                    under({.failed = "direct", .links = {0}},
                          Failure{.status = Status::Feasible, .value = 0.55, .bound = 0.5, .harm = -0.05})};
  const std::string text = flatSummary(study);
  EXPECT_THAT(text,
              StartsWith("Of 2 link failures (besides 1 with no routing found), 1 does harm; the worst is \"down"));
  EXPECT_THAT(text, ContainsRegex("90% +no routing found"));
  EXPECT_THAT(text, ContainsRegex("200% +150% +140 points +overload"));
  EXPECT_THAT(text, HasSubstr("After 1 failure, the peak utilisation is better than intact"));
}

TEST(RouteLinks, CountEqualCostSharesAndEachPassage) {
  NetworkBuilder builder = twoWays();
  builder.addLink({.id = "twin", .source = "Oslo", .target = "Voss", .metric = 1});
  builder.addLink({.id = "back", .source = "Voss", .target = "Oslo", .metric = 1});
  builder.addCommodity({.source = "Oslo", .target = "Bergen", .demand = 8});
  Solution solution{.network = builder.build()};
  const auto to = [&](const char* node) { return Segment{SegmentKind::Node, solution.network.findNode(node).value()}; };
  const std::vector<Segment> segments{to("Voss"), to("Oslo"), {SegmentKind::Link, 1}, to("Bergen")};
  solution.routing.add(0, {.flow = 8, .segments = segments});
  EXPECT_THAT(flowsOnLinks(solution), ElementsAre(0, 12, 8, 4, 8));
  EXPECT_THAT(RouteLinks(solution.network).of(0, solution.routing.route(0, 0)), ElementsAre(1, 3, 4, 1, 2));
  EXPECT_EQ(describeSegments(Names(solution.network), 0, solution.routing.route(0, 0)),
            "Oslo → Bergen via Voss, Oslo, link up (Oslo → Voss)");
}

}  // namespace
}  // namespace cglad::test
