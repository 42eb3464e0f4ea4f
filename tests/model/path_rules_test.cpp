#include "model/path_rules.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <optional>
#include <vector>

#include "cglad/builder.h"
#include "model/reach/least_delay.h"
#include "support/all_paths.h"
#include "support/random_network.h"

namespace cglad::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::ThrowsMessage;

NetworkBuilder taggedTriangle() {
  NetworkBuilder builder;
  builder.addTechnology("air", 5);
  builder.addLink({.id = "ab", .source = "a", .target = "b", .technologies = {"air"}, .delay = 1});
  builder.addLink({.id = "bc", .source = "b", .target = "c", .delay = 1, .risks = {"duct"}});
  builder.addLink({.id = "ac", .source = "a", .target = "c", .capacity = 1, .delay = 5, .tags = {"leased"}});
  return builder;
}

TEST(PathRules, EqualOnesShareAClass) {
  NetworkBuilder builder = taggedTriangle();
  builder.addCommodity({.source = "a", .target = "c"});
  builder.addCommodity({.source = "a", .target = "c", .avoid = {"duct", "air"}});
  builder.addCommodity({.source = "a", .target = "a", .maxHops = 7});
  builder.addCommodity({.source = "a", .target = "b", .avoid = {"air", "duct", "air"}});
  builder.addCommodity({.source = "b", .target = "c"});
  const Network network = builder.build();
  EXPECT_THAT(ruleClasses(network), ElementsAre(PathRules{}, PathRules{.avoid = {"air", "duct"}}));
  EXPECT_THAT(ruleClassOf(network), ElementsAre(0, 1, 1, 0));
  EXPECT_THAT(ruleClassOf(network.with({.removedCommodities = {0}})), ElementsAre(1, 1, 0));
  EXPECT_FALSE(hasPathRules(network.with({.removedCommodities = {1, 2}})));
}

TEST(PathRules, ANameStandsForAllTheLinksThatTouchIt) {
  const Network network = taggedTriangle().build();
  EXPECT_THAT(avoidedLinks(network, {.maxHops = 1}), IsEmpty());
  EXPECT_THAT(avoidedLinks(network, {.avoid = {"b"}}), ElementsAre(0, 1));
  EXPECT_THAT(avoidedLinks(network, {.avoid = {"leased", "air"}}), ElementsAre(0, 2));
  EXPECT_THAT(avoidedLinks(network, {.avoid = {"duct"}}), ElementsAre(1));
}

TEST(PathRules, AreRefusedWithARemedy) {
  NetworkBuilder builder = taggedTriangle();
  const auto adding = [&](const PathRules& rules) {
    return [&builder, rules] { builder.addCommodityByIndex({0, 2}, "k", {}, rules); };
  };
  EXPECT_THAT(adding({.maxHops = 0}), ThrowsMessage<InputError>(HasSubstr("\"k\": max_hops is 0")));
  EXPECT_THAT(adding({.avoid = {"leasd"}}), ThrowsMessage<InputError>(HasSubstr("did you mean \"leased\"")));
  EXPECT_THAT(adding({.avoid = {"ac"}}), ThrowsMessage<InputError>(HasSubstr("give it a tag")));
  EXPECT_THAT(builder.build().commodities(), IsEmpty());
}

TEST(PathRules, ThoseForAllAddToACommoditysOwn) {
  NetworkBuilder builder = taggedTriangle();
  builder.addCommodity({.source = "a", .target = "c", .maxHops = 1, .avoid = {"duct"}});
  builder.addCommodity({.source = "a", .target = "c"});
  const Network network = withRulesForAll(builder.build(), {2, {"air"}});
  EXPECT_EQ(network.rules(0), (PathRules{1, {"air", "duct"}}));
  EXPECT_EQ(network.rules(1), (PathRules{2, {"air"}}));
}

TEST(PathRules, ATagThatGoesWithItsLastLinkIsNoLongerAvoided) {
  NetworkBuilder builder = taggedTriangle();
  builder.addCommodity({.source = "a", .target = "c", .avoid = {"leased", "air"}});
  EXPECT_THAT(builder.build().with({.removedLinks = {0, 2}}).rules(0).avoid, ElementsAre("air"));
}

TEST(Unroutable, SaysWhichRuleIsAtFault) {
  NetworkBuilder builder = taggedTriangle();
  builder.addLink({.source = "c", .target = "d"});
  builder.addCommodity({.source = "a", .target = "d", .maxHops = 1});
  builder.addCommodity({.source = "a", .target = "c", .avoid = {"leased", "b"}});
  builder.addCommodity({.source = "a", .target = "c", .maxDelay = 3, .maxHops = 1});
  builder.addCommodity({.source = "a", .target = "c", .maxHops = 1, .avoid = {"leased"}});
  const Network network = builder.build();
  std::vector<std::string> reasons;
  for (const Unroutable& one : findUnroutable(network)) reasons.push_back(whyUnroutable(network, one));
  EXPECT_THAT(reasons, ElementsAre("it needs 2 hops, above its limit of 1",
                                   "every path touches what it avoids: \"b\", \"leased\"",
                                   "no path keeps both its delay bound of 3 and its limit of 1 hop",
                                   "no path that avoids \"leased\" keeps its limit of 1 hop"));
}

std::optional<Obstacle> obstacleByEnumeration(const Network& network, CommodityIndex c) {
  const Commodity& bounded = network.commodities()[c];
  const Commodity free{bounded.source, bounded.target};
  if (!feasiblePaths(network, c).empty()) return std::nullopt;
  if (feasiblePaths(network, free).empty()) return Obstacle::CutOff;
  if (feasiblePaths(network, bounded).empty()) return Obstacle::DelayBound;
  if (feasiblePaths(network, free, {.maxHops = network.rules(c).maxHops}).empty()) return Obstacle::HopLimit;
  if (feasiblePaths(network, free, {.avoid = network.rules(c).avoid}).empty()) return Obstacle::Exclusions;
  return Obstacle::Combination;
}

TEST(Unroutable, AgreesWithEnumeration) {
  std::map<Obstacle, int> seen;
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    const Network network = withRandomRules(randomSketch(seed), seed).build();
    std::vector<std::optional<Obstacle>> found(network.commodities().size());
    for (const Unroutable& one : findUnroutable(network, 2)) {
      found[one.commodity] = one.obstacle;
      ++seen[one.obstacle.value()];
    }
    for (CommodityIndex c = 0; c < found.size(); ++c) {
      ASSERT_EQ(found[c], obstacleByEnumeration(network, c)) << "commodity " << c << '\n' << describe(network);
    }
  }
  EXPECT_THAT(
      seen, ::testing::AllOf(::testing::SizeIs(5), ::testing::Each(::testing::Pair(::testing::_, ::testing::Gt(20)))));
}

}  // namespace
}  // namespace cglad::test
