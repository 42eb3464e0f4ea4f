#include <gmock/gmock.h>

#include <string>

#include "cglad/cglad.h"
#include "support/files.h"
#include "support/random_network.h"

namespace cglad::test {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

/// The shortest path from s to t is direct. A second way leads by m, which has traffic of its own to t.
class ExportSafety : public Files {
 protected:
  ExportSafety() {
    for (const std::string id : {"s", "m", "t"}) addNode(id);
    addLink("s", "t", 10);
    addLink("s", "m", 20);
    addLink("m", "t", 20);
  }

  void addNode(const std::string& id) {
    const auto number = static_cast<std::uint32_t>(sketch.nodes.size() + 1);
    sketch.nodes.push_back({.id = id, .address = "192.0.2." + std::to_string(number), .sid = 16000 + number});
  }
  void addLink(const std::string& source, const std::string& target, double capacity, double metric = 1) {
    sketch.links.push_back({.id = source + target,
                            .source = source,
                            .target = target,
                            .capacity = capacity,
                            .metric = metric,
                            .targetAddress = "198.51.100." + std::to_string(sketch.links.size() + 1)});
  }

  /// With the demands of s and of m, by day and at night.
  Solution solvedFor(const std::string& period, std::vector<double> fromS, std::vector<double> fromM) {
    NetworkBuilder builder(sketch.build());
    builder.setPeriods({"day", "night"});
    builder.addCommodity({.id = "film", .source = "s", .target = "t", .periodDemands = std::move(fromS)});
    builder.addCommodity({.id = "backup", .source = "m", .target = "t", .periodDemands = std::move(fromM)});
    return solve(applyOptions(builder.build(), {.period = period}),
                 {.objective = Objective::Congestion, .maxRoutes = 1});
  }

  /// One commodity of 5 from s to t, as another tool might route it.
  Solution steered(const std::vector<Segment>& segments) {
    sketch.commodities = {{.id = "film", .source = "s", .target = "t", .demand = 5}};
    Solution solution = solve(sketch.build(), {.objective = Objective::Congestion, .maxRoutes = 1, .segments = 3});
    std::string text;
    for (const Segment segment : segments) {
      const bool isNode = segment.kind == SegmentKind::Node;
      text += std::string(text.empty() ? "" : ",") + (isNode ? R"({"node": ")" : R"({"link": ")") +
              (isNode ? sketch.nodes[segment.index].id : sketch.links[segment.index].id) + "\"}";
    }
    const auto path =
        file("routes.json", R"({"segments": 3, "commodities": [{"id": "film", "routes": [{"flow": 5, "segments": [)" +
                                text + "]}]}]}");
    return readSolution(path, solution.network).solution;
  }

  Export exportFor(ExportTarget to, const Solution& solution, bool force = false) {
    warnings.clear();
    return exportRoutes(solution, {to, {}, 1, [&](const std::string& text) { warnings.push_back(text); }, force});
  }

  static constexpr Segment kToM{SegmentKind::Node, 1};
  static constexpr Segment kToT{SegmentKind::Node, 2};
  Sketch sketch;
};

TEST_F(ExportSafety, RoutesForOnePeriodMustNotOverloadAnother) {
  const Solution solution = solvedFor("day", {12, 8}, {0, 18});
  for (const ExportTarget to : {ExportTarget::Linux, ExportTarget::Frr}) {
    expectInputError([&] { exportFor(to, solution); },
                     "period \"night\", these routes peak at 130%, and shortest paths at 90%.*--force");
    EXPECT_GE(exportFor(to, solution, /*force=*/true).steeredCount, 1);
    EXPECT_THAT(warnings, Contains(HasSubstr("exported by force")));
  }
  expectInputError([&] { exportFor(ExportTarget::Frr, deserializeSolution(serialize(solution))); }, "night");
  for (const std::string& text : {summary(solution), htmlReport(solution)}) {
    EXPECT_THAT(text, HasSubstr("130% at night"));
    EXPECT_THAT(text, HasSubstr("NOT SAFE TO INSTALL"));
  }
  const Solution harmless = solvedFor("day", {12, 2}, {0, 18});
  EXPECT_EQ(exportFor(ExportTarget::Frr, harmless).steeredCount, 1);
  EXPECT_THAT(summary(harmless), Not(HasSubstr("NOT SAFE")));
}

TEST_F(ExportSafety, AnOverloadElsewhereHidesNoNewOne) {
  // Two stubs, so that one is overloaded whichever link fails.
  for (const std::string stub : {"east", "west"}) {
    addNode(stub);
    addLink(stub, "s", 1);
  }
  NetworkBuilder builder(sketch.build());
  builder.setPeriods({"day", "night"});
  builder.addCommodity({.source = "s", .target = "t", .periodDemands = {12, 8}});
  builder.addCommodity({.source = "m", .target = "t", .periodDemands = {0, 18}});
  builder.addCommodity({.source = "east", .target = "s", .periodDemands = {0, 2}});
  builder.addCommodity({.source = "west", .target = "s", .periodDemands = {0, 2}});
  const Solution solution =
      solve(applyOptions(builder.build(), {.period = "day"}), {.objective = Objective::Congestion, .maxRoutes = 1});
  exportFor(ExportTarget::Frr, solution);
  EXPECT_THAT(warnings, Contains(::testing::ContainsRegex("night.*mt.* from 90% to 130%")));
  EXPECT_THAT(htmlReport(solution), HasSubstr("from 90% to 130% at night"));
}

TEST_F(ExportSafety, TodayIsTheHighestOfThePeriodsAndNotOfTheirGreatestDemands) {
  sketch.links[0].metric = 5;
  // Both go by m today, at different times.
  EXPECT_THAT(summary(solvedFor("max", {9, 0}, {0, 18})), ::testing::ContainsRegex("peak utilisation +90% +90%"));
}

TEST_F(ExportSafety, PoliciesMustNotOverloadAFailureThatFitsToday) {
  addNode("x");
  addLink("m", "x", 2);
  addLink("x", "t", 20);
  const Solution solution = steered({kToM, kToT});
  expectInputError([&] { exportFor(ExportTarget::Frr, solution); },
                   "without link \"mt\".* peak at 250%, and shortest paths at 50%");
  EXPECT_EQ(exportFor(ExportTarget::Linux, solution).steeredCount, 1);
  EXPECT_EQ(exportFor(ExportTarget::Frr, solution, /*force=*/true).steeredCount, 1);
}

TEST_F(ExportSafety, LabelsMustNotPassARouterWithoutSegmentRouting) {
  addNode("x");
  sketch.nodes.back().sid.reset();
  addLink("m", "x", 20);
  addLink("x", "t", 20);
  expectInputError([&] { exportFor(ExportTarget::Frr, steered({kToM, kToT})); },
                   "without link \"mt\".*would pass node \"x\"");
  EXPECT_EQ(exportFor(ExportTarget::Frr, steered({kToM, kToT}), /*force=*/true).steeredCount, 1);
  // Half of the traffic then passes it with nothing failed.
  sketch.links[2].metric = 2;
  expectInputError([&] { exportFor(ExportTarget::Frr, steered({kToM, kToT}), /*force=*/true); },
                   "^the labels of .*would pass node \"x\"");
}

TEST_F(ExportSafety, RoutesMustNotCountOnTransit) {
  addNode("x");
  sketch.nodes.back().transit = false;
  addLink("m", "x", 20, 0.25);
  EXPECT_EQ(exportFor(ExportTarget::Frr, steered({kToM, kToT})).steeredCount, 1);
  addLink("x", "t", 20, 0.25);
  expectInputError([&] { exportFor(ExportTarget::Frr, steered({kToM, kToT})); },
                   "counts on node \"x\" having \"transit\": false");
  EXPECT_EQ(exportFor(ExportTarget::Frr, steered({kToM, kToT}), /*force=*/true).steeredCount, 1);
}

TEST_F(ExportSafety, AnAdjacencyLabelStaysOnlyWhereNoNodeLabelGivesItsPath) {
  sketch.links[1].sid = 15001;
  const std::vector<Segment> byLink{{SegmentKind::Link, 1}, kToT};
  EXPECT_THAT(exportFor(ExportTarget::Frr, steered(byLink)).files[0].text, HasSubstr("index 10 mpls label 16002"));
  EXPECT_THAT(warnings, IsEmpty());
  addLink("s", "m", 20);
  sketch.links.back().id = "sm2";
  EXPECT_THAT(exportFor(ExportTarget::Frr, steered(byLink)).files[0].text, HasSubstr("index 10 mpls label 15001"));
  EXPECT_THAT(warnings, Contains(HasSubstr("1 policy needs an adjacency label")));
}

}  // namespace
}  // namespace cglad::test
