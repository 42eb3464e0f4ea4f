#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "cglad/builder.h"
#include "model/reach/least_delay.h"
#include "support/all_paths.h"
#include "support/random_network.h"

namespace cglad {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

NetworkBuilder flat() {
  NetworkBuilder builder;
  builder.addTechnology("wifi", 54);
  builder.addLink({"up", "router", "tv", {"wifi"}, 40, 2, 1.02, {}, true});
  builder.addCommodity({"film", "router", "tv", 25});
  return builder;
}

auto refusal(const char* text) { return ThrowsMessage<InputError>(HasSubstr(text)); }

TEST(Builder, ReverseLinkSharesTechnologiesAndHasItsOwnCapacity) {
  const Network network = flat().build();
  ASSERT_EQ(network.links().size(), 2U);
  EXPECT_EQ(network.links()[1].id, "up:rev");
  EXPECT_EQ(network.links()[1].cost, 2);
  EXPECT_THAT(network.links()[0].resources, ElementsAre(0, 1));
  EXPECT_THAT(network.links()[1].resources, ElementsAre(0, 2));
  EXPECT_EQ(network.findResource(ResourceKind::Link, "up:rev"), 2U);
}

TEST(Builder, DefaultIdsCountSkippedLoops) {
  NetworkBuilder builder;
  builder.addLink({.source = "a", .target = "a"});
  builder.addLink({.source = "a", .target = "b"});
  builder.addCommodity({.source = "a", .target = "a"});
  builder.addCommodity({.source = "a", .target = "b"});
  std::vector<std::string> warnings;
  const Network network = builder.build([&](const std::string& text) { warnings.push_back(text); });
  EXPECT_EQ(network.links()[0].id, "l1");
  EXPECT_EQ(network.findCommodity("c1"), 0U);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("\"l0\""), HasSubstr("\"c0\"")));
}

TEST(Builder, RefusalsNameTheElementAndTheCause) {
  EXPECT_THAT([] { flat().addLink({"x", "a", "b", {"wlfi"}}); },
              refusal(R"(links[1] "x": technology "wlfi" is not declared; did you mean "wifi"?)"));
  EXPECT_THAT([] { flat().addLink({"x", "a", "b", {"wifi", "wifi"}}); }, refusal("twice"));
  EXPECT_THAT([] { flat().addLink({"up:rev", "a", "b"}); }, refusal("repeated"));
  EXPECT_THAT([] { flat().addLink({"x", "a", "b", {}, -1}); }, refusal("capacity is -1"));
  EXPECT_THAT([] { flat().addLink({"x", "a", "b", {}, 1, std::nan("")}); }, refusal("delay is not a number"));
  EXPECT_THAT([] { flat().addLink({"x", "a", "b", {}, 1, 1, 0}); }, refusal("overhead is 0"));
  EXPECT_THAT([] { flat().addTechnology("plc", 1e16); }, refusal("1e15"));
  EXPECT_THAT([] { flat().addCommodity({"film", "tv", "router"}); }, refusal("repeated"));
  EXPECT_THAT([] { flat().addCommodity({"", "tv", "attic"}); }, refusal(R"(commodities[1]: target "attic")"));
  EXPECT_THAT([] { flat().addNode({.id = "\xff"}); }, refusal("UTF-8"));
}

TEST(Network, ChangesKeepIdsAndLeaveTheOriginal) {
  const Network network = flat().build();
  const Network changed = network.with({.removedLinks = {0}, .capacities = {{2, 7}}, .demands = {3}});
  ASSERT_EQ(changed.findLink("up:rev"), 0U);
  EXPECT_EQ(changed.resources()[changed.links()[0].resources.back()].capacity, 7);
  EXPECT_EQ(changed.commodities()[0].demand, 3);
  EXPECT_EQ(network.commodities()[0].demand, 25);
  EXPECT_THAT([&] { (void)network.with({.demands = {1, 2}}); }, refusal("one for each"));
}

TEST(Network, BuilderResumesFromItsTopology) {
  const Network network = flat().build();
  NetworkBuilder builder(network);
  builder.addCommodity({"film", "router", "tv", 25});
  EXPECT_EQ(test::describe(builder.build()), test::describe(network));
}

TEST(LeastDelay, AgreesWithEnumeration) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Network network = test::randomSketch(seed).build();
    const std::vector<double> delays = leastDelays(network);
    for (CommodityIndex c = 0; c < delays.size(); ++c) {
      const Commodity& commodity = network.commodities()[c];
      double least = kUnlimited;
      for (const auto& path : test::feasiblePaths(network, {commodity.source, commodity.target})) {
        least = std::min(least, test::delayOf(network, path));
      }
      ASSERT_EQ(delays[c], least) << test::describe(network);
    }
  }
}

TEST(Text, ControlCharactersAndBadBytesAreEscaped) {
  EXPECT_EQ(printable("K\xC3\xBC"
                      "che\x1b[2J\xC2\x9B\xff"),
            "Küche\\u001b[2J\\u009b\\xff");
}

}  // namespace
}  // namespace cglad
