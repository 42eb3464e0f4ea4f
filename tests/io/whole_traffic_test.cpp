// What `--period` and `--skip-unroutable` leave out is remembered.
#include <string>
#include <vector>

#include "cglad/solve.h"
#include "model/periods.h"
#include "support/files.h"

namespace cglad::test {
namespace {

class WholeTraffic : public Files {
 protected:
  static constexpr const char* kTwoPeriods = R"({
    "links": [{"source": "a", "target": "b", "capacity": 99, "bidirectional": true},
              {"source": "b", "target": "c", "capacity": 99, "tags": "leased"}],
    "periods": ["max", "min"],
    "commodities": [{"source": "a", "target": "c", "demand": [5, 4], "avoid": "leased"},
                    {"source": "a", "target": "b", "demand": [1, 2]}]})";

  static std::string wholeOf(const Network& network) { return seriesOf(wholeTraffic(network)); }
};

TEST_F(WholeTraffic, HasAllPeriodsAndCommoditiesUnderTheOtherOptions) {
  const Network network =
      read(kTwoPeriods, {.scaleDemands = 2, .skipUnroutable = true, .mirrorDemands = true, .period = "min"});
  EXPECT_EQ(trafficOf(network), "a>b 4, b>a 4");
  EXPECT_EQ(wholeOf(network), "max|min: a>c 10 8, a>b 2 4, c>a 10 8, b>a 2 4");
  EXPECT_EQ(wholeTraffic(network).commodityId(3), network.commodityId(1));
  EXPECT_FALSE(isNarrowed(wholeTraffic(network)));
  EXPECT_FALSE(isNarrowed(read(kTwoPeriods, {.scaleDemands = 2})));
}

TEST_F(WholeTraffic, SurvivesChangesAndSerialization) {
  const Network network = read(kTwoPeriods, {.skipUnroutable = true, .period = "min"});
  const Network changed = network.with({.removedLinks = {2}, .capacities = {{0, 7}}, .maxDelays = {3}});
  for (const Network& copy :
       {changed, deserializeNetwork(serialize(changed)), deserializeSolution(serialize(solve(changed))).network}) {
    EXPECT_EQ(wholeOf(copy), "max|min: a>c 5 4, a>b 1 2");
    EXPECT_EQ(linksOf(wholeTraffic(copy)), "a>b 7, b>a 99");
  }
  EXPECT_EQ(wholeOf(applyOptions(network, {.scaleDemands = 3})), "max|min: a>c 15 12, a>b 3 6");
  EXPECT_EQ(wholeOf(network.with({.removedCommodities = {0}})), "max|min: a>c 5 4");
}

TEST_F(WholeTraffic, EndsWhereTheTrafficIsReplaced) {
  const Network network = read(kTwoPeriods, {.period = "min"});
  EXPECT_FALSE(isNarrowed(network.with({.demands = {1, 1}})));
  EXPECT_FALSE(isNarrowed(applyOptions(network, kPairs)));
  EXPECT_FALSE(isNarrowed(applyOptions(network, {.traffic = file("t", "from,to,demand\na,b,1\n")})));
}

TEST_F(WholeTraffic, MaxIsTheGreatestDemandThoughAPeriodHasThatName) {
  EXPECT_EQ(trafficOf(read(kTwoPeriods, {.period = "max"})), "a>c 5, a>b 2");
  EXPECT_EQ(trafficOf(read(kTwoPeriods, {.period = "name:max"})), "a>c 5, a>b 1");
  expectRefusal(kTwoPeriods, "give max, or one of \"name:max\", \"min\"", {.period = "noon"});
  for (const char* period : {"max", "name:max"}) {
    const Network network = read(kTwoPeriods, {.period = period});
    writeSolution(solve(network), folder / "s.json");
    EXPECT_EQ(trafficOf(read(kTwoPeriods, readInputOptions(folder / "s.json"))), trafficOf(network));
  }
  const std::string stored = file("s.json", R"({"status": "stopped", "input_options": {"period": "max"}})");
  EXPECT_EQ(trafficOf(read(kTwoPeriods, readInputOptions(stored))), "a>c 5, a>b 1");
}

TEST_F(WholeTraffic, HasTheLinksThatWereDownAfterTheOthers) {
  const Network night = read(R"({
    "links": [{"id": "old", "source": "a", "target": "b", "capacity": 1, "delay": 3, "down": "night"},
              {"id": "new", "source": "a", "target": "b", "capacity": 2, "delay": 4, "down": "day"}],
    "periods": ["day", "night"],
    "commodities": [{"source": "a", "target": "b", "demand": [1, 2],
                     "policy": {"day": [{"link": "old"}], "night": [{"link": "new"}]}}]})",
                             {.period = "night", .metric = "delay"})
                            .with({.capacities = {{0, 7}}});
  ASSERT_EQ(night.links().size(), 1);
  EXPECT_EQ(night.policy(0).front(), (Segment{SegmentKind::Link, 0}));
  for (const Network& network : {night, deserializeNetwork(serialize(night))}) {
    const Network whole = wholeTraffic(network);
    ASSERT_EQ(whole.links().size(), 2);
    EXPECT_EQ(whole.links()[1].id, "old");
    EXPECT_EQ(whole.links()[1].metric, 3);
    EXPECT_EQ(whole.resources()[0].capacity, 7);
    EXPECT_EQ(whole.resources()[whole.links()[1].resources.back()].capacity, 1);
    EXPECT_EQ(whole.linksDownIn(0), std::vector<LinkIndex>{0});
    EXPECT_EQ(whole.linksDownIn(1), std::vector<LinkIndex>{1});
    EXPECT_EQ(whole.policy(0, 0).front().index, 1);
    EXPECT_EQ(whole.policy(0, 1).front().index, 0);
  }
}

}  // namespace
}  // namespace cglad::test
