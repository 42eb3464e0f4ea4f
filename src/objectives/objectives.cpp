#include <algorithm>

#include "engine/goals.h"
#include "objectives/seed.h"
#include "objectives/task.h"

namespace cglad {
namespace {

/// Puts each demand that has no flow yet on its first path, unless it alone would overload it.
void loadFirstPaths(Task& task, const Goal& goal) {
  const std::vector<double> linkRoom = task.context.instance.roomOnLinks(goal.limits);
  task.context.workers.forEach(task.flows.size(), [&](std::size_t g, std::size_t /*worker*/) {
    std::vector<double> room;
    task.flows[g].tree.least(linkRoom, room);
    for (Option& option : task.flows[g].options) {
      if (goal.demands[option.commodity] <= room[option.path]) option.flow = goal.demands[option.commodity];
    }
  });
}

/// A commodity that was served in full most likely is again, though its demand has grown a little.
void topUpNearlyServed(Task& task, const Goal& goal) {
  for (Bundle& bundle : task.flows) {
    forEachCommodity(bundle.options, [&](std::span<Option> options) {
      double share = 0;
      for (const Option& option : options) share += option.flow / goal.demands[option.commodity];
      for (Option& option : options) option.flow /= share > 0.8 ? share : 1;
    });
  }
}

bool lacksPathForDemand(const Task& task) {
  return !task.isScenario && std::ranges::any_of(task.unroutable, [&](CommodityIndex c) {
    return task.context.instance.commodities[c].demand > 0;
  });
}

/// Overflow proves nothing. The least congestion tells whether the demands fit, and its prices prove it if not.
std::optional<std::vector<double>> proveInfeasible(Task& task) {
  constexpr double kClearly = 1 + (kOverloadTolerance / 4);
  CongestionGoal fit(task.terms(task.options.alpha));
  Flows flows = task.flows;
  ColumnGeneration generation(task.context, fit, flows, kDefaultGap, task.heartbeat());
  Record& record = generation.record();
  record.settleFor(1);
  prepare(task, generation, {});
  generation.run();
  if (record.bound() <= kClearly && record.value() > kClearly) {
    record.tighten(kOverloadTolerance / 10);
    generation.run();
  }
  if (record.bound() <= kClearly) return std::nullopt;
  return record.prices();
}

}  // namespace

Result solveThroughput(Task& task) {
  const bool cold = task.flows.empty();
  if (auto early = seedBounded(task)) return std::move(*early);
  ThroughputGoal goal(task.terms(task.options.alpha), task.weights());
  if (cold && task.wantsBalancing()) loadFirstPaths(task, goal);
  if (task.options.start != nullptr && !task.isScenario && task.wantsBalancing()) topUpNearlyServed(task, goal);
  routeAtMost(task.context, task.flows, goal.demands);
  ColumnGeneration generation(task.context, goal, task.flows, task.options.gap, task.progress());
  if (task.rules != nullptr) generation.follow(*task.rules);
  prepare(task, generation, task.startPrices);
  const Ending ending = generation.run();
  if (task.rules == nullptr || task.rules->exact) return resultOf(ending, generation.record());

  const bool finished = ending != Ending::Stopped && generation.proveLastPrices();
  Result result = resultOf(Ending::Stopped, generation.record());
  result.status = finished ? Status::Heuristic : Status::Stopped;
  return result;
}

Result solveCongestion(Task& task) {
  if (!seed(task)) return {};
  if (lacksPathForDemand(task)) return {.status = Status::Infeasible};
  CongestionGoal goal(task.terms(1));
  routeAll(task.context, task.flows, goal.demands);
  ColumnGeneration generation(task.context, goal, task.flows, task.options.gap, task.progress());
  prepare(task, generation, task.startPrices);
  return resultOf(generation.run(), generation.record());
}

Result solveCost(Task& task) {
  const std::vector<double> costs = task.linkCosts();
  if (!seed(task, costs)) return {};
  if (lacksPathForDemand(task)) return {.status = Status::Infeasible};
  CostGoal goal(task.terms(task.options.alpha, costs));
  routeAll(task.context, task.flows, goal.demands);
  ColumnGeneration generation(task.context, goal, task.flows, task.options.gap, task.progress());
  prepare(task, generation, task.startPrices);
  const bool farOff = task.wantsBalancing() && peakRatio(loadsOf(task.context, task.flows), goal.limits) > 1.01;
  Ending ending = farOff ? Ending::Overflows : generation.run();
  if (ending == Ending::Overflows) {
    if (auto proof = proveInfeasible(task)) return {.status = Status::Infeasible, .prices = std::move(*proof)};
    ending = generation.runUntilFeasible();
  }
  return resultOf(ending, generation.record());
}

Result solveTask(Task& task) {
  constexpr std::array kSolvers{solveThroughput, solveCongestion, solveCost, solveFair};
  for (;;) {
    try {
      Result result = kSolvers.at(static_cast<std::size_t>(task.options.objective))(task);
      if (task.options.thenDelay && result.status == Status::Optimal) minimiseDelay(task, result);
      return result;
    } catch (const NumericalTrouble&) {
      task.attempts = task.attempts.subspan(1);
      if (task.options.objective != Objective::Fair || task.attempts.empty()) throw;
      task.flows.clear();
      task.unroutable.clear();
    }
  }
}

}  // namespace cglad
