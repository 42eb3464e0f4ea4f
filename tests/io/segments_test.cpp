#include "support/files.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

class SegmentFiles : public Files {
 protected:
  SolutionFile parse(const std::string& routes, const std::string& rest = "") {
    const std::string text =
        R"({"segments": 2, "commodities": [{"id": "film", "routes": [)" + routes + "]}]" + rest + "}";
    return readSolution(file("solution.json", text), network);
  }

  const Network network = readNetwork(kSamples / "square-v1.json");
  const SolutionFile sample = readSolution(kSamples / "segments-v1.json", network);
};

TEST_F(SegmentFiles, OpenInVersionOneAndSurviveWriting) {
  EXPECT_THAT(sample.mismatches, IsEmpty());
  EXPECT_EQ(sample.solution.status, Status::Feasible);
  EXPECT_EQ(sample.solution.maxRoutes, 1);
  EXPECT_EQ(sample.solution.segments, 2);
  EXPECT_THAT(sample.solution.routing.route(1, 0).segments, ElementsAre(Segment{SegmentKind::Link, 4}));
  expectVerified(sample.solution);
  writeSolution(sample.solution, folder / "out.json");
  const auto withoutLayout = [](std::string text) {
    std::erase_if(text, [](char c) { return c == ' ' || c == '\n'; });
    return text;
  };
  EXPECT_EQ(withoutLayout(contentOf(folder / "out.json")), withoutLayout(contentOf(kSamples / "segments-v1.json")));
  EXPECT_EQ(serialize(deserializeSolution(serialize(sample.solution))), serialize(sample.solution));
}

TEST_F(SegmentFiles, RecordTheLimitsOnlyIfThereAreAny) {
  EXPECT_THAT(toJsonLine(sample.solution), HasSubstr(R"("max_routes": 1, "segments": 2, "policies": 2})"));
  Solution plain{network};
  EXPECT_THAT(toJsonLine(plain), Not(HasSubstr("max_routes")));
  plain.maxRoutes = 3;
  EXPECT_THAT(toJsonLine(plain), HasSubstr(R"("max_routes": 3, "segments": null})"));
  EXPECT_THAT(toJsonLine({.intact = plain}, {}), HasSubstr(R"("max_routes": 3, "segments": null})"));
}

TEST_F(SegmentFiles, MayLeaveOutDelaysAndLoads) {
  const SolutionFile read = parse(R"({"flow": 4, "segments": [{"node": "tv"}]},
                                     {"flow": 1, "segments": [{"link": "west"}, {"node": "tv"}]})",
                                  R"(, "resources": [{"id": "up", "load": 0}])");
  EXPECT_EQ(read.solution.routing.route(0, 0).delay, 5);
  EXPECT_EQ(read.solution.routing.route(0, 1).delay, 2);
  EXPECT_THAT(read.solution.loads, ElementsAre(2, 2, 3, 3, 0));
  EXPECT_TRUE(verify(read).accepted);
  const SolutionFile broken = parse(R"({"flow": 1, "segments": [{"node": "tv"}, {"node": "attic"}]})");
  EXPECT_THAT(verify(broken).faults, ElementsAre(HasSubstr("no path leads")));
}

TEST_F(SegmentFiles, ListWhatDoesNotFit) {
  EXPECT_THAT(parse(R"({"flow": 1, "segments": [{"node": "up"}]}, {"flow": 1, "segments": [{"link": "tv"}]},
                       {"flow": 1, "segments": [{"node": "tv"}], "links": ["up"]})")
                  .mismatches,
              ElementsAre(HasSubstr("no node \"up\""), HasSubstr("no link \"tv\""), HasSubstr("links or nodes too")));
  EXPECT_THAT(parse(R"({"flow": 1, "segments": [{"link": "up"}]})", R"(, "policies": 0)").mismatches,
              ElementsAre("it counts 0 policies, but its routes need 1"));
}

TEST_F(SegmentFiles, RefuseWhatIsNoSegmentOrLimit) {
  expectInputError([&] { parse(R"({"flow": 1, "segments": [{}]})"); }, "either a \"node\" or a \"link\"");
  expectInputError([&] { parse(R"({"flow": 1, "segments": [{"node": "tv", "link": "up"}]})"); }, "either");
  expectInputError([&] { parse(R"({"flow": 1, "segments": ["tv"]})"); }, "segments.*object");
  for (const std::string limit : {"0", "1.5", "1e10"}) {
    expectInputError([&] { parse("", ", \"max_routes\": " + limit); }, "max_routes.*from 1");
  }
}

TEST_F(SegmentFiles, HaveAColumnOfTheRoutesTable) {
  Solution solution{.network = network, .segments = 2};
  const NodeIndex cellar = network.findNode("=cellar").value();
  solution.routing.add(0, {8, 2, {}, std::vector<Segment>{{SegmentKind::Node, cellar}, {SegmentKind::Link, 3}}});
  writeSolution(solution, folder / "out.csv");
  EXPECT_EQ(contentOf(folder / "out.csv"),
            "\uFEFFcommodity,source,target,demand,flow,delay,segments\n"
            "film,router,tv,8,8,2,node =cellar > link south\n"
            "backup,router,tv,7,0,,\n"
            "call,router,tv,1,0,,\n");
}

}  // namespace
}  // namespace cglad::test
