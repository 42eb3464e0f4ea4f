// The databases of IS-IS and OSPF. The files `data/frr-*-lsps*` and `data/frr-*-lsas*` come from real daemons.
//
// Most are of one network. r1, r2, r3 and r5 share a LAN, at 10 times their number. r4 has two parallel links to r3, a
// LAN with r2 alone, an unnumbered link to r1, and a link to r5, which later dies. Under IS-IS all run both levels, r2
// is overloaded, and r4's LSP is in fragments.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "support/files.h"

namespace cglad::test {
namespace {

using ::testing::HasSubstr;
using ::testing::IsEmpty;

const InputOptions kAnyCapacity{.capacity = 7, .allPairs = 1};

constexpr std::string_view kAllAlive =
    "1>2 10, 1>3 10, 1>4 310, 1>5 10, 2>1 20, 2>3 20, 2>4 50, 2>5 20, 3>1 30, 3>2 30, 3>4 300, 3>4 300, 3>5 30, "
    "4>1 310, 4>2 50, 4>3 300, 4>3 300, 4>5 5, 5>1 50, 5>2 50, 5>3 50, 5>4 5";
constexpr std::string_view kAfterDeath =
    "1>2 10, 1>3 10, 1>4 310, 2>1 20, 2>3 20, 2>4 50, 3>1 30, 3>2 30, 3>4 300, 3>4 300, 4>1 310, 4>2 50, 4>3 300, "
    "4>3 300";

class LinkState : public Files {
 protected:
  static std::string sample(const std::string& name) { return contentOf(kSamples / ("frr-" + name)); }

  static std::string replaced(std::string text, std::string_view from, std::string_view to) {
    EXPECT_THAT(text, HasSubstr(std::string(from)));
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
      text.replace(at, from.size(), to);
    return text;
  }

  /// Routers are shown by the last digit of their address.
  std::string metricsOf(const std::string& text) {
    const Network network = read(text, kAnyCapacity);
    std::multiset<std::string> links;
    for (const Link& link : network.links()) {
      links.insert(fmt::format("{}>{} {}", network.nodes()[link.source].address.back(),
                               network.nodes()[link.target].address.back(), link.metric.value_or(0)));
    }
    return fmt::format("{}", fmt::join(links, ", "));
  }

  /// Its capacity, its delay, its far address, and the address that its way back leaves from.
  static std::string describe(const Network& network, std::string_view id) {
    const auto links = network.links();
    const auto link = std::ranges::find(links, id, &Link::id);
    if (link == links.end()) return fmt::format("not among {}", linksOf(network));
    return fmt::format("{} {} {} {}", network.resources()[link->resources[0]].capacity, link->delay,
                       link->targetAddress, links[link->reverse.value()].sourceAddress);
  }

  /// That of router `id`, whose neighbours all cost 10.
  static std::string lsp(int id, const std::vector<int>& neighbours, std::string_view more = "") {
    std::vector<std::string> entries;
    entries.reserve(neighbours.size());
    for (const int far : neighbours)
      entries.push_back(fmt::format(R"({{"id": "0000.0000.000{}.00", "metric": 10}})", far));
    return fmt::format(R"({{"lsp": {{"id": "r{0}.00-00", "own": "{1}"}}, "attPOl": "0/0/0", "hostname": "r{0}",
      "ipv4": "192.0.2.{0}", "extReach": [{2}]{3}}})",
                       id, id == 1 ? "*" : " ", fmt::join(entries, ","), more);
  }
  static std::string level(int number, const std::vector<std::string>& lsps) {
    return fmt::format(R"({{"id": {}, "lsps": [{}]}})", number, fmt::join(lsps, ",\n"));
  }
  static std::string isis(const std::vector<std::string>& levels) {
    return fmt::format("{{\"areas\": [{{\"levels\": [{}]}}]}}\n", fmt::join(levels, ","));
  }
  static std::string hostNames(int count) {
    std::string table = "Level  System ID      Dynamic Hostname\n";
    for (int id = 1; id <= count; ++id) table += fmt::format("2      0000.0000.000{0} r{0}\n", id);
    return table;
  }

  struct Circuit {
    int a = 0;
    int b = 0;
    int area = 0;
  };
  /// As router 1 prints it, with unnumbered links of cost 10. `more` is for the LSAs of some routers.
  static std::string ospf(const std::vector<Circuit>& circuits, const std::map<int, std::string>& more = {}) {
    std::map<int, std::map<int, std::vector<std::string>>> links;
    int index = 0;
    for (const auto& [a, b, area] : circuits) {
      for (const auto& [from, to] : {std::pair(a, b), std::pair(b, a)}) {
        links[area][from].push_back(fmt::format(
            R"("link{0}": {{"neighborRouterId": "192.0.2.{1}", "routerInterfaceAddress": "0.0.0.{0}", "tos0Metric": 10}})",
            ++index, to));
      }
    }
    std::vector<std::string> areas;
    for (const auto& [area, routers] : links) {
      std::vector<std::string> lsas;
      for (const auto& [id, entries] : routers) {
        lsas.push_back(fmt::format(R"({{"linkStateId": "192.0.2.{}", "routerLinks": {{{}}}{}}})", id,
                                   fmt::join(entries, ","), more.contains(id) ? more.at(id) : ""));
      }
      areas.push_back(fmt::format(R"("0.0.0.{}": [{}])", area, fmt::join(lsas, ",\n")));
    }
    return fmt::format("{{\"routerId\": \"192.0.2.1\", \"routerLinkStates\": {{\"areas\": {{{}}}}}}}\n",
                       fmt::join(areas, ","));
  }

  /// Whether a path leads from `at` to the far end of `direct`, with a link of another area on it.
  static bool hasWayThroughOtherArea(const std::vector<Circuit>& circuits, const Circuit& direct, int at,
                                     std::set<int> visited = {}, bool hasLeft = false) {
    if (at == direct.b) return hasLeft;
    return visited.insert(at).second && std::ranges::any_of(circuits, [&](const Circuit& next) {
             return (next.a == at || next.b == at) &&
                    hasWayThroughOtherArea(circuits, direct, next.a + next.b - at, visited,
                                           hasLeft || next.area != direct.area);
           });
  }
};

TEST_F(LinkState, ReadsTheExample) {
  const Network network =
      read(contentOf(kExamples / "frr-isis.txt"), {.traffic = (kExamples / "frr-traffic.csv").string()});
  EXPECT_THAT(warnings, IsEmpty());
  EXPECT_EQ(network.links().size(), 8);
  const Node& cologne = network.nodes()[1];
  EXPECT_EQ(fmt::format("{} {} {} {}", cologne.id, cologne.address, cologne.sid.value(), cologne.maxSegments.value()),
            "cologne 192.0.2.2 16002 8");
  EXPECT_EQ(describe(network, "hamburg-cologne"), "10000 3 198.51.100.10 198.51.100.10");
  EXPECT_TRUE(std::ranges::all_of(network.links(), [](const Link& link) { return link.sid >= 15000U; }));
}

TEST_F(LinkState, ReadsIsisWithOrWithoutTrafficEngineering) {
  EXPECT_EQ(metricsOf(sample("10.3-lsps-bare.json")), kAllAlive);
  EXPECT_EQ(metricsOf(sample("10.3-lsps.json")), kAllAlive);
  const Network network = read(sample("10.3-lsps.json"), kPairs);
  EXPECT_EQ(describe(network, "r4-r3@198.51.100.10"), "40000 2 198.51.100.9 198.51.100.9");
  EXPECT_EQ(describe(network, "r4-r2"), "2500 2 198.51.100.13 198.51.100.13");
  EXPECT_EQ(describe(network, "r1-r4"), "5000 2 192.0.2.4 192.0.2.4");
  EXPECT_THAT(linksOf(network), HasSubstr("r1>r3 r1@203.0.113.1:out=1000 r3@203.0.113.3:in=1000"));
  for (const Node& node : network.nodes()) EXPECT_EQ(node.transit, node.id != "r2");
}

TEST_F(LinkState, ReadsOspfAndTakesOnlyAttributesFromTrafficEngineering) {
  EXPECT_EQ(metricsOf(sample("10.3-lsas.txt")), kAllAlive);
  const Network network = read(sample("10.3-lsas.txt"), kPairs);
  EXPECT_EQ(describe(network, "192.0.2.4-192.0.2.3@198.51.100.10"), "40000 2 198.51.100.9 198.51.100.9");
  EXPECT_EQ(describe(network, "192.0.2.4-192.0.2.2"), "2500 2 198.51.100.13 198.51.100.13");
  EXPECT_EQ(describe(network, "192.0.2.1-192.0.2.4"), "5000 2 192.0.2.4 192.0.2.4");
}

TEST_F(LinkState, LeavesADeadRouterWithoutLinks) {
  for (const char* name : {"10.3-lsps-dead.json", "10.3-lsps-bare-dead.txt", "8.4-lsas-dead.txt"}) {
    EXPECT_EQ(metricsOf(sample(name)), kAfterDeath) << name;
    expectAmongWarnings("no live link to 1 router.*5\"");
    EXPECT_EQ(read(sample(name), kAnyCapacity).nodes().size(), 5);
  }
}

TEST_F(LinkState, AsksForWhatWouldTellWhoIsDead) {
  const std::string lsps = sample("10.3-lsps-bare-dead.txt");
  expectRefusal(lsps.substr(lsps.find('{')), "in doubt.*show isis hostname", kAnyCapacity);
  const std::string lsas = sample("8.4-lsas-dead.txt");
  expectRefusal(lsas.substr(0, lsas.rfind("{\"routerId\"")), "192.0.2.5.*may be dead.*database network json",
                kAnyCapacity);
  // The dead r2 still lists a router that has expired, so there are as many ids as LSPs.
  const std::string shifted = isis({level(2, {lsp(1, {3}), lsp(2, {1, 4}), lsp(3, {1})})});
  expectRefusal(shifted, "in doubt", kAnyCapacity);
  EXPECT_EQ(metricsOf(hostNames(3) + shifted), "1>3 10, 3>1 10");
}

TEST_F(LinkState, DropsRoutersThatDiedTogetherOrWithdrew) {
  EXPECT_EQ(metricsOf(hostNames(4) + isis({level(2, {lsp(1, {2}), lsp(2, {1}), lsp(3, {2, 4}), lsp(4, {3})})})),
            "1>2 10, 2>1 10");
  EXPECT_EQ(metricsOf(hostNames(3) +
                      isis({level(2, {lsp(1, {2, 3}), lsp(2, {1}), lsp(3, {1}, R"j(, "holdtime": "(40)")j")})})),
            "1>2 10, 2>1 10");
  EXPECT_EQ(metricsOf(ospf({{1, 2}, {2, 3}, {3, 4}}, {{3, R"(, "lsaAge": 3600)"}})), "1>2 10, 2>1 10");
}

TEST_F(LinkState, TellsRoutersOfOneNameApart) {
  for (const char* name : {"10.3-lsps.json", "10.3-lsps-bare.json"}) {
    std::string text = sample(name);
    for (const char* router : {"\"r1", "\"r2", "\"r3", "\"r4", "\"r5"}) text = replaced(text, router, "\"frr");
    EXPECT_EQ(metricsOf(text), kAllAlive);
  }
}

TEST_F(LinkState, ReadsNarrowMetricsAndOneTopology) {
  const std::string narrow = R"(, "oldReachStyle": [{"isReach": "0000.0000.0001.00", "metric": 63}])";
  EXPECT_EQ(metricsOf(isis({level(2, {lsp(1, {2}), lsp(2, {}, narrow)})})), "1>2 10, 2>1 63");
  EXPECT_EQ(metricsOf(isis({level(2, {lsp(1, {2}), lsp(2, {1}, narrow)})})), "1>2 10, 2>1 10");
  const std::string pair = isis({level(2, {lsp(1, {2}), lsp(2, {1})})});
  EXPECT_EQ(metricsOf(replaced(pair, "10}", R"(5, "mtName": "ipv6-unicast"})")), "1>2 5, 2>1 5");
  const std::string twin = R"([{"id": "0000.0000.0002.00", "metric": 5, "mtName": "ipv6-unicast"}, {)";
  EXPECT_EQ(metricsOf(replaced(pair, "\"extReach\": [{\"id\": \"0000.0000.0002",
                               "\"extReach\": " + twin + "\"id\": \"0000.0000.0002")),
            "1>2 10, 2>1 10");
}

TEST_F(LinkState, PrefersTheLspsLabelToAStaleOne) {
  const std::string renumbered = replaced(contentOf(kExamples / "frr-isis.txt"), "\"index\":1,", "\"index\":33,");
  EXPECT_EQ(read(contentOf(kExamples / "frr-isis.json") + renumbered, kPairs).nodes()[0].sid, 16033);
}

TEST_F(LinkState, ReadsAreasThatOfferNoChoice) {
  constexpr std::string_view kLinks = "1>2 10, 1>5 10, 2>1 10, 2>3 10, 2>4 30, 3>2 10, 3>4 10, 4>2 30, 4>3 10, 5>1 10";
  EXPECT_EQ(metricsOf(sample("8.4-lsas-two-areas.txt")), kLinks);
  // These routers had no route from r3 to r1, since r2 was not configured to announce it.
  const std::string levels = sample("10.3-lsps-two-levels.json");
  expectRefusal(levels, "level 2 has no route to \"r1\" of level 1", kAnyCapacity);
  EXPECT_EQ(metricsOf(replaced(levels, "192.0.2.2/32", "192.0.2.0/24")), kLinks);
  expectAmongWarnings("level 2 alone.*49.0002");
}

TEST_F(LinkState, TakesTheMetricsOfLevelOneWhereThatHasEveryLink) {
  const std::vector triangle{lsp(1, {2, 3}), lsp(2, {1, 3}), lsp(3, {1, 2})};
  EXPECT_EQ(metricsOf(isis({level(1, triangle), replaced(level(2, triangle), ": 10}", ": 99}")})),
            "1>2 10, 1>3 10, 2>1 10, 2>3 10, 3>1 10, 3>2 10");
  expectRefusal(isis({level(1, {lsp(1, {2}), lsp(2, {1})}), level(2, triangle)}),
                "prefer a route within their level.*one level at a time", kAnyCapacity);
}

TEST_F(LinkState, RefusesAreasExactlyWhereALinkHasAWayRoundThroughAnother) {
  std::mt19937 random(1);  // NOLINT(cert-msc32-c, cert-msc51-cpp)
  std::map<bool, int> outcomes;
  for (int trial = 0; trial < 200; ++trial) {
    // Each area grows from router 1, which prints them all.
    std::vector<std::vector<int>> members{{1}, {1}, {1}};
    std::vector<Circuit> circuits;
    for (int c = 0; c < 6; ++c) {
      const std::size_t area = c == 0 ? 0 : random() % members.size();
      const int from = members[area][random() % members[area].size()];
      const int to = 2 + static_cast<int>(random() % 8);
      if (from != to) circuits.push_back({from, to, static_cast<int>(area)});
      members[area].push_back(to);
    }
    const bool hasChoice = std::ranges::any_of(
        circuits, [&](const Circuit& direct) { return hasWayThroughOtherArea(circuits, direct, direct.a); });
    ++outcomes[hasChoice];
    if (hasChoice) {
      expectRefusal(ospf(circuits), "prefer a route within their area", kAnyCapacity);
    } else {
      EXPECT_EQ(read(ospf(circuits), kAnyCapacity).links().size(), 2 * circuits.size()) << ospf(circuits);
    }
  }
  EXPECT_GT(std::min(outcomes[false], outcomes[true]), 20);
}

TEST_F(LinkState, RefusesAreasWhoseRoutesLeaveTheFile) {
  expectRefusal(ospf({{1, 2, 1}, {1, 3, 2}}), "area 0.0.0.1 and area 0.0.0.2 but through the backbone", kAnyCapacity);
  expectRefusal(replaced(ospf({{1, 2}}), "\"neighbor", R"("linkType": "a Virtual Link", "neighbor)"), "virtual link",
                kAnyCapacity);
  const std::string border = R"(, "flags": 1)";
  EXPECT_EQ(read(ospf({{1, 2, 1}, {1, 3, 1}}, {{2, border}}), kAnyCapacity).links().size(), 4);
  expectAmongWarnings("other areas behind 1 border router: \"192.0.2.2\"");
  std::string twoBorders = ospf({{1, 2, 1}, {1, 3, 1}}, {{2, border}, {3, border}});
  expectRefusal(twoBorders, "\"192.0.2.2\" does not announce its own address in area 0.0.0.1", kAnyCapacity);
  for (const std::string id : {"192.0.2.2", "192.0.2.3"}) {
    const std::string start = id + R"(", "routerLinks": {)";
    twoBorders =
        replaced(twoBorders, start,
                 fmt::format(R"({}"lo": {{"networkAddress": "{}", "networkMask": "255.255.255.255"}},)", start, id));
  }
  EXPECT_EQ(read(twoBorders, kAnyCapacity).links().size(), 4);
}

TEST_F(LinkState, FindsTheDatabasesInWhatWasSaved) {
  const std::string lsas = ospf({{1, 2}});
  const std::string networks = R"({"routerId": "192.0.2.1", "networkLinkStates": {"areas": {"0.0.0.0": []}}})";
  for (const std::string& saved : {"r1# show ip ospf database router json\r\n" + lsas + "r1# exit\r\n", networks + lsas,
                                   lsas + "MPLS-TE database is not enabled\n", "{\"red\": " + lsas + "}"}) {
    EXPECT_EQ(metricsOf(saved), "1>2 10, 2>1 10") << saved;
  }
}

TEST_F(LinkState, RefusesWhatIsNoWholeDatabase) {
  const std::string lsas = ospf({{1, 2}});
  const std::string lsps = isis({level(2, {lsp(1, {2}), lsp(2, {1})})});
  for (const std::string& saved : {lsas + lsas, lsps + lsps, lsas + lsps})
    expectRefusal(saved, "a second database", kPairs);
  expectRefusal(lsas + contentOf(kExamples / "frr-isis.json"), "both IS-IS and OSPF", kPairs);
  expectRefusal(sample("8.4-lsps.json"), "FRR 10.3.*mpls-te", kPairs);
  expectRefusal(isis({level(2, {lsp(1, {}), lsp(2, {})})}), "no links.*database detail json", kPairs);
  expectRefusal(R"({"routerId": "192.0.2.1", "areas": {"0.0.0.0": {"routerLinkStates": []}}})", "no router LSAs",
                kPairs);
  expectRefusal(lsps.substr(0, lsps.size() - 12), "cut short", kPairs);
  expectRefusal(replaced(lsps, ", \"metric\": 10", ""), "in:2: .*\"metric\"", kPairs);
  expectRefusal(replaced(lsas, ", \"tos0Metric\": 10", ""), "in:1: .*its cost", kPairs);
  expectRefusal("Area lab:\nIS-IS Level-2 link-state database:\n", "as text.*detail json", kPairs);
  expectRefusal("\n       OSPF Router with ID (192.0.2.1)\n", "as text.*router json", kPairs);
  expectRefusal(lsas, "put them all into one file", {.traffic = file("second.json", lsas), .capacity = 1});
}

}  // namespace
}  // namespace cglad::test
