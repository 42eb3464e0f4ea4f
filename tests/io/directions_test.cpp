#include "model/circuits.h"
#include "support/files.h"

namespace cglad::test {
namespace {

class Directions : public Files {
 protected:
  std::string links(const std::string& content, const std::string& option = "") {
    return linksOf(read(content, {.allPairs = 1, .links = option}));
  }
  static std::string yed(const std::string& source, const std::string& target) {
    return R"(<graphml><key id="c" attr.name="capacity"><default>5</default></key><graph edgedefault="directed">
      <node id="a"/><node id="b"/><edge source="a" target="b"><data key="g"><y:BezierEdge><y:Arrows source=")" +
           source + R"(" target=")" + target + R"("/></y:BezierEdge></data></edge></graph></graphml>)";
  }
};

TEST_F(Directions, GephiSaysThemForEachEdge) {
  EXPECT_EQ(links("Source,Target,Type,capacity\na,b,Undirected,5\nb,c,Directed,6"), "a>b 5, b>a 5, b>c 6");
  EXPECT_EQ(links("from,to,directed,capacity\na,b,false,5\nb,c,true,6"), "a>b 5, b>a 5, b>c 6");
  EXPECT_EQ(links("graph [ directed 1 edge [ source 0 target 1 directed 0 capacity 5 ] edge [ source 1 target 2 "
                  "capacity 6 ] ]"),
            "0>1 5, 1>0 5, 1>2 6");
  EXPECT_EQ(links(R"({"directed": true, "links": [{"from": 0, "to": 1, "type": "undirected", "capacity": 5}]})"),
            "0>1 5, 1>0 5");
  EXPECT_EQ(links("from,to,type,capacity\na,b,fibre,5"), "a>b 5");
  expectWarning("ignored 1 column: \"type\"");
  expectRefusal("from,to,type,capacity\na,b,directed,5\nb,c,undirceted,5", "in:3: .*undirceted");
}

TEST_F(Directions, YedShowsThemByArrowheads) {
  EXPECT_EQ(links(yed("none", "none")), "a>b 5, b>a 5");
  EXPECT_EQ(links(yed("standard", "delta")), "a>b 5, b>a 5");
  EXPECT_EQ(links(yed("none", "standard")), "a>b 5");
  EXPECT_EQ(links(yed("standard", "none")), "b>a 5");
  const Network network =
      read(R"(Creator "yFiles" graph [ directed 1 node [ id 0 ] node [ id 1 ] node [ id 2 isGroup 1 ]
    edge [ source 0 target 1 capacity 5 graphics [ fill "#000000" ] ]
    edge [ source 0 target 1 capacity 6 graphics [ targetArrow "standard" ] ] ])",
           kPairs);
  EXPECT_EQ(linksOf(network), "0>1 5, 1>0 5, 0>1 6");
  EXPECT_EQ(network.nodes().size(), 2);
}

TEST_F(Directions, EndsInNoOrderMeanBothWaysUnlessTheReverseIsListed) {
  for (const std::string ends :
       {"Node A,Node B", "A-End,Z-End", "site_1,site_2", "Side A,Side Z", "Endpoint A,Endpoint B"}) {
    EXPECT_EQ(links(ends + ",capacity\na,b,5"), "a>b 5, b>a 5") << ends;
    expectWarning("both ways.*--links one-way");
  }
  EXPECT_EQ(links("Node A,Node B,capacity\na,b,5\nb,a,6\nb,c,7"), "a>b 5, b>a 6, b>c 7, c>b 7");
  EXPECT_EQ(links("Node A,Node B,capacity,bidirectional\na,b,5,\nb,c,7,x"), "a>b 5, b>c 7, c>b 7");
  EXPECT_EQ(links("Node A,Node B,capacity,delay\na,b,5,1\nb,a,6,1"), "a>b 5, b>a 6");
  EXPECT_THAT(warnings, ::testing::IsEmpty());
}

TEST_F(Directions, EndsAreKnownByTheirWords) {
  for (const std::string ends : {"Site A Name,Site B Name", "Site (A),Site (Z)", "A Side Device,Z Side Device",
                                 "node1_id,node2_id", "Local device,Remote device"}) {
    EXPECT_EQ(links(ends + ",capacity\na,b,5"), "a>b 5, b>a 5") << ends;
  }
  for (const std::string ends : {"Source Device,Destination Device", "from_id,to_id", "Start node,End node"}) {
    EXPECT_EQ(links(ends + ",capacity\na,b,5"), "a>b 5") << ends;
  }
  EXPECT_EQ(links("Source Name,source,target,capacity\nx,a,b,5"), "a>b 5");
  EXPECT_EQ(links("Source Name,Node A,Node B,capacity\nx,a,b,5"), "a>b 5, b>a 5");
  expectRefusal("Von,Nach,Menge\nSite A,Site B,5\nSite B,Site C,5", "in:2: this row holds a link",
                {.capacity = 1, .allPairs = 1});
}

TEST_F(Directions, AListedReverseServesOneParallelLink) {
  EXPECT_EQ(links("Node A,Node B,capacity\na,b,50\na,b,100\nb,a,100"), "a>b 50, b>a 50, a>b 100, b>a 100");
  expectWarning("2 links to lead one way, since the reverse is listed");
}

TEST_F(Directions, AReverseCapacityIsNotAddedToItsListedReverse) {
  EXPECT_EQ(links("from,to,capacity,reverse_capacity\na,b,100,40\nb,a,40,100"), "a>b 100, b>a 40");
  EXPECT_EQ(links("Node A,Node B,Capacity A->B,Capacity B->A\na,b,100,40"), "a>b 100, b>a 40");
}

TEST_F(Directions, TheyHaveManySpellings) {
  for (const char* table : {"from,to,capacity,Direction\na,b,5,<->\nb,c,6,->",
                            "from,to,capacity,directed\na,b,5,undirected\nb,c,6,directed",
                            "from,to,capacity,is_directed\na,b,5,False\nb,c,6,True",
                            "from,to,capacity,Bi-directional?\na,b,5,Y\nb,c,6,N"}) {
    EXPECT_EQ(links(table), "a>b 5, b>a 5, b>c 6") << table;
  }
}

TEST_F(Directions, TheOptionSettlesThem) {
  const std::string table = "from,to,capacity,delay\na,b,5,1";
  EXPECT_EQ(links(table), "a>b 5");
  expectWarning("none has a reverse.*--links");
  EXPECT_EQ(links(table, "two-way"), "a>b 5, b>a 5");
  EXPECT_EQ(links(table, "shared"), "a>b l0=5, b>a l0=5");
  EXPECT_EQ(links(table, "one-way"), "a>b 5");
  EXPECT_THAT(warnings, ::testing::IsEmpty());
  EXPECT_EQ(links("graph [ edge [ source 0 target 1 capacity 5 ] ]", "one-way"), "0>1 5");
  expectRefusal(table, "--links is \"both\"; choose one of one-way", {.links = "both"});
}

TEST_F(Directions, TheOptionNeverDoublesAListedReverse) {
  const std::string table = "from,to,capacity\na,b,5\nb,a,5\na,b,6";
  EXPECT_EQ(links(table, "two-way"), "a>b 5, b>a 5, a>b 6, b>a 6");
  expectWarning("1 pair of opposite links");
  EXPECT_EQ(links(table, "shared"), "a>b l0=5, b>a l0=5, a>b l2=6, b>a l2=6");
  expectRefusal("from,to,capacity\na,b,5\nb,a,6", "--links shared: .*5 and its reverse 6", {.links = "shared"});
}

TEST_F(Directions, SndlibsAreAGuess) {
  const std::string text = "NODES ( a b ) LINKS ( x ( a b ) 5 0 0 0 ( ) )";
  EXPECT_EQ(links(text), "a>b 5, b>a 5");
  expectWarning("--links");
  EXPECT_EQ(links(text, "shared"), "a>b x=5, b>a x=5");
  EXPECT_EQ(links(text, "one-way"), "a>b 5");
}

TEST_F(Directions, AReverseCapacityMakesTheWayBack) {
  const Network network = read("from,to,capacity,Reverse capacity (G)\na,b,5,2\nb,c,6,-1\nc,d,-1,7\nd,e,8,", kPairs);
  EXPECT_EQ(linksOf(network), "a>b 5, b>a 2000, b>c 6, d>c 7000, d>e 8");
  EXPECT_EQ(network.links()[1].id, "l0:rev");
  EXPECT_EQ(network.links()[2].id, "l1");
  EXPECT_EQ(links("graph [ edge [ source 0 target 1 capacity 5 reverse_capacity 2 ] ]"), "0>1 5, 1>0 2");
}

TEST_F(Directions, CircuitIdsAndReversesPairLinks) {
  for (const char* table : {"from,to,capacity,Circuit ID\na,b,5,x\na,b,5,y\nb,a,5,y\nb,a,5,x",
                            "id,from,to,capacity,reverse\np,a,b,5,s\nq,a,b,5,\nr,b,a,5,\ns,b,a,5,p"}) {
    EXPECT_EQ(findCircuits(read(table, kPairs)).front().reverse, 3) << table;
  }
  EXPECT_EQ(links("from,to,capacity,reverse\na,b,5,yes"), "a>b 5");
  expectWarning("ignored 1 reverse .*\"yes\"");
}

TEST_F(Directions, TrafficListedOneWayCanBeMirrored) {
  const std::string network = "from,to,capacity\na,b,5\nb,a,5";
  EXPECT_EQ(trafficOf(read(network, {.traffic = file("t", ",a,b\na,,3\nb,,")})), "a>b 3");
  expectWarning("--mirror-demands");
  EXPECT_EQ(trafficOf(read(network, {.traffic = file("t", ",a,b\na,,3\nb,,"), .mirrorDemands = true})), "a>b 3, b>a 3");
  EXPECT_THAT(warnings, ::testing::Not(::testing::Contains(::testing::HasSubstr("--mirror"))));
  read(R"({"graph": {"demands": {"0": {"1": 8}}}, "edges": [{"source": 0, "target": 1, "capacity": 1}]})");
  expectWarning("--mirror-demands");
}

}  // namespace
}  // namespace cglad::test
