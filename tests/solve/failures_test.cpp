#include "cglad/failures.h"

#include <algorithm>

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
  const std::vector<CommodityIndex> lost = unroutableIn(reduced);
  std::vector<CommodityIndex> cutOff;
  std::ranges::set_difference(lost, unroutableIn(network), std::back_inserter(cutOff));
  EXPECT_EQ(failure.cutOff, cutOff);
  const Solution cold = solveExactly(reduced.with({.removedCommodities = lost}),
                                     {.objective = study.intact.objective, .threads = 1}, Deadline());
  ASSERT_EQ(failure.status, cold.status) << describe(network);
  if (cold.value) expectNear(*failure.value, *cold.value);
}

class FailuresOfEachObjective : public ::testing::TestWithParam<Objective> {};

TEST_P(FailuresOfEachObjective, EqualColdSolvesOfTheReducedNetwork) {
  std::size_t skipped = 0;
  std::size_t solved = 0;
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
    }
  });
  EXPECT_GT(skipped, 20U);
  EXPECT_GT(solved, 20U);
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
