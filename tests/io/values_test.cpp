// Units, names and advice: what holds in every format.
#include "support/files.h"

namespace cglad::test {
namespace {

using Values = Files;

TEST_F(Values, RatesMayBeEthernetsAndBundles) {
  for (const char* rate :
       {"20GE", "20GbE", "20 GigE", "2x10G", "2 x 10GE", "2×10 Gbit/s", "10Gx2", "20GBASE-R", "20xGE", "8x2.5G"}) {
    EXPECT_EQ(parseRate(rate), 20'000) << rate;
  }
  for (const char* bad : {"x10G", "2x", "2x3x4G", "1.5x10G"}) expectInputError([&] { parseRate(bad); }, "the rate is");
}

TEST_F(Values, TablesAndGraphsShareSynonymsAndUnits) {
  for (
      const char* content :
      {"from,to,Commit Rate (Kbps),Port Speed,Length (km)\na,b,5000,10G,400",
       "from,to,Capacity..Gbit.s.,Delay..us.\na,b,0.005,2000",
       "from,to,Total capacity,Span length (kilometres)\na,b,5,400",
       "from,to,capacity,unit,delay,unit\na,b,5000,kbps,2000,us",
       R"(graph [ directed 1 edge [ source "a" target "b" capacity 5000 capacity_unit "kbps" delay 2 ] ])",
       "from,to,speed,length,delay\na,b,5,400 km,NA",
       R"(graph [ directed 1 edge [ source "a" target "b" capacity_gbps 0.005 length_m 400000 ] ])",
       R"(graph [ directed 1 edge [ source "a" target "b" LinkSpeed "5" LinkSpeedUnits "M" distance 400 ] ])",
       R"x({"directed": true, "links": [{"source": "a", "target": "b", "BW": 5, "Latency (us)": 2000, "speed": "fast"}]})x"}) {
    const Network network = read(content, kPairs);
    EXPECT_EQ(linksOf(network), "a>b 5") << content;
    EXPECT_EQ(network.links()[0].delay, 2) << content;
  }
}

TEST_F(Values, AColumnMayGiveEachRowItsUnit) {
  EXPECT_EQ(linksOf(read("from,to,capacity,Unit\na,b,5,Gbps\nb,a,500,Mbps", kPairs)), "a>b 5000, b>a 500");
  EXPECT_EQ(linksOf(read("from,to,capacity,Unit\na,b,5,Sales", kPairs)), "a>b 5");
  expectRefusal("from,to,capacity,Unit\na,b,5,Gbps\nb,a,5,E1", "in:3: the unit \"E1\" of capacity");
}

TEST_F(Values, RowNamesFromRAreNamedAsTheCause) {
  expectRefusal("\"from\"\t\"to\"\t\"capacity\"\n\"1\"\t\"a\"\t\"b\"\t5", "row.names = FALSE");
}

TEST_F(Values, ADoubtfulNameWithAValueThatDoesNotFitIsIgnored) {
  const Network network = read(
      R"(graph [ node [ id 0 x 1 ] edge [ source 0 target 1 capacity 5 length 70 medium "fibre" distance "far" ] ])",
      kPairs);
  EXPECT_EQ(linksOf(network), "0>1 5, 1>0 5");
  EXPECT_EQ(network.links()[0].delay, 0);
  EXPECT_THAT(warnings.back(),
              ::testing::EndsWith(
                  R"(ignored 1 attribute of nodes: "x"; 3 attributes of links: "length", "medium", "distance")"));
  expectRefusal(R"(graph [ edge [ source 0 target 1 capacity "fast" ] ])", "capacity is \"fast\"");
}

TEST_F(Values, PlainNumbersAmongUnitsGetAWarning) {
  read("from,to,capacity\na,b,10G\nb,a,40", kPairs);
  expectWarning("1 plain number of capacity to be in Mbit/s");
  const std::string traffic = file("t", "from,to,demand,max_delay\na,b,25,9");
  read("from,to,capacity (Gbps),delay (us)\na,b,10,5", {.traffic = traffic});
  expectWarning("t: .*demand to be in Mbit/s, since capacity in .*in has a unit");
  expectWarning("t: .*max_delay to be in ms");
  read("from,to,capacity (Mbps),delay (ms)\na,b,10,5\nb,a,10,5", {.traffic = traffic});
  EXPECT_THAT(warnings, ::testing::IsEmpty());
  read("META ( unit = BITSPERSEC ) NODES ( a b ) LINKS ( x ( a b ) 5 0 0 0 ( ) )", kPairs);
  expectWarning("BITSPERSEC.* to Mbit/s");
  read("graph [ edge [ source 0 target 1 LinkSpeedRaw 1e9 ] ]", kPairs);
  expectWarning("LinkSpeedRaw.* to Mbit/s");
}

TEST_F(Values, ANetworkFileMindsSpellingsAsTablesDo) {
  const Network network = read(
      "{\"nodes\": [{\"id\": \"Köln\"}, {\"id\": \"tv\"}, {\"id\": \"hub\"}], \"technologies\": [{\"id\": \"é\", "
      "\"capacity\": 1}],"
      "\"links\": [{\"source\": \"Ko\u0308ln\", \"target\": \"TV\", \"technology\": \"e\u0301\"}],"
      "\"commodities\": [{\"source\": \"Ko\u0308ln\", \"target\": \"HUB\"}]}");
  EXPECT_EQ(linksOf(network), "Köln>TV é=1");
  EXPECT_EQ(trafficOf(network), "Köln>hub inf");
  expectWarning("nearly the same name: \"tv / TV\"");
  expectWarning("only in case: \"HUB\"");
}

TEST_F(Values, RepeatedNamesAreNumbered) {
  const Network network = read("name,from,to,capacity\ncore,a,b,1\ncore,b,c,1\ncore#2,c,d,1",
                               {.traffic = file("t", "name,from,to\nx,a,b\nx,a,c")});
  EXPECT_EQ(network.links()[1].id, "core#3");
  EXPECT_EQ(network.commodityId(1), "c1");
  expectWarning("numbered 1 link");
  EXPECT_EQ(read("id,from,to,capacity\n7,a,b,1\n7,b,a,1", kPairs).links()[1].id, "7#2");
}

TEST_F(Values, AdviceLeadsToTheRightNetwork) {
  const std::string media = "from,to,capacity,medium\na,b,5,fibre";
  expectRefusal(media, "only describes the links, give --column technology= or --capacity fibre=unlimited", kPairs);
  EXPECT_EQ(linksOf(read(media, {.allPairs = 1, .columns = {{"technology", ""}}})), "a>b 5");
  expectRefusal("from,to,capacity,overhead (%)\na,b,5,5", "in:1: .*factor: write 1.05");
  expectRefusal("from,to,capacity,overhead\na,b,5,5%", "in:2: .*factor: write 1.05");
  expectRefusal("from,to,capacity\na,b,9223372036854775807", "1e15; for no limit write \"unlimited\"", kPairs);
  for (const char* unknown :
       {"digraph G {\n a -> b\n}", R"({"elements": []})", R"({"type": "FeatureCollection"})", "[1, 2]", "<gexf/>"}) {
    expectRefusal(unknown, "unknown kind of file");
  }
  expectRefusal("%PDF-1.7", "PDF");
}

}  // namespace
}  // namespace cglad::test
