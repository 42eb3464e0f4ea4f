// Addresses and labels, in each kind of file.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <string>
#include <vector>

#include "support/files.h"

namespace cglad::test {
namespace {

class RouterKeys : public Files {
 protected:
  /// Such as `a>b 10.0.0.1 10.0.0.2 15000`, with 0 for no label.
  static std::string interfacesOf(const Network& network) {
    std::vector<std::string> links;
    for (const Link& link : network.links()) {
      links.push_back(fmt::format("{}>{} {} {} {}", network.nodes()[link.source].id, network.nodes()[link.target].id,
                                  link.sourceAddress, link.targetAddress, link.sid.value_or(0)));
    }
    return fmt::to_string(fmt::join(links, ", "));
  }
  static std::string firstRouterOf(const Network& network) {
    const Node& node = network.nodes()[0];
    return fmt::format("{} {} {}", node.address, node.sid.value_or(0), node.maxSegments.value_or(0));
  }
  static std::string native(std::string_view node, std::string_view link) {
    return fmt::format(R"({{"format": "cglad-network", "nodes": [{{"id": "a"{}}}, {{"id": "b"}}],
      "links": [{{"source": "a", "target": "b"{}}}]}})",
                       node, link);
  }

  static constexpr const char* kForward = "a>b 10.0.0.1 10.0.0.2 15000";
  static constexpr const char* kBothWays = "a>b 10.0.0.1 10.0.0.2 15000, b>a 10.0.0.2 10.0.0.1 0";
};

TEST_F(RouterKeys, SurviveTheNetworkFile) {
  const Network network = read(
      native(R"(, "address": "2001:db8::/32", "sid": 16001, "max_segments": 3)",
             R"(, "source_address": "10.0.0.1", "target_address": "10.0.0.2", "sid": 15000, "bidirectional": true)"),
      kPairs);
  for (const Network& copy :
       {network, deserializeNetwork(serialize(network)), applyOptions(network, {.scaleDemands = 2})}) {
    EXPECT_EQ(interfacesOf(copy), kBothWays);
    EXPECT_EQ(firstRouterOf(copy), "2001:db8::/32 16001 3");
  }
}

TEST_F(RouterKeys, KeepTwoDirectionsApartThatDifferInThem) {
  const Network network = read(R"({"format": "cglad-network", "links": [{"id": "x", "source": "a", "target": "b"},
    {"id": "x:rev", "source": "b", "target": "a", "sid": 20}]})",
                               kPairs);
  EXPECT_EQ(interfacesOf(deserializeNetwork(serialize(network))), "a>b   0, b>a   20");
}

TEST_F(RouterKeys, AreRefusedInTheNetworkFileIfTheyDoNotFit) {
  expectRefusal(native(R"(, "address": "1 Main St")", ""), "in:1: .*address \"1 Main St\" is no IP address", kPairs);
  expectRefusal(native(R"(, "sid": 1048576)", ""), "highest MPLS label", kPairs);
  expectRefusal(native(R"(, "max_segments": 1.5)", ""), "whole number", kPairs);
  expectRefusal(native("", R"(, "source_address": "10.0.0.1/33")"), "in:2: .*source_address", kPairs);
  expectRefusal(native("", R"(, "target_address": "10.0.0.1\u0000; reboot")"), "target_address", kPairs);
  expectRefusal(native("", R"(, "sid": -1)"), "whole number", kPairs);
}

TEST_F(RouterKeys, FollowATablesLinkWhereItIsTurnedOrReversed) {
  const auto table = [&](std::string_view header, std::string_view cells, const InputOptions& options = kPairs) {
    return interfacesOf(
        read(fmt::format("from,to,Local IP,Remote IP,Adj-SID,{}\na,b,10.0.0.1,10.0.0.2,15000,{}\n", header, cells),
             options));
  };
  EXPECT_EQ(table("capacity", "1"), kForward);
  EXPECT_EQ(table("capacity,bidirectional", "1,yes"), kBothWays);
  EXPECT_EQ(table("capacity,reverse_capacity", "1,2"), kBothWays);
  EXPECT_EQ(table("capacity,reverse_capacity", "-1,2"), "b>a 10.0.0.2 10.0.0.1 0");
  for (const char* links : {"two-way", "shared"}) {
    InputOptions options = kPairs;
    options.links = links;
    EXPECT_EQ(table("capacity", "1", options), kBothWays);
  }
}

TEST_F(RouterKeys, AreRefusedInTablesThatMeanSomethingElse) {
  const std::string streets = "from,to,capacity,source address,sid\na,b,1,1 Main St,7\n";
  expectRefusal(streets, "in:2: source_address is \"1 Main St\".*--column source_address=", kPairs);
  InputOptions options = kPairs;
  options.columns = {{"source_address", ""}};
  expectRefusal(streets, "in:2: sid is \"7\", but must be an MPLS label", options);
  options.columns = {{"source", "source_address"}, {"target", "target_address"}};
  EXPECT_EQ(interfacesOf(read("source_address,target_address,capacity\n10.0.0.1,10.0.0.2,1\n", options)),
            "10.0.0.1>10.0.0.2   0");
}

TEST_F(RouterKeys, AreReadFromATableOfNodes) {
  const Network network = read(
      "INTERFACES_TABLE\nnode_object_name\tremote_node_object_name\tcapacity\na\tb\t1\n\n"
      "NODES_TABLE\nname\tAddress\tLoopback\tNode_SID\tMSD\na\t1 Main St\t192.0.2.1\t16001\t4\nb\t\tNA\t-\t\n",
      kPairs);
  EXPECT_EQ(firstRouterOf(network), "192.0.2.1 16001 4");
}

TEST_F(RouterKeys, AreReadFromGraphs) {
  const Network network = read(R"(graph [ node [ id "a" address "1 Main St" loopback "192.0.2.1" sid 16001 msd 4 ]
    node [ id "b" ] edge [ source "a" target "b" capacity 1 local_ip "10.0.0.1" remote_ip "10.0.0.2" adj_sid 15000 ] ])",
                               kPairs);
  EXPECT_EQ(interfacesOf(network), kBothWays);
  EXPECT_EQ(firstRouterOf(network), "192.0.2.1 16001 4");
  expectAmongWarnings("ignored 1 attribute of nodes: \"address\"");
  EXPECT_EQ(firstRouterOf(read(R"({"directed": true, "nodes": [{"id": "a", "address": {"city": "Ulm"}}],
    "edges": [{"source": "a", "target": "b", "capacity": 1}]})",
                               kPairs)),
            " 0 0");
}

}  // namespace
}  // namespace cglad::test
