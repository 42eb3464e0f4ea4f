#include "model/circuits.h"

#include "cglad/builder.h"
#include "support/files.h"

namespace cglad::test {
namespace {

Network networkOf(const std::vector<LinkSpec>& links) {
  NetworkBuilder builder;
  for (const char* technology : {"wifi", "plc"}) builder.addTechnology(technology, 10);
  for (const LinkSpec& link : links) builder.addLink(link);
  return builder.build();
}

class Circuits : public Files {
 protected:
  /// Such as `x+y z`.
  std::string circuitsOf(const Network& network) {
    warnings.clear();
    std::string text;
    for (const Circuit& circuit : findCircuits(network, [&](const std::string& line) { warnings.push_back(line); })) {
      text += (text.empty() ? "" : " ") + network.links()[circuit.link].id;
      if (circuit.reverse) text += "+" + network.links()[*circuit.reverse].id;
    }
    return text;
  }
};

TEST_F(Circuits, LikeLinksArePairedWhateverTheirOrder) {
  EXPECT_EQ(circuitsOf(networkOf({{"big", "a", "b", {}, 100},
                                  {"small", "a", "b", {}, 50},
                                  {"slow", "a", "b", {}, 50, 9},
                                  {"wols", "b", "a", {}, 50, 9},
                                  {"llams", "b", "a", {}, 50},
                                  {"gib", "b", "a", {}, 100},
                                  {"alone", "b", "c"}})),
            "big+gib small+llams slow+wols alone");
  EXPECT_THAT(warnings, ::testing::IsEmpty());
}

TEST_F(Circuits, TheMetricTellsParallelLinksApart) {
  EXPECT_EQ(circuitsOf(networkOf({{.id = "p", .source = "a", .target = "b", .metric = 1},
                                  {.id = "q", .source = "a", .target = "b", .metric = 2},
                                  {.id = "r", .source = "b", .target = "a", .metric = 2},
                                  {.id = "s", .source = "b", .target = "a", .metric = 1}})),
            "p+s q+r");
  EXPECT_THAT(warnings, ::testing::IsEmpty());
}

TEST_F(Circuits, TheirDirectionsMustNotOfferDifferentModules) {
  const auto offering = [](const std::vector<Module>& back, std::uint32_t most) {
    return networkOf(
        {{.id = "x", .source = "a", .target = "b", .capacity = 1, .upgrades = {{1, 2}, {3, 4}}, .maxUpgrades = 2},
         {.id = "y", .source = "b", .target = "a", .capacity = 1, .upgrades = back, .maxUpgrades = most}});
  };
  EXPECT_EQ(circuitsOf(offering({{3, 4}, {1, 2}}, 2)), "x+y");
  EXPECT_EQ(circuitsOf(offering({}, 2)), "x+y");
  expectInputError([&] { offering({{1, 2}}, 2); }, "\"x\" and \"y\" .* their upgrades differ; give both the same");
  expectInputError([&] { offering({}, 3); }, "their max_upgrades differ");
}

TEST_F(Circuits, NamesGoBeforeLikeness) {
  EXPECT_EQ(circuitsOf(networkOf({{.id = "x", .source = "a", .target = "b", .capacity = 1, .reverse = "z"},
                                  {.id = "w", .source = "a", .target = "b", .capacity = 2},
                                  {.id = "y", .source = "b", .target = "a", .capacity = 1},
                                  {.id = "z", .source = "b", .target = "a", .capacity = 3},
                                  {.id = "v", .source = "a", .target = "b", .capacity = 4},
                                  {.id = "v:rev", .source = "b", .target = "a", .capacity = 2}})),
            "x+z w+y v+v:rev");
  EXPECT_THAT(warnings, ::testing::IsEmpty());
}

TEST_F(Circuits, OnlyAGuessGetsAWarning) {
  EXPECT_EQ(circuitsOf(networkOf({{"p", "a", "b", {"wifi"}, 1},
                                  {"q", "a", "b", {"plc"}, 2},
                                  {"r", "b", "a", {"plc"}, 3},
                                  {"s", "b", "a", {"wifi"}, 4}})),
            "p+s q+r");
  EXPECT_THAT(warnings, ::testing::IsEmpty());
  EXPECT_EQ(circuitsOf(networkOf({{"p", "a", "b", {}, 1}, {"q", "a", "b", {}, 2}, {"r", "b", "a", {}, 3}})), "p+r q");
  expectWarning("guessed 1 circuit .*\"p\" with \"r\".*reverse");
}

TEST_F(Circuits, AReverseSurvivesChangesAndTheFile) {
  const Network network = networkOf({{"first", "a", "c"},
                                     {.id = "x", .source = "a", .target = "b", .reverse = "z"},
                                     {"y", "b", "a"},
                                     {"z", "b", "a"}});
  EXPECT_EQ(circuitsOf(deserializeNetwork(serialize(network))), "first x+z y");
  EXPECT_EQ(circuitsOf(NetworkBuilder(network).build()), "first x+z y");
  EXPECT_EQ(circuitsOf(network.with({.removedLinks = {0}})), "x+z y");
  EXPECT_FALSE(network.with({.removedLinks = {3}}).links()[1].reverse);
}

TEST_F(Circuits, AReverseThatCannotBeIsRefused) {
  const LinkSpec forth{.id = "x", .source = "a", .target = "b", .reverse = "back"};
  expectInputError([&] { networkOf({forth, {"bakc", "b", "a"}}); }, "\"x\": reverse \"back\" .*did you mean \"bakc\"");
  expectInputError([&] { networkOf({forth, {"back", "b", "c"}}); }, "does not lead from \"b\" back to \"a\"");
  expectInputError([&] { networkOf({forth, {"back", "b", "a"}, {.source = "a", .target = "b", .reverse = "back"}}); },
                   "two circuits");
}

}  // namespace
}  // namespace cglad::test
