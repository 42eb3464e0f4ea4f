#include "model/segments.h"

#include <string>
#include <utility>
#include <vector>

#include "cglad/builder.h"
#include "cglad/error.h"
#include "verify/verdicts.h"

namespace cglad::test {
namespace {

/// From s to t, the shortest paths are s-a-t (delay 2) and s-b-c-t (delay 7, with "bc" tagged red). Segments can also
/// take the link "express". Tempting but forbidden are "off", of capacity 0, and the way through the closed node e.
Network forkNetwork(CommoditySpec commodity = {.demand = 12}, double capacity = 10) {
  NetworkBuilder builder;
  builder.addNode({.id = "e", .transit = false});
  const auto add = [&](const std::string& id, double metric, double delay, std::vector<std::string> tags = {}) {
    builder.addLink({.id = id,
                     .source = id.substr(0, 1),
                     .target = id.substr(1),
                     .capacity = id == "sa" ? 10 : capacity,
                     .delay = delay,
                     .metric = metric,
                     .tags = std::move(tags)});
  };
  add("sa", 2, 1);
  add("at", 1 + 1e-10, 1);  // Near enough to tie.
  add("sb", 1, 1);
  add("bc", 1, 5, {"red"});
  add("ct", 1, 1);
  add("se", 1, 0);
  add("et", 1, 0);
  builder.addLink({.id = "express", .source = "s", .target = "t", .capacity = 10, .delay = 9, .metric = 5});
  builder.addLink({.id = "off", .source = "s", .target = "t", .capacity = 0});
  commodity.source = "s";
  commodity.target = "t";
  builder.addCommodity(commodity);
  return builder.build();
}

/// Each name is a link's if there is such a link, and otherwise a node's.
void addSegmentRoute(Solution& solution, double flow, double delay, const std::vector<std::string>& names) {
  std::vector<Segment> segments;
  for (const std::string& name : names) {
    const auto link = solution.network.findLink(name);
    segments.push_back(link ? Segment{SegmentKind::Link, *link}
                            : Segment{SegmentKind::Node, solution.network.findNode(name).value()});
  }
  solution.routing.add(0, {flow, delay, {}, segments});
}

Solution routedBy(const std::vector<std::string>& names, double delay, const CommoditySpec& commodity = {}) {
  Solution solution{.network = forkNetwork(commodity), .status = Status::Heuristic, .segments = 2};
  addSegmentRoute(solution, 4, delay, names);
  return solution;
}

/// With one segment, 8 on the shortest paths and 4 on "express" fill three ways to 0.4. Both routes cost 1, and the
/// capacities are worth 30, which proves 12 / 30.
Solution forkOptimum() {
  Solution solution{.network = forkNetwork(),
                    .status = Status::Optimal,
                    .objective = Objective::Congestion,
                    .value = 0.4,
                    .bound = 0.4,
                    .segments = 1};
  addSegmentRoute(solution, 8, 7, {"t"});
  addSegmentRoute(solution, 4, 9, {"express"});
  solution.loads = {4, 4, 4, 4, 4, 0, 0, 4, 0};
  setPrices(solution, {{"sa", 2}, {"express", 1}});
  return solution;
}

TEST(VerifySegments, ABoundHoldsForSoManySegmentsOnly) {
  Solution solution = forkOptimum();
  EXPECT_TRUE(accepted(solution));
  EXPECT_THAT(verify(solution).remarks, ::testing::ElementsAre(::testing::HasSubstr("routes of at most 1 segment;")));
  solution.bound = 0.41;
  EXPECT_TRUE(rejectedFor(solution, "prove only 0.4"));
  solution.bound = 0.4;
  solution.segments = 2;  // The way by b is then free.
  EXPECT_TRUE(rejectedFor(solution, "prove only 0"));
}

TEST(VerifySegments, LoadsAreDividedAtEachFork) {
  Solution solution = forkOptimum();
  solution.loads = {8, 8, 0, 0, 0, 0, 0, 4, 0};
  EXPECT_TRUE(rejectedFor(solution, "states a load of 8, but the routes give it 4"));
}

TEST(VerifySegments, RejectsARouteOrASegmentTooMany) {
  Solution split = forkOptimum();
  split.maxRoutes = 2;
  EXPECT_TRUE(accepted(split));
  split.maxRoutes = 1;
  EXPECT_TRUE(rejectedFor(split, "has 2 routes, above the limit of 1"));
  EXPECT_TRUE(accepted(routedBy({"b", "t"}, 7)));
  EXPECT_TRUE(rejectedFor(routedBy({"b", "c", "t"}, 7), "has 3 segments, above the limit of 2"));
}

TEST(VerifySegments, TheWorstPathMustKeepTheRules) {
  const std::vector<std::pair<CommoditySpec, std::string>> faults{
      {{.maxDelay = 6}, "is late: its delay is 7"},
      {{.maxHops = 2}, "has 3 hops, above the limit of 2"},
      {{.avoid = {"red"}}, R"(must avoid "red", but touches it on link "bc")"}};
  for (const auto& [commodity, fault] : faults) {
    EXPECT_TRUE(rejectedFor(routedBy({"t"}, 7, commodity), fault));
    EXPECT_TRUE(rejectedFor(routedBy({"sb", "t"}, 7, commodity), fault));
    EXPECT_TRUE(accepted(routedBy({"a", "t"}, 2, commodity)));
  }
  EXPECT_TRUE(rejectedFor(routedBy({"a", "at"}, 2, {.avoid = {"t"}}), "must avoid"));
  EXPECT_TRUE(rejectedFor(routedBy({"t"}, 4.5), "states a delay of 4.5, but has 7"));
}

TEST(VerifySegments, MustJoinUp) {
  EXPECT_TRUE(rejectedFor(routedBy({"e", "t"}, 0), "\"e\", which allows no transit"));
  EXPECT_TRUE(rejectedFor(routedBy({"a", "ct"}, 2), R"(link "ct" does not start at "a")"));
  EXPECT_TRUE(rejectedFor(routedBy({"off"}, 0), "has no capacity"));
  EXPECT_TRUE(rejectedFor(routedBy({"c"}, 6), R"(ends at "c")"));
  EXPECT_TRUE(rejectedFor(routedBy({}, 0), R"(ends at "s")"));
  Solution backward = routedBy({"a", "b", "t"}, 7);
  backward.segments = 3;
  EXPECT_TRUE(rejectedFor(backward, R"(no path leads from "a" to "b")"));
}

TEST(VerifySegments, MustBeWhatTheSolutionStates) {
  Solution solution = routedBy({"t"}, 7);
  solution.segments = 0;
  EXPECT_TRUE(rejectedFor(solution, "must be 1 or more"));
  solution.segments.reset();
  EXPECT_TRUE(rejectedFor(solution, "has segments, but"));
  solution.segments = 1;
  solution.objective = Objective::Fair;
  EXPECT_TRUE(rejectedFor(solution, "do not serve"));
  solution.objective = Objective::Throughput;
  solution.routing = {};
  solution.routing.add(0, {1, 9, std::vector{solution.network.findLink("express").value()}});
  EXPECT_TRUE(rejectedFor(solution, "lists links, but"));
  solution.routing = {};
  solution.routing.add(0, {1, 9, {}, std::vector<Segment>{{SegmentKind::Node, 7}}});
  EXPECT_TRUE(rejectedFor(solution, "not those of the network"));
}

TEST(VerifySegments, TooFewCanLeaveACommodityUnroutable) {
  Solution solution{.network = forkNetwork({.demand = 1, .maxDelay = 6}),
                    .status = Status::Infeasible,
                    .objective = Objective::Congestion,
                    .unroutable = {{0, 2, Obstacle::Segments, 1}},
                    .segments = 1};
  EXPECT_TRUE(accepted(solution));
  solution.segments = 2;
  EXPECT_TRUE(rejectedFor(solution, "has a feasible route"));
  solution.segments = 1;
  solution.unroutable[0].obstacle = Obstacle::Combination;
  EXPECT_TRUE(rejectedFor(solution, "not by the obstacle"));
  solution.network = forkNetwork({.demand = 1, .maxDelay = 1});
  solution.unroutable[0].obstacle = Obstacle::Segments;
  EXPECT_TRUE(rejectedFor(solution, "not by the obstacle"));
}

TEST(VerifySegments, TooFewCanMakeDemandsInfeasibleAndKeepFlowBounded) {
  Solution infeasible{.network = forkNetwork({.demand = 31}, kUnlimited),
                      .status = Status::Infeasible,
                      .objective = Objective::Cost,
                      .segments = 1};
  setPrices(infeasible, {{"sa", 2}, {"express", 1}});
  Solution unbounded{
      .network = forkNetwork({}, kUnlimited), .status = Status::Unbounded, .unbounded = {0}, .segments = 1};
  EXPECT_TRUE(accepted(infeasible));
  EXPECT_TRUE(rejectedFor(unbounded, "no feasible path free"));
  infeasible.segments = unbounded.segments = 2;
  EXPECT_TRUE(rejectedFor(infeasible, "do not prove"));
  EXPECT_TRUE(accepted(unbounded));
}

TEST(VerifySegments, RefusesANetworkThatIsTooLargeForThem) {
  NetworkBuilder builder;
  for (std::size_t n = 0; n < kMostSegmentNodes; ++n) {
    builder.addLink({.source = std::to_string(n), .target = std::to_string(n + 1)});
  }
  builder.addCommodity({.source = "0", .target = "1"});
  EXPECT_THROW(verify(Solution{.network = builder.build(), .segments = 2}), InputError);
}

}  // namespace
}  // namespace cglad::test
