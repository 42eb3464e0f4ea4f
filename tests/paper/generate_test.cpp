#include <gmock/gmock.h>

#include <array>
#include <set>

#include "cglad/error.h"
#include "cglad/study.h"
#include "model/reach/least_delay.h"
#include "paper/fingerprint.h"

namespace cglad {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Generate, TheLargestGroupHasThePapersSizesAndDelayMix) {
  const Network network = generate(paperGroup(20));
  EXPECT_EQ(network.nodes().size(), 2000);
  EXPECT_EQ(network.commodities().size(), 128);
  EXPECT_EQ(network.resources().size(), 128);
  std::set<std::pair<NodeIndex, NodeIndex>> pairs;
  std::array<int, 4> bands{};
  for (const Link& link : network.links()) {
    pairs.emplace(link.source, link.target);
    ASSERT_TRUE(link.delay >= 1 && link.delay <= 30);
    ++bands.at(static_cast<std::size_t>(link.delay / 10));
  }
  EXPECT_EQ(pairs.size(), 10000);
  EXPECT_NEAR(bands[0], 7500, 150);
  EXPECT_NEAR(bands[1], 2000, 150);
  EXPECT_NEAR(bands[2], 500, 80);
}

// Published results name their problems by group and seed, so these numbers must never change.
TEST(Generate, ASeedGivesTheSameNetworkEverywhere) {
  EXPECT_EQ(fingerprint(generate(paperGroup(1))), 17560072284479721306U);
  EXPECT_EQ(fingerprint(generate({.kind = NetworkKind::Mesh})), 7419207977947013651U);
  EXPECT_NE(fingerprint(generate({.seed = 2})), fingerprint(generate({.seed = 1})));
}

TEST(Generate, BoundsAreAStretchOrFixedAndCanAlwaysBeMet) {
  const std::array<GenerateOptions, 5> cases{{{},
                                              {.stretch = 1},
                                              {.links = 30, .stretch = 3},
                                              {.maxDelay = 3},
                                              {.commodities = 50, .stretch = 2, .maxDelay = 30}}};
  for (const GenerateOptions& options : cases) {
    const Network network = generate(options);
    const std::vector<double> least = leastDelays(network);
    const double stretch = options.stretch.value_or(options.maxDelay ? kUnlimited : 1.4);
    for (std::size_t c = 0; c < least.size(); ++c) {
      const double bound = network.commodities()[c].maxDelay;
      EXPECT_LE(least[c], bound * (1 + 1e-9));
      EXPECT_NEAR(bound, std::min(stretch * least[c], options.maxDelay.value_or(kUnlimited)), 0.00501);
    }
  }
}

TEST(Generate, GivesDemandsAndNoBoundOnRequest) {
  const Network network = generate({.nodes = 2, .commodities = 3, .stretch = kUnlimited, .demand = 2.5});
  ASSERT_EQ(network.commodities().size(), 3);
  for (const Commodity& commodity : network.commodities()) {
    EXPECT_EQ(commodity.demand, 2.5);
    EXPECT_EQ(commodity.maxDelay, kUnlimited);
  }
}

TEST(Generate, AMeshIsConnectedAndItsLinksUseBothRadios) {
  for (const std::size_t links : {118, 360, 3540}) {
    const Network mesh = generate({.kind = NetworkKind::Mesh, .nodes = 60, .links = links, .seed = links});
    ASSERT_EQ(mesh.links().size(), links);
    std::set<NodeIndex> reached{0};
    for (const Node& node : mesh.nodes()) {
      EXPECT_TRUE(node.position);
      for (const Link& link : mesh.links()) {
        if (reached.contains(link.source)) reached.insert(link.target);
      }
    }
    EXPECT_EQ(reached.size(), 60);
    for (const Link& link : mesh.links()) {
      EXPECT_THAT(link.resources, testing::UnorderedElementsAre(link.source, link.target));
    }
  }
}

TEST(Generate, RefusesWhatCannotBeMade) {
  const auto refuses = [](const GenerateOptions& options, const char* message) {
    EXPECT_THAT([&] { generate(options); }, ThrowsMessage<InputError>(HasSubstr(message)));
  };
  refuses({.nodes = 1}, "1 nodes; choose from 2");
  refuses({.nodes = 10'000'001}, "to 10000000");
  refuses({.nodes = 4, .links = 13}, "13 links between 4 nodes; choose from 1 to 12");
  refuses({.commodities = 0}, "0 commodities");
  refuses({.technologies = 0}, "0 technologies");
  refuses({.stretch = 0.9}, "stretch is 0.9");
  refuses({.maxDelay = 0.5}, "raise the bound");
  refuses({.demand = -1}, "demand is -1");
  refuses({.kind = NetworkKind::Mesh, .links = 100}, "choose from 198");
  refuses({.kind = NetworkKind::Mesh, .links = 301}, "even number");
  refuses({.kind = NetworkKind::Mesh, .technologies = 3}, "for each node");
  EXPECT_THAT([] { paperGroup(21); }, ThrowsMessage<InputError>(HasSubstr("no group 21")));
  EXPECT_THROW(paperGroup(0), InputError);
}

}  // namespace
}  // namespace cglad
