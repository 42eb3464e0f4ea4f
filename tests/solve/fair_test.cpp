#include <gtest/gtest.h>

#include <cmath>

#include "base/random.h"
#include "cglad/failures.h"
#include "cglad/io.h"
#include "cglad/study.h"
#include "support/solver_checks.h"
#include "verify/verify_in_time.h"

namespace cglad::test {
namespace {

/// Each link has its own overhead, so that many paths nearly tie.
Network unevenMesh(std::uint64_t seed) {
  return generate({.kind = NetworkKind::Mesh, .nodes = 60, .commodities = 40, .seed = seed, .stretch = 3});
}

/// From 0.01 to 100.
Network withRandomWeights(const Network& mesh, std::uint64_t seed) {
  Sketch sketch{.technologies = {mesh.resources().begin(), mesh.resources().end()}};
  const auto idOf = [&](NodeIndex node) { return mesh.nodes()[node].id; };
  for (const Link& link : mesh.links()) {
    sketch.links.push_back(
        {.source = idOf(link.source), .target = idOf(link.target), .delay = link.delay, .overhead = link.overhead});
    for (const ResourceIndex r : link.resources) sketch.links.back().technologies.push_back(mesh.resources()[r].id);
  }
  Random random(seed);
  for (const Commodity& commodity : mesh.commodities()) {
    sketch.commodities.push_back({.source = idOf(commodity.source),
                                  .target = idOf(commodity.target),
                                  .maxDelay = commodity.maxDelay,
                                  .weight = std::pow(10, (4 * random.unit()) - 2)});
  }
  return sketch.build();
}

bool isNested(const Solution& solution) { return solution.levels.front().tie != 0; }

void expectSameShares(const Solution& actual, const Solution& expected) {
  for (CommodityIndex c = 0; c < expected.network.commodities().size(); ++c) {
    expectNear(actual.routing.flow(c), expected.routing.flow(c));
  }
}

TEST(Fair, SharesOfUnevenMeshesAreProvedInFull) {
  int nested = 0;
  forEachSeed(12, [&](std::uint64_t seed) {
    const Solution solution = solve(unevenMesh(seed), {.objective = Objective::Fair});
    ASSERT_EQ(solution.status, Status::Optimal);
    expectVerified(solution);
    nested += isNested(solution) ? 1 : 0;
  });
  EXPECT_GT(nested, 0);
}

TEST(Fair, WeightsOfVeryDifferentSizesStillGiveAProof) {
  // Not for a longer run: about one such mesh in a few hundred ends in numerical trouble.
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    const Solution solution = solve(withRandomWeights(unevenMesh(seed), seed), {.objective = Objective::Fair});
    ASSERT_EQ(solution.status, Status::Optimal);
    expectVerified(solution);
  }
}

TEST(Fair, ALevelThatIsShortByRoundingBlocksNobodyWrongly) {
  const Network mesh = readNetwork(CGLAD_SOURCE_DIR "/tests/solve/data/near-tie.json");
  const Solution solution = solve(mesh, {.objective = Objective::Fair});
  // By a simplex in 700-bit arithmetic. The tolerance of the lower levels can only add to the higher share.
  EXPECT_NEAR(solution.routing.flow(*mesh.findCommodity("c18")), 15.791784619801, 1e-9);
  EXPECT_GE(solution.routing.flow(*mesh.findCommodity("c1")), 1.73175383);
}

TEST(Fair, NestedLevelsGiveTheSharesThatAllPathsProve) {
  int compared = 0;
  forEachSeed(20, [&](std::uint64_t seed) {
    const Network mesh = unevenMesh(seed);
    const Solution plain = solve(mesh, {.objective = Objective::Fair});
    if (isNested(plain)) return;
    ++compared;
    const Solution nested = solveWith(mesh, {.objective = Objective::Fair}, Balancing::BySize, /*attempt=*/1);
    EXPECT_TRUE(isNested(nested));
    expectSameShares(nested, plain);
  });
  EXPECT_GT(compared, 0);
}

TEST(Fair, ThenDelayKeepsNestedShares) {
  forEachSeed(8, [](std::uint64_t seed) {
    // With seed 15 the shares are proved against all paths, but at prices too steep for the least delay.
    const Network mesh = unevenMesh(seed + 15);
    const Solution any = solve(mesh, {.objective = Objective::Fair});
    const Solution quickest = solve(mesh, {.objective = Objective::Fair, .thenDelay = true});
    ASSERT_EQ(quickest.status, Status::Optimal);
    expectVerified(quickest);
    expectSameShares(quickest, any);
    EXPECT_LE(totalDelay(quickest), totalDelay(any) * (1 + 1e-7));
  });
}

TEST(Fair, AStopAmongNestedLevelsLeavesTrueClaims) {
  const Network mesh = unevenMesh(1);
  int rounds = 0;
  const auto count = [&](const Progress& progress) { rounds = progress.round; };
  ASSERT_TRUE(isNested(solve(mesh, {.objective = Objective::Fair, .onProgress = count})));
  for (int lastRound = 1; lastRound < rounds; lastRound += 2) {
    SCOPED_TRACE(lastRound);
    std::atomic<bool> stop = false;
    const auto onProgress = [&](const Progress& progress) { stop = progress.round >= lastRound; };
    expectVerified(solve(mesh, {.objective = Objective::Fair, .stop = &stop, .onProgress = onProgress}));
  }
}

TEST(Fair, TheCheckOfTheLevelsHeedsAStop) {
  const Network mesh = unevenMesh(1);
  int rounds = 0;
  const Solution whole =
      solve(mesh, {.objective = Objective::Fair, .onProgress = [&](const Progress& now) { rounds = now.round; }});
  std::atomic<bool> stop = true;
  EXPECT_FALSE(verifyInTime(whole, 1, Deadline(kUnlimited, &stop)));
  stop = false;
  EXPECT_TRUE(verifyInTime(whole, 1, Deadline(kUnlimited, &stop))->accepted);

  const auto stopAtTheEnd = [&](const Progress& now) { stop = now.round == rounds; };
  const Solution stopped = solve(mesh, {.objective = Objective::Fair, .stop = &stop, .onProgress = stopAtTheEnd});
  EXPECT_EQ(stopped.status, Status::Stopped);
  expectVerified(stopped);
  expectSameShares(stopped, whole);
}

TEST(Fair, OneThreadAndManyNestAlike) {
  const Network mesh = unevenMesh(1);
  const Solution alone = solve(mesh, {.objective = Objective::Fair, .threads = 1});
  const Solution together = solve(mesh, {.objective = Objective::Fair, .threads = 4});
  ASSERT_TRUE(isNested(alone));
  ASSERT_EQ(together.levels.size(), alone.levels.size());
  for (std::size_t k = 0; k < alone.levels.size(); ++k) EXPECT_EQ(together.levels[k].prices, alone.levels[k].prices);
  EXPECT_EQ(together.loads, alone.loads);
}

}  // namespace
}  // namespace cglad::test
