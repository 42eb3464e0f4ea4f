// The prices of resources of capacity 0, against enumeration and against solving with more capacity.

#include <algorithm>

#include "cglad/io.h"
#include "cglad/report.h"
#include "cglad/study.h"
#include "support/all_paths.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Pair;

Network besideAClosedLink(double demand) {
  return Sketch{.links = {{.id = "closed", .source = "a", .target = "b", .capacity = 0, .cost = 2},
                          {.id = "open", .source = "a", .target = "b", .capacity = 1, .cost = 5},
                          {.id = "useless", .source = "b", .target = "a", .capacity = 0}},
                .commodities = {{"k", "a", "b", demand}}}
      .build();
}

auto about(double value) { return DoubleNear(value, 1e-9); }

TEST(ClosedResources, ArePricedByWhatAUnitWouldGain) {
  for (const Method method : {Method::Auto, Method::Cglad, Method::Cgbb, Method::Cgdb, Method::Vilbas}) {
    EXPECT_THAT(solve(besideAClosedLink(5), {.method = method}).prices, ElementsAre(about(1), about(1), 0));
  }
  EXPECT_THAT(solve(besideAClosedLink(5), {.objective = Objective::Congestion}).prices,
              ElementsAre(about(1), about(1), 0));
  EXPECT_THAT(solve(besideAClosedLink(0.5), {.objective = Objective::Cost}).prices, ElementsAre(about(3), 0, 0));
  EXPECT_THAT(solve(besideAClosedLink(5), {.objective = Objective::Fair}).levels.at(0).prices,
              ElementsAre(Pair(0, about(1)), Pair(1, about(1))));
  EXPECT_THAT(solve(besideAClosedLink(5), {.objective = Objective::Cost}).tooSmall, ElementsAre(0, 1));
  EXPECT_THAT(summary(solve(besideAClosedLink(5))), HasSubstr("closed (a → b)"));
}

TEST(ClosedResources, ArePricedForACommodityThatHasNoOtherPath) {
  const Network network = Sketch{.links = {{.source = "a", .target = "b", .capacity = 0},
                                           {.source = "b", .target = "c", .capacity = 0, .overhead = 3}},
                                 .commodities = {{.source = "a", .target = "c", .weight = 8}}}
                              .build();
  EXPECT_THAT(solve(network).prices, ElementsAre(about(2), about(2)));
}

TEST(ClosedResources, MayStillHaveNoPriceInASolutionThatIsVerified) {
  Solution stored = solve(besideAClosedLink(5));
  stored.prices[0] = 0;
  expectVerified(stored);
}

TEST(ClosedResources, HideNoRealBottleneckHoweverManyOrDear) {
  Sketch sketch{.links = {{.id = "real", .source = "a", .target = "b", .capacity = 1}},
                .commodities = {{"k", "a", "b"}}};
  for (int i = 0; i < 12; ++i) sketch.links.push_back({.source = "a", .target = "b", .capacity = 0, .overhead = 1e-11});
  const std::string text = summary(solve(sketch.build()));
  EXPECT_THAT(text, HasSubstr("limited by link \"real\""));
  EXPECT_THAT(text, ::testing::ContainsRegex("real \\(a → b\\) +1 +100%"));
  EXPECT_THAT(text, HasSubstr("and 9 more"));
}

TEST(ClosedResources, AreNoBottlenecksOfAStoppedSolve) {
  Solution stopped = solve(besideAClosedLink(5));
  stopped.status = Status::Stopped;
  EXPECT_THAT(summary(stopped), ::testing::Not(HasSubstr("closed (a → b)")));
}

std::vector<ResourceIndex> closedIn(const Network& network) {
  std::vector<ResourceIndex> closed;
  for (ResourceIndex r = 0; r < network.resources().size(); ++r) {
    if (network.resources()[r].capacity == 0) closed.push_back(r);
  }
  return closed;
}

Network withCapacity(const Network& network, std::span<const ResourceIndex> resources, double capacity) {
  Changes changes;
  for (const ResourceIndex r : resources) changes.capacities.emplace_back(r, capacity);
  return network.with(changes);
}

double leastPrice(const Network& network, const Commodity& commodity, std::span<const double> prices, bool withCosts) {
  std::vector<double> linkPrices;
  for (const Link& link : network.links()) {
    linkPrices.push_back(withCosts ? link.cost : 0);
    for (const ResourceIndex r : link.resources) linkPrices.back() += link.overhead * prices[r];
  }
  double least = kUnlimited;
  for (const Path& path : feasiblePaths(network, commodity)) least = std::min(least, priceOf(linkPrices, path));
  return least;
}

void expectNoShortcut(const Solution& solution, std::span<const double> prices) {
  const Network& network = solution.network;
  const Network opened = withCapacity(network, closedIn(network), 1);
  const bool withCosts = solution.objective == Objective::Cost && solution.status != Status::Infeasible;
  for (const Commodity& commodity : network.commodities()) {
    double paid = leastPrice(network, commodity, prices, withCosts);
    if (solution.objective == Objective::Throughput) paid = std::min(paid, commodity.weight);
    if (commodity.demand == 0 || paid == kUnlimited) continue;
    EXPECT_GE(leastPrice(opened, commodity, prices, withCosts), paid * (1 - 1e-9)) << describe(network);
  }
}

TEST(ClosedResources, LeaveNoPathThatWouldGain) {
  for (const Objective objective : kObjectives) {
    int priced = 0;
    forEachSeed(150, [&](std::uint64_t seed) {
      const Network network = sketchFor(objective, seed).build();
      // Some are stopped after their first round, when there is no time left to search.
      std::atomic<bool> stop = false;
      const auto onProgress = [&](const Progress& /*progress*/) { stop = seed % 5 == 0; };
      const Solution solution = solve(network, {.objective = objective, .stop = &stop, .onProgress = onProgress});
      expectVerified(solution);
      std::vector<std::vector<double>> certificates;
      if (!solution.prices.empty()) certificates.push_back(solution.prices);
      for (const Level& level : solution.levels) {
        if (level.tie != 0 && !certificates.empty()) break;
        certificates.emplace_back(network.resources().size());
        for (const auto& [r, price] : level.prices) certificates.back()[r] = price;
      }
      for (const std::vector<double>& prices : certificates) {
        expectNoShortcut(solution, prices);
        for (const ResourceIndex r : closedIn(network)) priced += prices[r] > 0 ? 1 : 0;
      }
    });
    EXPECT_GT(priced, 10) << toString(objective);
  }
}

TEST(ClosedResources, ThatWouldChangeNestedSharesHaveAPrice) {
  int helpful = 0;
  int unpriced = 0;
  forEachSeed(60, [&](std::uint64_t seed) {
    const Network network = sketchFor(Objective::Fair, seed).build();
    const Solution solution = solveWith(network, {.objective = Objective::Fair}, Balancing::BySize, /*attempt=*/1);
    if (solution.status != Status::Optimal || !solution.unroutable.empty()) return;
    for (const ResourceIndex r : closedIn(network)) {
      const auto pricesIt = [&](const Level& level) {
        return std::ranges::any_of(level.prices, [&](const auto& priced) { return priced.first == r; });
      };
      const Solution opened = solve(withCapacity(network, {&r, 1}, 0.01), {.objective = Objective::Fair});
      bool helps = opened.status != Status::Optimal;
      for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
        helps = helps || std::abs(opened.routing.flow(c) - solution.routing.flow(c)) > 1e-6;
      }
      const bool isPriced = std::ranges::any_of(solution.levels, pricesIt);
      EXPECT_TRUE(isPriced || !helps) << describe(network);
      helpful += helps ? 1 : 0;
      unpriced += isPriced ? 0 : 1;
    }
  });
  EXPECT_GT(helpful, 0);
  EXPECT_GT(unpriced, 0);
}

}  // namespace
}  // namespace cglad::test
