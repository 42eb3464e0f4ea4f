#include <numbers>

#include "support/files.h"
#include "support/random_network.h"

namespace cglad::test {
namespace {

using Formats = Files;

const InputOptions kFilled{.capacity = 9, .allPairs = 1};
const InputOptions kMesh{.technologyCapacities = {{"wifi", 10}, {"vpn", 50}, {"other", 100}}};

std::string example(const char* name) { return contentOf(kExamples / name); }

std::string replaced(std::string text, const std::string& old, const std::string& by) {
  return text.replace(text.find(old), old.size(), by);
}

TEST_F(Formats, EachGivesTheSameTriangleAndSurvivesConversion) {
  const std::string matrix = kExamples / "matrix.csv";
  const std::vector<std::pair<const char*, std::string>> inputs{{"links.csv", matrix},
                                                                {"triangle.gml", matrix},
                                                                {"triangle.graphml", kExamples / "sndlib.xml"},
                                                                {"node-link.json", ""},
                                                                {"sndlib.txt", ""},
                                                                {"sndlib.xml", ""},
                                                                {"repetita.graph", kExamples / "repetita.demands"}};
  for (const auto& [name, traffic] : inputs) {
    const Network network = read(example(name), {.traffic = traffic});
    const auto numbered = [&](std::string text) {
      for (NodeIndex n = 0; n < 3; ++n) {
        const std::string& id = network.nodes()[n].id;
        while (id.size() > 1 && text.find(id) != std::string::npos) text = replaced(text, id, std::to_string(n));
      }
      return text;
    };
    EXPECT_EQ(numbered(linksOf(network)), "0>1 1000, 1>0 1000, 0>2 1000, 2>0 1000, 1>2 400, 2>1 400") << name;
    EXPECT_EQ(numbered(trafficOf(network)), "0>2 700, 1>2 900") << name;
    writeNetwork(network, folder / "out.json");
    EXPECT_EQ(describe(readNetwork(folder / "out.json")), describe(network)) << name;
  }
}

TEST_F(Formats, NoFileThatIsCutShortPassesForWhole) {
  for (const char* name : {"triangle.gml", "triangle.graphml", "node-link.json", "netjson.json", "sndlib.xml"}) {
    const std::string text = example(name);
    for (std::size_t size = 0; size + 1 < text.size(); ++size) expectRefusal(text.substr(0, size), "in:", kFilled);
  }
}

TEST_F(Formats, DelaysComeFromDistanceCoordinatesOrTheMedian) {
  const Network network = read(R"(Creator "a [tool]" graph [ # a comment
    node [ id 0 lat 0 lon 0 ] node [ id 1 Latitude 90 Longitude 50 ] node [ id 2 graphics [ x 1 ] ]
    edge [ source 0 target 1 ] edge [ source 0 target 1 dist 400 ] edge [ source 0 target 1 dist 400 delay 7 ]
    edge [ source 0 target 2 ] edge [ source 0 target 0 ] directed 1 ])",
                               kFilled);
  ASSERT_EQ(network.links().size(), 4);
  EXPECT_DOUBLE_EQ(network.links()[0].delay, 6371 * std::numbers::pi / 2 / 200);
  EXPECT_EQ(network.links()[1].delay, 2);
  EXPECT_EQ(network.links()[3].delay, 7);
  expectWarning("1 attribute of nodes: \"graphics\"");
}

TEST_F(Formats, GmlTellsNodesApartByIdAndTrafficMayUseAUniqueLabel) {
  const std::string gml = R"(graph [ directed 1
    node [ id 0 label "K&#246;ln &amp; Bonn" transit 0 ] node [ id 1 label "Twin" ] node [ id 2 label "Twin" ]
    edge [ source 0 target 1 id "e" technology "_networkx_list_start" technology "x" bidirectional 1 ]
    edge [ source 1 target 2 id "e" capacity +INF ] ])";
  const Network network =
      read(gml, {.traffic = file("t", "from,to\nKöln & Bonn,2"), .technologyCapacities = {{"x", 3}}});
  EXPECT_EQ(linksOf(network), "0>1 x=3, 1>0 x=3, 1>2");
  EXPECT_EQ(trafficOf(network), "0>2 inf");
  EXPECT_FALSE(network.nodes()[0].transit);
  expectWarning("\"e\" is repeated");
  expectRefusal(gml, "t:2: 2 nodes have the label \"Twin\"",
                {.traffic = file("t", "from,to\n0,Twin"), .technologyCapacities = {{"x", 3}}});
  expectRefusal("graph [\nnode [ id 0 ]\nnode [ id 0 ] ]", "in:3: .*repeated");
  expectRefusal("graph [\nedge [ source 0 ] ]", "in:2: .*target");
  std::string deep = "graph [";
  for (int i = 0; i < 100'000; ++i) deep += " a [";
  expectRefusal(deep, "limit of 64");
}

TEST_F(Formats, GraphMlHasDirectionsNestedGraphsAndNoEntities) {
  const std::string graph =
      R"(<g:graphml><g:graph edgedefault="directed"><node id="a"><graph><node id="b"/></graph></node>
    <edge source="a" target="b"/><edge source="a" target="c" directed="false"/></g:graph></g:graphml>)";
  EXPECT_EQ(linksOf(read(graph, kFilled)), "a>b 9, a>c 9, c>a 9");
  expectWarning("added 1 node .*\"c\"");
  expectRefusal("<!DOCTYPE g [<!ENTITY a \"&b;&b;\">]>" + graph, "entities");
  expectRefusal(replaced(graph, "<edge", "<hyperedge/><edge"), "in:2: a hyperedge");
  expectRefusal("<html></html>", "raw file");
  std::string deep;
  for (int i = 0; i < 100; ++i) deep.insert(0, "<a>").append("</a>");
  expectRefusal(deep, "limit of 64");
}

TEST_F(Formats, NodeLinkTakesWhatNetworkXWrites) {
  const Network network =
      read(R"({"directed": true, "nodes": [{"id": [0, 1], "pos": [0.1, 0.2]}, {"id": 2, "pos": [3, 4]}],
    "links": [{"source": [0, 1], "target": "2", "key": 0, "capacity": NaN, "weight": 3},
              {"source": [0, 1], "target": 2, "key": 1, "capacity": Infinity}]})",
           kFilled);
  EXPECT_EQ(linksOf(network), "(0, 1)>2 9, (0, 1)>2");
  EXPECT_EQ(network.links()[0].delay, 0);
  expectWarning("1 attribute of links: \"weight\"");
  EXPECT_EQ(linksOf(read(R"({"nodes": [{}, {}], "links": [{"source": 0, "target": 1}]})", kFilled)), "0>1 9, 1>0 9");
  expectWarning("undirected");
}

TEST_F(Formats, NetJsonResolvesAddressesAndTakesEtxForOverhead) {
  const Network network = read(example("netjson.json"), kFilled);
  EXPECT_EQ(linksOf(network), "10.0.0.1>10.0.0.2 9, 10.0.0.2>10.0.0.1 9, 10.0.0.2>10.0.0.3 9, 10.0.0.3>10.0.0.2 9");
  EXPECT_EQ(network.links()[1].overhead, 2);
  const Link link = read(replaced(example("netjson.json"), "ETX", "hops"), kFilled).links()[1];
  EXPECT_EQ(link.overhead, 1);
  EXPECT_EQ(link.cost, 2);
  read(replaced(example("netjson.json"), "1.25", "null"), kFilled);
  expectWarning("ETX of 1 for 1 link");
}

TEST_F(Formats, SndlibHasItsOwnRules) {
  const std::string text = R"(NODES ( a ( 500 20 ) b ( 30 40 ) )
    META (
      unit = GBITPERSEC
    )
    LINKS ( x ( a b ) 0.00 0 0 0 ( 40 1 ) y ( b a ) 2 0 0 0 ( ) )
    DEMANDS ( d ( a b ) 1 3 4 d ( a b ) 1 5 UNLIMITED )
    ADMISSIBLE_PATHS ( d ( p ( x ) ) ))";
  const Network network = read(text, {.capacity = 9});
  EXPECT_EQ(linksOf(network), "a>b 9, b>a 2000");
  EXPECT_EQ(trafficOf(network), "a>b 3000, a>b 5000");
  EXPECT_EQ(network.links()[0].delay, 0);
  for (const char* pattern : {"pixels", "hop limit of 1", "admissible paths"}) expectWarning(pattern);
  EXPECT_THAT(network.resources()[0].upgrades, ::testing::ElementsAre(Module{40000, 1}));
  EXPECT_EQ(read(replaced(example("sndlib.xml"), "geographical", "pixel")).links()[0].delay, 0);
  expectRefusal(replaced(example("sndlib.txt"), "1 700.00", "1"), "in:13: expected the demand's value");
}

TEST_F(Formats, RepetitaCountsMustHold) {
  const std::string graph = example("repetita.graph");
  EXPECT_EQ(read(replaced(graph, "NODES 3",
                          "NODES\u00A0"
                          "3"),
                 kFilled)
                .nodes()
                .size(),
            3);
  expectRefusal(replaced(graph, "EDGES 6", "EDGES 40000000"), "in:7: .*followed by 6 rows");
  expectRefusal(replaced(graph, "NODES 3", "NODES 2"), "in:1: .*followed by 3 rows");
  expectRefusal(replaced(graph, "NODES 3", "NODES 99999999999"), "in:1: .*limit");
  expectRefusal(replaced(graph, "edge_2 0 2", "edge_2 0 3"), "in:11: \"3\" is not a node's row");
  expectRefusal(replaced(graph, "edge_2 0 2", "edge_2 0"), "in:11: .*6 fields");
  expectRefusal(example("repetita.demands"), "no links");
}

TEST_F(Formats, MeshviewerSharesRadiosAndServesClients) {
  const std::string map = replaced(example("meshviewer.json"), "\"source_tq\": 0.5", "\"source_tq\": 0");
  const Network network = read(map, kMesh);
  EXPECT_EQ(network.resources()[0].kind, ResourceKind::Airtime);
  for (LinkIndex link = 0; link < 6; ++link) {
    EXPECT_EQ(network.links()[link].rate, 10);
    EXPECT_EQ(network.links()[link].resources, std::vector<ResourceIndex>{0});
  }
  EXPECT_EQ(network.links()[3].sourceRadio, "02:c2:01");
  EXPECT_EQ(network.links()[4].overhead, 2.5);
  EXPECT_EQ(network.links().back().delay, 0);
  EXPECT_EQ(trafficOf(network), "internet>b1 inf, internet>c2 inf, internet>d3 inf, internet>e4 inf");
  EXPECT_EQ(network.commodities()[1].weight, 12);
  for (const char* pattern : {"1 node not online", "1 link to a node", "1 link that one end"}) expectWarning(pattern);
  EXPECT_EQ(linksOf(read(replaced(map, "wifi", " WiFi"), kMesh)), linksOf(network));
  expectRefusal(map, "--capacity wifi=X", {.capacity = 5});
  expectRefusal(map, "--capacity vpn=X", {.technologyCapacities = {{"wifi", 1}, {"other", 1}}});
  expectRefusal(replaced(map, ": 0.9", ": 229"), "target_tq is 229", kMesh);
}

}  // namespace
}  // namespace cglad::test
