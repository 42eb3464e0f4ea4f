#include <fmt/format.h>

#include <cmath>

#include "cglad/cglad.h"
#include "support/files.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

class RadioFiles : public Files {
 protected:
  /// Nodes are objects, and links are `wifi g a 1 0.5`, with one radio at each node.
  static std::string map(const std::string& nodes, const std::vector<std::array<std::string, 5>>& links) {
    std::string text;
    for (const auto& [type, source, target, forth, back] : links) {
      text += fmt::format(R"({}{{"type": "{}", "source": "{}", "target": "{}", "source_tq": {}, "target_tq": {},)"
                          R"( "source_addr": "r{}", "target_addr": "r{}"}})",
                          text.empty() ? "" : ", ", type, source, target, forth, back, source, target);
    }
    return fmt::format(R"({{"nodes": [{}], "links": [{}]}})", nodes, text);
  }
  static double fairTotal(const Network& network) { return *solve(network, {.objective = Objective::Fair}).value; }

  const std::string chain =
      R"({"node_id": "g", "is_gateway": true}, {"node_id": "a", "hostname": "attic", "clients": 0},
                               {"node_id": "b", "clients": 4})";
  const InputOptions rates{.technologyCapacities = {{"wifi", 20}, {"vpn", 50}}};
};

TEST_F(RadioFiles, ShareAChannelHoweverATableSpellsIt) {
  const InputOptions options{.traffic = file("traffic.csv", "source,target,demand\ngw,d,1000\n")};
  const Network network =
      read("source,target,Channel,rate\ngw,a,36,90\na,b,36.0,90\nb,c,ch 036,90\nc,d,-,90\n", options);
  expectNear(*solve(network).value, 30);
  expectAmongWarnings("took 3 links with a channel to be wireless");
}

TEST_F(RadioFiles, GiveEachRadioOfARelayItsOwnCell) {
  std::string text = map(chain, {{"wifi", "g", "a", "1", "1"}, {"wifi", "a", "b", "1", "1"}});
  expectNear(fairTotal(read(text, rates)), 10);
  text.replace(text.rfind("\"ra\""), 4, "\"second\"");
  expectNear(fairTotal(read(text, rates)), 20);
}

TEST_F(RadioFiles, NameThePlaceAndTheRemedyOfEachFault) {
  const auto network = [](const std::string& nodes, const std::string& links) {
    return fmt::format(R"({{"nodes": [{}], "links": [{}], "commodities": []}})", nodes, links);
  };
  const std::string link = R"({"source": "a", "target": "b", "capacity": 5, "channel": 1, "source_radio": "w"})";
  expectRefusal(network("", R"({"source": "a", "target": "b", "channel": 1})"),
                "in:1.*a channel and no capacity; give");
  expectRefusal("source,target,channel\na,b,1\n", "in:2.*no capacity", kPairs);
  expectRefusal(network(R"({"id": "any", "members": ["a", "bb"]})", link), R"("any": the member "bb" is not a node)");
  expectRefusal(network(R"({"id": "x", "members": ["y"]}, {"id": "y", "members": "a"})", link), "has members itself");
  expectRefusal(
      network("", link + R"(, {"source": "a", "target": "c", "capacity": 5, "channel": 6, "source_radio": "w"})"),
      R"(radio "w" of node "a" is on channel "1" in link "l0" and on "6" in link "l1"; give)");
  expectRefusal(network(R"({"id": "a", "lat": 1, "lon": 1})", link), R"(node "b" has a radio and no coordinates.*lat)",
                {.interferenceRange = 100});
  expectRefusal(map(chain, {{"wifi", "g", "b", "1", "1"}}), "range needs coordinates",
                {.technologyCapacities = {{"wifi", 20}}, .interferenceRange = 100});
}

TEST_F(RadioFiles, LetTrafficNameTheGatewaysOfTheOption) {
  const Network network =
      read(R"({"links": [{"source": "a", "target": "b", "capacity": 3}, {"source": "c", "target": "b",
      "capacity": 4}], "commodities": [{"source": "internet", "target": "b", "max_hops": 1}]})",
           {.gateways = {"a", "c"}});
  expectNear(*solve(network).value, 7);
  EXPECT_EQ(simulate(network, {.failures = {FailureKind::Links, FailureKind::Nodes}}).failures.size(), 5);
  expectNear(*solve(deserializeNetwork(serialize(applyOptions(network, {.down = {"c"}})))).value, 3);
}

TEST_F(RadioFiles, GiveAMapsLinksTheirRadiosRatesAndBatmansMetric) {
  const std::string text = map(chain, {{"wifi", "g", "a", "0", "0.5"}, {"wifi", "a", "b", "1", "1"}});
  const Network network = read(text, {.technologyCapacities = {{"wifi", 20}, {"rb", 10}}});
  EXPECT_DOUBLE_EQ(*network.links()[0].metric, -std::log(0.5 * 225 / 255));
  expectNear(fairTotal(network), 1 / ((2.0 / 20) + (1.0 / 10)));
  InputOptions options = rates;
  options.mirrorDemands = true;
  const Solution both = solve(read(text, options), {.objective = Objective::Fair});
  expectNear(both.routing.flow(1), 10.0 / 3);
  EXPECT_THAT(summary(both), ::testing::StartsWith("Optimal: 4 clients get 0.8333 each at the lowest"));
  options = rates;
  options.gateways = {"attic"};
  expectNear(fairTotal(read(text, options)), 20);
}

TEST_F(RadioFiles, GiveATunnelToANodeWhoseNextHopIsNotInTheMap) {
  const std::string nodes = R"({"node_id": "a", "clients": 1, "gateway_nexthop": "far"},
                               {"node_id": "b", "clients": 1, "gateway_nexthop": "a"},
                               {"node_id": "c", "clients": 1, "gateway_nexthop": "off"}, {"node_id": "off", "is_online": false})";
  expectNear(fairTotal(read(map(nodes, {{"wifi", "a", "b", "1", "1"}}), rates)), 50);
  expectAmongWarnings("gave a tunnel to internet to 1 node");
}

TEST_F(RadioFiles, RefuseADelayBoundOnAMapWithoutTheDelayOfAHop) {
  const std::string text = map(chain, {{"wifi", "g", "a", "1", "1"}, {"wifi", "a", "b", "1", "1"}});
  expectRefusal(serialize(read(text, rates)).substr(0, serialize(read(text, rates)).find('\x1E')), "--hop-delay",
                {.maxDelay = 5});
  InputOptions options = rates;
  options.maxDelay = 5;
  expectRefusal(text, "only distances.*--hop-delay", options);
  options.hopDelay = 3;
  EXPECT_EQ(fairTotal(read(text, options)), 0);
  options.hopDelay = 2;
  expectNear(fairTotal(read(text, options)), 10);
}

TEST_F(RadioFiles, OfferAChannelOrAnUplink) {
  const std::string text = map(chain, {{"wifi", "g", "a", "1", "1"}, {"wifi", "a", "b", "1", "1"}});
  InputOptions options = rates;
  options.demandPerWeight = 6;
  options.modules = {{std::nullopt, 2}};
  const Plan channels = planUpgrade(read(text, options));
  EXPECT_EQ(channels.value, 4);
  EXPECT_THAT(summary(channels), ::testing::HasSubstr("3 channels"));
  options.uplinks = {{100, 3}};
  const Plan gateway = planUpgrade(read(text, options));
  ASSERT_EQ(gateway.purchases.size(), 1);
  EXPECT_EQ(gateway.network.resources()[gateway.purchases[0].resource].id, "uplink:b");
  EXPECT_TRUE(verifyPlan(gateway).accepted);
}

}  // namespace
}  // namespace cglad::test
