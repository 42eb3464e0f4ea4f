// Metrics, risks, tags, upgrades, hop limits and exclusions, in each kind of file.
#include <fmt/format.h>

#include <optional>
#include <string>
#include <vector>

#include "model/scenarios.h"
#include "support/files.h"
#include "support/random_network.h"

namespace cglad::test {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

class PlanningKeys : public Files {
 protected:
  static std::string native(std::string_view link, std::string_view commodity = "") {
    return fmt::format(
        "{{\"links\": [{{\"source\": \"a\", \"target\": \"b\", \"tags\": \"leased\",\n{}}}],\n"
        "\"commodities\": [{{\"source\": \"a\", \"target\": \"b\"{}}}]}}",
        link, commodity);
  }

  static std::vector<std::optional<double>> metricsOf(const Network& network) {
    std::vector<std::optional<double>> metrics;
    for (const Link& link : network.links()) metrics.push_back(link.metric);
    return metrics;
  }

  static constexpr const char* kTaggedLinks = "from,to,capacity,tags,bidirectional\na,b,1,leased,yes\nb,c,1,,yes\n";
};

TEST_F(PlanningKeys, SurviveTheNetworkFile) {
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    Sketch sketch = withRandomRules(randomSketch(seed), seed);
    for (Resource& technology : sketch.technologies) technology.upgrades = {{2.5, 0}, {10, 3}};
    for (LinkSpec& link : sketch.links) {
      if (link.capacity == 4) link.upgrades = {{4, 1}};
      if (link.capacity < 5) link.maxUpgrades = seed % 3;
    }
    const Network network = sketch.build();
    EXPECT_EQ(describe(deserializeNetwork(serialize(network))), describe(network));
    EXPECT_EQ(describe(applyOptions(network, {.scaleDemands = 1})), describe(network));
  }
}

TEST_F(PlanningKeys, AreReadFromTheNetworkFileInAllTheirForms) {
  const Network network =
      read(native(R"("risks": [7, "duct", 7], "capacity": "1 Mbit/s", "metric": 2.5, "max_upgrades": 0,
      "upgrades": [{"capacity": "2 Gbit/s", "x-note": 1}, {"cost": 8, "capacity": "5 Mbit/s"}])",
                  R"(, "max_hops": 3, "avoid": 7)"));
  EXPECT_EQ(network.links()[0].metric, 2.5);
  EXPECT_THAT(network.links()[0].risks, ElementsAre("7", "duct"));
  EXPECT_THAT(network.resources()[0].upgrades, ElementsAre(Module{2000, 1}, Module{5, 8}));
  EXPECT_EQ(network.resources()[0].maxUpgrades, 0);
  EXPECT_EQ(network.rules(0), (PathRules{3, {"7"}}));
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(PlanningKeys, RisksAreReadAsListsAreWritten) {
  const auto risksIn = [&](std::string_view cell) {
    return read(fmt::format("from,to,capacity,delay,SRLG IDs\na,b,1,1,\"{}\"\n", cell), {.allPairs = 1})
        .links()[0]
        .risks;
  };
  for (const char* cell : {"{101, 102}", "[101, 102]", "(101,102)", "101.0 102.0", "{'101', '102'}", "['101', 102]"}) {
    EXPECT_THAT(risksIn(cell), ElementsAre("101", "102")) << cell;
  }
  EXPECT_THAT(risksIn("[d1, d2]"), ElementsAre("d1", "d2"));
  EXPECT_THAT(risksIn("['Main St, north', 'x']"), ElementsAre("Main St, north", "x"));
  EXPECT_THAT(risksIn("(north) duct 7 (old)"), ElementsAre("(north) duct 7 (old)"));
  EXPECT_THAT(risksIn("NA;"), ElementsAre("NA"));
  EXPECT_THAT(warnings, Not(Contains(HasSubstr("name"))));

  EXPECT_THAT(risksIn("101/102"), ElementsAre("101/102"));
  EXPECT_THAT(warnings, Contains(HasSubstr("for a single name: \"101/102\"")));
  EXPECT_THAT(risksIn("NA"), IsEmpty());
  EXPECT_THAT(warnings, Contains(HasSubstr("took NA for a blank")));
}

TEST_F(PlanningKeys, ListsInAGraphKeepTheirItemsAndAreNoMetric) {
  const Network network = read(R"({"directed": true, "nodes": [{"id": "a"}, {"id": "b"}], "links": [
      {"source": "a", "target": "b", "capacity": 1, "risks": ["Main St, north", 7.0]}]})",
                               {.allPairs = 1});
  EXPECT_THAT(network.links()[0].risks, ElementsAre("Main St, north", "7"));
  expectRefusal(R"({"edges": [{"source": "a", "target": "b", "capacity": 1, "metric": [1, 2]}]})", "in:1: metric",
                kPairs);
}

TEST_F(PlanningKeys, AMetricHasNoSayInHowOtherNumbersAreRead) {
  const Network network = read("from;to;capacity;metric\na;b;1,500;2.5\n", {.allPairs = 1});
  EXPECT_EQ(network.resources()[0].capacity, 1.5);
  EXPECT_EQ(network.links()[0].metric, 2.5);
  EXPECT_EQ(read("from,to,capacity,metric\na,b,1,\"1,000\"\n", {.allPairs = 1}).links()[0].metric, 1000);
  EXPECT_THAT(warnings, Contains(HasSubstr("thousands separator")));
}

TEST_F(PlanningKeys, AreRefusedAtTheirPlaceInTheNetworkFile) {
  expectRefusal(native(R"("metric": 0)"), "in:2: links.0.: metric is 0; it must be above 0");
  expectRefusal(native(R"("upgrades": [{"capacity": 1}])"), "in:2: .*upgrades needs a capacity of the link's own");
  expectRefusal(native(R"("capacity": 1, "upgrades": [{"capacity": 0}])"), "in:2: .*capacity is 0; it must be above 0");
  expectRefusal(native(R"("capacity": 1, "upgrades": [{"cost": 1}])"), "in:2: .*no \"capacity\"; add it");
  expectRefusal(native(R"("capacity": 1, "upgrades": [{"capacity": 1, "cots": 1}])"), "in:2: .*did you mean \"cost\"");
  expectRefusal(native(R"("capacity": 1, "upgrades": [100])"), "in:2: .*where an object");
  expectRefusal(native(R"("capacity": 1, "upgrades": {"capacity": 1})"), "in:2: .*where a list");
  expectRefusal(native(R"("delay": 1)", R"(, "max_hops": 1.5)"), "in:3: .*where a whole number");
  expectRefusal(native(R"("delay": 1)", R"(, "avoid": ["lesed"])"),
                "in:3: commodities.0.: avoid \"lesed\" .*did you mean \"leased\"");
}

TEST_F(PlanningKeys, AreColumnsOfATable) {
  const Network network = read(
      "from,to,capacity,IGP Metric,SRLGs,Affinity,Upgrades (Gbit/s),Max upgrades,bidirectional\n"
      "a,b,1G,10,101 102,\"red, long haul\",10:8; 40:20,3,yes\n"
      "b,c,1G,-,NA,\"('blue',)\",,,no\n",
      kPairs);
  EXPECT_THAT(metricsOf(network), ElementsAre(10, 10, std::nullopt));
  EXPECT_THAT(network.links()[1].risks, ElementsAre("101", "102"));
  EXPECT_THAT(network.links()[1].tags, ElementsAre("red", "long haul"));
  EXPECT_THAT(network.links()[2].risks, IsEmpty());
  EXPECT_THAT(network.links()[2].tags, ElementsAre("blue"));
  EXPECT_THAT(network.resources()[1].upgrades, ElementsAre(Module{10000, 8}, Module{40000, 20}));
  EXPECT_EQ(network.resources()[1].maxUpgrades, 3);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("took NA for a blank"), HasSubstr("no delay")));
}

TEST_F(PlanningKeys, AColumnThatMeansSomethingElseCanBeLeftOutOrReplaced) {
  const std::string table = "from,to,capacity,metric,upgrades,w\na,b,1,5,planned,1\nb,a,1,0,,2\n";
  expectRefusal(table, "in:2: upgrades is \"planned\".*CAPACITY:COST.*--column upgrades=", kPairs);
  expectRefusal(table, "in:3: metric is \"0\"", {.allPairs = 1, .columns = {{"upgrades", ""}}});
  EXPECT_THAT(metricsOf(read(table, {.allPairs = 1, .columns = {{"metric", "w"}, {"upgrades", ""}}})),
              ElementsAre(1, 2));
}

TEST_F(PlanningKeys, AFaultBesideThemIsAnOrdinaryRefusal) {
  expectRefusal("from,to,tags,delay\na node with a long name,b,red,soon\n", "in:2: delay", kPairs);
  expectRefusal(R"(graph [ edge [ source "a node with a long name" target 1 tags "red" delay "soon" ] ])",
                "in:1: delay", kPairs);
}

TEST_F(PlanningKeys, NamesThatDifferOnlyInCaseGetAWarning) {
  read("from,to,capacity,tags\na,b,1,Leased\nb,a,1,leased\n", kPairs);
  expectWarning("kept apart 1 pair of tags or risks .*\"leased\"");
}

TEST_F(PlanningKeys, UpgradesOfALinkWithoutALimitAreIgnored) {
  read("from,to,capacity,upgrades\na,b,unlimited,1:1\n", kPairs);
  expectWarning("ignored the upgrades of 1 link with no capacity");
}

TEST_F(PlanningKeys, AreKeptWhenTheDirectionsAreSettled) {
  const std::string table = "from,to,capacity,metric,risks,tags,upgrades,max_upgrades\na,b,1,5,duct,red,10:8,2\n";
  for (const char* links : {"two-way", "shared"}) {
    const Network network = read(table, {.allPairs = 1, .links = links});
    EXPECT_THAT(metricsOf(network), ElementsAre(5, 5));
    EXPECT_THAT(network.links()[1].risks, ElementsAre("duct"));
    EXPECT_THAT(network.links()[1].tags, ElementsAre("red"));
    EXPECT_THAT(network.resources().back().upgrades, ElementsAre(Module{10, 8}));
    EXPECT_EQ(network.resources().back().maxUpgrades, 2);
  }
}

TEST_F(PlanningKeys, ATableOfTechnologiesOffersModules) {
  for (
      const char* table :
      {"id,capacity,upgrades,max_upgrades\nair,5,5:2,1\n",
       R"({"technologies": [{"id": "air", "capacity": 5, "upgrades": [{"capacity": 5, "cost": 2}], "max_upgrades": 1}]})"}) {
    const Network network = read("from,to,technology\na,b,air\n", {.technologies = file("t", table), .allPairs = 1});
    EXPECT_THAT(network.resources()[0].upgrades, ElementsAre(Module{5, 2}));
    EXPECT_EQ(network.resources()[0].maxUpgrades, 1);
  }
}

TEST_F(PlanningKeys, AreAttributesOfAGraph) {
  for (const char* graph : {
           R"({"directed": true, "edges": [{"source": 0, "target": 1, "capacity": 1, "igp_metric": 4, "srlg": [1, 2],
              "tags": "red", "upgrades": [{"capacity": 10, "cost": 8}, {"capacity": 40}], "max_upgrades": 2}]})",
           R"(graph [ directed 1 edge [ source 0 target 1 capacity 1 metric 4 risks 1 risks 2 tags "red" max_upgrades 2
              upgrades [ capacity 10 cost 8 ] upgrades [ capacity 40 ] ] ])",
           R"(<graphml><graph edgedefault="directed"><edge source="0" target="1"><data key="capacity">1</data>
              <data key="metric">4</data><data key="risks">1;2</data><data key="tags">red</data>
              <data key="upgrades">10:8|40:1</data><data key="max_upgrades">2</data></edge></graph></graphml>)"}) {
    const Network network = read(graph, kPairs);
    EXPECT_THAT(metricsOf(network), ElementsAre(4));
    EXPECT_THAT(network.links()[0].risks, ElementsAre("1", "2"));
    EXPECT_THAT(network.links()[0].tags, ElementsAre("red"));
    EXPECT_THAT(network.resources()[0].upgrades, ElementsAre(Module{10, 8}, Module{40, 1}));
    EXPECT_EQ(network.resources()[0].maxUpgrades, 2);
  }
  const std::string unfit =
      R"({"edges": [{"source": 0, "target": 1, "capacity": 1, "metric": "etx", "tags": {"a": 1}}]})";
  expectRefusal(unfit, "in:1: metric is \"etx\".*--column metric=", kPairs);
  EXPECT_THAT(read(unfit, {.allPairs = 1, .columns = {{"metric", ""}, {"tags", ""}}}).links()[0].tags, IsEmpty());
}

TEST_F(PlanningKeys, SomeFormatsHaveAMetricOfTheirOwn) {
  const std::string repetita =
      "NODES 2\nlabel x y\na 0 0\nb 0 0\nEDGES 2\nlabel src dest weight bw delay\np 0 1 7 1 1\nq 1 0 3 1 1\n";
  EXPECT_THAT(metricsOf(read(repetita, kPairs)), ElementsAre(7, 3));
  EXPECT_THAT(metricsOf(read(contentOf(kExamples / "pyntm.txt"))), ElementsAre(10, 10, 10, 10));
  const Network olsr =
      read(R"({"type": "NetworkGraph", "metric": "ETX", "links": [{"source": "a", "target": "b", "cost": 0.1}]})",
           {.capacity = 1, .allPairs = 1});
  EXPECT_THAT(metricsOf(olsr), ElementsAre(0.1, 0.1));
  const Network mesh =
      read(contentOf(kExamples / "meshviewer.json"), {.technologyCapacities = {{"wifi", 1}, {"vpn", 1}}});
  EXPECT_NEAR(*mesh.links()[4].metric, 0.8183, 1e-4);  // A quality of 0.5, less batman-adv's 30/255.
}

TEST_F(PlanningKeys, TrafficHasRules) {
  const auto with = [&](const std::string& traffic) { return InputOptions{.traffic = file("t", traffic)}; };
  Network network = read(kTaggedLinks, with("from,to,demand,Hop limit,avoid\na,c,1,2.0,leased|B\nc,a,1,unlimited,\n"));
  EXPECT_EQ(network.rules(0), (PathRules{2, {"b", "leased"}}));
  EXPECT_EQ(network.rules(1), PathRules{});
  network = read(kTaggedLinks, with("from,to,demand,time,max_hops\na,c,1,am,2\na,c,2,am,3\na,c,3,pm,3\n"));
  EXPECT_EQ(seriesOf(network), "am|pm: a>c 1 0, a>c 2 3");
  EXPECT_EQ(network.rules(1).maxHops, 3);
  network =
      read(kTaggedLinks, with(R"({"commodities": [{"source": "a", "target": "c", "max_hops": 2, "avoid": "b"}]})"));
  EXPECT_EQ(network.rules(0), (PathRules{2, {"b"}}));

  expectRefusal(kTaggedLinks, "t:2: avoid: \"lesed\" .*did you mean \"leased\"", with("from,to,avoid\na,c,lesed\n"));
  expectRefusal(kTaggedLinks, "t:3: avoid: \"weekends\"", with("from,to,avoid\na,c,b\nc,a,weekends\n"));
  expectRefusal(kTaggedLinks,
                "t:2: avoid: \"weekends\".*--column avoid=", with("from,to,demand,exclude\na,c,1,weekends\n"));
}

TEST_F(PlanningKeys, OptionsApplyToAllAndAreRecorded) {
  const std::string graph = R"(graph [ node [ id 0 ] node [ id 1 label "Bonn" ] node [ id 2 ] node [ id 3 ]
      edge [ source 0 target 1 delay 2 ] edge [ source 0 target 2 delay 3 ] edge [ source 2 target 3 delay 4 ] ])";
  const InputOptions options{
      .capacity = 1, .allPairs = 1, .skipUnroutable = true, .maxHops = 1, .avoid = {"Bonn"}, .metric = "delay"};
  const Network network = read(graph, options);
  EXPECT_EQ(trafficOf(network), "0>2 1, 2>0 1, 2>3 1, 3>2 1");
  expectWarning("skipped, since 8 commodities .*every path touches what it avoids.*needs 2 hops");
  EXPECT_EQ(network.rules(3), (PathRules{1, {"1"}}));
  EXPECT_THAT(metricsOf(network), ElementsAre(2, 2, 3, 3, 4, 4));
  EXPECT_EQ(deserializeNetwork(serialize(network)).inputOptions(), options);
  expectInputError([&] { applyOptions(network, {.avoid = {"Paris"}}); }, "--avoid: \"Paris\" is not a tag");
  expectInputError([&] { applyOptions(network, {.maxHops = 0}); }, "--max-hops is 0");
  expectInputError([&] { applyOptions(network, {.metric = "speed"}); }, "--metric.*hops, delay");
}

TEST_F(PlanningKeys, ARiskTakesItsCircuitsWhole) {
  const Network network = read("from,to,capacity,risks\na,b,1,east;west\nb,c,1,west\nb,a,1,\nc,a,1,\n", kPairs);
  const std::vector<Outage> failures = listFailures(network, FailureKind::Risks, {});
  ASSERT_EQ(failures.size(), 2);
  EXPECT_EQ(failures[0].failed, "east");
  EXPECT_THAT(failures[0].links, ElementsAre(0, 2));
  EXPECT_THAT(failures[1].links, ElementsAre(0, 1, 2));
}

}  // namespace
}  // namespace cglad::test
