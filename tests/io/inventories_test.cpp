// Links as NetBox, LibreNMS and OpenWISP export them.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/files.h"

namespace cglad::test {
namespace {

using ::testing::ElementsAre;

class Inventories : public Files {
 protected:
  std::string links(const std::string& table, InputOptions options = {}) {
    options.allPairs = 1;
    return linksOf(read(table, options));
  }
  std::string metrics(const std::string& table) {
    const Network network = read(table, kPairs);
    std::vector<std::string> each;
    for (const Link& link : network.links())
      each.push_back(fmt::format("{} {}", network.nodes()[link.source].id, link.metric.value_or(0)));
    return fmt::format("{}", fmt::join(each, ", "));
  }
};

TEST_F(Inventories, ALinkThatIsNotUpIsAbsent) {
  for (const auto& [header, up, down] : {std::tuple("Status", "Active", "Decommissioned"),
                                         {"status", "connected", "planned"},
                                         {"ifOperStatus", "1", "2"},
                                         {"ifAdminStatus", "up(1)", "down(2)"},
                                         {"State", "up/up", "administratively down"},
                                         {"active", "1", "0"},
                                         {"disabled", "", "true"}}) {
    EXPECT_EQ(links(fmt::format("Side A,Side Z,capacity,{}\na,b,5,{}\nb,a,7,{}\nb,c,tbd,{}", header, up, down, down)),
              "a>b 5, b>a 5")
        << header;
    expectAmongWarnings("left out 2 links whose status is not up");
  }
  EXPECT_EQ(links("from,to,capacity,admin_status,oper_status\na,b,5,up,up\nb,c,5,up,down"), "a>b 5");
  EXPECT_EQ(links("from,to,capacity,State\na,b,5,Texas"), "a>b 5");
  EXPECT_EQ(links("from,to,capacity,status\na,b,5,planned", {.columns = {{"status", ""}}}), "a>b 5");
  expectRefusal("from,to,capacity,status\na,b,5,up\nb,c,5,flapping",
                "in:3: status is \"flapping\".*--column status=", kPairs);
}

TEST_F(Inventories, AlsoInAGraph) {
  EXPECT_EQ(links(R"({"type": "NetworkGraph", "metric": "ETX", "nodes": [], "links": [
    {"source": "a", "target": "b", "cost": 0, "properties": {"status": "down"}},
    {"source": "b", "target": "a", "cost": 1}, {"source": "b", "target": "c", "cost": 1, "status": "up"}]})",
                  {.capacity = 5}),
            "b>a 5, b>c 5, c>b 5");
  EXPECT_EQ(links("graph [ edge [ source 0 target 1 capacity 1 ] edge [ source 1 target 2 status \"offline\" ] ]"),
            "0>1 1, 1>0 1");
}

TEST_F(Inventories, AWordForNothingIsNoNode) {
  for (const char* nothing : {"—", "-", "None", "NULL", "nan", "N/A"}) {
    EXPECT_EQ(links(fmt::format("from,to,capacity\na,NA,5\na,{0},9\n{0},NA,9", nothing)), "a>NA 5") << nothing;
    expectAmongWarnings("2 links with no node at one end");
  }
  EXPECT_EQ(links("from,to,capacity\na,None,5", {.nodes = file("n", "id\nNone")}), "a>None 5");
}

TEST_F(Inventories, AMetricMayDifferEachWay) {
  for (const char* headers : {"metric,reverse metric", "Metric A->B,Metric B->A", "Metric (A→Z),Metric (Z→A)"})
    EXPECT_EQ(metrics(fmt::format("from,to,capacity,{}\na,b,5,10,1000", headers)), "a 10, b 1000") << headers;
  EXPECT_EQ(metrics("Node A,Node B,capacity,metric,reverse_metric\na,b,5,10,\nb,c,5,1,2"), "a 10, b 10, b 1, c 2");
  EXPECT_EQ(metrics("from,to,capacity,metric,reverse_metric\na,b,5,10,20\nb,a,7,20,10"), "a 10, b 20");
  EXPECT_EQ(metrics("graph [ edge [ source 0 target 1 capacity 1 metric 3 reverse_metric 4 ] ]"), "0 3, 1 4");
  expectRefusal("from,to,capacity,metric,reverse_metric\na,b,5,10,0", "in:2: reverse_metric is \"0\"", kPairs);
}

TEST_F(Inventories, APairOfPortsIsOneLink) {
  const std::string header = "local_hostname,local_port,remote_hostname,remote_port,speed,status\n";
  EXPECT_EQ(links(header + "a,Gi0/1,b,Gi0/2,5,\na,GigabitEthernet0/1,b,GigabitEthernet0/2,,\nb,gi0/2,a,gi0/1,5,"),
            "a>b 5, b>a 5");
  EXPECT_EQ(links(header + "a,ge-0/1,b,ge-0/1,5,\na,xe-0/1,b,xe-0/1,5,"), "a>b 5, b>a 5, a>b 5, b>a 5");
  EXPECT_EQ(links(header + "a,10GE,b,10GE,5,\na,10GE,b,10GE,5,"), "a>b 5, b>a 5, a>b 5, b>a 5");
  EXPECT_EQ(links(header + "a,e1,b,e1,5,up\nb,e1,a,e1,5,down\na,e2,b,e2,6,down\na,e2,b,e2,7,up"), "a>b 7, b>a 7");
  EXPECT_EQ(links("circuit,Site A,Port A,Site B,Port B,speed,status\nold,b,1,a,1,5,retired\nnew,a,1,b,1,7,active"),
            "a>b 7, b>a 7");
  const Network parallel = read(header + "a,e1,b,e1,5,\na,e2,b,e2,5,\nb,e2,a,e2,5,\nb,e1,a,e1,5,", kPairs);
  EXPECT_EQ(parallel.links()[0].reverse, 3);
  expectRefusal(header + "a,e1,b,e1,5,\na,e1,b,e1,6,", "in:3: .*same two ports.*another capacity", kPairs);
}

TEST_F(Inventories, ABareCommitRateIsInKilobits) {
  EXPECT_EQ(links("from,to,Commit Rate\na,b,5000\nb,a,2 Mbps"), "a>b 5, b>a 2");
  expectAmongWarnings("\"Commit Rate\" to be in kbit/s");
  EXPECT_EQ(links("from,to,commit_rate (Mbps)\na,b,5000"), "a>b 5000");
  EXPECT_EQ(links("from,to,commit_rate,unit\na,b,5,Gbps"), "a>b 5000");
}

TEST_F(Inventories, AShortNameBesideItsDomainNameGetsAWarning) {
  for (const char* row : {"r1,R1.example.net", "r1.ams.example.net,r1.ams"}) {
    links(std::string("from,to,capacity\n") + row + ",5");
    expectAmongWarnings("differ only by a domain.*example.net");
  }
  links("from,to,capacity,delay,bidirectional\n10,10.0.0.1,5,1,yes\nr1.ams,r1.fra,5,1,yes");
  EXPECT_THAT(warnings, ::testing::IsEmpty());
}

TEST_F(Inventories, TrafficMayNameANodeByItsAddress) {
  const std::string network =
      R"({"nodes": [{"id": "a", "address": "192.0.2.1/32"}, {"id": "b", "address": "2001:db8::2"},
      {"id": "x", "address": "192.0.2.9"}, {"id": "y", "address": "192.0.2.9"}],
    "links": [{"source": "a", "target": "c", "capacity": 1,
               "source_address": "10.0.0.1/30", "target_address": "10.0.0.2"}]})";
  const auto traffic = [&](const std::string& rows) {
    return trafficOf(read(network, {.traffic = file("t", "from,to,demand\n" + rows)}));
  };
  EXPECT_EQ(traffic("192.0.2.1,2001:DB8:0::2,1\n10.0.0.2,10.0.0.1,2"), "a>b 1, c>a 2");
  expectInputError([&] { traffic("a,192.0.2.9,1"); }, "t:2: several nodes have the address");
  expectInputError([&] { traffic("a,192.0.2.7,1"); }, "t:2: \"192.0.2.7\" is not a node");
}

TEST_F(Inventories, ColumnsThatAreNamedForTheTrafficLeaveTheLinksTwoWay) {
  const InputOptions options{.traffic = file("t", "Router,Neighbor,demand\nb,a,1"),
                             .columns = {{"source", "Router"}, {"target", "Neighbor"}}};
  EXPECT_EQ(linksOf(read("A End,Z End,capacity\na,b,5", options)), "a>b 5, b>a 5");
}

TEST_F(Inventories, SitesMayHaveAFileOfTheirOwn) {
  const std::string sites = file("sites", "ID,Name,Latitude,Longitude,transit\n1,Oslo,60,10,no\n2,Pole,90,10,yes");
  const Network network = read("from,to,capacity\nOslo,Pole,5", {.allPairs = 1, .nodes = sites});
  EXPECT_EQ(linksOf(network), "1>2 5");
  EXPECT_FALSE(network.nodes()[0].transit);
  EXPECT_NEAR(network.links()[0].delay, 40'030.0 / 12 / 200, 1e-3);
  expectRefusal("from,to,capacity\na,b,5", "twice:3: .*repeated", {.allPairs = 1, .nodes = file("twice", "id\na\na")});
  expectRefusal("graph [ edge [ source 0 target 1 capacity 1 ] ]", "--nodes serves a table",
                {.allPairs = 1, .nodes = sites});
}

TEST_F(Inventories, TwoColumnsWithOneHeaderCanBeToldApart) {
  EXPECT_EQ(links("from,to,capacity,capacity\na,b,5,\nb,a,6,6"), "a>b 5, b>a 6");
  EXPECT_EQ(links("from,to,capacity,capacity\na,b,,5"), "a>b 5");
  const std::string table = "from,to,Speed (Gbps),Speed (Gbps)\na,b,5,6";
  expectRefusal(table, R"(in:1: .*--column capacity="Speed \(Gbps\)#2")", kPairs);
  EXPECT_EQ(links(table, {.columns = {{"capacity", "Speed (Gbps)#1"}}}), "a>b 5000");
  EXPECT_EQ(links(table, {.columns = {{"capacity", "speed#2"}}}), "a>b 6000");
  expectRefusal(table, "capacity", {.allPairs = 1, .columns = {{"capacity", "speed#3"}}});
}

TEST_F(Inventories, DownNamesPeriodsOrIsRefused) {
  const InputOptions options{.traffic = file("t", "time,from,to,demand\n1,a,b,1\nnight,a,b,1")};
  const Network network =
      read("from,to,capacity,down\na,b,5,night\nb,a,5,\"('1', 'night')\"\na,b,5,1;\na,b,5,()", options);
  EXPECT_THAT(network.linksDownIn(0), ElementsAre(1, 2));
  EXPECT_THAT(network.linksDownIn(1), ElementsAre(0, 1));
  for (const std::string value : {"yes", "1", "down", "50 Mbps"})
    expectRefusal("from,to,capacity,down\na,b,5," + value, "in:2: down is .*--column disabled=down", options);
  expectRefusal("from,to,capacity,down\na,b,5,nigth", "nigth", options);
  EXPECT_EQ(links("from,to,capacity,down\na,b,5,no\nb,a,5,yes", {.columns = {{"disabled", "down"}}}), "a>b 5");
}

}  // namespace
}  // namespace cglad::test
