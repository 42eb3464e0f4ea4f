#include <gmock/gmock.h>

#include <regex>
#include <set>

#include "cglad/cglad.h"
#include "model/addressing/addresses.h"
#include "routers/safe_names.h"
#include "support/files.h"
#include "support/random_network.h"

namespace cglad::test {
namespace {

using ::testing::ContainsRegex;
using ::testing::ElementsAre;
using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

constexpr ExportTarget kLinux = ExportTarget::Linux;
constexpr ExportTarget kFrr = ExportTarget::Frr;

/// The shortest path from a to c is too thin, so the one commodity goes by way of b.
class Exporting : public Files {
 protected:
  Solution solved(SolveOptions options = {.maxRoutes = 1}) {
    options.objective = Objective::Congestion;
    return solve(sketch.build(), options);
  }
  Export exported(const Solution& solution, ExportTarget to, const std::filesystem::path& into = {}) {
    warnings.clear();
    return exportRoutes(solution, {to, into, 1, [&](const std::string& warning) { warnings.push_back(warning); }});
  }
  std::string textOf(const std::string& name, ExportTarget to) {
    const Export all = exported(solved(), to);
    const auto found = std::ranges::find(all.files, name, &RouterFile::name);
    return found == all.files.end() ? "no such file" : found->text;
  }
  void expectRefused(ExportTarget to, const std::string& pattern, const SolveOptions& options = {.maxRoutes = 1}) {
    expectInputError([&] { exported(solved(options), to, folder / "out"); }, pattern);
    EXPECT_FALSE(std::filesystem::exists(folder / "out"));
  }

  static LinkSpec link(std::string source, std::string target, double capacity, std::string gateway,
                       std::uint32_t sid) {
    return {.id = source + target,
            .source = std::move(source),
            .target = std::move(target),
            .capacity = capacity,
            .metric = 1,
            .targetAddress = std::move(gateway),
            .sid = sid};
  }

  Sketch sketch{.nodes = {{.id = "a", .address = "192.0.2.1", .sid = 16001},
                          {.id = "b", .address = "192.0.2.2", .sid = 16002},
                          {.id = "c", .address = "203.0.113.1/24", .sid = 16003}},
                .links = {link("a", "c", 1, "198.51.100.2", 15000), link("a", "b", 10, "198.51.100.6/30", 15001),
                          link("b", "c", 10, "198.51.100.10", 15000)},
                .commodities = {{.id = "film", .source = "a", .target = "c", .demand = 5}}};
};

TEST_F(Exporting, LinuxGetsARuleAndARouteAtEachNodeOnTheWay) {
  EXPECT_THAT(textOf("a.apply", kLinux),
              EndsWith("\nrule flush protocol 211\nroute flush table all protocol 211\n"
                       "route replace 203.0.113.0/24 via 198.51.100.6 table 21100000 protocol 211 # film\n"
                       "rule add from 192.0.2.1/32 lookup 21100000 priority 21100 protocol 211\n"));
  EXPECT_THAT(textOf("b.apply", kLinux), HasSubstr("203.0.113.0/24 via 198.51.100.10 "));
  EXPECT_THAT(textOf("c.apply", kLinux), EndsWith("route flush table all protocol 211\n"));
  EXPECT_THAT(textOf("a.remove", kLinux), EndsWith("\nroute flush table all protocol 211\nrule flush protocol 211\n"));
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Exporting, FrrGetsAPolicyAtTheSourceAlone) {
  EXPECT_THAT(textOf("a.conf", kFrr), EndsWith(R"(
segment-routing
 traffic-eng
  segment-list cglad-21100-203.0.113.1
   index 10 mpls label 16002
   index 20 mpls label 16003
  exit
  policy color 21100 endpoint 203.0.113.1
   name cglad-film
   candidate-path preference 100 name cglad explicit segment-list cglad-21100-203.0.113.1
  exit
 exit
exit
)"));
  EXPECT_EQ(textOf("b.conf", kFrr), "no such file");
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Exporting, TheUndoingOfOnePlanUndoesAnother) {
  const std::string withPolicy = textOf("a.undo", kFrr);
  sketch.links[0].capacity = 100;
  EXPECT_THAT(textOf("a.conf", kFrr), Not(HasSubstr("segment-routing")));
  EXPECT_EQ(textOf("a.undo", kFrr), withPolicy);
  EXPECT_THAT(withPolicy, HasSubstr("no policy color 21100 endpoint 203.0.113.1\n"));
}

TEST_F(Exporting, AnUndoingKeepsWhatTheOneThatItReplacesRemoved) {
  exported(solved(), kFrr, folder);
  sketch.commodities[0].target = "b";
  exported(solved(), kFrr, folder);
  const std::string both = contentOf(folder / "a.undo");
  EXPECT_THAT(both, HasSubstr("no policy color 21100 endpoint 192.0.2.2\n"));
  EXPECT_THAT(both, EndsWith("exit\nsegment-routing\n traffic-eng\n  no policy color 21100 endpoint 203.0.113.1\n"
                             "  no segment-list cglad-21100-203.0.113.1\n exit\nexit\n"));
  exported(solved(), kFrr, folder);
  EXPECT_EQ(contentOf(folder / "a.undo"), both);
}

TEST_F(Exporting, WarnsWhereTheRoutersMayHaveOtherShortestPaths) {
  const Network changed = applyOptions(sketch.build(), {.metric = "capacity"}).with({.capacities = {{0, 2}}});
  exported(solve(applyOptions(changed, {.scaleDemands = 1.1}), {.maxRoutes = 1}), kFrr);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("the metrics of --metric")));
  sketch.links[0].capacity = 0;
  exported(solved(), kFrr);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr(R"(capacity 0, such as link "ac")")));
}

TEST_F(Exporting, TakesAnotherToolsRoutes) {
  const std::string routes = R"({"commodities": [{"id": "film", "routes": [{"flow": 5, "nodes": ["a", "b", "c"]}]}]})";
  const Export all = exportRoutes(readSolution(file("routes.json", routes), sketch.build()), {});
  EXPECT_EQ(all.files[0].text, textOf("a.apply", kLinux));
}

TEST_F(Exporting, ALinksLabelStandsInForAMissingNodes) {
  sketch.nodes[1].sid.reset();
  EXPECT_THAT(textOf("a.conf", kFrr), HasSubstr("label 15001\n   index 20 mpls label 16003\n"));
  sketch.links[1].sid.reset();
  expectRefused(kFrr, R"(node "b", a segment of commodity "film", has no label; give it a "sid")");
}

TEST_F(Exporting, RefusesSplitRoutes) {
  for (const ExportTarget to : {kLinux, kFrr})
    expectRefused(to, R"("film" is split over 2 routes.*--max-routes 1)", {});
}

TEST_F(Exporting, LinuxRefusesSegmentsThatSplit) {
  sketch.links[0].metric = 2;
  sketch.links[0].capacity = 10;
  expectRefused(kLinux, R"(split over equal paths at node "a".*without --segments)", {.maxRoutes = 1, .segments = 2});
}

TEST_F(Exporting, RefusesWhatTheCheckerRejectsAndWhatHasNoRoutes) {
  Solution solution = solved();
  solution.value = 0.1;
  expectInputError([&] { exported(solution, kLinux); }, "the checker rejects");
  expectInputError([&] { exportRoutes(SolutionFile{solved(), {"an unknown link"}, 1}, {}); }, "an unknown link");
  sketch.commodities[0].target = "a";
  sketch.commodities[0].source = "c";
  expectRefused(kFrr, "is infeasible and has no routes");
}

TEST_F(Exporting, NeedsOnlyTheAddressesThatItUses) {
  sketch.nodes[1].address = sketch.links[0].targetAddress = "";
  EXPECT_EQ(exported(solved(), kLinux).steeredCount, 1);
  sketch.links[2].targetAddress = "";
  expectRefused(kLinux, R"(link "bc".*has no next hop; give it a "target_address")");
  sketch.nodes[0].address = "";
  expectRefused(kLinux, R"(node "a" has no address)");
  EXPECT_EQ(exported(solved(), kFrr).steeredCount, 1);
  sketch.nodes[2].address = "";
  expectRefused(kFrr, R"(node "c" has no address)");
}

TEST_F(Exporting, NamesTheKeyThatGivesTheWayBackItsNextHop) {
  sketch.links[1].bidirectional = true;
  sketch.commodities[0] = {.source = "b", .target = "a", .demand = 1};
  expectRefused(kLinux, R"(link "ab:rev".*give the two-way link a "source_address")");
}

TEST_F(Exporting, CommoditiesWithTheSameEndsNeedColours) {
  sketch.commodities.push_back({.id = "backup", .source = "a", .target = "c", .demand = 4});
  expectRefused(kLinux, R"("film" and commodity "backup" have the same source and target)");
  EXPECT_THAT(textOf("a.conf", kFrr), HasSubstr("policy color 21101 endpoint 203.0.113.1\n   name cglad-backup\n"));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("differ only by colour")));
}

TEST_F(Exporting, RefusesAddressesThatCouldMeanTwoThings) {
  for (const char* address : {"203.0.113.0/24", "203.0.113.200", "192.0.2.1"}) {
    sketch.nodes[1].address = address;
    expectRefused(kLinux, R"(the address of node "b".* lies within that of node "[ac]")");
  }
  sketch.nodes[1].address = "203.0.113.1";
  expectRefused(kFrr, "both have the address 203.0.113.1");
  // No commodity ends there, so no rule catches too much.
  sketch.nodes[1].address = "0.0.0.0/0";
  EXPECT_EQ(exported(solved(), kLinux).steeredCount, 1);
  sketch.links[0].targetAddress = "198.51.100.6";
  expectRefused(kLinux, "both lead to 198.51.100.6");
}

TEST_F(Exporting, RefusesLabelsThatAreReservedOrCouldMeanTwoThings) {
  sketch.nodes[1].sid = 2;
  expectRefused(kFrr, "has the sid 2, a reserved label");
  sketch.nodes[1].sid = 16001;
  expectRefused(kFrr, R"(has the sid 16001 as node "a" does)");
  sketch.nodes[1].sid = 15000;
  expectRefused(kFrr, R"(node "b".* has the sid 15000 as link "ac")");
  sketch.nodes[1].sid.reset();
  sketch.links[1].sid = 15000;
  expectRefused(kFrr, R"(has the sid 15000 as link "ac")");
}

TEST_F(Exporting, RefusesMoreSegmentsThanTheSourceCanPush) {
  sketch.nodes[0].maxSegments = 2;
  sketch.nodes[1].maxSegments = 0;
  EXPECT_EQ(exported(solved(), kFrr).steeredCount, 1);
  sketch.nodes[0].maxSegments = 1;
  expectRefused(kFrr, R"(takes 2 segments, but node "a" has a max_segments of 1; solve again with --segments 1)");
}

TEST_F(Exporting, RefusesMoreSegmentsThanFrrCanHold) {
  // At each step, the route takes one of two equal links, and so needs that link's label.
  sketch = {.nodes = {{.id = "16", .address = "192.0.2.16"}, {.id = "17", .address = "192.0.2.17"}},
            .commodities = {{.source = "0", .target = "16", .demand = 5}}};
  for (int n = 0; n < 17; ++n) {
    for (const std::uint32_t capacity : {10, 20}) {
      sketch.links.push_back(link(std::to_string(n), std::to_string(n + 1), capacity, "", 100 + capacity));
      sketch.links.back().id.clear();
    }
  }
  EXPECT_THAT(textOf("0.conf", kFrr), HasSubstr("index 160 mpls label 120\n  exit"));
  sketch.commodities[0].target = "17";
  expectRefused(kFrr, "takes 17 segments, but FRR takes only 16; solve again with --segments 16");
}

TEST_F(Exporting, Ipv6) {
  sketch.links[1].targetAddress = "2001:db8:1::2";
  EXPECT_THAT(textOf("a.apply", kLinux), HasSubstr("203.0.113.0/24 via inet6 2001:db8:1::2 "));
  sketch.nodes[0].address = "2001:DB8:a:0::1/48";
  expectRefused(kLinux, "one has an IPv4 address and one an IPv6");
  sketch.nodes[2].address = "2001:db8:c::1";
  expectRefused(kLinux, "has an IPv4 target_address");
  sketch.links[2].targetAddress = "fe80::1";
  expectRefused(kLinux, "link-local");
  sketch.links[2].targetAddress = "2001:db8:2::2";
  EXPECT_THAT(textOf("a.remove", kLinux), HasSubstr("rule delete from 2001:db8:a::/48 lookup"));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("ip -6 -batch")));
  sketch.commodities[0].demand = 0;
  EXPECT_THAT(textOf("a.apply", kLinux), EndsWith("route flush table all protocol 212\n"));
}

TEST_F(Exporting, WarnsThatRoutesDoNotLimitRates) {
  sketch.commodities[0].demand = 50;
  exported(solved(), kLinux);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("from 0% to 500%"), HasSubstr("to 500% of its capacity")));
  sketch.commodities.push_back({.id = "back", .source = "c", .target = "a", .demand = 1});
  exported(solve(sketch.build(), {.maxRoutes = 1}), kLinux);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("from 0% to 500%"), ContainsRegex("^2 commodities may send more.*film"),
                                    HasSubstr("1 commodity has no route")));
}

TEST_F(Exporting, ANameBecomesNoPathAndNoCommand) {
  for (const std::string& name : {std::string("../x"), std::string("a; reboot"), std::string("a\nlink delete eth0\\"),
                                  std::string("-rf"), std::string("$(x)\0`y`", 8), std::string(5000, '/')}) {
    sketch.nodes[0].id = sketch.links[0].source = sketch.links[1].source = name;
    sketch.commodities[0].id = sketch.commodities[0].source = name;
    for (const ExportTarget to : {kLinux, kFrr}) {
      const Export all = exported(solved(), to, folder / "out");
      for (const RouterFile& file : all.files) {
        EXPECT_TRUE(std::regex_match(file.name, std::regex(R"([\w%][\w%.~-]{0,210})"))) << file.name;
        EXPECT_EQ(contentOf(folder / "out" / file.name), file.text);
        EXPECT_THAT(file.text, Not(ContainsRegex(R"([;$`\]|\.\./|[^0-9]reboot|link delete)")));
      }
    }
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder), {}), 1);
  }
}

TEST_F(Exporting, ReplacesOnlyItsOwnFiles) {
  file("a.conf", "hostname a\n");
  expectInputError([&] { exported(solved(), kFrr, folder); }, "a.conf: this is in the way");
  EXPECT_EQ(contentOf(folder / "a.conf"), "hostname a\n");
  EXPECT_FALSE(std::filesystem::exists(folder / "a.undo"));
  expectInputError([&] { exported(solved(), kFrr, folder / "a.conf"); }, "cannot make the folder");

  exported(solved(), kLinux, folder);
  sketch.nodes[1].id = sketch.links[1].target = sketch.links[2].source = "renamed";
  exported(solved(), kLinux, folder);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr(R"(2 files of an earlier export, first "b.apply")")));
}

TEST(SafeName, DiffersForDifferentIds) {
  const std::vector<std::string> ids{"a b", "a_b", "a%20b", "a~1", std::string(30, 'a'), std::string(31, 'a')};
  std::set<std::string> names;
  for (std::size_t i = 0; i < ids.size(); ++i) names.insert(routers::safeName(ids[i], i, 20));
  EXPECT_EQ(names.size(), ids.size());
  EXPECT_EQ(routers::safeName("core-1.fra_2", 0, 20), "core-1.fra_2");
  EXPECT_EQ(routers::safeName("../x", 0, 20), "%2E.%2Fx");
}

TEST(IpPrefix, TakesAddressesAndNothingElse) {
  EXPECT_EQ(IpPrefix::parse("10.1.2.3/15")->network().text(), "10.0.0.0/15");
  EXPECT_EQ(IpPrefix::parse("2001:DB8::0:1")->text(), "2001:db8::1/128");
  EXPECT_TRUE(IpPrefix::parse("10.0.0.0/31")->namesHost());
  EXPECT_FALSE(IpPrefix::parse("10.0.0.0/30")->namesHost());
  EXPECT_FALSE(IpPrefix::parse("::/0")->contains(*IpPrefix::parse("10.0.0.1")));
  for (const std::string_view text : {"", "10.1", "10.0.0.256", "10.0.0.1/33", "10.0.0.1/", "10.0.0.1/-1", "::1/129",
                                      "10.0.0.1/8 ", "10.0.0.1\nreboot", "fe80::1%eth0"}) {
    EXPECT_FALSE(IpPrefix::parse(text)) << text;
  }
  EXPECT_FALSE(IpPrefix::parse(std::string_view("10.0.0.1\0x", 10)));
}

}  // namespace
}  // namespace cglad::test
