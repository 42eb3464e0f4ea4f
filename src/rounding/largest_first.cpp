#include "rounding/largest_first.h"

#include <algorithm>
#include <utility>

#include "engine/tolerances.h"
#include "objectives/congestion.h"
#include "objectives/least_delay.h"
#include "rounding/fewer_policies.h"
#include "rounding/negotiation.h"
#include "rounding/routings.h"

namespace cglad::rounding {
namespace {

/// One in so many commodities may move at first. Each stage doubles them, up to one in the second number.
constexpr std::size_t kFirstMovableIn = 32;
constexpr std::size_t kLastMovableIn = 2;
/// With more commodities than these it takes several times as long as the solve, and saves a third of the policies at
/// best.
constexpr std::size_t kMostForSecondOptimum = 30'000;
/// A stage that leaves more than this share of the excess over the bound is the last.
constexpr double kStalledExcess = 0.9;
/// Each stage is short: this share of a search's usual patience for each commodity that may move, up to the second.
constexpr double kPersistenceForMovable = 2e-5;
constexpr double kMostStagePersistence = 0.03;
/// The simplex finishes only from within this gap, and with so much work for each commodity.
constexpr double kGapWithinReach = 0.15;
constexpr double kFinishingWorkForCommodity = 10'000;

/// Each commodity on its shortest paths, or on its largest route where those break its rules.
Flows onShortestPaths(const Instance& instance, Flows routes) {
  routes = keepLargest(std::move(routes), 1, /*keepsFlow=*/true);
  for (ColumnPool& pool : routes.pools) {
    PathTree tree;
    for (Column& route : pool.columns) {
      const Commodity& ends = instance.commodities[route.commodity];
      const LinkPath direct{instance.segments->table.nodeSegment(ends.source, ends.target)};
      route.path = tree.add(instance.segmentsKeepRules(route.commodity, direct) ? direct : pool.tree.links(route.path));
    }
    pool.tree = std::move(tree);
  }
  return routes;
}

/// Nothing if the peak stays far above the optimum.
std::optional<Flows> relieveByLargest(const Goal& goal, Flows routes, const Result& optimum) {
  std::vector<double> flows;
  for (const ColumnPool& pool : routes.pools) {
    for (const Column& route : pool.columns) flows.push_back(route.flow);
  }
  std::ranges::sort(flows, std::greater<>());
  const std::size_t most = flows.size() / kLastMovableIn;
  double peak = *goal.valueOf(routes);
  for (std::size_t count = 1 + (flows.size() / kFirstMovableIn); count <= most; count *= 2) {
    std::size_t tiesLeft = count;
    Placement placement(goal, routes, [&](const ColumnPool& /*pool*/, const Column& route) {
      if (route.flow != flows[count] || tiesLeft == 0) return route.flow > flows[count];
      --tiesLeft;
      return true;
    });
    placement.listUsers();
    Negotiation negotiation(goal, std::move(placement), optimum.prices, *optimum.bound, count);
    negotiation.run(std::min(kPersistenceForMovable * static_cast<double>(count), kMostStagePersistence));
    routes = negotiation.bestRoutes(std::move(routes));
    const double excessBefore = std::exchange(peak, *negotiation.bestValue()) - *optimum.bound;
    const bool hasStalled = peak - *optimum.bound >= kStalledExcess * excessBefore;
    if (hasStalled && relativeGap(peak, *optimum.bound) <= kGapWithinReach) break;
  }
  if (relativeGap(peak, *optimum.bound) > kGapWithinReach) return std::nullopt;
  return routes;
}

/// Balancing would spread small moves over very many commodities, so the master finishes alone.
std::optional<Flows> finish(const Goal& goal, Flows routes, const Result& optimum) {
  Engine engine = goal.engine.fork(goal.context.workers);
  engine.flows() = std::move(routes);
  const auto commodities = static_cast<double>(goal.context.instance.commodities.size());
  const Question question{.stop = {.gap = 0, .enoughValue = *optimum.value * (1 + (kRounding / 2))},
                          .mayBalance = false,
                          .mostMasterWork = kFinishingWorkForCommodity * commodities};
  if (!engine.findFirstPaths()) return std::nullopt;
  const Answer answer = engine.solve(CongestionFormulation(engine.terms(1)), question);
  const bool isOptimal =
      answer.value && relativeGap(*answer.value, *optimum.bound) <= std::max(goal.options.gap, kRounding);
  return isOptimal ? std::optional(takeRoutes(engine, goal, /*forAll=*/false)) : std::nullopt;
}

}  // namespace

void moveLargestFirst(Task& task, Result& result) {
  const Instance& instance = task.context().instance;
  if (instance.commodities.size() > kMostForSecondOptimum || task.context().deadline.reached()) return;
  simplifySegments(task, result, Simplifying::WholePolicies);
  const Goal goal(task.engine, task.options);
  const Flows optimal = takeRoutes(task.engine, goal, /*forAll=*/false);
  if (countPolicies(instance, optimal) < 2) return;
  std::optional<Flows> routes = relieveByLargest(goal, onShortestPaths(instance, optimal), result);
  if (routes) routes = finish(goal, std::move(*routes), result);
  if (!routes) return;
  Result found = result;
  restateValue(found, *goal.valueOf(*routes));
  putRoutes(std::move(*routes), task.engine);
  simplifySegments(task, found, Simplifying::WholePolicies);
  if (countPolicies(instance, task.engine.flows()) < countPolicies(instance, optimal)) {
    result = std::move(found);
  } else {
    putRoutes(optimal, task.engine);
  }
}

}  // namespace cglad::rounding
