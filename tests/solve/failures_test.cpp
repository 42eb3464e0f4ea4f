#include "cglad/failures.h"

#include <algorithm>

#include "model/periods.h"
#include "model/reach/late_traffic.h"
#include "simulation/networks.h"
#include "support/all_paths.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

using ::testing::ElementsAre;

std::vector<CommodityIndex> unroutableIn(const Network& network) {
  std::vector<CommodityIndex> found;
  for (const Unroutable& unroutable : findUnroutable(network, 1)) found.push_back(unroutable.commodity);
  return found;
}

void expectColdAnswer(const FailureStudy& study, const Failure& failure) {
  SCOPED_TRACE(failure.failed);
  const Network& network = study.intact.network;
  const Network reduced = network.with({.removedLinks = failure.links});
  const std::vector<CommodityIndex> lostBefore = unroutableIn(network);
  std::vector<CommodityIndex> lost;
  std::vector<CommodityIndex> late;
  for (const CommodityIndex c : unroutableIn(reduced)) {
    const Commodity unbounded{network.commodities()[c].source, network.commodities()[c].target};
    const bool isCarried = mustRouteAll(study.intact.objective) && std::ranges::count(lostBefore, c) == 0 &&
                           !feasiblePaths(reduced, unbounded).empty();
    (isCarried ? late : lost).push_back(c);
  }
  std::vector<CommodityIndex> cutOff;
  std::ranges::set_difference(lost, lostBefore, std::back_inserter(cutOff));
  EXPECT_EQ(failure.cutOff, cutOff);
  EXPECT_EQ(failure.late, late);
  const Solution cold = solveExactly(withoutRules(reduced, late).with({.removedCommodities = lost}),
                                     {.objective = study.intact.objective, .threads = 1}, Deadline());
  ASSERT_EQ(failure.status, cold.status) << describe(network);
  if (cold.value) expectNear(*failure.value, *cold.value);
}

class FailuresOfEachObjective : public ::testing::TestWithParam<Objective> {};

TEST_P(FailuresOfEachObjective, EqualColdSolvesOfTheReducedNetwork) {
  std::size_t skipped = 0;
  std::size_t solved = 0;
  std::size_t late = 0;
  forEachSeed(60, [&](std::uint64_t seed) {
    const bool hasRules = seed % 5 < 2;
    Sketch sketch = sketchFor(GetParam(), seed, hasRules);
    // Enough commodities bring balancing in.
    for (std::size_t c = 0; seed % 4 == 3 && sketch.commodities.size() < 60; ++c) {
      sketch.commodities[c].demand /= 2;
      sketch.commodities.push_back(sketch.commodities[c]);
      sketch.commodities.back().id.clear();
    }
    const bool hasRisks = std::ranges::any_of(sketch.links, [](const LinkSpec& link) { return !link.risks.empty(); });
    const auto kind = hasRisks && seed % 2 == 0 ? FailureKind::Risks : static_cast<FailureKind>(seed % 3);
    if (kind == FailureKind::Technologies && sketch.technologies.empty()) return;
    const FailureStudy study = analyseFailures(sketch.build(), kind, {.objective = GetParam()});
    if (study.intact.status == Status::Optimal) {
      EXPECT_EQ(study.failures.size(), study.scenarioCount);
    }
    for (const Failure& failure : study.failures) {
      expectColdAnswer(study, failure);
      ++(failure.provedByIntact ? skipped : solved);
      late += failure.late.size();
    }
  });
  EXPECT_GT(skipped, 20U);
  EXPECT_GT(solved, 20U);
  EXPECT_EQ(late > 20, mustRouteAll(GetParam()));
}

INSTANTIATE_TEST_SUITE_P(Failures, FailuresOfEachObjective, ::testing::ValuesIn(kObjectives),
                         [](const auto& instance) { return std::string(toString(instance.param)); });

Network twoWays() {
  return Sketch{.technologies = {{.id = "air", .capacity = 3}},
                .links = {{"spare", "a", "c", {}, 1, 9},
                          {"radio", "a", "b", {"air"}},
                          {"cable", "a", "b", {}, 10},
                          {"cable-back", "b", "a", {}, 10},
                          {"radio-back", "b", "a", {"air"}}},
                .commodities = {{"k", "a", "b"}}}
      .build();
}

TEST(Failures, LinksFailWithTheirReversesAndAreRankedByHarm) {
  const FailureStudy study = analyseFailures(twoWays(), FailureKind::Links);
  ASSERT_EQ(study.failures.size(), 3U);
  EXPECT_THAT(study.failures[0].links, ElementsAre(2, 3));
  EXPECT_THAT(study.failures[1].links, ElementsAre(1, 4));
  expectNear(*study.failures[0].harm, 10);
  expectNear(*study.failures[1].harm, 3);
  EXPECT_TRUE(study.failures[2].provedByIntact);
}

TEST(Failures, SeveralKindsAndPeriodsGiveWhatEachGivesAlone) {
  forEachSeed(10, [](std::uint64_t seed) {
    const Network network = withPeriods(sketchFor(Objective::Congestion, 1 + (10 * seed)), 3, seed);
    const SolveOptions options{.objective = Objective::Congestion};
    const FailureStudy all = analyseFailures(network, {FailureKind::Nodes, FailureKind::Links}, options);
    std::size_t count = 0;
    for (std::size_t period = 0; period < 3; ++period) {
      for (const FailureKind kind : all.kinds) {
        const FailureStudy alone = analyseFailures(inPeriod(network, period), kind, options);
        EXPECT_GE(all.intact.value, alone.intact.value);
        for (const Failure& expected : alone.failures) {
          const auto found =
              std::ranges::find(all.failures, std::tuple(kind, expected.failed, period),
                                [](const Failure& one) { return std::tuple(one.kind, one.failed, one.period); });
          ASSERT_NE(found, all.failures.end());
          EXPECT_EQ(found->value, expected.value);
          EXPECT_EQ(found->harm, expected.harm);
          ++count;
        }
      }
    }
    EXPECT_EQ(all.scenarioCount, count);
  });
}

TEST(Failures, UnderFairAreRankedByTheLowestSharesAndSpareAStandIn) {
  // The 66 clients of the town share two feeds of 33, and the 2 of the farm have 100 to themselves.
  const Network mesh = Sketch{.nodes = {{.id = "internet", .canFail = false}},
                              .links = {{"", "internet", "mast", {}, 33},
                                        {"", "mast", "town", {}, 33},
                                        {"", "internet", "town", {}, 33},
                                        {"", "internet", "farm", {}, 100}},
                              .commodities = {{.source = "internet", .target = "town", .weight = 66},
                                              {.source = "internet", .target = "farm", .weight = 2}}}
                           .build();
  const FailureStudy study = analyseFailures(mesh, FailureKind::Nodes, {.objective = Objective::Fair});
  ASSERT_EQ(study.failures.size(), 3U);
  const std::array<std::pair<std::string, double>, 3> ranked{{{"town", 66}, {"mast", 33}, {"farm", 2}}};
  for (std::size_t i = 0; i < ranked.size(); ++i) {
    EXPECT_EQ(study.failures[i].failed, ranked.at(i).first);
    expectNear(*study.failures[i].weightLost, ranked.at(i).second);
  }
  expectNear(*study.failures[1].lowestShare, 0.5);
}

TEST(Failures, AStopKeepsWhatIsFinished) {
  std::atomic<bool> stop = false;
  const FailureStudy study =
      analyseFailures(twoWays(), FailureKind::Links, {.threads = 1, .stop = &stop},
                      [&](const Failure&, std::size_t finished, std::size_t) { stop = finished == 2; });
  EXPECT_EQ(study.failures.size(), 2U);
  EXPECT_EQ(study.scenarioCount, 3U);
}

}  // namespace
}  // namespace cglad::test
