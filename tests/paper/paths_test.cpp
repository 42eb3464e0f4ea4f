#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <cmath>
#include <csignal>
#include <set>
#include <thread>

#include "base/random.h"
#include "paper/paths/branch_and_bound.h"
#include "paper/paths/exact_bilad.h"
#include "paper/paths/yen.h"
#include "support/all_paths.h"
#include "support/random_network.h"

namespace cglad {
namespace {

using test::delayOf;
using test::feasiblePaths;
using test::priceOf;

/// A network with a price for each link.
struct Priced {
  Network network;
  std::vector<double> prices;
};

/// In odd units. Many prices are zero or tie; for even seeds slow links are cheap, which makes the bound bind.
Priced randomPriced(std::uint64_t seed) {
  Random random(seed);
  const double delayUnit = std::pow(1e9, static_cast<double>(random.below(3)) - 1);
  const double priceUnit = std::pow(1e9, static_cast<double>(random.below(3)) - 1);
  const bool tradeOff = seed % 2 == 0;
  const bool whole = seed % 3 == 0;
  test::Sketch sketch = test::randomSketch(seed);
  for (LinkSpec& link : sketch.links) link.delay *= delayUnit;
  for (CommoditySpec& commodity : sketch.commodities) commodity.maxDelay *= delayUnit;
  Priced priced{sketch.build()};
  for (const Link& link : priced.network.links()) {
    const double noise = random.unit() < 0.4 ? 0 : 3 * random.unit();
    const double price = tradeOff ? (4 + noise) / (0.3 + std::pow(link.delay / delayUnit, 2)) : noise;
    priced.prices.push_back((whole ? std::floor(price) : price) * priceUnit);
  }
  return priced;
}

struct Choice {
  double price;
  double delay;
};

/// A chain of nodes, with a link for each choice between each node and the next.
Priced chain(const std::vector<std::vector<Choice>>& stages, double maxDelay) {
  NetworkBuilder builder;
  std::vector<double> prices;
  for (std::size_t s = 0; s < stages.size(); ++s) {
    for (const Choice& choice : stages[s]) {
      builder.addLink({.source = std::to_string(s), .target = std::to_string(s + 1), .delay = choice.delay});
      prices.push_back(choice.price);
    }
  }
  builder.addCommodity({.source = "0", .target = std::to_string(stages.size()), .maxDelay = maxDelay});
  return {builder.build(), prices};
}

/// The least price of a mixture of two paths whose mean delay meets the bound, which is the Lagrangian dual optimum.
double dualOptimum(const Priced& priced, Commodity commodity) {
  const double limit = delayLimit(commodity);
  commodity.maxDelay = kUnlimited;
  std::vector<Choice> paths;
  for (const test::Path& path : feasiblePaths(priced.network, commodity)) {
    paths.push_back({priceOf(priced.prices, path), delayOf(priced.network, path)});
  }
  double least = kUnlimited;
  for (const Choice& timely : paths) {
    if (timely.delay > limit) continue;
    least = std::min(least, timely.price);
    for (const Choice& late : paths) {
      if (late.delay <= limit) continue;
      const double share = (limit - timely.delay) / (late.delay - timely.delay);
      least = std::min(least, timely.price + (share * (late.price - timely.price)));
    }
  }
  return least;
}

TEST(Yen, AgreesWithEnumeration) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Network network = randomPriced(seed).network;
    SCOPED_TRACE(test::describe(network));
    const Graph graph(network);
    Yen yen(network, graph);
    for (const Commodity& commodity : network.commodities()) {
      std::vector<test::Path> all = feasiblePaths(network, commodity);
      std::ranges::sort(all, {}, [&](const test::Path& path) { return delayOf(network, path); });
      const std::size_t count = seed % 4 == 0 ? 1000 : seed % 4;
      const std::vector<LinkPath> found = yen.fastestPaths(commodity, count);
      ASSERT_EQ(found.size(), std::min(count, all.size()));
      ASSERT_EQ(std::set(found.begin(), found.end()).size(), found.size());
      for (std::size_t i = 0; i < found.size(); ++i) {
        ASSERT_EQ(std::ranges::count(all, found[i]), 1);
        ASSERT_DOUBLE_EQ(delayOf(network, found[i]), delayOf(network, all[i]));
      }
    }
  }
}

TEST(Bilad, ReachesTheLagrangianDualOptimum) {
  int bisections = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    const Priced priced = randomPriced(seed);
    SCOPED_TRACE(seed);
    const Graph graph(priced.network);
    Bilad bilad(priced.network, graph);
    for (const Commodity& commodity : priced.network.commodities()) {
      const DualSolution dual = bilad.solve({commodity, priced.prices});
      const double optimum = dualOptimum(priced, commodity);
      if (optimum == kUnlimited) {
        ASSERT_EQ(dual.bound, kUnlimited);
      } else {
        ASSERT_NEAR(dual.bound, optimum, 1e-10 * std::ranges::max(priced.prices));
      }
      bisections += dual.open ? 1 : 0;
    }
  }
  EXPECT_GT(bisections, 200);
}

TEST(Bilad, LeavesADualityGapThatExactBiladCloses) {
  // The middle link lies above the line between the other two, so it is the lightest at no angle.
  const Priced priced = chain({{{0, 10}, {7, 5}, {10, 0}}}, 5);
  const Graph graph(priced.network);
  const PathProblem problem{priced.network.commodities()[0], priced.prices};
  const DualSolution dual = Bilad(priced.network, graph).solve(problem);
  EXPECT_NEAR(dual.bound, 5, 1e-7);
  EXPECT_EQ(dual.best->price, 10);
  LinkPath path;
  ASSERT_EQ(ExactBilad(priced.network, graph).find(problem, Deadline(), path), SearchOutcome::Found);
  EXPECT_EQ(path, LinkPath{1});
}

/// Both ways to solve subproblem (5); the parameter says whether by branch and bound.
class Subproblem : public testing::TestWithParam<bool> {
 protected:
  static auto solverFor(const Priced& priced) {
    const auto graph = std::make_shared<Graph>(priced.network);
    return
        [&priced, graph, exact = ExactBilad(priced.network, *graph)](
            std::size_t commodity, double priceToBeat, LinkPath& path, const Deadline& deadline = Deadline()) mutable {
          const PathProblem problem{priced.network.commodities()[commodity], priced.prices, priceToBeat};
          return GetParam() ? findByBranchAndBound(priced.network, *graph, problem, deadline, path)
                            : exact.find(problem, deadline, path);
        };
  }

  static void expectAgreesWithEnumeration(const Priced& priced) {
    auto find = solverFor(priced);
    for (std::size_t c = 0; c < priced.network.commodities().size(); ++c) {
      const std::vector<test::Path> all = feasiblePaths(priced.network, priced.network.commodities()[c]);
      double least = kUnlimited;
      for (const test::Path& path : all) least = std::min(least, priceOf(priced.prices, path));
      LinkPath path;
      const double aboveAll = (50 * std::ranges::max(priced.prices)) + 1e-30;
      ASSERT_EQ(find(c, std::min(least * (1 - 1e-9), aboveAll), path), SearchOutcome::None) << c;
      if (all.empty()) continue;
      for (const double priceToBeat : {(least * (1 + 1e-9)) + 1e-30, aboveAll}) {
        ASSERT_EQ(find(c, priceToBeat, path), SearchOutcome::Found) << c;
        ASSERT_EQ(std::ranges::count(all, path), 1) << c;
        ASSERT_NEAR(priceOf(priced.prices, path), least, 1e-11 * priceToBeat) << c;
      }
    }
  }

  /// Subset sum: every path weighs the same, none is dominated, and parity keeps all from meeting the bound exactly.
  static Priced hopeless() {
    Random random(1);
    std::vector<std::vector<Choice>> stages;
    double total = 0;
    for (int s = 0; s < 60; ++s) {
      const double size = 4 * static_cast<double>(1'000'000 + random.below(1'000'000));
      stages.push_back({{size, 0}, {0, size}});
      total += size;
    }
    return chain(stages, (total / 2) + 1);
  }
};

TEST_P(Subproblem, AgreesWithEnumeration) {
  for (std::uint64_t seed = 0; seed < (GetParam() ? 150 : 1000); ++seed) {
    const Priced priced = randomPriced(seed);
    ASSERT_NO_FATAL_FAILURE(expectAgreesWithEnumeration(priced))
        << test::describe(priced.network) << fmt::format("prices {}", fmt::join(priced.prices, " "));
  }
}

TEST_P(Subproblem, AgreesWithEnumerationWherePathsNearlyTieOrJustMissTheBound) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const double hair = std::pow(10, -3 - static_cast<double>(seed % 7));
    const auto blurred = [&](std::size_t whole) { return static_cast<double>(whole) * (1 + (hair * random.unit())); };
    std::vector<std::vector<Choice>> stages(4);
    for (auto& stage : stages) {
      for (int choice = 0; choice < 3; ++choice) {
        const std::size_t delay = random.below(5);
        stage.push_back({blurred(4 - delay + random.below(2)), blurred(delay)});
      }
    }
    ASSERT_NO_FATAL_FAILURE(expectAgreesWithEnumeration(chain(stages, blurred(5 + (seed % 5))))) << seed;
  }
}

TEST_P(Subproblem, IsNotLostAmongTies) {
  std::vector<std::vector<Choice>> stages(40, {{0, 0}, {0, 0}});
  stages.push_back({{0, 10}, {7, 5}, {10, 0}});
  const Priced priced = chain(stages, 5);
  LinkPath path;
  ASSERT_EQ(solverFor(priced)(0, 100, path), SearchOutcome::Found);
  EXPECT_EQ(priceOf(priced.prices, path), 7);
}

TEST_P(Subproblem, GivesUpAtTheDeadlineAndClaimsNothing) {
  const Priced priced = hopeless();
  LinkPath path;
  EXPECT_EQ(solverFor(priced)(0, 1e9, path, Deadline(0.05)), SearchOutcome::GaveUp);
}

TEST_P(Subproblem, PrintsNothingAndLeavesSignalsAlone) {
  const auto handler = [] {
    struct sigaction action{};
    sigaction(SIGINT, nullptr, &action);
    return action.sa_handler;
  };
  const auto before = handler();
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  bool changed = false;
  {
    const std::jthread watcher([&](const std::stop_token& done) {
      while (!done.stop_requested()) changed = changed || handler() != before;
    });
    for (std::uint64_t seed = 0; seed < 20; ++seed) expectAgreesWithEnumeration(randomPriced(seed));
  }
  EXPECT_EQ(testing::internal::GetCapturedStdout() + testing::internal::GetCapturedStderr(), "");
  EXPECT_FALSE(changed);
}

INSTANTIATE_TEST_SUITE_P(By, Subproblem, testing::Bool(),
                         [](const auto& test) { return test.param ? "BranchAndBound" : "ExactBilad"; });

}  // namespace
}  // namespace cglad
