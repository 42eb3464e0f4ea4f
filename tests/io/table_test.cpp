#include "support/files.h"

namespace cglad::test {
namespace {

const std::string kLinks = "from,to,capacity\na,b,5\nb,Küche,5\n";

class Tables : public Files {
 protected:
  double capacity(const std::string& table, const std::string& decimal = "") {
    return read(table, {.allPairs = 1, .decimal = decimal}).resources().front().capacity;
  }
  std::string traffic(const std::string& table) { return trafficOf(read(kLinks, {.traffic = file("t", table)})); }
  void expectBadTraffic(const std::string& table, const std::string& pattern) {
    expectRefusal(kLinks, pattern, {.traffic = file("t", table)});
  }
};

TEST_F(Tables, ReadsFilesAsPeopleSaveThem) {
  for (const char* table : {
           "source,target,capacity,delay\na,b,1500,2.5\n",
           "Delay;DST;Src;Bandwidth\r\n2,5;b;a;1500\r\n;;;\r\n",
           "from\tto\tcapacity_gbps\tLatency [µs]\ra\tb\t1.5\t2500",
           "sep=;\n\"Survey, \"\"March\"\"\"\n\nFrom ; To ; Capacity ; Delay in ms;\n \"a\" ;\u00A0b ;1.500;2,5;\n",
           "from,to,capacity,delay,note\n# a comment\na,b,\"1,500\",2.5,\"two\nlines\"\nfrom,to,capacity,delay,note\n",
           "from,to,capacity（Gbit/s）,Delays\n,,-,-\na,b,1.5,2.5",
           "from|to|capacity|delay\na|b|1 500|0.0025 s\n",
           ",from,to,capacity,delay\n,,,(Gbit/s),us\n0,a,b,1.5,2.5e3\n",
           "from,to,capacity (kbit/s),distance\na,b,187.5 MB/s,500\n",
       }) {
    const Network network = read(table, kPairs);
    EXPECT_EQ(linksOf(network), "a>b 1500") << table;
    EXPECT_EQ(network.links()[0].delay, 2.5) << table;
  }
}

TEST_F(Tables, SettlesWhatACommaMeansOrAsks) {
  EXPECT_EQ(capacity("from,to,capacity\na,b,1.500"), 1.5);
  EXPECT_EQ(capacity("from,to,capacity\na,b,\"1,500,000\""), 1.5e6);
  EXPECT_EQ(capacity("from;to;capacity\na;b;1.500,5"), 1500.5);
  EXPECT_EQ(capacity("from;to;capacity\na;b;1'500.5"), 1500.5);
  EXPECT_EQ(capacity("from\tto\tcapacity\na\tb\t0,500"), 0.5);
  EXPECT_EQ(capacity("from;to;capacity\na;b;1,500"), 1.5);
  expectWarning("1 number as having three decimals.*--decimal");
  EXPECT_EQ(capacity("from;to;capacity\na;b;1,500\nb;c;2.5"), 1500);
  expectWarning("thousands separator");
  for (const char* table : {"from,to,capacity\na,b,\"1,500\"", "from\tto\tcapacity\na\tb\t1,500",
                            "from;to;capacity\na;b;1,500\nb;c;2.5\nc;d;2,5"}) {
    expectRefusal(table, "in:2: .*1,500.*ambiguous.*--decimal", kPairs);
    EXPECT_EQ(capacity(table[4] == ';' ? "from;to;capacity\na;b;1,500" : table, "point"), 1500);
  }
  expectRefusal("from;to;capacity\na;b;1.500", "ambiguous", kPairs);
  EXPECT_EQ(capacity("from;to;capacity\na;b;1.500", "comma"), 1500);
  expectRefusal("from;to;capacity\na;b;1.5", "not a number", {.decimal = "comma"});
}

TEST_F(Tables, KnowsUnits) {
  for (const char* rate :
       {"8", "8M", "8 Mb/s", "8 MBit/s", "8 MBPS", "1 MB/s", "1 MBps", "8000kbps", "8e6 bit/s", "0.008 Gb"}) {
    EXPECT_EQ(parseRate(rate), 8) << rate;
  }
  EXPECT_EQ(parseRate("Unlimited"), kUnlimited);
  EXPECT_EQ(parseDelay("6500 us"), 6.5);
  for (const char* bad :
       {"", "8 MB", "8 MB/S", "8 ms", "1,500", "1.2.3", "12 34", "NaN", "5-10", "0x10", "1e999", "8%"}) {
    expectInputError([&] { parseRate(bad); }, "the rate is");
  }
}

TEST_F(Tables, RefusesWithLineTextAndRemedy) {
  const std::string start = "from,to,capacity,delay\r\na,b,1,1\r\n";
  expectRefusal(start + "b,c,1,slow", "in:3: delay is \"slow\"");
  expectRefusal(start + "b,c,1,-2", "in:3: .*delay is -2");
  expectRefusal(start + "b,c,1,2,5", "in:3: \"5\" stands past");
  expectRefusal(start + "b,,2,2", "in:3: .*b,,2.* no target");
  expectRefusal(start + "\"b,c,1,1\n\"c\",d,1,1", "in:3: the quote");
  expectRefusal(start + "b,c,,1", "in:3: .*--capacity X");
  expectRefusal("from,to,delay (weeks)\na,b,1", "in:1: .*weeks.*ms");
  expectRefusal("from,to,bandwidth,speed\na,b,1,2", "in:1: both");
  expectRefusal("id,from,to,capacity\nx,a,b,1\nx,a,b,1", "in:3: .*repeated");
  expectRefusal("a,b,1\nb,c,1", "in:1: .*no header");
  expectRefusal("from,to,demand\na,b,1", "table of commodities");
  expectRefusal("from,to,capacity", "no links");
  expectRefusal(start, "--all-pairs");
}

TEST_F(Tables, WarnsOnceOfEachThingDroppedOrAssumed) {
  read("Title\nfrom,to,colour,dealy,capacity,delay\na,b,red,1,5,2\nb,A,red,1,,4\na,c,red\nc,c,,,,",
       {.capacity = 7, .allPairs = 1});
  for (const char* pattern :
       {"1 row above", "2 columns: \"colour\", \"dealy\"", "1 short row", "nearly the same name: \"a / A\"",
        "the median, 3, for 1 link", "--capacity 7 for 2 links", "1 link from a node to itself"}) {
    expectWarning(pattern);
  }
}

TEST_F(Tables, TechnologiesComeFromATableOrTheOption) {
  const std::string links = "from,to,tech,bidirectional\na,b,wifi+plc,yes\nb,c,SFP+,\nc,d,\"plc, SFP+\",no";
  const std::string table = file("tech", "Name;Bandwidth (Gbit/s)\nwifi;0,054\nplc;30 Mbps\nSFP+;\nspare;1");
  EXPECT_EQ(
      linksOf(read(links, {.technologies = table, .technologyCapacities = {{"SFP+", 9}, {"plc", 8}}, .allPairs = 1})),
      "a>b wifi=54 plc=8, b>a wifi=54 plc=8, b>c SFP+=9, c>d plc=8 SFP+=9");
  expectWarning("no link uses: \"spare\"");
  expectRefusal(links, "in:3: .*--capacity SFP\\+=X", {.technologies = table});
  expectRefusal(links, "tech:3: .*repeated", {.technologies = file("tech", "id,capacity\na,1\na,2")});
}

TEST_F(Tables, AccentsMatchHoweverTheyAreStored) {
  EXPECT_EQ(linksOf(read("from,to,capacity\nü,한,1\n\u1112\u1161\u11AB,u\u0308,1", kPairs)), "ü>한 1, 한>ü 1");
  EXPECT_EQ(traffic("from,to\na,Ku\u0308che"), "a>Küche inf");
}

TEST_F(Tables, TrafficIsAListOrAMatrix) {
  for (const char* table :
       {"src,dst,Bandwidth (kbit/s),Max. delay\na,b,2500,\nb,Küche,4000,3", ",a,b,Küche\na,0,2.5,\nb,,-,4\nKüche",
        "Demands\n\nfrom/to (Gbit/s);Küche;b\na;0;0,0025\nb;0,004;x", ",,b,Küche\n,a,2.5\n,b,0,4",
        R"({"commodities": [{"source": "a", "target": "b", "demand": "2500 kbit/s"},
                                                {"source": "b", "target": "Küche", "demand": 4}]})"}) {
    EXPECT_EQ(traffic(table), "a>b 2.5, b>Küche 4") << table;
  }
  EXPECT_EQ(traffic("from,to,demand"), "");
  expectWarning("no traffic");
  expectBadTraffic("from,to\na,b\nKüchr,a", "t:3: .*Küchr.*did you mean \"Küche\"");
  expectBadTraffic("id,from,to\nf9,a,b\nf10,a,b\nf9,a,b", "t:4: .*repeated");
  expectBadTraffic("id,from,to\nc1,a,b\n,a,b", "t:3: .*repeated");
  expectBadTraffic("from,to,demand\na,b,-1", "t:2: .*demand");
  expectBadTraffic(",a,b,c\na,0,1,2", "t:1: \"c\" is not a node");
  expectBadTraffic(",a,Küchr\na,0,1", "t:1: .*did you mean \"Küche\"");
  expectBadTraffic(",a,b\na,0,1\na,0,1", "t:3: .*twice");
  expectBadTraffic(",a,b\na,0,1,2", "t:2: ");
  expectBadTraffic("a,b,5\nb,a,5", "no header");
  expectBadTraffic(kLinks, "table of links");
}

}  // namespace
}  // namespace cglad::test
