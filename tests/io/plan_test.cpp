#include <string>

#include "cglad/cglad.h"
#include "model/circuits.h"
#include "support/files.h"

namespace cglad::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

class Plans : public Files {
 protected:
  /// The sample, with the first `old` in its text replaced.
  PlanFile readEdited(const std::string& old, const std::string& edit) {
    std::string text = contentOf(kSamples / "plan-v1.json");
    return readPlan(file("edited.json", text.replace(text.find(old), old.size(), edit)), spur);
  }

  const Network spur = readNetwork(kSamples / "spur-v1.json");
  const Plan sample = readPlan(kSamples / "plan-v1.json", spur).plan;
};

TEST_F(Plans, TheSampleIsWrittenAsItWasRead) {
  EXPECT_EQ(sample.purchases.at(0).neededFor, (Scenario{1, 1}));
  for (const char* name : {"plan.json", "plan.json.gz"}) {
    writePlan(sample, folder / name);
    EXPECT_EQ(readResultKind(folder / name), ResultKind::Plan);
  }
  const Plan again = readPlan(folder / "plan.json", spur).plan;
  EXPECT_EQ(again.version, 1);
  EXPECT_EQ(summary(again), summary(sample));
  const Network late = readNetwork(kSamples / "late-v1.json");
  writePlan(readPlan(kSamples / "late-plan-v2.json", late).plan, folder / "late.json");
  EXPECT_EQ(contentOf(folder / "late.json"), contentOf(kSamples / "late-plan-v2.json"));
  EXPECT_EQ(readResultKind(kSamples / "solution-v1.json"), ResultKind::Solution);
  writePlan(sample, folder / "plan.csv");
  EXPECT_THAT(contentOf(folder / "plan.csv"),
              HasSubstr("link,b,b (s – t),4,5,3,2,6,links,a,day,\ncut_off,,q,0,0,0,0,0,links,c,,1\n"));
  expectInputError([&] { writePlan(sample, folder / "plan.txt"); }, "shopping list");
}

TEST_F(Plans, WhatTheNetworkLacksIsAMismatch) {
  EXPECT_THAT(readEdited(R"("id": "a")", R"("id": "z")").mismatches, ElementsAre(HasSubstr(R"(no link "z")")));
  EXPECT_THAT(readEdited(R"("failure": "c")", R"("failure": "z")").mismatches, ElementsAre(HasSubstr("not among")));
  EXPECT_THAT(readEdited(R"("day")", R"("dusk")").mismatches, ElementsAre(HasSubstr(R"(no period "dusk")")));
  EXPECT_THAT(readEdited(R"("day")", "null").mismatches, ElementsAre(HasSubstr("names no period")));
  EXPECT_FALSE(verifyPlan(readEdited(R"(["q"])", R"(["q", "z"])")).accepted);
}

TEST_F(Plans, AMalformedFileIsRefusedWithItsLine) {
  expectInputError([&] { readEdited(R"("count": 2)", R"("x": 2)"); }, "edited.json:8: .*no \"count\"");
  expectInputError([&] { readEdited(R"("best")", R"("ospf")"); }, "edited.json:4: .*igp");
  expectInputError([&] { readEdited(R"("version": 1)", R"("version": 3)"); }, "newer");
  expectInputError([&] { readPlan(kSamples / "solution-v1.json", spur); }, "cglad-plan");
}

TEST_F(Plans, AModuleAddsToBothDirectionsAndCountsAgainstTheLimit) {
  Plan plan = sample;
  plan.network = readNetwork(kSamples / "spur-v1.json", {.maxUpgrades = 3});
  const Network upgraded = upgradedNetwork(plan);
  EXPECT_EQ(linksOf(upgraded), "s>t 20, t>s 20, s>t 14, t>s 14, t>u 10, u>t 10");
  EXPECT_EQ(upgraded.resources()[3].maxUpgrades, 1);
  EXPECT_EQ(upgraded.inputOptions(), InputOptions());
  plan.purchases[0].resource = 4;
  expectInputError([&] { upgradedNetwork(plan); }, "offers none");
}

TEST_F(Plans, PurchasesDoNotChangeWhichLinksFailTogether) {
  const Network crossed = read("from,to,capacity\ns,t,1\ns,t,2\nt,s,2\nt,s,1", {.allPairs = 1, .modules = {{1}}});
  const Network upgraded = upgradedNetwork({.network = crossed, .purchases = {{0, {1, 1}, 1}}});
  EXPECT_EQ(linksOf(upgraded), "s>t 2, s>t 2, t>s 2, t>s 2");
  EXPECT_EQ(findCircuits(deserializeNetwork(serialize(upgraded))).at(0).reverse, 3);
}

using Modules = Files;

TEST_F(Modules, AreOfferedWhereACircuitStatesNone) {
  const std::string text = R"({"technologies": [{"id": "air", "capacity": 7}, {"id": "free"}], "links": [
    {"source": "a", "target": "b", "capacity": 100}, {"source": "b", "target": "a", "capacity": 20},
    {"source": "b", "target": "c", "capacity": 5, "upgrades": [{"capacity": 3}], "max_upgrades": 1},
    {"source": "c", "target": "b", "capacity": 5}, {"source": "c", "target": "d", "capacity": 0},
    {"source": "d", "target": "e", "technology": ["air", "free"]}]})";
  const InputOptions options{.allPairs = 1, .modules = {{std::nullopt, 2}, {40, 9}}, .maxUpgrades = 4};
  const Network network = read(text, options);
  const std::span<const Resource> resources = network.resources();
  EXPECT_THAT(resources[0].upgrades, ElementsAre(Module{7, 2}, Module{40, 9}));
  EXPECT_THAT(resources[1].upgrades, IsEmpty());
  for (const int r : {2, 3}) EXPECT_THAT(resources[r].upgrades, ElementsAre(Module{20, 2}, Module{40, 9}));
  EXPECT_THAT(resources[4].upgrades, ElementsAre(Module{3, 1}));
  EXPECT_THAT(resources[5].upgrades, IsEmpty());
  EXPECT_THAT(resources[6].upgrades, ElementsAre(Module{40, 9}));
  EXPECT_EQ(resources[2].maxUpgrades, 4);
  EXPECT_EQ(resources[5].maxUpgrades, 1);
  writePlan({.network = network}, folder / "plan.json");
  EXPECT_EQ(readInputOptions(folder / "plan.json"), options);
  expectRefusal(text, "--module has the capacity 0", {.modules = {{0}}});
  expectRefusal(text, "a cost of --module", {.modules = {{1, -1}}});
}

TEST_F(Modules, WarnWhereNoResourceTakesThem) {
  const InputOptions options{.allPairs = 1, .modules = {{40, 9}}};
  const std::string text = "from,to,capacity,delay,bidirectional,upgrades\ns,t,1,1,yes,10:1\n";
  read(text, options);
  EXPECT_THAT(warnings, ::testing::ElementsAre(::testing::HasSubstr("--module has no effect")));
  read(text + "t,u,1,1,yes,\n", options);
  EXPECT_THAT(warnings, ::testing::IsEmpty());
}

TEST_F(Modules, ACandidateCountsAsPresentForStretchAndSkipping) {
  const std::string text = R"({"links": [{"source": "a", "target": "b", "capacity": 1, "delay": 9},
    {"source": "a", "target": "b", "capacity": 0, "delay": 2}, {"source": "b", "target": "c", "capacity": 0}],
    "commodities": [{"source": "a", "target": "b"}, {"source": "a", "target": "c"}]})";
  const Network closed = read(text, {.stretch = 2, .skipUnroutable = true});
  EXPECT_EQ(closed.commodities().size(), 1);
  EXPECT_EQ(closed.commodities()[0].maxDelay, 18);
  const Network open = read(text, {.stretch = 2, .skipUnroutable = true, .modules = {{5}}});
  EXPECT_EQ(open.commodities().size(), 2);
  EXPECT_EQ(open.commodities()[0].maxDelay, 4);
}

TEST_F(Modules, SndlibsUnbuiltLinksServePlanningAlone) {
  const std::string text =
      "NODES ( a ( 1 2 ) b ( 3 4 ) )\nLINKS ( x ( a b ) 0 0 0 0 ( 40 3 ) )\nDEMANDS ( d ( a b ) 1 50 UNLIMITED )";
  const Network network = read(text, {.scaleDemands = 1, .links = "shared"});
  expectWarning("1 link with no installed capacity");
  EXPECT_EQ(linksOf(network), "a>b x=0, b>a x=0");
  EXPECT_THAT(network.resources()[0].upgrades, ElementsAre(Module{40, 3}));
  const std::string refusal = "in:2: the link from \"a\" to \"b\" has no capacity .1 of 1 lack one.; give --capacity X";
  expectInputError([&] { solve(network); }, refusal);
  expectInputError([&] { simulate(network.with({.removedLinks = {1}})); }, refusal);
  expectInputError([&] { analyseFailures(deserializeNetwork(serialize(network)), FailureKind::Links); }, refusal);
  expectRefusal(text, refusal, {.gravity = 1});
  EXPECT_EQ(solve(upgradedNetwork({.network = network, .purchases = {{0, {40, 3}, 1}}})).value, 40);
}

}  // namespace
}  // namespace cglad::test
