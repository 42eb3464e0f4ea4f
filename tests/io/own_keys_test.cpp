// The user's own `x-` keys, from one network file to the next.
#include <string>

#include "cglad/builder.h"
#include "io/native/native.h"
#include "support/files.h"

namespace cglad::test {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

const std::string kAnnotated =
    R"({"x-none": null, "nodes": [{"id": "a", "x-site": {"racks": [1, 2.50, {"u": "\"\n"}]}}],
  "technologies": [{"id": "t", "capacity": 5, "x-band": 5, "upgrades": [{"capacity": 1}, {"capacity": 1, "x-sku": [7]}]}],
  "links": [{"source": "b", "target": "b", "x-loop": 1},
            {"source": "a", "target": "b", "capacity": 2, "delay": 1, "bidirectional": true, "x-id": 12345678901234567890,
             "upgrades": [{"x-sku": "A", "capacity": 3}]},
            {"id": "p", "source": "b", "target": "c", "technology": "t", "x-end": "near"},
            {"id": "p:rev", "source": "c", "target": "b", "technology": "t", "x-end": "far"}],
  "periods": ["day", "night"],
  "commodities": [{"source": "a", "target": "c", "demand": 1}, {"source": "a", "target": "b", "demand": [1, 2], "x-sla": true}],
  "x-last": []})";

class OwnKeys : public Files {
 protected:
  std::string written(const Network& network) {
    writeNetwork(network, folder / "out.json");
    return contentOf(folder / "out.json");
  }
};

TEST_F(OwnKeys, StayWithTheirElements) {
  const Network network = read(kAnnotated);
  const InputOptions options{
      .scaleDemands = 2, .stretch = 2, .skipUnroutable = true, .mirrorDemands = true, .maxHops = 9, .metric = "hops"};
  for (const Network& copy : {network, deserializeNetwork(serialize(network)), read(written(network)),
                              network.with({.removedCommodities = {0}, .capacities = {{0, 6}}}),
                              applyOptions(network, options), applyOptions(network, {.period = "night"}),
                              NetworkBuilder::continuing(network).build(), upgradedNetwork({.network = network})}) {
    const std::string text = written(copy);
    EXPECT_THAT(text, HasSubstr(R"("version": 1, "x-none": null, "x-last": [],)"));
    EXPECT_THAT(text, HasSubstr(R"({"id": "a", "x-site": {"racks": [1, 2.50, {"u": "\"\u000a"}]}})"));
    EXPECT_THAT(text, HasSubstr(R"("cost": 1}, {"capacity": 1, "cost": 1, "x-sku": [7]}], "x-band": 5})"));
    EXPECT_THAT(text, HasSubstr(R"("x-sku": "A"}], "bidirectional": true, "x-id": 12345678901234567890})"));
    EXPECT_THAT(text, ::testing::ContainsRegex("\"p\",[^\n]*\"near\"},\n[^\n]*\"p:rev\",[^\n]*\"far\""));
    EXPECT_THAT(text, ::testing::ContainsRegex("\"c1\",[^\n]*\"x-sla\": true"));
    EXPECT_THAT(text, Not(HasSubstr("x-loop")));
  }
}

TEST_F(OwnKeys, GoWithWhatIsRemovedOrReplaced) {
  const Network network = read(kAnnotated);
  const std::string oneWay = written(network.with({.removedLinks = {0, 3}}));
  EXPECT_THAT(oneWay, ::testing::ContainsRegex("\"l1:rev\",[^\n]*x-id"));
  EXPECT_THAT(oneWay, Not(HasSubstr("far")));
  EXPECT_THAT(written(applyOptions(network, kPairs)), Not(HasSubstr("x-sla")));
  const InputOptions otherModules{.technologies = file("t", "id,capacity,upgrades\nt,5,8:1;9:1\n")};
  EXPECT_THAT(written(applyOptions(network, otherModules)), Not(HasSubstr("[7]")));
}

TEST_F(OwnKeys, ComeWithTheTraffic) {
  const std::string traffic = file("t", R"({"commodities": [{"source": "b", "target": "a", "x-team": "voice"}]})");
  EXPECT_THAT(written(read(kAnnotated, {.traffic = traffic})), HasSubstr(R"("target": "a", "x-team": "voice"})"));
}

TEST_F(OwnKeys, ComeWithAFolderOfTraffic) {
  std::filesystem::create_directory(folder / "days");
  file("days/mon.json", R"({"commodities": [{"source": "b", "target": "a", "x-team": "voice"}]})");
  file("days/tue.json", R"({"commodities": [{"source": "b", "target": "a", "x-team": "video", "x-new": 1}]})");
  EXPECT_THAT(written(read(kAnnotated, {.traffic = folder / "days"})),
              HasSubstr(R"(, "x-team": "voice", "x-new": 1})"));
}

TEST_F(OwnKeys, ComeWithTheTechnologies) {
  const std::string technologies = file("t", R"({"technologies": [{"id": "t", "capacity": 9, "x-by": "me",
                                                                   "upgrades": [{"capacity": 4, "x-sku": "B"}]}]})");
  const std::string text = written(read(kAnnotated, {.technologies = technologies}));
  EXPECT_THAT(text, HasSubstr(R"("x-sku": "B"}], "x-by": "me", "x-band": 5})"));
  EXPECT_THAT(written(read("from,to,tech\na,b,t", {.technologies = technologies, .allPairs = 1})), HasSubstr("x-by"));
}

TEST_F(OwnKeys, AreKeptByTheQuickReaderOfPlainCommodities) {
  const io::Source source("in", R"({"links": [{"source": "a", "target": "b", "x-id": 7}],
    "commodities": [{"source": "a", "target": "b"}, {"source": "b", "target": "a"}], "x-by": "me"})");
  const InputOptions options;
  io::Reading reading(options);
  const std::optional<Network> network = io::readNetworkInPieces(source, reading, 16);
  ASSERT_TRUE(network);
  EXPECT_THAT(written(network.value_or(Network())),
              ::testing::AllOf(HasSubstr(R"("x-id": 7)"), HasSubstr(R"("x-by": "me")")));
}

}  // namespace
}  // namespace cglad::test
