// FRR's traffic-engineering database. The files `data/frr-*.json` come from real daemons, with each entry put on one
// line.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "support/files.h"

namespace cglad::test {
namespace {

using ::testing::ContainsRegex;
using ::testing::ElementsAre;
using ::testing::IsEmpty;

const InputOptions kOneWay{.allPairs = 1, .links = "one-way"};

class Frr : public Files {
 protected:
  Network capture(const std::string& name, const InputOptions& options = kPairs) {
    return read(contentOf(kSamples / ("frr-" + name + ".json")), options);
  }

  static const Link& linkNamed(const Network& network, std::string_view id) {
    for (const Link& link : network.links()) {
      if (link.id == id) return link;
    }
    throw std::runtime_error(fmt::format("no link {} among {}", id, linksOf(network)));
  }

  static std::string router(int id, std::string_view more = "") {
    return fmt::format(R"({{"vertex-id": {0}, "name": "r{0}", "router-id": "192.0.2.{0}"{1}}})", id, more);
  }
  static std::string edge(int from, int to, std::string_view attributes, std::string_view more = R"("metric": 10)") {
    return fmt::format(R"({{"local-vertex-id": {}, "remote-vertex-id": {}, {}, "edge-attributes": {{{}}}}})", from, to,
                       more, attributes);
  }
  /// From `10.0.0.local` to `10.0.0.remote`, with so many Mbit/s.
  static std::string ipv4(int local, int remote, int capacity = 8) {
    return fmt::format(R"("local-address": "10.0.0.{}", "remote-address": "10.0.0.{}", "max-link-bandwidth": {})",
                       local, remote, capacity * 125'000);
  }
  static std::string ipv6(int local, int remote, int capacity = 8) {
    return fmt::format(R"("local-address-v6": "fd00::{}", "remote-address-v6": "fd00::{}", "max-link-bandwidth": {})",
                       local, remote, capacity * 125'000);
  }
  static std::string database(const std::vector<std::string>& edges,
                              const std::vector<std::string>& vertices = {router(1), router(2)},
                              const std::vector<std::string>& subnets = {}) {
    return fmt::format("{{\"ted\": {{\"vertices\": [{}],\n\"edges\": [{}],\n\"subnets\": [{}]}}}}\n",
                       fmt::join(vertices, ","), fmt::join(edges, ","), fmt::join(subnets, ","));
  }
  static std::vector<std::string> circuit() { return {edge(1, 2, ipv4(1, 2)), edge(2, 1, ipv4(2, 1))}; }
  static std::vector<std::string> circuitAnd(std::vector<std::string> more) {
    for (const std::string& one : circuit()) more.insert(more.end(), one);
    return more;
  }

  static std::string block(int lower, int size = 100) {
    return fmt::format(R"(, "segment-routing": {{"srgb-lower": {}, "srgb-size": {}}})", lower, size);
  }
  static std::string prefix(int vertex, std::string_view id, int sid, std::string_view flags = "0x40",
                            int algorithm = 0) {
    return fmt::format(R"({{"subnet-id": "{}", "vertex-id": {}, "origin": "ISIS_L2",
      "segment-routing": {{"pref-sid": {}, "flags": "{}", "algo": {}}}}})",
                       id, vertex, sid, flags, algorithm);
  }
  /// The address and label of r1.
  std::string segmentOf(const std::vector<std::string>& subnets, const std::string& otherBlock = block(16000)) {
    const Network network =
        read(database(circuit(), {router(1, block(16000)), router(2, otherBlock)}, subnets), kPairs);
    return fmt::format("{} {}", network.nodes()[0].address, network.nodes()[0].sid.value_or(0));
  }
};

TEST_F(Frr, ReadsTheExample) {
  const Network network =
      read(contentOf(kExamples / "frr-isis.json"), {.traffic = (kExamples / "frr-traffic.csv").string()});
  EXPECT_THAT(warnings, IsEmpty());
  EXPECT_EQ(network.links().size(), 8);
  const Node& berlin = network.nodes()[0];
  EXPECT_EQ(berlin.id, "berlin");
  EXPECT_EQ(berlin.address, "192.0.2.1");
  EXPECT_EQ(berlin.sid, 16001);
  EXPECT_EQ(berlin.maxSegments, 8);
  const Link& link = linkNamed(network, "berlin-hamburg");
  EXPECT_EQ(network.resources()[link.resources[0]].capacity, 10'000);
  EXPECT_EQ(link.delay, 2);
  EXPECT_EQ(link.sourceAddress, "198.51.100.1");
  EXPECT_EQ(link.targetAddress, "198.51.100.2");
  EXPECT_THAT(link.tags, ElementsAre("admin-group-0", "admin-group-2"));
  EXPECT_EQ(network.links()[link.reverse.value()].id, "hamburg-berlin");
  EXPECT_EQ(linkNamed(network, "hamburg-cologne").metric, 10) << "and not its te-metric";
  EXPECT_EQ(serialize(deserializeNetwork(serialize(network))), serialize(network));
}

TEST_F(Frr, WarnsThatPlainDemandsMeetItsUnits) {
  read(database(circuit()), {.traffic = file("traffic.csv", "source,target,demand\nr1,r2,5\n")});
  expectAmongWarnings("1 plain number of demand to be in Mbit/s");
}

TEST_F(Frr, ReadsOspfWithParallelLinks) {
  expectRefusal(contentOf(kSamples / "frr-8.4-ospf.json"), "2 of 8 lack one.*--capacity X", kPairs);
  const Network network = capture("8.4-ospf", {.capacity = 7, .allPairs = 1});
  EXPECT_EQ(network.nodes()[2].sid, 16003);
  const Link& back = linkNamed(network, "192.0.2.2-192.0.2.1@198.51.100.2");
  EXPECT_EQ(back.metric, 15);
  EXPECT_EQ(back.sid, 15001) << "the backup is 15000";
  EXPECT_EQ(network.links()[back.reverse.value()].sourceAddress, "198.51.100.1");
  // Without link-params, FRR names no remote vertex.
  EXPECT_EQ(linkNamed(network, "192.0.2.1-192.0.2.3").metric, 40);
  expectAmongWarnings("2 interfaces with 176258176");
  expectAmongWarnings("above 255");
}

TEST_F(Frr, TakesTheEdgesOfBothFamiliesForOneLink) {
  EXPECT_EQ(linksOf(capture("10.3-isis-two-topologies")),
            "r1>r2 10000, r2>r1 10000, r1>r2 40000, r2>r1 40000, r2>r3 10, r3>r2 10");
  expectAmongWarnings("2 interfaces with 1250000");
  // Here the IPv6 edges have ids in common, and wrong vertices with them.
  EXPECT_EQ(linksOf(capture("8.4-isis-two-topologies")),
            "r1>r2 10000, r2>r1 10000, r1>r2 40000, r2>r1 40000, r2>r3 1410.065408, r3>r2 1410.065408");

  const std::string bare = R"("local-address-v6": "fd00::1")";
  EXPECT_EQ(linksOf(read(database(circuitAnd({edge(1, 2, bare)})), kPairs)), "r1>r2 8, r2>r1 8");
  const std::string both = ipv4(1, 2) + ", " + bare;
  EXPECT_EQ(linksOf(read(database({edge(1, 2, both), edge(1, 2, ipv6(1, 2)), edge(1, 2, ipv6(5, 6))}), kOneWay)),
            "r1>r2 8, r1>r2 8");
}

TEST_F(Frr, MakesNoLinkOfAnIpv6EdgeUnderAnothersVertex) {
  const auto from = [](std::string_view key, std::string_view address, int capacity) {
    return fmt::format(R"("{}": "{}", "max-link-bandwidth": {})", key, address, capacity * 125'000);
  };
  const Network network = read(
      database({edge(1, 2, from("local-address-v6", "fd00:3::1", 40)), edge(1, 2, from("local-address", "10.0.0.1", 8)),
                edge(2, 1, from("local-address", "10.0.0.2", 8))}),
      kPairs);
  EXPECT_EQ(linksOf(network), "r1>r2 8, r2>r1 8");
  expectAmongWarnings("1 IPv6 edge with neither a far address nor a way back");
}

TEST_F(Frr, KeepsALinkWithIpv6AloneAndTellsRoutersOfOneNameApart) {
  const Network network = capture("8.4-isis-shared-name");
  expectAmongWarnings("router-id for its id, since several are called \"x\"");
  expectAmongWarnings("2 links with only IPv6 addresses");
  expectAmongWarnings("dropped 1 IS-IS edge with no way back");
  expectAmongWarnings("no edge for 1 subnet that may join routers: \"198.51.100.8/30\"");
  EXPECT_EQ(network.nodes()[1].label, "x");
  EXPECT_EQ(network.links().size(), 6);
  EXPECT_EQ(linkNamed(network, "192.0.2.1-192.0.2.3@2001:db8:3::1").targetAddress, "2001:db8:3::3");
  EXPECT_EQ(linkNamed(network, "192.0.2.1-192.0.2.2").targetAddress, "192.0.2.2") << "it is unnumbered";
}

TEST_F(Frr, JoinsAllRoutersOfABroadcastSubnet) {
  for (const char* name : {"8.4-isis-lan", "10.3-isis-lan"}) {
    const Network network = capture(name, {.technologyCapacities = {{"r2@198.51.100.2:in", 5}}, .allPairs = 1});
    EXPECT_EQ(network.links().size(), 8);
    EXPECT_THAT(linksOf(network), ContainsRegex("r1>r2 r1@198.51.100.1:out=10000 r2@198.51.100.2:in=5,"));
    EXPECT_THAT(linksOf(network), ContainsRegex("r1>r3 r1@198.51.100.1:out=10000 r3@198.51.100.3:in=10000,"));
    const Link& link = linkNamed(network, "r2-r1");
    EXPECT_EQ(link.metric, 20);
    EXPECT_EQ(link.delay, 1);
    EXPECT_EQ(link.targetAddress, "198.51.100.1");
    EXPECT_EQ(link.sid, std::nullopt);
    EXPECT_EQ(linkNamed(network, "r3-r4").sid, 15002) << "two routers are a plain link";
    EXPECT_EQ(linkNamed(network, "r3-r4").targetAddress, "198.51.100.34");
  }
}

TEST_F(Frr, JoinsTheRoutersOfAPseudonode) {
  const std::vector vertices{router(1), router(2), router(3),
                             std::string(R"({"vertex-id": 9, "vertex-type": "Pseudo"})")};
  std::vector edges{edge(1, 9, ipv4(1, 3)), edge(2, 9, ipv4(2, 3, 16)), edge(3, 9, R"("local-address": "10.0.0.3")")};
  for (const int to : {1, 2, 3}) edges.push_back(edge(9, to, "", R"("metric": 0)"));
  expectRefusal(database(edges, vertices), "in:2: the port \"r3@10.0.0.3:in\" has no capacity; give --capacity X",
                kPairs);
  const Network network = read(database(edges, vertices), {.capacity = 4, .allPairs = 1});
  EXPECT_EQ(network.nodes().size(), 3);
  EXPECT_EQ(network.links().size(), 6);
  EXPECT_EQ(network.resources().size(), 6);
  EXPECT_THAT(linksOf(network), ContainsRegex("r2>r3 r2@10.0.0.2:out=16 r3@10.0.0.3:in=4"));
  EXPECT_EQ(linkNamed(network, "r1-r2").targetAddress, "10.0.0.2");
  EXPECT_EQ(linkNamed(network, "r1-r2").metric, 10);
  // OSPF gives that type to a router with a virtual link.
  EXPECT_EQ(linksOf(read(database(circuit(), {router(1), router(2, R"(, "vertex-type": "Pseudo")")}), kPairs)),
            "r1>r2 8, r2>r1 8");
}

TEST_F(Frr, RefusesABroadcastNetworkOfTooManyRouters) {
  std::vector<std::string> vertices{R"({"vertex-id": 0, "vertex-type": "Pseudo"})"};
  std::vector<std::string> edges;
  for (int id = 1; id <= 501; ++id) {
    vertices.push_back(fmt::format(R"({{"vertex-id": {}}})", id));
    edges.push_back(edge(id, 0, ""));
  }
  expectRefusal(database(edges, vertices), "of 501 routers.*limit", kPairs);
}

TEST_F(Frr, SaysThatOspfLeavesOutBroadcastNetworks) {
  EXPECT_EQ(capture("10.3-ospf-lan").links().size(), 2);
  expectAmongWarnings("lacks the links of 5 OSPF interfaces.*database router json");
}

TEST_F(Frr, DropsWhatIsNoLinkOfTheNetwork) {
  const auto expectDropped = [&](const std::string& extra, const std::string& warning) {
    const std::vector vertices{router(1), router(2), router(3, R"(, "vertex-type": "Remote ASBR")")};
    const Network network = read(database(circuitAnd({extra}), vertices), kPairs);
    EXPECT_EQ(linksOf(network), "r1>r2 8, r2>r1 8") << extra;
    EXPECT_EQ(network.nodes().size(), 2);
    expectAmongWarnings(warning);
  };
  expectDropped(edge(1, 2, ipv4(5, 6), R"("status": "Orphan")"), "marked Delete or Orphan");
  expectDropped(edge(1, 7, ipv4(5, 6)), "no router at the far end: \"10.0.0.5\"");
  expectDropped(edge(7, 1, ipv4(5, 6)), "does not list");
  expectDropped(edge(1, 3, ipv4(5, 6)), "another autonomous system");
  expectDropped(edge(1, 2, ipv4(1, 2)), "listed again");
  expectDropped(edge(1, 2, ipv4(5, 6), R"("origin": "OSPFv2", "metric": 1)"), "no way back");
  expectDropped(edge(1, 2, ipv4(5, 6), R"("origin": "ISIS_L2", "metric": 1)"), "no way back.*--links two-way");
}

TEST_F(Frr, RefusesSignsOfSeveralAreas) {
  expectRefusal(database({edge(1, 2, ipv4(1, 2), R"("origin": "ISIS_L1", "metric": 1)"),
                          edge(2, 1, ipv4(2, 1), R"("origin": "ISIS_L2", "metric": 1)")}),
                "levels 1 and 2.*show isis database detail json", kPairs);
  const std::string border = R"(, "vertex-type": "ABR")";
  expectRefusal(database(circuit(), {router(1, border), router(2, border)}),
                "\"r1\" joins several OSPF areas.*show ip ospf database router json", kPairs);
  EXPECT_EQ(linksOf(read(database(circuit(), {router(1, border), router(2)}), kPairs)), "r1>r2 8, r2>r1 8");
  expectRefusal(database({edge(1, 2, ipv4(1, 2), R"("metric": 0)"), circuit()[1]}, {router(1, border), router(2)}),
                "joins several OSPF areas", kPairs);
}

TEST_F(Frr, PairsUnnumberedLinksByTheirIdentifiers) {
  const auto ends = [](int local, int remote) {
    return fmt::format(R"("local-identifier": {}, "remote-identifier": {})", local, remote);
  };
  const Network network =
      read(database({edge(1, 2, ends(1, 7)), edge(1, 2, ends(2, 8)), edge(2, 1, ends(8, 2)), edge(2, 1, ends(7, 1))}),
           {.capacity = 1, .allPairs = 1});
  EXPECT_EQ(network.links()[0].reverse, 3);
  EXPECT_EQ(network.links()[1].id, "r1-r2#2");
}

TEST_F(Frr, TakesTheTeMetricOnlyWithAWarning) {
  const auto metricOf = [&](std::string_view stated, int teMetric, const std::vector<std::string>& subnets = {}) {
    const std::string one = edge(1, 2, fmt::format(R"({}, "te-metric": {})", ipv4(1, 2), teMetric), stated);
    return read(database({one, circuit()[1]}, {router(1), router(2)}, subnets), kPairs).links()[0].metric;
  };
  EXPECT_EQ(metricOf(R"("origin": "OSPFv2")", 5, {R"({"subnet-id": "10.0.0.1/32", "vertex-id": 1, "metric": 7})"}), 7);
  EXPECT_EQ(metricOf(R"("origin": "OSPFv2", "metric": 0)", 5), 5);
  expectAmongWarnings("took the te-metric of 1 edge");
  EXPECT_EQ(metricOf(R"("origin": "OSPFv2", "metric": 44)", 300), 300);
  EXPECT_EQ(metricOf(R"("origin": "ISIS_L2", "metric": 44)", 300), 44);
  EXPECT_EQ(metricOf(R"("origin": "ISIS_L2", "metric": 0)", 5), std::nullopt);
  expectAmongWarnings("no metric above 0 for 1 link");
}

TEST_F(Frr, ReadsGroupsLabelsAndLargeNumbers) {
  const std::string attributes = R"("srlgs": [{"srlg": 4000000000}, {"srlg": 7}], "admin-group": 2147483649,
    "extAdminGroup": {"words": ["0x00000001"], "bitPositions": [0, 40]},
    "max-link-bandwidth": 12499999744.0, "delay": 2147485148)";
  const std::string labels = R"("metric": 1, "segment-routing": [{"adj-sid": 20, "flags": "0x70"},
    {"adj-sid": 21, "flags": "0xb0"}, {"adj-sid": 2, "flags": "0x0"}, {"adj-sid": "fd00::9"}, {"adj-sid": 22, "flags": "0x30"}])";
  const Network network = read(database({edge(1, 2, attributes, labels)}), kOneWay);
  EXPECT_EQ(linksOf(network), "r1>r2 100000");
  EXPECT_EQ(network.links()[0].delay, 1.5);
  EXPECT_EQ(network.links()[0].sid, 22);
  EXPECT_THAT(network.links()[0].risks, ElementsAre("4000000000", "7"));
  EXPECT_THAT(network.links()[0].tags, ElementsAre("admin-group-0", "admin-group-31", "admin-group-40"));
}

TEST_F(Frr, GivesANodeTheLabelOfItsOwnSegment) {
  EXPECT_EQ(segmentOf({}), "192.0.2.1 0");
  EXPECT_EQ(segmentOf({prefix(1, "fd00::1/128", 3), prefix(1, "10.9.9.9/32", 4)}), "10.9.9.9 16004");
  EXPECT_EQ(segmentOf({prefix(1, "10.9.9.9/32", 4), prefix(1, "192.0.2.1/32", 5)}), "192.0.2.1 16005");
  EXPECT_EQ(segmentOf({prefix(1, "10.9.9.9/32", 900, "0x4c")}), "10.9.9.9 900");
  for (const std::string& other : {prefix(1, "10.9.9.9/32", 4, "0x0"), prefix(1, "10.9.9.9/32", 4, "0xc0"),
                                   prefix(1, "10.9.9.9/32", 4, "0x40", 128), prefix(1, "10.9.9.0/24", 4)}) {
    EXPECT_EQ(segmentOf({other}), "192.0.2.1 0") << other;
  }
  EXPECT_EQ(segmentOf({prefix(1, "10.9.9.9/32", 4), prefix(2, "10.9.9.9/32", 4)}), "192.0.2.1 0");

  const std::string own = prefix(1, "192.0.2.1/32", 50);
  EXPECT_EQ(segmentOf({own}, block(16000, 50)), "192.0.2.1 0");
  EXPECT_EQ(segmentOf({own, prefix(2, "192.0.2.2/32", 50)}), "192.0.2.1 0");
  EXPECT_EQ(segmentOf({own}, block(20000)), "192.0.2.1 0");
  expectAmongWarnings("left out the node SID of 1 router");
}

TEST_F(Frr, FindsTheDatabaseInWhatWasSaved) {
  const std::string json = database(circuit());
  for (const std::string& saved :
       {"Hello, this is FRRouting.\r\n\r\nr1# show isis mpls-te database json\r\n" + json + "r1# exit\r\n",
        "[root@r1 ~]# vtysh\n" + json + "[root@r1 ~]#", "MPLS-TE is disabled for Area 1\n" + json,
        database({}) + json + database({}), "{\"note\": 1, " + json.substr(1)}) {
    EXPECT_EQ(linksOf(read(saved, kPairs)), "r1>r2 8, r2>r1 8") << saved;
  }
  EXPECT_EQ(linksOf(read(R"({"directed": true, "graph": {"demands": {"ted": {"b": 1}}},
                             "edges": [{"source": "ted", "target": "b", "capacity": 1}]})")),
            "ted>b 1");
}

TEST_F(Frr, LeavesOtherFilesThatQuoteItsWords) {
  for (const char* words : {"MPLS-TE is disabled for Area 1", "Traffic Engineering Database: ISIS (key: 1)"}) {
    EXPECT_EQ(linksOf(read(fmt::format("from,to,capacity,remark\na,b,1,{}\n", words), kPairs)), "a>b 1");
  }
}

TEST_F(Frr, RefusesAPrintoutWithoutOneWholeDatabase) {
  const std::string json = database(circuit());
  expectRefusal(json + json, "in:4: a second database", kPairs);
  expectRefusal("r1# show\n" + json.substr(0, json.size() - 3), "in:4: .*cut short", kPairs);
  expectRefusal(json + ", \"edges\": []}", "in:4: .*bracket too many", kPairs);
  expectRefusal(contentOf(kExamples / "frr-isis.json").substr(500), "only a part of FRR's database", kPairs);
  expectRefusal(R"({"ted": {"name": "ISIS", "edgesCount": 0}})", "no links.*link-params", kPairs);
  expectRefusal("Area 1:\n\n\tTraffic Engineering Database: ISIS (key: 1)\n", "show isis mpls-te database json",
                kPairs);
  expectRefusal("MPLS-TE database is not enabled\n", "mpls-te on", kPairs);
  expectRefusal(database({edge(1, 2, R"("local-address": "10.0.0")")}), "in:2: .*an IP address", kPairs);
  expectRefusal(database({edge(1, 2, R"("max-link-bandwidth": -8)")}), "in:2: .*capacity", kOneWay);
  expectRefusal(database(circuit(), {router(1), router(2), router(2)}), "listed twice", kPairs);
  expectRefusal(json, "no commodities");
}

}  // namespace
}  // namespace cglad::test
