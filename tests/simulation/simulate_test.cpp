#include "cglad/simulate.h"

#include <gmock/gmock.h>

#include <atomic>
#include <string>
#include <utility>
#include <vector>

#include "simulation/networks.h"
#include "support/files.h"

namespace cglad::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

LinkSpec wire(const std::string& id, double metric, double delay = 1) {
  return {
      .id = id, .source = id.substr(0, 1), .target = id.substr(1, 1), .capacity = 10, .delay = delay, .metric = metric};
}

std::vector<double> loadsOf(const Simulation& simulation) {
  std::vector<double> loads;
  loads.reserve(simulation.resources.size());
  for (const SimulatedResource& resource : simulation.resources) loads.push_back(resource.load);
  return loads;
}

const CommoditySpec kTwelve{.id = "k", .source = "s", .target = "t", .demand = 12};

TEST(Simulate, DividesAtEachNodeAndNotAmongPaths) {
  const Sketch sketch{.links = {wire("sa", 1), wire("at1", 1), wire("at2", 1), wire("st", 2)},
                      .commodities = {kTwelve}};
  EXPECT_THAT(loadsOf(simulate(sketch.build())), ElementsAre(6, 3, 3, 6));
}

TEST(Simulate, TiesWithinABillionth) {
  const auto loadsWith = [](double direct) {
    const Sketch sketch{.links = {wire("sa", 100), wire("at", 200), wire("st", direct)}, .commodities = {kTwelve}};
    return loadsOf(simulate(sketch.build()));
  };
  EXPECT_THAT(loadsWith(300 * (1 + 0.9e-9)), ElementsAre(6, 6, 6));
  EXPECT_THAT(loadsWith(300 * (1 + 1.1e-9)), ElementsAre(12, 12, 0));
}

TEST(Simulate, LosesNoTrafficBetweenNodesThatTieWithEachOther) {
  const Sketch sketch{.links = {wire("sa", 1e-15), wire("as", 1e-15), wire("at", 1e15)}, .commodities = {kTwelve}};
  EXPECT_THAT(loadsOf(simulate(sketch.build())), ElementsAre(12, 0, 12));
}

TEST(Simulate, ComparesWithTheBestRoutingOfWhatIsNotCutOff) {
  const Sketch sketch{.links = {wire("st1", 1), wire("st2", 2)},
                      .commodities = {kTwelve, {.source = "t", .target = "s", .demand = 50}}};
  const Simulation simulation = simulate(sketch.build());
  EXPECT_EQ(simulation.value, 1.2);
  EXPECT_NEAR(*simulation.best, 0.6, 1e-7);
  EXPECT_THAT(simulation.cutOff, ElementsAre(1));
}

TEST(Simulate, SaysWhyThereIsNoBest) {
  Sketch sketch{.links = {wire("st", 1, 5)}, .commodities = {kTwelve}};
  sketch.commodities[0].maxDelay = 4;
  const Simulation simulation = simulate(sketch.build());
  EXPECT_THAT(simulation.late, ElementsAre(0));
  EXPECT_FALSE(simulation.best);
  EXPECT_THAT(simulation.whyNoBest, HasSubstr("\"k\""));
  EXPECT_THAT(simulate(sketch.build(), {.best = false}).whyNoBest, IsEmpty());
}

TEST(Simulate, ALateRoutingMayBeatTheBestFeasibleOne) {
  Sketch sketch{.links = {wire("st1", 1, 1), wire("st2", 1, 5)}, .commodities = {kTwelve}};
  sketch.commodities[0].maxDelay = 4;
  const Simulation simulation = simulate(sketch.build());
  EXPECT_EQ(simulation.value, 0.6);
  EXPECT_NEAR(*simulation.best, 1.2, 1e-7);
}

TEST(Simulate, RulesSteerTheBestRoutingAlone) {
  Sketch sketch{.links = {wire("st1", 2), wire("st2", 2), wire("sa", 1), wire("at", 1)}, .commodities = {kTwelve}};
  sketch.links[0].tags = {"leased"};
  sketch.commodities[0].avoid = {"leased"};
  sketch.commodities[0].maxHops = 1;
  const Simulation simulation = simulate(sketch.build());
  EXPECT_THAT(loadsOf(simulation), ElementsAre(4, 4, 4, 4));
  EXPECT_THAT(simulation.late, ElementsAre(0));
  EXPECT_NEAR(*simulation.best, 1.2, 1e-7);
}

TEST(Simulate, WarnsOfMissingMetricsAndDemands) {
  Sketch sketch{.links = {wire("st", 1)}, .commodities = {{.id = "k", .source = "s", .target = "t", .weight = 3}}};
  sketch.links[0].metric.reset();
  std::vector<std::string> warnings;
  const Simulation simulation =
      simulate(sketch.build(), {.onWarning = [&](const std::string& warning) { warnings.push_back(warning); }});
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("weight"), HasSubstr("metric")));
  EXPECT_EQ(simulation.value, 0.3);
  EXPECT_NEAR(*simulation.best, 0.3, 1e-7);
}

TEST(Simulate, NeedsNoTrafficAndNoCapacity) {
  EXPECT_EQ(simulate(Network()).best, 0);
  EXPECT_EQ(simulate(grid(2).build(), {.failures = {FailureKind::Nodes}}).worst.value, 0);
  const Sketch unlimited{.links = {{.source = "s", .target = "t"}}, .commodities = {kTwelve}};
  const Simulation simulation = simulate(unlimited.build(), {.failures = {FailureKind::Links}});
  EXPECT_EQ(simulation.value, 0);
  EXPECT_EQ(simulation.best, 0);
  EXPECT_THAT(simulation.failures.at(0).cutOff, ElementsAre(0));
}

TEST(Simulate, RefusesWhatItCannotDo) {
  const Network network = grid(2).build();
  expectInputError([&] { simulate(network, {.failures = {FailureKind::Risks}}); }, "no risks to fail");
  expectInputError([&] { simulate(network, {.threads = -1}); }, "threads is -1");
}

TEST(Simulate, TriesAKindOnceThoughItIsNamedTwice) {
  EXPECT_EQ(simulate(grid(2).build(), {.failures = {FailureKind::Links, FailureKind::Links}}).scenarioCount, 4U);
}

TEST(Simulate, NeverListsThePaths) {
  // Some 3e22 paths of least metric join the corners.
  Sketch sketch = grid(40);
  sketch.commodities = {{.source = "0", .target = "1599", .demand = 8, .maxDelay = 78, .maxHops = 78}};
  const Simulation simulation = simulate(sketch.build(), {.failures = {FailureKind::Links}, .best = false});
  EXPECT_NEAR(*simulation.value, 0.4, 1e-12);
  EXPECT_EQ(simulation.worst.value, 0.8);
  EXPECT_EQ(simulation.worst.failure, 0U);
  EXPECT_EQ(simulation.commodities[0].worstDelay, 78);
  EXPECT_THAT(simulation.late, IsEmpty());
}

Network gridWithPeriods() {
  Sketch sketch = grid(12);
  sketch.commodities = {{.source = "0", .target = "143", .demand = 8}};
  return withPeriods(sketch, 32, 1);
}

TEST(Simulate, CountsItsSteps) {
  std::size_t calls = 0;
  const auto onProgress = [&](std::size_t finished, std::size_t steps) {
    EXPECT_EQ(finished, ++calls);
    EXPECT_EQ(steps, 144U + 32);
  };
  EXPECT_FALSE(simulate(gridWithPeriods(), {.failures = {FailureKind::Nodes}, .onProgress = onProgress}).stopped);
  EXPECT_EQ(calls, 144U + 32);
}

TEST(Simulate, KeepsWhatIsFinishedAtAStop) {
  const auto stoppedAfter = [](std::size_t steps) {
    std::atomic<bool> stop = steps == 0;
    return simulate(gridWithPeriods(), {.failures = {FailureKind::Links},
                                        .threads = 1,
                                        .stop = &stop,
                                        .onProgress = [&](std::size_t done, std::size_t) { stop = done >= steps; }});
  };
  const Simulation atOnce = stoppedAfter(0);
  EXPECT_TRUE(atOnce.stopped);
  EXPECT_FALSE(atOnce.value);
  EXPECT_THAT(toJsonLine(atOnce), HasSubstr("\"value\": null, \"worst\": null"));

  const Simulation amongFailures = stoppedAfter(1);
  EXPECT_TRUE(amongFailures.stopped);
  EXPECT_THAT(amongFailures.failures.size(), ::testing::AllOf(::testing::Gt(0U), ::testing::Lt(264U)));
  EXPECT_EQ(amongFailures.worst.value, 0.8);

  const Simulation amongPeriods = stoppedAfter(264 + 1);
  EXPECT_TRUE(amongPeriods.stopped);
  EXPECT_TRUE(amongPeriods.periods.front().best);
  EXPECT_FALSE(amongPeriods.best);
  EXPECT_THAT(amongPeriods.whyNoBest, HasSubstr("stopped"));
}

}  // namespace
}  // namespace cglad::test
