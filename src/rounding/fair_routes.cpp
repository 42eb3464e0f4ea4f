#include "rounding/fair_routes.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/fixed_pricer.h"
#include "objectives/solver.h"
#include "rounding/fair_walk.h"
#include "rounding/fractional.h"
#include "rounding/rough_shares.h"
#include "rounding/routings.h"
#include "verify/verify_in_time.h"

namespace cglad::rounding {
namespace {

/// A fair routing over fixed routes.
struct Shared {
  Flows routes;
  std::vector<Level> levels;
};

std::vector<double> risingShares(const Instance& instance, const Flows& routes) {
  std::vector<double> shares;
  for (const ColumnPool& pool : routes.pools) {
    forEachCommodity(pool.columns, [&](std::span<const Column> own) {
      shares.push_back(servedFlow(own) / instance.commodities[own.front().commodity].weight);
    });
  }
  std::ranges::sort(shares);
  return shares;
}

Shared walkFrom(const Goal& goal, Flows routes, bool persists) {
  FairWalk walk(goal, routes);
  walk.run(persists);
  std::vector<Level> levels = walk.writeBest(routes);
  return {std::move(routes), std::move(levels)};
}

/// Each commodity's single route, and the largest of its fractional ones that there is room for.
Flows widened(const Flows& single, Flows fractional, std::size_t most) {
  for (std::size_t g = 0; g < single.pools.size(); ++g) {
    ColumnPool& pool = fractional.pools[g];
    std::vector<Column> columns;
    std::span<Column> rest = pool.columns;
    for (const Column& only : single.pools[g].columns) {
      const PathId path = pool.tree.add(single.pools[g].tree.links(only.path));
      const std::size_t end = columns.size() + most;
      columns.push_back({.commodity = only.commodity, .path = path, .flow = only.flow});
      const std::span<Column> others = takeColumns(rest, only.commodity);
      std::ranges::sort(others, hasMoreFlow);
      for (const Column& other : others) {
        if (other.path != path && columns.size() < end)
          columns.push_back({.commodity = only.commodity, .path = other.path});
      }
    }
    pool.columns = std::move(columns);
  }
  return fractional;
}

/// Nothing if time runs out, or in numerical trouble.
std::optional<Shared> shareFairlyOver(const Goal& goal, Flows routes) {
  Engine engine = goal.engine.fork(goal.context.workers);
  engine.fix(std::move(routes));
  SolveOptions options = goal.options;
  options.onProgress = nullptr;
  Task task{.engine = engine, .options = options, .isScenario = true};
  Result result = solveTask(task);
  if (result.status != Status::Optimal) return std::nullopt;
  return Shared{takeRoutes(engine, goal, /*forAll=*/false), std::move(result.levels)};
}

/// Rounding can keep the levels from the checker's approval.
bool isConfirmed(Task& task, const Shared& shared, const Result& claim) {
  putRoutes(shared.routes, task.engine);
  const std::optional<Verdict> verdict =
      verifyInTime(toSolution(task, claim), task.options.threads, task.context().deadline);
  return verdict && verdict->accepted;
}

Result claimOf(const Goal& goal, const Shared& shared) {
  const Status status = goal.context.deadline.isInterrupted() ? Status::Stopped : Status::Feasible;
  return {.status = status, .value = goal.valueOf(shared.routes), .levels = shared.levels};
}

/// Exact shares take time for each link of each route, and cannot be had in part. Past the deadline they are still
/// worth a moment, or a small part of a long run.
bool isTooLateForExactShares(const Goal& goal, const Flows& routes) {
  constexpr double kSecondsForLink = 2e-7;
  constexpr double kMoment = 0.2;
  constexpr double kShareOfRun = 0.1;
  const Deadline& deadline = goal.context.deadline;
  if (!deadline.reached()) return false;
  const std::vector<double> routesOnLinks =
      sumOverLinks(goal.context, routes, [](const ColumnPool& pool, std::span<double> onPaths) {
        for (const Column& route : pool.columns) onPaths[route.path] += 1;
      });
  const double seconds = kSecondsForLink * std::reduce(routesOnLinks.begin(), routesOnLinks.end());
  return seconds > std::max(kMoment, kShareOfRun * deadline.elapsed());
}

Result stopWithRoughShares(Task& task, const Goal& goal, Flows routes) {
  shareRoughly(goal, routes);
  Result result{.status = Status::Stopped, .value = goal.valueOf(routes)};
  putRoutes(std::move(routes), task.engine);
  return result;
}

}  // namespace

Result searchForFairRoutes(Task& task, bool persists) {
  const Instance& instance = task.context().instance;
  const bool hasEarlier = !task.engine.flows().pools.empty();
  // Its first paths are kept, so that every commodity has a route however soon the solve is stopped.
  if (!task.engine.findFirstPaths()) return solveFractionally(task);
  const Flows first = task.engine.flows();
  if (!hasEarlier) task.engine.forgetSolves();
  Result fractional = solveFractionally(task);
  if (fractional.status == Status::Unbounded) return fractional;
  const Goal goal(task.engine, task.options);
  Flows routes = first;
  const Flows solved = takeRoutes(task.engine, goal, /*forAll=*/false);
  for (std::size_t g = 0; g < solved.pools.size(); ++g)
    replaceColumns(instance.groups[g], solved.pools[g], routes.pools[g]);
  if (isTooLateForExactShares(goal, routes)) {
    return stopWithRoughShares(task, goal, keepLargest(std::move(routes), 1, /*keepsFlow=*/false));
  }

  std::optional<Shared> best;
  const auto isFairerThanBest = [&](const Shared& other) {
    return !best || isFairer(risingShares(instance, other.routes), risingShares(instance, best->routes));
  };
  const auto offerSplit = [&](Flows choice) {
    std::optional<Shared> split = goal.mostRoutes > 1 ? shareFairlyOver(goal, std::move(choice)) : std::nullopt;
    if (!split || !isFairerThanBest(*split)) return;
    if (task.isScenario || isConfirmed(task, *split, claimOf(goal, *split))) best = std::move(split);
  };
  // These are quick and most often the best, so they come first in case time runs out.
  offerSplit(keepLargest(routes, goal.mostRoutes, /*keepsFlow=*/false));
  const bool hasExcess = !findExcess(routes, goal.mostRoutes).empty();
  const bool isFairest = best && !hasExcess && fractional.status == Status::Optimal;
  if (!isFairest) {
    if (hasEarlier) offerSplit(keepLargest(first, goal.mostRoutes, /*keepsFlow=*/false));
    Shared single = walkFrom(goal, keepLargest(routes, 1, /*keepsFlow=*/true), persists && goal.mostRoutes == 1);
    if (hasExcess) offerSplit(widened(single.routes, routes, goal.mostRoutes));
    if (isFairerThanBest(single)) best = std::move(single);
  }
  if (!isFairest && hasEarlier) {
    Shared resumed = walkFrom(goal, keepLargest(first, 1, /*keepsFlow=*/true), /*persists=*/false);
    if (isFairerThanBest(resumed)) best = std::move(resumed);
  }
  Result result = claimOf(goal, *best);
  putRoutes(std::move(best->routes), task.engine);
  return result;
}

}  // namespace cglad::rounding
