#include <algorithm>

#include "engine/formulations.h"
#include "objectives/seed.h"
#include "objectives/task.h"

namespace cglad {
namespace {

/// Puts each demand that has no flow yet on its first path, unless it alone would overload it.
void loadFirstPaths(Task& task, const Formulation& formulation) {
  const std::vector<double> linkRoom = task.context.instance.roomOnLinks(formulation.limits);
  task.context.workers.forEach(task.flows.size(), [&](std::size_t g, std::size_t /*worker*/) {
    std::vector<double> room;
    task.flows[g].tree.least(linkRoom, room);
    for (Column& column : task.flows[g].columns) {
      if (formulation.demands[column.commodity] <= room[column.path])
        column.flow = formulation.demands[column.commodity];
    }
  });
}

/// A commodity that was served in full most likely is again, though its demand has grown a little.
void topUpNearlyServed(Task& task, const Formulation& formulation) {
  for (ColumnPool& pool : task.flows) {
    forEachCommodity(pool.columns, [&](std::span<Column> columns) {
      double share = 0;
      for (const Column& column : columns) share += column.flow / formulation.demands[column.commodity];
      for (Column& column : columns) column.flow /= share > 0.8 ? share : 1;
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
  CongestionFormulation fit(task.terms(task.options.alpha));
  Flows flows = task.flows;
  ColumnGeneration generation(task.context, fit, flows, kDefaultGap, task.heartbeat());
  Incumbent& incumbent = generation.incumbent();
  incumbent.settleFor(1);
  prepare(task, generation, {});
  generation.run();
  if (incumbent.bound() <= kClearly && incumbent.value() > kClearly) {
    incumbent.tighten(kOverloadTolerance / 10);
    generation.run();
  }
  if (incumbent.bound() <= kClearly) return std::nullopt;
  return incumbent.prices();
}

}  // namespace

Result solveThroughput(Task& task) {
  const bool cold = task.flows.empty();
  if (auto early = seedBounded(task)) return std::move(*early);
  ThroughputFormulation formulation(task.terms(task.options.alpha), task.weights());
  if (cold && task.wantsBalancing()) loadFirstPaths(task, formulation);
  if (task.options.start != nullptr && !task.isScenario && task.wantsBalancing()) topUpNearlyServed(task, formulation);
  routeAtMost(task.context, task.flows, formulation.demands);
  ColumnGeneration generation(task.context, formulation, task.flows, task.options.gap, task.progress());
  if (task.rules != nullptr) generation.follow(*task.rules);
  prepare(task, generation, task.startPrices);
  const Ending ending = generation.run();
  if (task.rules == nullptr || task.rules->exact) return resultOf(ending, generation.incumbent());

  const bool finished = ending != Ending::Stopped && generation.proveLastPrices();
  Result result = resultOf(Ending::Stopped, generation.incumbent());
  result.status = finished ? Status::Heuristic : Status::Stopped;
  return result;
}

Result solveCongestion(Task& task) {
  if (!seed(task)) return {};
  if (lacksPathForDemand(task)) return {.status = Status::Infeasible};
  CongestionFormulation formulation(task.terms(1));
  routeAll(task.context, task.flows, formulation.demands);
  ColumnGeneration generation(task.context, formulation, task.flows, task.options.gap, task.progress());
  prepare(task, generation, task.startPrices);
  return resultOf(generation.run(), generation.incumbent());
}

Result solveCost(Task& task) {
  const std::vector<double> costs = task.linkCosts();
  if (!seed(task, costs)) return {};
  if (lacksPathForDemand(task)) return {.status = Status::Infeasible};
  CostFormulation formulation(task.terms(task.options.alpha, costs));
  routeAll(task.context, task.flows, formulation.demands);
  ColumnGeneration generation(task.context, formulation, task.flows, task.options.gap, task.progress());
  prepare(task, generation, task.startPrices);
  const bool farOff = task.wantsBalancing() && peakRatio(loadsOf(task.context, task.flows), formulation.limits) > 1.01;
  Ending ending = farOff ? Ending::Overflows : generation.run();
  if (ending == Ending::Overflows) {
    if (auto proof = proveInfeasible(task)) return {.status = Status::Infeasible, .prices = std::move(*proof)};
    ending = generation.runUntilFeasible();
  }
  return resultOf(ending, generation.incumbent());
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
