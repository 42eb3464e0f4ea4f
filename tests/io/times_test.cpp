#include <fmt/format.h>

#include "io/time/moment.h"
#include "io/time/timeline.h"
#include "support/files.h"

namespace cglad::test {
namespace {

using ::testing::ElementsAre;

/// As `date -u -d "2025-03-14 20:00" +%s` prints it.
constexpr double kEvening = 1'741'982'400;

TEST(Moments, HaveManySpellings) {
  for (const char* text : {"2025-03-14 20:00",
                           "2025-03-14T20:00:00.000Z",
                           "2025-03-14 21:00:00+01",
                           "2025-03-14T15:00-05:00",
                           "2025-03-14 21:00:00 +0100 CET",
                           "2025-03-14 16:00:00 EDT",
                           "2025/3/14 8 pm",
                           "14.03.2025 20:00",
                           "14.3.25, 20:00",
                           "3/14/25 8:00 PM",
                           "14/03/2025 20:00:00",
                           "Fri, 14 Mar 2025 20:00:00 GMT",
                           "Mar 14, 2025 @ 20:00:00.000",
                           "14-Mar-25 20:00",
                           "2025年3月14日 20:00",
                           "20250314-2000",
                           "20250314T200000Z",
                           "1741982400",
                           "1741982400000",
                           "1741982400.0",
                           "2025-03-14 20",
                           "20:00 2025-03-14",
                           "2025-03-14 20:00-21:00"}) {
    const io::Moment moment = io::findMoment(text).value_or(io::Moment());
    EXPECT_EQ(moment.seconds - moment.zone.value_or(0), kEvening) << text;
  }
  EXPECT_TRUE(io::areOneMoment("2025-03-14 24:00", "2025-03-15"));
  EXPECT_TRUE(io::areOneMoment("12 am", "0:00"));
  EXPECT_FALSE(io::areOneMoment("24:00", "0:00"));
  EXPECT_FALSE(io::areOneMoment("03/04/2025", "2025-04-03"));
  for (const char* text : {"10.1.0.0/16", "2001:db8::1", "65000:100", "0/0/1", "80-443", "2025-02-30", "8:61", "Gi0/1",
                           "1.5", "mon", "00:11:22:33:44:55", "."}) {
    EXPECT_FALSE(io::findMoment(text)) << text;
  }
}

io::SettledPeriods periodsOfOneSeries(const std::vector<std::string>& times) {
  io::Timeline timeline;
  std::vector<io::Sample> samples;
  samples.reserve(times.size());
  for (const std::string& time : times) samples.push_back({timeline.enter(time)});
  io::Notes notes;
  return timeline.settle(samples, notes);
}

TEST(Timelines, KnowTheSecondsBetweenPeriodsOnlyWhereTheTimesTell) {
  const auto seconds = [](const std::vector<std::string>& times) {
    const io::SettledPeriods periods = periodsOfOneSeries(times);
    return periods.secondsBetween(0, periods.names.size() - 1).value_or(-1);
  };
  EXPECT_EQ(seconds({"10:10", "10:00", "10:05"}), 600);
  EXPECT_EQ(seconds({"2025-10-26 01:00", "2025-10-26 02:00", "2025-10-26 02:00", "2025-10-26 03:00"}), 3 * 3600);
  EXPECT_EQ(seconds({"2025-03-30T01:55+01:00", "2025-03-30T03:00+02:00"}), 300);
  EXPECT_EQ(seconds({"2025-03-30 01:55", "2025-03-30 03:00"}), -1);
  EXPECT_EQ(seconds({"03/04/2025 10:00", "03/04/2025 10:05"}), 300);
  EXPECT_EQ(seconds({"03/04/2025", "03/05/2025"}), -1);
  EXPECT_EQ(seconds({"03/12/2025", "03/13/2025"}), 86'400);
  EXPECT_EQ(seconds({"1", "2"}), -1);
  EXPECT_EQ(seconds({"day", "night"}), -1);
}

TEST(Timelines, KeepTheSecondOfEachPoll) {
  io::Timeline timeline;
  const std::vector<io::Sample> samples{{timeline.enter("10:00:01"), 0},
                                        {timeline.enter("10:00:03"), 1},
                                        {timeline.enter("10:05:01"), 0},
                                        {timeline.enter("10:05:09"), 1}};
  io::Notes notes;
  const io::SettledPeriods periods = timeline.settle(samples, notes);
  EXPECT_EQ(periods.secondsBetweenSamples(0, 2), 300);
  EXPECT_EQ(periods.secondsBetweenSamples(1, 3), 306);
}

class Times : public Files {
 protected:
  Network with(const std::string& table, InputOptions options = {}) {
    options.traffic = file("t", table);
    return read("from,to,capacity,delay,bidirectional\na,b,5,1,yes\nb,c,5,1,yes", options);
  }
  std::string series(const std::string& rows) { return seriesOf(with("time,from,to,demand\n" + rows)); }
};

TEST_F(Times, PrefixesPortsAndCommunitiesAreNone) {
  for (const auto& [header, first, second] : {std::tuple("dst_net", "10.1.0.0/16", "10.2.0.0/16"),
                                              {"net", "2001:1::/32", "2001:2::/32"},
                                              {"in", "1/1/10", "1/1/11"},
                                              {"class", "80-443", "20-21"},
                                              {"mark", "100:10", "100:20"},
                                              {"Port", "1:10", "1:11"},
                                              {"comms", "10:20", "10:30"}}) {
    EXPECT_EQ(trafficOf(with(fmt::format("from,to,{},rate\na,b,{},5\na,b,{},4", header, first, second))),
              "a>b 5, a>b 4")
        << header;
  }
  EXPECT_TRUE(with("from,to,10.1.0.0/16,10.2.0.0/16\na,b,1,2").periods().empty());
}

TEST_F(Times, ASecondStampIsNotRead) {
  for (const char* headers : {"stamp_updated,stamp_inserted", "End,Start", "polled,time", "last_updated,date"}) {
    EXPECT_EQ(seriesOf(with(std::string(headers) + ",from,to,rate\n"
                                                   "2025-03-04 20:05:01,2025-03-04 20:00,a,b,1\n"
                                                   "2025-03-04 20:05:09,2025-03-04 20:00,b,c,2\n"
                                                   "2025-03-04 20:10:01,2025-03-04 20:05,a,b,3")),
              "2025-03-04 20:00|2025-03-04 20:05: a>b 1 3, b>c 2 0")
        << headers;
  }
  EXPECT_EQ(trafficOf(with("stamp_inserted,stamp_updated,from,to,rate\n2025-03-04 20:00,2025-03-04 20:05:01,a,b,1\n"
                           "2025-03-04 20:00,2025-03-04 20:05:02,a,b,2")),
            "a>b 1, a>b 2");
}

TEST_F(Times, OneMomentIsOnePeriodAndTheyStandInOrder) {
  EXPECT_EQ(series("20:00,a,b,1\n8:00,a,b,2\n08:00:00,b,c,3\n8 PM,b,c,4"), "8:00|20:00: a>b 2 1, b>c 3 4");
  EXPECT_EQ(series("2025-03-14T21:00+01:00,a,b,1\n1741982400,b,c,2"), "2025-03-14T21:00+01:00: a>b 1, b>c 2");
  EXPECT_EQ(series("2025-03-14T20:00Z,a,b,1\n2025-03-14 20:00,b,c,2"), "2025-03-14T20:00Z: a>b 1, b>c 2");
  EXPECT_EQ(series("1/2/2025,a,b,1\n31/1/2025,a,b,2"), "31/1/2025|1/2/2025: a>b 2 1");
  EXPECT_EQ(series("10,a,b,1\n9,a,b,2\n09,b,c,3"), "9|10: a>b 2 1, b>c 3 0");
  EXPECT_EQ(series("peak,a,b,1\n8:00,a,b,2\n08:00,b,c,3"), "peak|8:00: a>b 1 2, b>c 0 3");
  EXPECT_EQ(trafficOf(with("time,from,to,demand\n8:00,a,b,1\n9:00,a,b,2", {.period = "09:00"})), "a>b 2");
  expectInputError([&] { series("1/2/2025,a,b,1\n2/1/2025,a,b,2"); }, "t: .*the day or the month comes first");
  expectInputError([&] { series("2025-03-14T20:00Z,a,b,1\n2025-03-14T22:00+01,a,b,1\n2025-03-14 23:00,a,b,1"); },
                   "\"2025-03-14 23:00\" has no zone");
}

TEST_F(Times, SeriesPolledApartAreAlignedOrRefused) {
  EXPECT_EQ(series("19:59:59,a,b,1\n20:00:03,b,c,2\n20:05:02,b,c,4\n20:10:01,a,b,5\n20:10:40,b,c,6"),
            "19:59:59|20:05:02|20:10:01: a>b 1 0 5, b>c 2 4 6");
  expectWarning("aligned .* 5 times make 3 periods");
  EXPECT_EQ(series("20:00:01,a,b,1\n20:00:03,b,c,2"), "20:00:01: a>b 1, b>c 2");
  EXPECT_EQ(series("10:00,a,b,1\n10:01,a,b,2\n10:02,b,c,3\n10:09,a,b,4"),
            "10:00|10:01|10:02|10:09: a>b 1 2 0 4, b>c 0 0 3 0");
  EXPECT_THAT(warnings, ::testing::IsEmpty());
  expectInputError([&] { series("20:00:00,a,b,1\n20:01:40,b,c,1\n20:03:20,c,a,1\n20:05:00,a,b,1"); },
                   "t: .*sampled at different times");
}

TEST_F(Times, TheHourThatRepeatsIsNotSummed) {
  const auto onDay = [&](const std::string& day, const std::vector<std::string>& rows) {
    std::string table = "time,demand,from,to\n";
    for (const std::string& row : rows) table += fmt::format("{}{},a,b\n", day, row);
    const Network network = with(table);
    EXPECT_EQ(network.commodities().size(), 1);
    return std::vector(network.periodDemands(0).begin(), network.periodDemands(0).end());
  };
  const std::vector<std::string> rows{"01:30,1", "02:00,2", "02:30,3", "02:00,4", "02:30,5", "03:00,6"};
  for (const char* day : {"2025-10-26 ", "2025-04-06 ", "2025-10-31 ", ""}) {
    EXPECT_THAT(onDay(day, rows), ElementsAre(1, 2, 3, 4, 5, 6)) << day;
    expectWarning("1 hour to come twice");
  }
  const std::string day = "2025-10-26 ";
  EXPECT_THAT(onDay(day, {rows.rbegin(), rows.rend()}), ElementsAre(1, 2, 3, 4, 5, 6));
  EXPECT_THAT(onDay(day, {"01:30,1", "02:00,2", "02:00,4", "02:30,3", "02:30,5"}), ElementsAre(1, 2, 3, 4, 5));
  EXPECT_THAT(onDay(day, {"01:30,1", "02:00,2", "02:30,3", "02:00,4"}), ElementsAre(1, 2, 3, 4));
  EXPECT_THAT(onDay(day, {"01:30:01,1", "02:00:02,2", "02:30:01,3", "02:00:01,4", "02:30:03,5", "03:00:01,6"}),
              ElementsAre(1, 2, 3, 4, 5, 6));
  EXPECT_THAT(onDay(day, {"02:00:00+01:00,2", "02:00:00+02:00,1"}), ElementsAre(1, 2));
  EXPECT_EQ(series("2025-11-02 00:00,a,b,1\n2025-11-02 01:00,a,b,2\n2025-11-02 01:00,a,b,3"),
            "2025-11-02 00:00|2025-11-02 01:00|2025-11-02 01:00 (again): a>b 1 2 3");
  expectInputError([&] { onDay(day, {"02:00,1", "02:00,2"}); }, "clocks go back.*UTC");
}

TEST_F(Times, RowsThatAlwaysComeTwiceStillAddUpOnThatNight) {
  EXPECT_EQ(series("2025-10-26 01:00,a,b,1\n2025-10-26 01:00,a,b,2\n2025-10-26 02:00,a,b,3\n2025-10-26 02:00,a,b,4"),
            "2025-10-26 01:00|2025-10-26 02:00: a>b 1 3, a>b 2 4");
}

TEST_F(Times, AMissedSampleIsNoTraffic) {
  EXPECT_EQ(series("1,a,b,6\n2,a,b,\n3,a,b,NaN\n4,a,b,-\n5,a,b,inf"), "1|2|3|4|5: a>b 6 0 0 0 inf");
  expectWarning("3 blank cells");
  std::filesystem::create_directory(folder / "steps");
  file("steps/10.csv", "from,to,demand\na,b,");
  file("steps/9.csv", "from,to,demand\na,b,7");
  EXPECT_EQ(seriesOf(read("from,to,capacity\na,b,1", {.traffic = folder / "steps"})), "9|10: a>b 7 0");
}

TEST_F(Times, DashboardsNameASeriesByItsEnds) {
  for (const char* table : {"Time,a -> b,c → b\n8:00,1 Gb/s,2 Mb/s\n9:00,3 Mb/s,4 Mb/s",
                            "sep=,\n,a>b (Gbit/s),b <- c\n8:00,1,2\n9:00,0.003,4",
                            "Time,Metric,Value\n8:00,a -> b,1000\n8:00,c to b,2\n9:00,a -> b,3\n9:00,c to b,4",
                            "Series,8:00,9:00\na -> b,1000,3\nc -> b,2,4\nTotal,1002,7",
                            "Time,source,target,Value #A\n8:00,a,b,1000\n8:00,c,b,2\n9:00,a,b,3\n9:00,c,b,4"}) {
    EXPECT_EQ(seriesOf(with(table)), "8:00|9:00: a>b 1000 3, c>b 2 4") << table;
  }
  EXPECT_EQ(seriesOf(with("Time,a -> b,c -> b\n8:00:01,1,\n8:00:03,,2\n8:05:01,,4\n8:05:02,3,")),
            "8:00:01|8:05:01: a>b 1 3, c>b 2 4");
  expectInputError([&] { with("Time,a -> b,a -> x\n8:00,1,2"); }, "t:1: \"x\" is not a node");
  expectInputError([&] { with("Time,Metric,Value\n8:00,a -> b,1\n8:00,other,2"); },
                   "t:3: \"other\" names no two nodes");
  expectInputError([&] { with("Run,a -> b\nx,1\ny,2"); }, "t:1: .*--column time=");
}

TEST_F(Times, APolicyIsSpeltAsInTheNetworkFileOrAsPythonPrintsIt) {
  for (const char* policy : {R"("[{""node"": ""b""}, {""node"": ""c""}]")", R"x("(('node', 'b'), ('node', 'c'))")x"}) {
    const Network network = with(fmt::format("from,to,demand,policy\na,c,1,{}\nc,a,1,()\nb,a,1,", policy));
    EXPECT_EQ(network.policy(0, 0).size(), 2) << policy;
    EXPECT_TRUE(network.policies(1).empty());
  }
  const std::string byPeriod = R"x("{'day': (('link', 'l0'), ('node', 'c'))}")x";
  const Network network = with(fmt::format("time,from,to,demand,policy\nday,a,c,1,{0}\nnight,a,c,1,{0}", byPeriod));
  EXPECT_EQ(network.policy(0, 0).front().kind, SegmentKind::Link);
  EXPECT_TRUE(network.policy(0, 1).empty());
  expectInputError([&] { with("from,to,policy\na,c," + byPeriod); }, "t:2: the policy is by period");
  expectInputError([&] { with("time,from,to,policy\n1,a,c,\"[('node', 'b')]\""); }, "t:2: .*target");
  expectInputError([&] { with("from,to,policy\na,c,()\na,b,gold"); }, "t:3: policy is \"gold\"");
  EXPECT_FALSE(with("from,to,demand,policy\na,c,1,gold").hasPolicies());
}

}  // namespace
}  // namespace cglad::test
