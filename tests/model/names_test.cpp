#include "model/naming/names.h"

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "cglad/builder.h"

namespace cglad::test {
namespace {

NetworkBuilder nordicNodes() {
  NetworkBuilder builder;
  builder.addNode({.id = "se", .label = "Sweden"});
  builder.addNode({.id = "fi", .label = "Finland"});
  builder.addNode({.id = "no", .label = "Norway"});
  return builder;
}

std::string nameOfOnlyLink(const std::string& id) {
  NetworkBuilder builder = nordicNodes();
  builder.addLink({.id = id, .source = "se", .target = "fi"});
  const Network network = builder.build();
  return Names(network).link(0).text();
}

TEST(Names, DropAnIdThatTellsNothing) {
  for (const char* id : {"", "e2", "edge_44", "l7:rev", "se-fi", "fi>se", "Sweden_Finland", "L1_se_fi"}) {
    EXPECT_EQ(nameOfOnlyLink(id), "Sweden → Finland") << id;
  }
}

TEST(Names, KeepAnIdThatAUserChose) {
  for (const std::string id : {"fibre", "10442", "lag2", "se-fi-2", "base-fi", "e"}) {
    EXPECT_EQ(nameOfOnlyLink(id), id + " (Sweden → Finland)");
  }
}

TEST(Names, TellParallelLinksAndCommoditiesApart) {
  NetworkBuilder builder = nordicNodes();
  for (const char* target : {"fi", "fi", "no"}) {
    builder.addLink({.source = "se", .target = target, .capacity = 1, .bidirectional = true});
    builder.addCommodity({.source = "se", .target = target});
  }
  builder.addCommodity({.id = "film", .source = "no", .target = "fi"});
  const Network network = builder.build();
  const Names names(network);
  EXPECT_EQ(names.resource(3).text(), "l1:rev (Finland → Sweden)");
  EXPECT_EQ(names.failure({FailureKind::Links, "l0", {0, 1}}).text(), "l0 (Sweden – Finland)");
  EXPECT_EQ(names.circuit(4).text(), "Sweden – Norway");
  EXPECT_EQ(names.commodity(1).text(), "c1 (Sweden → Finland)");
  EXPECT_EQ(names.commodity(2).quoted(), "Sweden → Norway");
  EXPECT_EQ(names.commodity(3).quoted(), "\"film\"");
  EXPECT_EQ(idWithEnds(network, "c2", 0, 2), "\"c2\" (Sweden → Norway)");
}

TEST(Names, TellNodesWithOneLabelApart) {
  NetworkBuilder builder = nordicNodes();
  builder.addNode({.id = "7", .label = "Norway"});
  const Network network = builder.build();
  const Names names(network);
  EXPECT_EQ(names.node(0), "Sweden");
  EXPECT_EQ(names.node(2), "Norway #no");
  EXPECT_EQ(names.failure({FailureKind::Nodes, "7"}).text(), "Norway #7");
}

TEST(Names, CallAirtimeByItsChannelAndItsPlace) {
  NetworkBuilder builder = nordicNodes();
  builder.addLink({.source = "se", .target = "fi", .capacity = 50, .channel = "36"});
  builder.addLink({.source = "no", .target = "fi", .capacity = 50, .channel = "36"});
  builder.addLink({.source = "no", .target = "fi", .capacity = 50, .channel = "cell-2"});
  const Network network = builder.build();
  const Names names(network);
  EXPECT_EQ(names.resource(0).text(), "channel 36 at Finland");
  EXPECT_EQ(names.conflictGroup(0).text(), "channel 36 at Finland and 2 more nodes");
  EXPECT_EQ(names.resource(1).text(), "cell-2 at Finland");
}

TEST(Names, CallTheCapacityThatACircuitSharesByItsEnds) {
  NetworkBuilder builder = nordicNodes();
  builder.addTechnology("l0", 50);
  builder.addLink({.source = "se", .target = "fi", .technologies = {"l0"}, .bidirectional = true});
  const Network network = builder.build();
  EXPECT_EQ(Names(network).resource(0).text(), "Sweden – Finland");
}

TEST(Names, ShortenLabelsAndEscapeControlCharacters) {
  NetworkBuilder builder;
  builder.addLink({.source = "ääääääääääää-01", .target = "\x1b[2J"});
  const Network network = builder.build();
  EXPECT_EQ(Names(network, 9).link(0).text(), "äää...-01 → \\u001b[2J");
  EXPECT_EQ(Names(network, Names::kWholeLabel).node(0), "ääääääääääää-01");
}

}  // namespace
}  // namespace cglad::test
