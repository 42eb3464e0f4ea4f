#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "cglad/builder.h"
#include "cglad/report.h"
#include "cglad/simulate.h"

namespace cglad::test {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

/// From Oslo to Bergen lead a direct link of 10, and a slow way round by Voss of 30. Flam lies beyond Bergen.
NetworkBuilder fjords() {
  NetworkBuilder builder;
  builder.addLink({.source = "Oslo", .target = "Bergen", .capacity = 10, .delay = 1, .risks = {"duct"}});
  builder.addLink({.source = "Oslo", .target = "Voss", .capacity = 30, .delay = 2, .tags = {"leased"}});
  builder.addLink({.source = "Voss", .target = "Bergen", .capacity = 40, .delay = 2});
  builder.addLink({.source = "Bergen", .target = "Flam", .capacity = 100, .delay = 1});
  return builder;
}

std::string summaryOf(NetworkBuilder& builder, const SimulateOptions& options = {}) {
  Simulation simulation = simulate(builder.build(), options);
  simulation.inputArguments = "net.json";
  return summary(simulation);
}

TEST(SimulationSummary, ComparesTodayWithTheBestAndGivesTheCommand) {
  NetworkBuilder builder = fjords();
  builder.addCommodity({.source = "Oslo", .target = "Bergen", .demand = 12});
  const std::string text = summaryOf(builder);
  EXPECT_THAT(text, StartsWith("Today's routing peaks at 120%; the best would peak at 30%\n"));
  EXPECT_THAT(text, HasSubstr("4 times the traffic"));
  EXPECT_THAT(text, HasSubstr("\n  cglad tune net.json\n"));
  EXPECT_THAT(text, HasSubstr("solve --objective congestion."));
  EXPECT_THAT(text, HasSubstr("1 resource is overloaded"));
  EXPECT_THAT(text, ContainsRegex("Oslo → Bergen +10 +120%\n"));
}

TEST(SimulationSummary, GivesNoCommandWhereNothingIsToGain) {
  NetworkBuilder builder = fjords();
  builder.addCommodity({.source = "Bergen", .target = "Flam", .demand = 12});
  const std::string text = summaryOf(builder);
  EXPECT_THAT(text, StartsWith("Today's routing peaks at 12%, and no routing does better\n"));
  EXPECT_THAT(text, Not(HasSubstr("cglad solve")));
}

TEST(SimulationSummary, NamesThePeriodThatDecidesTheBest) {
  NetworkBuilder builder = fjords();
  builder.setPeriods({"day", "Ann's night"});
  builder.addCommodity({.source = "Oslo", .target = "Bergen", .periodDemands = {8, 1}});
  builder.addCommodity({.source = "Bergen", .target = "Flam", .periodDemands = {1, 50}});
  builder.addCommodity({.source = "Flam", .target = "Oslo", .demand = 1});
  Simulation simulation = simulate(builder.build());
  EXPECT_THAT(summary(simulation), HasSubstr("tune the network"));
  simulation.inputArguments = "net.json";
  const std::string text = summary(simulation);
  EXPECT_THAT(text, HasSubstr("--period 'Ann'\\''s night'"));
  EXPECT_THAT(text, HasSubstr("--skip-unroutable."));
  EXPECT_THAT(text, ContainsRegex("Oslo → Bergen +10 +80% +day\n"));
  EXPECT_THAT(text, ContainsRegex("Flam → Oslo +Oslo is cut off from Flam\n"));
}

TEST(SimulationSummary, TellsWhatFailuresDo) {
  NetworkBuilder builder = fjords();
  builder.addCommodity({.id = "voice", .source = "Oslo", .target = "Bergen", .demand = 2, .maxDelay = 3});
  builder.addCommodity({.source = "Voss", .target = "Flam", .demand = 39});
  const std::string text = summaryOf(builder, {.failures = {FailureKind::Risks, FailureKind::Links}});
  EXPECT_THAT(text, HasSubstr("If risk group \"duct\" fails, the peak reaches 102.5%."));
  EXPECT_THAT(text, ContainsRegex("Voss → Bergen +40 +97.5% +102.5% +risk group \"duct\"\n"));
  EXPECT_THAT(text, HasSubstr("Of 5 failures, 2 raise the peak, 2 of them above 100%"));
  EXPECT_THAT(text, ContainsRegex("2 failures cut traffic off.*Bergen → Flam +39 +Voss → Flam\n"));
  EXPECT_THAT(text, ContainsRegex("voice +2 +risk group \"duct\" +its delay is 4, above its bound of 3\n"));
}

TEST(SimulationSummary, SaysWhichRuleALateCommodityBreaks) {
  NetworkBuilder builder = fjords();
  builder.addCommodity({.id = "near", .source = "Oslo", .target = "Flam", .demand = 1, .maxHops = 1});
  builder.addCommodity({.id = "bank", .source = "Oslo", .target = "Bergen", .demand = 1, .avoid = {"duct", "leased"}});
  const std::string text = summaryOf(builder, {.best = false});
  EXPECT_THAT(text, StartsWith("Today's routing peaks at 20%\n"));
  EXPECT_THAT(text, ContainsRegex("near +it takes 2 hops, above its limit of 1\n"));
  EXPECT_THAT(text, ContainsRegex("bank +it touches \"duct\", which it must avoid\n"));
}

TEST(SimulationSummary, SaysWhenKeepingTheRulesTakesMore) {
  NetworkBuilder builder;
  builder.addLink({.source = "a", .target = "b", .capacity = 10, .delay = 9, .metric = 1});
  builder.addLink({.source = "a", .target = "b", .capacity = 2, .delay = 1, .metric = 5});
  builder.addCommodity({.source = "a", .target = "b", .demand = 1, .maxDelay = 2});
  EXPECT_THAT(summaryOf(builder), StartsWith("Today's routing peaks at 10%, but breaks rules; keeping them takes 50%"));
}

TEST(SimulationSummary, ADemandInOnePeriodIsADemand) {
  NetworkBuilder builder;
  builder.addLink({.source = "a", .target = "b", .capacity = 10});
  builder.setPeriods({"08:00", "09:00"});
  builder.addCommodity({.source = "a", .target = "b", .periodDemands = {8, kUnlimited}});
  const std::string text = summaryOf(builder);
  EXPECT_THAT(text, HasSubstr("peaks at 80%"));
  EXPECT_THAT(text, ::testing::Not(HasSubstr("No commodity has a demand")));
}

/// Both hops take airtime from the mast's radio, and the second sends everything twice.
NetworkBuilder relayedMesh() {
  NetworkBuilder builder;
  for (const char* radio : {"gate:wifi", "mast:wifi", "hut:wifi"}) builder.addTechnology(radio, 20);
  builder.addLink({.source = "gate", .target = "mast", .technologies = {"gate:wifi", "mast:wifi"}});
  builder.addLink({.source = "mast", .target = "hut", .technologies = {"mast:wifi", "hut:wifi"}, .overhead = 2});
  builder.addLink({.source = "gate", .target = "hut", .capacity = 1, .metric = 9});
  builder.addCommodity({.source = "gate", .target = "hut", .weight = 5});
  return builder;
}

TEST(SimulationSummary, ShowsWhatTheRoutesDoToTheRadiosOfAMesh) {
  NetworkBuilder builder = relayedMesh();
  const std::string text = summaryOf(builder);
  EXPECT_THAT(text, ContainsRegex("can carry 1.333 for each unit.*best routes 1.533"));
  EXPECT_THAT(text, HasSubstr("cglad solve net.json --objective fair\nFor one path each, add --max-routes 1."));
  EXPECT_THAT(text, HasSubstr("use all 3 radios, and 33.3% of their airtime"));
  EXPECT_THAT(text, ContainsRegex("mast:wifi +75% +1 +2 of 2 +33.3%\n"));
}

TEST(SimulationSummary, AsksForDemandsWhereFairSharesWouldBeUnbounded) {
  NetworkBuilder builder = relayedMesh();
  builder.addLink({.source = "gate", .target = "shop"});
  builder.addCommodity({.source = "gate", .target = "shop"});
  EXPECT_THAT(summaryOf(builder), HasSubstr("a demand and run:\n  cglad solve net.json --objective congestion\n"));
}

TEST(SimulationSummary, LetsNoControlCharacterThrough) {
  const std::string name = "\x1b[2J\r";
  NetworkBuilder builder;
  builder.setPeriods({name, "later"});
  builder.addLink({.id = name, .source = name, .target = "t", .capacity = 1, .risks = {name}});
  builder.addLink({.source = name, .target = "t", .capacity = 9, .delay = 5, .metric = 2});
  builder.addCommodity({.id = name, .source = name, .target = "t", .maxDelay = 9, .periodDemands = {2, 1}});
  const std::string text = summaryOf(builder, {.failures = {FailureKind::Risks, FailureKind::Nodes}});
  EXPECT_THAT(text, HasSubstr("\\u001b[2J"));
  EXPECT_EQ(text.find_first_of("\x1b\r"), std::string::npos);
}

TEST(SimulationSummary, OwnsUpToAStop) {
  EXPECT_THAT(summary(Simulation{}), StartsWith("Stopped before"));
  EXPECT_THAT(htmlReport(Simulation{}), HasSubstr("Stopped before"));
  Simulation simulation = simulate(fjords().build(), {.failures = {FailureKind::Links}});
  simulation.scenarioCount = 9;
  EXPECT_THAT(summary(simulation), HasSubstr("Stopped after 4 of 9 failures"));
}

}  // namespace
}  // namespace cglad::test
