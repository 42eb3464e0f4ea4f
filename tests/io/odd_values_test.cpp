// One value that does not fit never costs the others of its column.
#include <fmt/format.h>

#include <array>
#include <string>

#include "support/files.h"

namespace cglad::test {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

using OddValues = Files;

constexpr std::array kWordsForNoLimit{"no limit", "No\u00A0Limit", "unlimited", "none", "inf", "\u221E",
                                      "-",        "\u2013",        "n/a"};

/// Two links with this attribute, on the lines 2 and 3.
std::string graphWith(std::string_view name, std::string_view first, std::string_view second) {
  return fmt::format(
      "graph [ directed 1\nedge [ source 0 target 1 capacity 1 {0} \"{1}\" ]\nedge [ source 1 target 2 capacity 1 {0} "
      "\"{2}\" ] ]",
      name, first, second);
}

std::string tableWith(std::string_view name, std::string_view first, std::string_view second) {
  return fmt::format("from,to,capacity,{}\na,b,1,{}\nb,c,1,{}\n", name, first, second);
}

TEST_F(OddValues, AreRefusedByLineInTablesAndGraphs) {
  struct Case {
    const char *name, *key, *fitting, *odd;
  };
  for (const auto& [name, key, fitting, odd] : {Case{"metric", "metric", "10", "max-metric"},
                                                {"ospf_cost", "metric", "10", "unlimited"},
                                                {"max_upgrades", "max_upgrades", "0", "tbd"},
                                                {"upgrades", "upgrades", "10:1", "planned"},
                                                {"module", "upgrades", "10:1", "planned"},
                                                {"local_ip", "source_address", "10.0.0.1", "dhcp"},
                                                {"sid", "sid", "15000", "auto"},
                                                {"link_delay", "delay", "2", "tbd"},
                                                {"propagation_delay", "delay", "2", "tbd"},
                                                {"length", "dist", "2 km", "tbd"},
                                                {"oneway", "directed", "yes", "perhaps"}}) {
    for (const auto fileWith : {tableWith, graphWith}) {
      expectRefusal(fileWith(name, fitting, odd), fmt::format("in:3: .*\"{}\".*--column {}=", odd, key), kPairs);
      expectRefusal(fileWith(name, odd, fitting), fmt::format("in:2: .*\"{}\".*--column {}=", odd, key), kPairs);
      EXPECT_EQ(read(fileWith(name, fitting, odd), {.allPairs = 1, .columns = {{key, ""}}}).links().size(), 2);
    }
  }
}

TEST_F(OddValues, ALooseNameIsPassedOverOnlyIfNoValueFits) {
  for (const auto fileWith : {tableWith, graphWith}) {
    EXPECT_THAT(read(fileWith("module", "SFP", "QSFP"), kPairs).resources()[0].upgrades, IsEmpty());
  }
  std::string late = "from,to,capacity,module\n";
  for (int row = 0; row < 6000; ++row) late += "a,b,1,\n";
  EXPECT_THAT(read(late + "a,b,1,10:2\n", kPairs).resources().back().upgrades, ElementsAre(Module{10, 2}));
}

TEST_F(OddValues, WordsForNoLimitLeaveTheOtherLimits) {
  for (const char* word : kWordsForNoLimit) {
    SCOPED_TRACE(word);
    for (const auto fileWith : {tableWith, graphWith}) {
      const Network network = read(fileWith("max_upgrades", "0", word), kPairs);
      EXPECT_EQ(network.resources()[0].maxUpgrades, 0);
      EXPECT_EQ(network.resources()[1].maxUpgrades, std::nullopt);
    }
    const std::string traffic = fmt::format("from,to,demand,max_hops,max_delay\na,b,1,2,5\na,c,1,{0},{0}\n", word);
    const Network network = read(tableWith("delay", "1", "1"), {.traffic = file("t", traffic)});
    EXPECT_EQ(network.rules(0).maxHops, 2);
    EXPECT_EQ(network.rules(1).maxHops, kAnyHops);
    EXPECT_EQ(network.commodities()[0].maxDelay, 5);
    EXPECT_EQ(network.commodities()[1].maxDelay, kUnlimited);
  }
  EXPECT_EQ(linksOf(read("from,to,capacity\na,b,no limit\nb,a,2\n", kPairs)), "a>b, b>a 2");
}

TEST_F(OddValues, ADashIsNeitherAnUnlimitedCapacityNorAnUnlimitedDemand) {
  expectRefusal("from,to,capacity\na,b,1\nb,a,-\n", "in:3: .*has no capacity", kPairs);
  expectRefusal(tableWith("delay", "1", "1"), "t:2: demand is \"-\"",
                {.traffic = file("t", "from,to,demand\na,b,-\n")});
}

TEST_F(OddValues, AreRefusedInNodeTablesAndInFormatsWithTheirOwnColumns) {
  expectRefusal(
      "INTERFACES_TABLE\nnode_object_name\tremote_node_object_name\tcapacity\na\tb\t1\n\n"
      "NODES_TABLE\nname\tAddress\na\t192.0.2.1\nb\t192.0.2\n",
      "in:8: address is \"192.0.2\"", kPairs);
  const std::string repetita =
      "NODES 2\nlabel x y\na 0 0\nb 0 0\nEDGES 2\nlabel src dest weight bw delay\np 0 1 7 1 1\n";
  expectRefusal(repetita + "q 1 0 max 1 1\n", "in:8: metric is \"max\"", kPairs);
  expectRefusal(repetita + "q 1 0 0 1 1\n", "in:8: metric is \"0\"", kPairs);
  expectRefusal("NODES ( a b )\nLINKS ( L1 ( a b ) 10 0 0 0 ( 10 1 0 2 ) )\n", "in:2: a module has the capacity \"0\"",
                kPairs);
}

TEST_F(OddValues, TheDirectionsOfACircuitMustOfferTheSame) {
  expectRefusal("from,to,capacity,upgrades\na,b,1,1:1\nb,c,1,1:1\nb,a,1,2:1\n",
                "in:4: .*one circuit.*--column upgrades=", kPairs);
  expectRefusal("from,to,capacity,max_upgrades\na,b,1,0\nb,a,1,2\n", "in:3: .*--column max_upgrades=", kPairs);
}

TEST_F(OddValues, SndlibPricesACircuitByItsDearerDirection) {
  const Network network =
      read("NODES ( a b )\nLINKS ( L1 ( a b ) 10 0 0 0 ( 64 507 ) L2 ( b a ) 10 0 0 0 ( 64 468 ) )\n", kPairs);
  for (const Resource& resource : network.resources()) EXPECT_THAT(resource.upgrades, ElementsAre(Module{64, 507}));
  expectAmongWarnings("dearer direction's module costs for 1 circuit");
}

}  // namespace
}  // namespace cglad::test
