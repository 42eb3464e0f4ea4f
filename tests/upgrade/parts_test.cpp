#include <gtest/gtest.h>

#include "base/random.h"
#include "cglad/builder.h"
#include "planning/upgrade/cut_sets.h"
#include "planning/upgrade/plan_walk.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

TEST(CheapestBundle, AgreesWithEnumeration) {
  forEachSeed(400, [](std::uint64_t seed) {
    Random random(seed);
    Offer offer;
    for (int m = 0; m < 3; ++m)
      offer.modules.push_back({1 + std::floor(9 * random.unit()), std::floor(12 * random.unit())});
    if (seed % 2 == 0) offer.most = 1 + random.below(5);
    const double needed = std::ceil(40 * random.unit()) / 2;
    double least = kUnlimited;
    for (std::uint32_t counts = 0; counts < 21 * 21 * 21; ++counts) {
      Module sum{0, 0};
      std::uint32_t total = 0;
      for (std::uint32_t m = 0, digits = counts; m < 3; ++m, digits /= 21) {
        sum = {sum.capacity + ((digits % 21) * offer.modules[m].capacity),
               sum.cost + ((digits % 21) * offer.modules[m].cost)};
        total += digits % 21;
      }
      if (sum.capacity >= needed && total <= offer.most.value_or(total)) least = std::min(least, sum.cost);
    }
    const std::optional<upgrade::Bundle> bundle = upgrade::cheapestBundle(offer, needed, /*fractional=*/false);
    ASSERT_EQ(bundle.has_value(), least < kUnlimited);
    if (!bundle) return;
    EXPECT_EQ(bundle->cost, least);
    EXPECT_GE(bundle->capacity, needed);
    EXPECT_LE(upgrade::cheapestBundle(offer, needed, /*fractional=*/true)->cost, least + 1e-12);
  });
}

/// A ring with chords, none of them built yet. Every other seed is half duplex.
Network unbuiltRing(std::uint64_t seed) {
  constexpr std::size_t kNodes = 7;
  Random random(seed);
  NetworkBuilder builder;
  for (std::size_t node = 0; node < kNodes; ++node) builder.addNode({.id = std::to_string(node)});
  for (std::size_t l = 0; l < kNodes + 4; ++l) {
    const std::size_t from = l % kNodes;
    const std::size_t to = (from + (l < kNodes ? 1 : 3)) % kNodes;
    LinkSpec link{
        .id = std::to_string(l), .source = std::to_string(from), .target = std::to_string(to), .bidirectional = true};
    const std::vector<Module> modules{{10, 5 + std::floor(10 * random.unit())}};
    if (seed % 2 == 0) {
      builder.addTechnology(link.id, 0, modules);
      link.technologies = {link.id};
    } else {
      link.capacity = 0;
      link.upgrades = modules;
    }
    builder.addLink(link);
    builder.addCommodity({.source = link.source,
                          .target = std::to_string((from + 1 + random.below(kNodes - 1)) % kNodes),
                          .demand = std::ceil(14 * random.unit())});
  }
  return builder.build();
}

TEST(PlanWalk, ReachesTheOptimumOfSmallProblemsAndNoCutSetExcludesIt) {
  forEachSeed(6, [](std::uint64_t seed) {
    const Network network = unbuiltRing(seed);
    const UpgradeOptions options;
    const Plan optimal = planUpgrade(network, options);
    const upgrade::Problem problem(network, options, listOffers(network));
    const Workers workers(1);
    const Deadline deadline;
    const Instance instance(network, workers, deadline);
    upgrade::Conditions conditions(optimal, workers, deadline);
    upgrade::Oracle oracle(problem, {instance, workers, deadline}, conditions);
    std::vector<CommodityIndex> unroutable;
    ASSERT_TRUE(oracle.checkMost(unroutable).fits);
    const upgrade::Basket first = *upgrade::cheapestBasket(problem, oracle.cover(problem.most).additions);
    ASSERT_GT(first.cost, *optimal.value);

    upgrade::PlanWalk walk(problem, oracle, deadline, seed);
    walk.run(first, {}, 3e5);
    const upgrade::Basket found = *upgrade::cheapestBasket(problem, walk.plan.value().additions);
    EXPECT_EQ(found.cost, *optimal.value);
    const std::vector<upgrade::Cut> cutSets = upgrade::listCutSets(problem);
    EXPECT_GT(cutSets.size(), 20);
    for (const upgrade::Cut& cut : cutSets) EXPECT_FALSE(cut.isBrokenBy(found.additions));
  });
}

}  // namespace
}  // namespace cglad::test
