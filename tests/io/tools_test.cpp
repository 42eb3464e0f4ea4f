// What particular tools write into the formats.
#include <algorithm>

#include "support/files.h"

namespace cglad::test {
namespace {

class Tools : public Files {
 protected:
  Network filled(const std::string& content) { return read(content, {.capacity = 9, .allPairs = 1}); }
  static std::string olsr(const std::string& links, const std::string& metric = "etx_ffeth") {
    return R"({"links": [)" + links + R"(], "type": "NetworkGraph", "metric": ")" + metric + "\"}";
  }
};

TEST_F(Tools, OlsrdMarksEthernetAndBrokenLinks) {
  const Network network =
      filled(olsr(R"({"source": "a", "target": "b", "cost": 0.1}, {"source": "b", "target": "a", "cost": 4096},
    {"source": "b", "target": "c", "cost": 4194304}, {"source": "b", "target": "d", "cost": 9, "cost_text": "INFINITE"},
    {"source": "b", "target": "e", "cost": "INFINITE"}, {"source": "b", "target": "f", "cost": 4096, "cost_text": "4.000"})"));
  EXPECT_EQ(linksOf(network), "a>b 9, b>f 9, f>b 9");
  EXPECT_EQ(network.links()[0].overhead, 1);
  EXPECT_EQ(network.links()[1].overhead, 4);
  expectWarning("4 links that olsrd reports as broken");
  filled(olsr(R"({"source": "a", "target": "b", "cost": 4})", "TQ"));
  expectWarning("metric \"TQ\" is unknown");
}

TEST_F(Tools, OlsrdsOwnUnitShowsInTheCosts) {
  const Network network =
      filled(olsr(R"({"source": "a", "target": "b", "cost": 1024}, {"source": "b", "target": "a", "cost": 4096},
    {"source": "b", "target": "c", "cost": 4194304})"));
  ASSERT_EQ(linksOf(network), "a>b 9, b>a 9");
  EXPECT_EQ(network.links()[0].overhead, 1);
  EXPECT_EQ(network.links()[1].overhead, 4);
  expectWarning("1024 for an ETX of 1");
}

TEST_F(Tools, NetJsonSurvivesARepeatedOrNamelessNode) {
  const Network network = filled(
      R"({"type": "NetworkGraph", "nodes": [{"id": "a"}, {"id": "a", "local_addresses": ["x"]}, {"label": "?"}, null, {"id": "b"}],
    "links": [{"source": "x", "target": "b", "properties": {"rate": 54}}]})");
  EXPECT_EQ(linksOf(network), "a>b 54, b>a 54");
  for (const char* pattern : {"1 node listed again", "2 nodes with no id", "for the capacity: \"rate\""})
    expectWarning(pattern);
}

TEST_F(Tools, D3PutsTheNodesInPlaceOfTheEnds) {
  EXPECT_EQ(
      linksOf(filled(
          R"({"directed": true, "links": [{"source": {"index": 0, "id": "a"}, "target": {"id": "b", "index": 1}}]})")),
      "a>b 9");
  expectRefusal(R"({"directed": true, "nodes": [], "adjacency": []})", "unknown kind of file");
}

TEST_F(Tools, YedKeepsAnEmptyLabelBeforeTheShownOne) {
  const Network network = filled(R"(<graphml><graph><node id="n0"><data key="g"><y:NodeLabel hasText="false"/>
    <y:NodeLabel>Ash</y:NodeLabel></data></node><edge source="n0" target="n1"/></graph></graphml>)");
  EXPECT_EQ(network.nodes()[0].label, "Ash");
}

TEST_F(Tools, NetJsonPropertiesHoldAnything) {
  const Network network =
      filled(olsr(R"({"source": "a", "target": "b", "cost": 2, "properties": {"cost": 7, "source": {},
    "capacity": "fast", "delay": -1, "latency": 3, "technology": "802.11n", "bidirectional": "maybe", "id": [1, 2]}})"));
  EXPECT_EQ(linksOf(network), "a>b 9, b>a 9");
  EXPECT_EQ(network.links()[0].overhead, 2);
  EXPECT_EQ(network.links()[0].delay, 3);
}

TEST_F(Tools, ACollectionGivesItsOneGraph) {
  const std::string graph = olsr(R"({"source": "a", "target": "b", "cost": 2})");
  const auto collection = [](const std::string& items) {
    return R"({"type": "NetworkCollection", "collection": [)" + items + "]}";
  };
  EXPECT_EQ(filled(collection(R"({"type": "NetworkRoutes", "metric": "TQ"}, )" + graph)).links()[1].overhead, 2);
  expectRefusal(collection(graph + "," + graph), "second NetworkGraph");
  expectRefusal(collection(""), "no NetworkGraph");
}

TEST_F(Tools, AMeshMapSurvivesWhatItsNodesReport) {
  const Network network = read(R"({"nodes": [{"node_id": "g", "is_gateway": true}, {"node_id": "a", "clients": 2},
                                             {"node_id": "a", "clients": 2}, {"hostname": "nameless"}],
    "links": [{"type": "vpn-fastd", "source": "a", "target": "g", "source_tq": 0.5, "target_tq": 0},
              {"type": "other", "source": "a", "target": "g", "source_tq": 0, "target_tq": 0}]})",
                               {.technologyCapacities = {{"vpn", 50}, {"other", 1000}}});
  EXPECT_EQ(linksOf(network), "a>g 50, g>a 50, internet>g, g>internet");
  EXPECT_EQ(network.links()[1].overhead, 2);
  EXPECT_EQ(trafficOf(network), "internet>a inf");
  for (const char* pattern : {"1 link that one end did not report", "1 node listed again", "1 node with no node_id"})
    expectWarning(pattern);
}

TEST_F(Tools, ALinkOfAnyTypeMayBeReportedByOneEnd) {
  EXPECT_EQ(linksOf(filled(R"({"nodes": [{"node_id": "a"}, null, {"node_id": "b"}],
    "links": [{"type": "wireless", "source": "a", "target": "b", "source_tq": 1, "target_tq": 0}]})")),
            "a>b 9, b>a 9");
}

TEST_F(Tools, NodeLinkEndsMayBePositionsOrLabels) {
  const auto graph = [](const std::string& about, const std::string& nodes, const std::string& ends) {
    return R"({"directed": true, "graph": )" + about + R"(, "nodes": )" + nodes + R"(, "links": [{)" + ends + "}]}";
  };
  const std::string ends = R"("source": 0, "target": 1)";
  EXPECT_EQ(linksOf(filled(graph("{}", R"([{"id": "a"}, {"id": "b"}])", ends))), "a>b 9");
  EXPECT_EQ(linksOf(filled(graph("{}", R"([{"id": 1}, {"id": 2}])", ends))), "1>2 9");
  EXPECT_EQ(linksOf(filled(graph("{}", R"([{"id": 1}, {"id": 0}])", ends))), "0>1 9");
  EXPECT_EQ(linksOf(filled(graph("[]", R"([{"id": 1}, {"id": 0}])", ends))), "1>0 9");
  EXPECT_EQ(linksOf(filled(graph("{}", R"([{"name": "a"}, {"name": "b"}])", R"("source": "b", "target": "a")"))),
            "1>0 9");
}

TEST_F(Tools, GmlHasTheEntitiesOfHtml) {
  EXPECT_EQ(filled(R"(graph [ node [ id 0 label "&Aring;&ouml;&szlig;&yuml;&euro;&x;" ] edge [ source 0 target 1 ] ])")
                .nodes()[0]
                .label,
            "Åößÿ€&x;");
}

TEST_F(Tools, GraphMlAsYedAndNetworkXWriteIt) {
  const Network network = filled(R"(<graphml>
    <key id="d0" for="edge" attr.name="capacity" attr.type="long"><default>2</default></key>
    <key id="d1" for="edge" attr.name="capacity" attr.type="double"><default>2.0</default></key>
    <graph edgedefault="directed">
      <node id="frame" yfiles.foldertype="group"><graph><node id="a"/></graph></node>
      <node id="b" yfiles.foldertype="folder"/>
      <edge source="a" target="b"><data key="d1">1<!-- x -->0<![CDATA[0]]></data>
        <graph><edge source="b" target="a"/></graph></edge>
    </graph></graphml>)");
  EXPECT_EQ(linksOf(network), "a>b 100, b>a 2");
  EXPECT_EQ(network.nodes().size(), 2);
  expectWarning("1 group frame");
}

TEST_F(Tools, SndlibHasOptionalFieldsAndComments) {
  const Network network = read(
      "META (\n unit = GBITPERSEC # per second\n)\nNODES ( a ( 1, 1 ) () ( x ( 1 ) ) # first\n b ( ) )\n"
      "LINKS ( x ( a b ) 2 0 0 0#free\n ( ) )\nDEMANDS ( d ( a b ) 1 3 UNLIMITED#any ( way\n)");
  EXPECT_EQ(linksOf(network), "a>b 2000, b>a 2000");
  EXPECT_EQ(trafficOf(network), "a>b 3000");
}

TEST_F(Tools, PyntmsTablesAreFoundUnderAnyDelimiter) {
  for (const char delimiter : {'\t', ',', ' '}) {
    std::string model = contentOf(kExamples / "pyntm.txt");
    std::ranges::replace(model, '\t', delimiter);
    const Network network = read(model);
    EXPECT_EQ(linksOf(network), "Berlin>Munich 1000, Berlin>Munich 400, Munich>Berlin 400, Munich>Berlin 1000");
    EXPECT_EQ(trafficOf(network), "Berlin>Munich 700");
    EXPECT_EQ(network.links()[0].reverse, 3);
    EXPECT_EQ(network.nodes()[0].position->lat, 52.52);
  }
}

TEST_F(Tools, GzipMayBePadded) {
  EXPECT_EQ(linksOf(read(contentOf(kSamples / "two-members.csv.gz") + std::string(500, '\0'), kPairs)), "a>b 5, b>c 6");
}

}  // namespace
}  // namespace cglad::test
