#include <fmt/format.h>

#include "support/files.h"
#include "support/workbooks.h"

namespace cglad::test {
namespace {

class Workbooks : public Files {
 protected:
  const TestSheet links{"Links", rowsOf("from,to,capacity,delay\na,b,5,1\nb,a,5,1")};
  /// One link, whose capacity is this cell.
  static std::string withCapacity(const std::string& cell, const std::string& strings = "",
                                  const std::string& styles = "") {
    return workbookOf({{"Links", rowsOf("from,to,capacity") +
                                     R"(<row r="7"><c t="str"><v>a</v></c><c t="str"><v>b</v></c>)" + cell + "</row>"}},
                      strings, styles);
  }
};

TEST_F(Workbooks, TheExampleHasAllFourTables) {
  const Network network = readNetwork(kExamples / "plan.xlsx");
  EXPECT_EQ(linksOf(network),
            "Berlin>Hamburg 1000, Hamburg>Berlin 1000, Berlin>Munich 1000, Munich>Berlin 1000, Hamburg>Munich "
            "radio=400, Munich>Hamburg radio=400");
  EXPECT_EQ(seriesOf(network), "08:00|20:00: Berlin>Munich 300 700, Hamburg>Munich 900 200");
  EXPECT_EQ(network.nodes()[0].position->lat, 52.52);
}

TEST_F(Workbooks, TablesAreFoundByTheirHeadersOnAnySheets) {
  const std::string book = workbookOf({{"Read me", rowsOf("Made in March")},
                                       {"Sheet1", rowsOf("from,to,Peak traffic\na,b,3")},
                                       {"Sheet2", rowsOf("name,capacity\nwifi,54")},
                                       {"Sheet3", rowsOf("Our network\n\n,from,to,tech\n,a,b,wifi,see above\n,Total")},
                                       {"Sheet4", rowsOf("node,transit\nb,no")},
                                       {"Old links", rowsOf("from,to,capacity\na,b,1"), true}});
  const Network network = read(book);
  EXPECT_EQ(linksOf(network), "a>b wifi=54");
  EXPECT_EQ(trafficOf(network), "a>b 3");
  EXPECT_FALSE(network.nodes()[0].transit);
  expectWarning("hidden sheet: \"Old links\".*sheet: \"Read me\"");
  EXPECT_EQ(linksOf(read(book, {.technologyCapacities = {{"wifi", 9}}})), "a>b wifi=9");
  const std::string path = file("book", book);
  EXPECT_EQ(trafficOf(read("from,to,tech\nb,a,wifi", {.traffic = path, .technologies = path})), "a>b 3");
}

TEST_F(Workbooks, NamesTellWhatHeadersCannot) {
  const std::string rows = rowsOf("from,to,bandwidth\na,b,3");
  EXPECT_EQ(trafficOf(read(workbookOf({{"Flows", rowsOf("from,to,bandwidth\nb,a,1")}, {"Circuits", rows}}))), "b>a 1");
  expectRefusal(workbookOf({{"One", rows}, {"Two", rows}}), "\"One\" and \"Two\" could each hold links or traffic");
  EXPECT_EQ(
      trafficOf(read(workbookOf({links, {"Distances", rowsOf(",a,b\na,,70")}, {"Sheet3", rowsOf(",a,b\na,,2")}}))),
      "a>b 2");
  expectRefusal(workbookOf({links, {"Distances", rowsOf(",a,b\na,,70")}}), "no commodities");
}

TEST_F(Workbooks, OtherSheetsOfAPlanAreNotMistaken) {
  const TestSheet load{"Link load", rowsOf("from,to,traffic\na,b,4")};
  const TestSheet needs{"Requirements", rowsOf("from,to,Required capacity (Mbps)\na,b,3")};
  EXPECT_EQ(trafficOf(read(workbookOf({links, load, needs}))), "a>b 3");
  expectRefusal(workbookOf({links, {"Prices", rowsOf(",a,b\na,,70")}}), "no commodities");
  read(workbookOf({links, {"Sheet3", rowsOf(",a,b\na,,2")}}));
  expectWarning("took the sheet \"Sheet3\" for the traffic");
}

TEST_F(Workbooks, LinksMayUseASitesCodeOrItsName) {
  for (const char* sites : {"Site ID,Site Name,transit\na,Ash,no\nb,Birch,yes",
                            "Code,Name,transit\na,Ash,no\nb,Birch,yes", "Site ID,Site,transit\ns1,a,no\ns2,b,yes"}) {
    const Network network = read(workbookOf({links, {"Sites", rowsOf(sites)}}), kPairs);
    EXPECT_EQ(network.nodes().size(), 2) << sites;
    EXPECT_FALSE(network.nodes()[network.links()[0].source].transit) << sites;
  }
}

TEST_F(Workbooks, SheetsNeverAddUpInSilence) {
  const TestSheet now{"Traffic now", rowsOf(",a,b\na,,2")};
  EXPECT_EQ(seriesOf(read(workbookOf({links, now, {"Later", rowsOf("from,to,demand\na,b,3")}}))),
            "Traffic now|Later: a>b 2 3");
  EXPECT_EQ(linksOf(read(workbookOf({links, now, {"More links", rowsOf("from,to,capacity\nb,c,6")}}))),
            "a>b 5, b>a 5, b>c 6");
  expectWarning("joined the links of 2 sheets");
  expectRefusal(workbookOf({links, now, {"Links (2)", links.rows}}),
                R"(in\[Links \(2\)\]:2: the sheet "Links" has a link)");
}

TEST_F(Workbooks, ACellCountsByItsStoredValue) {
  const auto capacity = [&](const std::string& book) {
    return read(book, {.allPairs = 1, .decimal = "comma"}).resources()[0].capacity;
  };
  EXPECT_EQ(capacity(withCapacity("<c><f>1+1/8</f><v>1.125</v></c>")), 1.125);
  EXPECT_EQ(capacity(withCapacity(R"(<x:c t="s"><x:v>1</x:v></x:c>)",
                                  "<si/><si><r><t>1.</t></r><r><t>125</t></r><rPh><t>9</t></rPh></si>")),
            1125);
  const std::string styles =
      R"(<numFmt numFmtId="164" formatCode="[>0]0.0\ &quot;Gbps&quot;"/><cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="9"/><xf numFmtId="14"/></cellXfs>)";
  EXPECT_EQ(capacity(withCapacity(R"(<c s="1"><v>2.5</v></c>)", "", styles)), 2500);
  const std::string giga =
      R"(<numFmt numFmtId="164" formatCode="0&quot;G&quot;"/><cellXfs><xf numFmtId="164"/></cellXfs>)";
  EXPECT_EQ(capacity(withCapacity("<c><v>10</v></c>", "", giga)), 10'000);
  expectRefusal(withCapacity(R"(<c s="2"><v>0.05</v></c>)", "", styles), "\"5%\", which is in percent");
  expectRefusal(withCapacity(R"(<c s="3"><v>45352</v></c>)", "", styles), "capacity is \"2024-03-01\"");
  expectRefusal(withCapacity("<c><f>A1</f><v/></c>"), R"(in\[Links\]:7: capacity is a formula with no stored value)");
  expectRefusal(withCapacity(R"(<c t="e"><v>#REF!</v></c>)"), "error #REF!");
}

TEST_F(Workbooks, AFormulaThatWasNeverCalculatedIsRefused) {
  const auto withDemand = [&](const std::string& cell, const std::string& settings) {
    const std::string row = R"(<row><c t="str"><v>a</v></c><c t="str"><v>b</v></c>)" + cell + "</row>";
    return workbookOf({links, {"Demands", rowsOf("from,to,Peak traffic") + row}}, "", "", settings);
  };
  const std::string byLibrary = R"(<calcPr calcId="124519" fullCalcOnLoad="1"/>)";
  expectRefusal(withDemand("<c><f>150*1.2</f><v>0</v></c>", byLibrary), ":2: demand is a formula with no stored value");
  expectRefusal(withDemand(R"(<c t="str"><f>150*1.2</f></c>)", ""), "formula with no stored value");
  EXPECT_EQ(trafficOf(read(withDemand("<c><f>150*1.2</f><v>180</v></c>", byLibrary))), "a>b 180");
  EXPECT_EQ(trafficOf(read(withDemand("<c><v>0</v></c>", byLibrary))), "a>b 0");
  EXPECT_EQ(trafficOf(read(withDemand("<c><f>1-1</f><v>0</v></c>", "<calcPr/>"))), "a>b 0");
}

TEST_F(Workbooks, AFailedLookupIsNoBlank) {
  for (const char* table :
       {"from,to,max_delay\na,b,#N/A", "from,to,avoid\na,b,#N/A", "from,to,max_hops\na,b,#NV", ",a,b\na,,#N/A"}) {
    expectRefusal(workbookOf({links, {"Demands", rowsOf(table)}}), ":2: .*spreadsheet's error #N");
    expectRefusal(workbookOf({links}), "t:2: .*spreadsheet's error #N", {.traffic = file("t", table)});
  }
}

/// A style 1 with this code, or this built-in format.
std::string styleOf(const std::string& code, unsigned id = 164) {
  return fmt::format(R"(<numFmt numFmtId="164" formatCode='{}'/><cellXfs><xf/><xf numFmtId="{}"/></cellXfs>)", code,
                     id);
}

TEST_F(Workbooks, AFormatMayScaleByThousands) {
  const auto book = [](const std::string& code, double stored) {
    return withCapacity(fmt::format(R"(<c s="1"><v>{}</v></c>)", stored), "", styleOf(code));
  };
  const std::string either = R"([>=1000]0.0," Gbps";0" Mbps")";
  for (const auto& [code, stored, meant] : {std::tuple<std::string, double, double>(R"(0,.0" Gbps")", 2500, 2500),
                                            {R"(#,##0.0,,," Gbit/s")", 2.5e9, 2500},
                                            {R"(#,##0" Gbps")", 2, 2000},
                                            {R"(0.0,"K")", 2500, 2500},
                                            {"#,##0.00", 2500, 2500},
                                            {either, 2500, 2500},
                                            {either, 250, 250}}) {
    EXPECT_EQ(read(book(code, stored), kPairs).resources()[0].capacity, meant) << code;
  }
  expectRefusal(book("0.0,", 2500), ":7: capacity is shown in thousands");
}

TEST_F(Workbooks, TimesAreReadAsTheirFormatShowsThem) {
  const auto periods = [&](const std::string& styles, double first, double second) {
    const std::string cells = fmt::format(R"(<c s="1"><v>{}</v></c><c s="1"><v>{}</v></c>)", first, second);
    const std::string rows = R"(<row><c t="str"><v>from</v></c><c t="str"><v>to</v></c>)" + cells + "</row>";
    return seriesOf(read(workbookOf({links, {"Demands", rows + rowsOf("a,b,1,2")}}, "", styles)));
  };
  for (const std::string& styles : {styleOf("", 31), styleOf("", 57), styleOf(R"([$-411]ggge"年"m"月")")})
    EXPECT_EQ(periods(styles, 45352, 45383), "2024-03-01|2024-04-01: a>b 1 2") << styles;
  for (const std::string& styles : {styleOf("", 20), styleOf("", 32), styleOf("[h]:mm"), styleOf(R"(h"時")")})
    EXPECT_EQ(periods(styles, 0.5, 1), "12:00|24:00: a>b 1 2") << styles;
}

TEST_F(Workbooks, EscapedCharactersAreDecodedOnce) {
  const std::string book = workbookOf({{"Links", rowsOf("from,to,capacity\nr_x005F_x000D_,K_x00F6_ln_x000D_,5")}});
  EXPECT_EQ(linksOf(read(book, kPairs)), "r_x000D_>Köln 5");
}

TEST_F(Workbooks, MergedTextHoldsForEachRowAndAMergedNumberIsRefused) {
  const auto merged = [](const std::string& lines, const std::string& ranges) {
    return workbookOf({{"Links", rowsOf(lines) + ranges}});
  };
  const std::string headers = R"(<mergeCell ref="A1:A2"/><mergeCell ref="B1:B2"/>)";
  EXPECT_EQ(
      linksOf(read(merged("from,to,capacity\n,,Gbps\na,b,1\n,c,2", headers + R"(<mergeCell ref="A3:A4"/>)"), kPairs)),
      "a>b 1000, a>c 2000");
  expectRefusal(merged("from,to,delay\na,b,1\nb,c", R"(<mergeCell ref="C2:C3"/>)"), ":3: delay is a number merged");
}

TEST_F(Workbooks, DamageAndExcessAreRefused) {
  std::string book = workbookOf({links});
  expectRefusal(book.substr(0, book.size() / 2), "damaged or cut short");
  book[book.find("<v>5") + 3] = '6';
  expectRefusal(book, "damaged or cut short");
  expectRefusal(zipOf({{"links.csv", "from,to"}}), "no .xlsx workbook");
  expectRefusal(withCapacity(R"(<c t="s"><v>0</v></c>)"), "a text that the workbook lacks");
  expectRefusal(withCapacity(R"(<c r="A7"><v>0</v></c>)"), "out of order");
  expectRefusal(withCapacity(R"(<c r="ZZZZ7"><v>0</v></c>)"), "limit of 16,384 columns");
  expectRefusal(workbookOf({{"Links", R"(<row r="1048577"/>)"}}), "sheet \"Links\": .*limit of 1,048,576 rows");
}

}  // namespace
}  // namespace cglad::test
