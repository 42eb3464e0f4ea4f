#include "support/files.h"

namespace cglad::test {
namespace {

class TrafficTables : public Files {
 protected:
  static constexpr const char* kNetwork = "from,to,capacity,delay,bidirectional\na,b,5,1,yes\nb,Köln,5,1,yes";

  Network with(const std::string& table, InputOptions options = {}) {
    options.traffic = file("t", table);
    return read(kNetwork, options);
  }
  std::string traffic(const std::string& table, const InputOptions& options = {}) {
    return trafficOf(with(table, options));
  }
};

TEST_F(TrafficTables, AColumnThatIsPlainlyTheDemandIsTaken) {
  for (const char* table :
       {"from,to,Peak traffic (Gbps),Demand ID\na,b,0.7,1", "from,to,busy_hour_kbps,Traffic class\na,b,700000,gold",
        "from,to,OfferedLoad,Growth rate\na,b,700,2", "from,to,measured,billed\na,b,0.7 Gbit/s,9"}) {
    EXPECT_EQ(traffic(table), "a>b 700") << table;
    expectWarning("took the column .* for the demand");
  }
  expectInputError([&] { with("from,to,Peak (Gbps)\na,b,lots"); }, "t:2: demand is \"lots\"");
}

TEST_F(TrafficTables, OtherwiseTheyAreUnlimitedUnderAWarning) {
  for (const char* table : {"from,to,billed,measured\na,b,9,7", "from,to,Peak (Gbps),Mean (Gbps)\na,b,9,7",
                            "from,to,Monthly volume (GB)\na,b,9"}) {
    EXPECT_EQ(traffic(table), "a>b inf") << table;
    EXPECT_THAT(warnings,
                ::testing::ElementsAre(::testing::ContainsRegex("every demand is unlimited.*--column demand=")));
  }
  EXPECT_EQ(traffic("from,to\na,b"), "a>b inf");
  EXPECT_THAT(warnings, ::testing::IsEmpty());
  EXPECT_EQ(traffic("from,to,demand\na,b,7\nb,a,\na,Köln,NA"), "a>b 7, b>a inf, a>Köln inf");
  expectWarning("2 blank demands for no limit");
}

TEST_F(TrafficTables, TheOptionNamesAColumnOrNone) {
  const std::string table = "from,to,demand,Measured (Gbps)\na,b,9,7";
  EXPECT_EQ(traffic(table, {.columns = {{"demand", "measured"}}}), "a>b 7000");
  EXPECT_EQ(traffic(table, {.columns = {{"demand", ""}}}), "a>b inf");
  EXPECT_EQ(traffic("von,nach,Menge\nb,a,9", {.columns = {{"source", "von"}, {"target", "nach"}, {"demand", "Menge"}}}),
            "b>a 9");
  expectInputError([&] { with(table, {.columns = {{"demand", "mesured"}}}); }, "--column demand: .*\"mesured\"");
  expectInputError([&] { with(table, {.columns = {{"demands", "x"}}}); }, "unknown --column key \"demands\"");
  const Network graph = read("graph [ edge [ source 0 target 1 capacity 1 cost 8 ] ]",
                             {.allPairs = 1, .columns = {{"capacity", "cost"}}});
  EXPECT_EQ(linksOf(graph), "0>1 8, 1>0 8");
  EXPECT_EQ(graph.links()[0].cost, 0);
}

TEST_F(TrafficTables, ATimeColumnMakesPeriods) {
  for (const char* header : {"time", "Timestamp (UTC)", "Zeit"}) {
    EXPECT_EQ(seriesOf(with(std::string(header) + ",from,to,demand\n09:00,a,b,7\n09:00,b,a,1\n10:00,a,b,8")),
              "09:00|10:00: a>b 7 8, b>a 1 0");
  }
  EXPECT_EQ(seriesOf(with("id,date,hour,from,to,demand\n1,mon,8,a,b,1\n2,mon,9,a,b,2\n3,tue,8,a,b,3")),
            "mon 8|mon 9|tue 8: a>b 1 2 3");
  EXPECT_EQ(seriesOf(with("name,period,from,to,demand\nvoice,x,a,b,1\nvideo,x,a,b,5\nvideo,y,a,b,6\nvoice,y,a,b,2")),
            "x|y: a>b 1 2, a>b 5 6");
  EXPECT_EQ(seriesOf(with("time,from,to,demand\nx,a,b,1\nx,a,b,5\ny,a,b,2\nTotal,a,b,8")), "x|y: a>b 1 2, a>b 5 0");
  expectWarning("more than once in a period");
  EXPECT_EQ(seriesOf(with("date,from,to,demand\n2024-01-05,a,b,1\n2024-02-07,b,a,2")), ": a>b, b>a");
  EXPECT_EQ(traffic("time,from,to,demand\nx,a,b,1\ny,a,b,2", {.columns = {{"time", ""}}}), "a>b 1, a>b 2");
  expectInputError([&] { with("time,from,to,demand\nx,a,b,1\n,a,b,2"); }, "t:3: .*no time");
}

TEST_F(TrafficTables, ADoubtfulTimeNeverAddsUpInSilence) {
  for (const std::string header : {"timestep", "Forecast year", "Sample time"}) {
    EXPECT_EQ(seriesOf(with(header + ",from,to,demand\n1,a,b,7\n2,a,b,8")), "1|2: a>b 7 8") << header;
  }
  EXPECT_EQ(seriesOf(with("Monat,from,to,demand\nJan,a,b,7\nFeb,a,b,8")), "Jan|Feb: a>b 7 8");
  EXPECT_EQ(traffic("Scenario,from,to,demand\nlow,a,b,7\nhigh,a,b,8"), "a>b 7, a>b 8");
  EXPECT_THAT(warnings, ::testing::ElementsAre(::testing::ContainsRegex("added up .*--column time=\"Scenario\"")));
}

TEST_F(TrafficTables, AMatrixMayHaveNodesCalledLikeEnds) {
  const std::string matrix = file("t", "traffic_gbps,Site A,Site B\nSite A,,7\nSite B,1,");
  EXPECT_EQ(trafficOf(read("from,to,capacity\nSite A,Site B,5", {.traffic = matrix})),
            "Site A>Site B 7000, Site B>Site A 1000");
}

TEST_F(TrafficTables, SoDoesAColumnForEachTime) {
  EXPECT_EQ(seriesOf(with("from,to,00:00,01:00,Total\na,b,7,8,15\nb,a,,1,1")), "00:00|01:00: a>b 7 8, b>a 0 1");
  expectWarning("1 blank cell");
  for (const char* times :
       {"Jan,Feb", "2024-03-01,2024-03-02", "h0,h1", "Week 1,Week 2", "Demand (2025),Demand (2026)", "8am,9am"}) {
    EXPECT_EQ(traffic(std::string("from,to,") + times + "\na,b,7,8", {.period = "max"}), "a>b 8") << times;
  }
  EXPECT_EQ(traffic("from,to,2025 (Gbps),2026 (Gbps)\na,b,7,8", {.period = "max"}), "a>b 8000");
  EXPECT_EQ(seriesOf(with("from,to,demand,2023,2024\na,b,9,7,8")), ": a>b");
}

TEST_F(TrafficTables, AndAFolder) {
  std::filesystem::create_directory(folder / "days");
  expectRefusal(kNetwork, "days: the folder has no files", {.traffic = folder / "days"});
  file("days/2-tue.csv", "from,to,demand,note\nb,a,2,x\na,b,8,x");
  file("days/1-mon.csv", "from,to,demand,note\na,b,7,x");
  file("days/3-wed.txt", ",a,b\na,,9\nb,3,");
  file("days/.hidden", "nonsense");
  EXPECT_EQ(seriesOf(read(kNetwork, {.traffic = folder / "days"})), "1-mon|2-tue|3-wed: a>b 7 8 9, b>a 0 2 3");
  EXPECT_THAT(warnings, ::testing::ElementsAre(::testing::HasSubstr("days: ignored 1 column")));
  file("days/4.csv", "from,to\na,x");
  expectRefusal(kNetwork, "4.csv:2: ", {.traffic = folder / "days"});
}

TEST_F(TrafficTables, ACornerCanTurnTheMatrix) {
  for (const char* corner : {"To \\ From", "dst/src", "Destination \\ Origin (Mbit/s)", "From → / To ↓", "target",
                             "From (columns) / To (rows)", "Egress \\ Ingress", "Nach \\ Von"}) {
    EXPECT_EQ(traffic(std::string(corner) + ",a,b\na,,7\nb,1,"), "b>a 7, a>b 1") << corner;
  }
  for (const char* corner :
       {"From \\ To", "Traffic to", "To → / From ↓", "source", "To (columns) / From (rows)", "Egress"}) {
    EXPECT_EQ(traffic(std::string(corner) + ",a,b\na,,7\nb,1,"), "a>b 7, b>a 1") << corner;
  }
}

TEST_F(TrafficTables, TotalsAreSkipped) {
  for (const char* table : {",a,b,Total\na,,7,7\nb,1,,1\nGrand Total,1,7,8", "from,a,b,All\na,,7,7\nb,1,,1\nAll,1,7,8",
                            "from,to,demand\na,b,7\na Total,,7\nb,a,1\nSum,Sum,8"}) {
    EXPECT_EQ(traffic(table), "a>b 7, b>a 1") << table;
    expectWarning("skipped 2 rows or columns of totals");
  }
  EXPECT_EQ(linksOf(read("from,to,capacity\na,Total,5\nTotal:,-,5", kPairs)), "a>Total 5");
  for (const std::string total : {"Total,2 links,11", "Total,2,11"}) {
    EXPECT_EQ(linksOf(read("from,to,capacity\n1,2,5\n2,3,6\n" + total, kPairs)), "1>2 5, 2>3 6") << total;
  }
  EXPECT_EQ(linksOf(read("from,to,capacity\n1,2,5\n2,3,6\nTotal,2,4", kPairs)), "1>2 5, 2>3 6, Total>2 4");
}

TEST_F(TrafficTables, SndlibCountsThemInRoutingUnits) {
  EXPECT_EQ(traffic("DEMANDS ( d ( a b ) 16 10 UNLIMITED )"), "a>b 160");
  EXPECT_EQ(traffic("<network><demands><demand id='d'><source>a</source><target>b</target><routingUnit>16</routingUnit>"
                    "<demandValue>10</demandValue></demand></demands></network>"),
            "a>b 160");
}

TEST_F(TrafficTables, ANameInAnotherCaseIsTheOnlyNodeLikeIt) {
  EXPECT_EQ(traffic("from,to\nA,KÖLN"), "a>Köln inf");
  expectWarning("2 names .*only in case: \"A\", \"KÖLN\"");
  expectRefusal("from,to,capacity\nab,AB,1", "t:2: \"Ab\" is not a node", {.traffic = file("t", "from,to\nAb,ab")});
}

TEST_F(TrafficTables, LabelsWinWhereEveryNameIsOne) {
  const std::string gml =
      R"(graph [ node [ id 0 label "1" ] node [ id 1 label "2" ] node [ id 2 label "3" ] edge [ source 0 target 1 capacity 1 ] ])";
  EXPECT_EQ(trafficOf(read(gml, {.traffic = file("t", "from,to\n1,2\n2,3")})), "0>1 inf, 1>2 inf");
  expectWarning("2 names for a node's label");
  EXPECT_EQ(trafficOf(read(gml, {.traffic = file("t", "from,to\n1,2\n2,0")})), "1>2 inf, 2>0 inf");
  expectWarning("names for a node's");
}

}  // namespace
}  // namespace cglad::test
