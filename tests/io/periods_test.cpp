#include "cglad/solve.h"
#include "support/files.h"

namespace cglad::test {
namespace {

using ::testing::ElementsAre;

using Periods = Files;

const std::string kDays = R"({"links": [{"source": "a", "target": "b", "capacity": 9, "bidirectional": true},
                                        {"source": "b", "target": "c", "capacity": 9}],
  "periods": ["mon", "tue"],
  "commodities": [{"source": "a", "target": "b", "demand": [1, "2000 kbit/s"]}, {"source": "b", "target": "a", "demand": 3},
                  {"source": "b", "target": "c", "demand": [5, 4]}]})";

std::vector<double> demandsOf(const Network& network, CommodityIndex commodity) {
  const std::span<const double> demands = network.periodDemands(commodity);
  return {demands.begin(), demands.end()};
}

TEST_F(Periods, AreKeptByTheNetworkAndItsFile) {
  const Network network = deserializeNetwork(serialize(read(kDays)));
  EXPECT_EQ(network.periods()[1], "tue");
  EXPECT_THAT(demandsOf(network, 0), ElementsAre(1, 2));
  EXPECT_THAT(demandsOf(network, 1), ElementsAre(3, 3));
  EXPECT_THAT(demandsOf(network.with({.removedCommodities = {0}}), 1), ElementsAre(5, 4));
  EXPECT_TRUE(network.with({.demands = {1, 1, 1}}).periods().empty());
  EXPECT_THAT(demandsOf(read(kDays, {.traffic = file("t", kDays)}), 2), ElementsAre(5, 4));
}

TEST_F(Periods, TheOptionTakesOneOrTheGreatest) {
  EXPECT_EQ(trafficOf(read(kDays, {.period = "tue"})), "a>b 2, b>a 3, b>c 4");
  EXPECT_EQ(trafficOf(read(kDays, {.period = "max"})), "a>b 2, b>a 3, b>c 5");
  EXPECT_EQ(solve(read(kDays, {.period = "mon"})).value, 9);
  expectRefusal(kDays, "--period: .*no period \"wed\".*\"mon\", \"tue\"", {.period = "wed"});
  expectRefusal(kDays, "--period: .*no periods", {.allPairs = 1, .period = "mon"});
  expectInputError([&] { solve(read(kDays)); }, "2 periods .*--period");
}

TEST_F(Periods, ScalingAndMirroringServeEach) {
  const Network network = read(kDays, {.scaleDemands = 2, .mirrorDemands = true});
  EXPECT_EQ(trafficOf(network), "a>b 4, b>a 6, b>c 10, c>b 10");
  EXPECT_EQ(network.commodityId(3), "c2:rev");
  EXPECT_THAT(demandsOf(network, 3), ElementsAre(10, 8));
}

TEST_F(Periods, EachNeedsItsNumber) {
  const auto with = [](const std::string& periods, const std::string& demand) {
    return R"({"links": [{"source": 1, "target": 2}], "periods": )" + periods +
           ",\n\"commodities\": [{\"source\": 1, \"target\": 2, \"demand\": " + demand + "}]}";
  };
  expectRefusal(with(R"(["a", "b"])", "[1]"), "in:2: .*1 number, but there are 2 periods");
  expectRefusal(with("null", "[1]"), "in:2: .*0 periods");
  expectRefusal(with(R"(["a"])", "[]"), "in:2: .*empty list");
  expectRefusal(with(R"(["a", "b"])", "[1, -1]"), "in:2: .*negative");
  expectRefusal(with(R"(["a", "a"])", "1"), "in:1: .*repeated");
  EXPECT_THAT(demandsOf(read(with("[1, 2]", "[null, 1]")), 0), ElementsAre(kUnlimited, 1));
}

}  // namespace
}  // namespace cglad::test
