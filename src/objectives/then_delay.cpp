#include <algorithm>

#include "engine/formulations.h"
#include "model/rules.h"
#include "objectives/seed.h"
#include "objectives/task.h"

namespace cglad {
namespace {

/// How much of the optimum may be lost to rounding.
constexpr double kKeptWithin = 1e-9;

std::vector<double> bestLinkFlows(const Task& task) {
  return linkFlows(task.context.instance, task.context.workers, task.flows, &ColumnPool::best);
}

/// Solves a formulation for which the present flows are feasible, so that it always leaves feasible routes. False if
/// stopped.
bool improve(Task& task, Formulation& formulation, double tolerance, std::span<const double> startPrices = {}) {
  ColumnGeneration generation(task.context, formulation, task.flows, tolerance, task.heartbeat());
  prepare(task, generation, startPrices);
  const Ending ending = generation.runUntilFeasible();
  if (ending == Ending::Exhausted && generation.incumbent().gap().value_or(1) > kDefaultGap) {
    throw NumericalTrouble(generation.incumbent().gap());
  }
  return ending != Ending::Stopped;
}

/// Where the optimum is a matter of limits and demands, this is the least cost with delays as costs.
bool holdLimits(Task& task, Terms terms) {
  resumeFromBest(task.flows);
  CostFormulation formulation(std::move(terms));
  if (task.face) formulation.face = &*task.face;
  routeAll(task.context, task.flows, formulation.demands);
  return improve(task, formulation, task.options.gap);
}

double valueOfBest(const Task& task) {
  const Instance& instance = task.context.instance;
  if (task.options.objective == Objective::Throughput) return dot(task.weights(), bestFlowOfEach(instance, task.flows));
  if (task.options.objective == Objective::Cost) return dot(task.linkCosts(), bestLinkFlows(task));
  return peakRatio(instance.loads(bestLinkFlows(task)), instance.capacities);
}

void restate(Result& result, double value) {
  result.value = value;
  if (relativeGap(value, *result.bound) <= kRounding) result.bound = value;
  result.gap = relativeGap(value, *result.bound);
}

bool holdPeak(Task& task, Result& result) {
  const Instance& instance = task.context.instance;
  const bool isIdle = *result.value == 0;
  Terms terms = task.terms(isIdle ? 1 : *result.value, instance.delays);
  for (LinkIndex link = 0; isIdle && link < instance.linkCount(); ++link) {
    if (!instance.uses(link).empty()) terms.linkCosts[link] = kUnlimited;
  }
  const bool finished = holdLimits(task, std::move(terms));
  restate(result, valueOfBest(task));
  return finished;
}

/// Optimises `emphasis` x the objective, less the delay.
bool weigh(Task& task, double emphasis, const Result& result) {
  const std::vector<double>& delays = task.context.instance.delays;
  std::vector<double> prices = result.prices;
  for (double& price : prices) price *= emphasis;
  const double tolerance = std::max(task.options.gap * 1e-3, 1e-11);
  resumeFromBest(task.flows);
  if (task.options.objective == Objective::Cost) {
    std::vector<double> costs = task.linkCosts();
    for (std::size_t link = 0; link < costs.size(); ++link) costs[link] = (emphasis * costs[link]) + delays[link];
    CostFormulation formulation(task.terms(task.options.alpha, costs));
    routeAll(task.context, task.flows, formulation.demands);
    return improve(task, formulation, tolerance, prices);
  }
  ThroughputFormulation formulation(task.terms(task.options.alpha, delays), task.weights());
  for (CommodityIndex c = 0; c < formulation.demands.size(); ++c) {
    formulation.demands[c] = std::min(formulation.demands[c], 2 * *result.bound / formulation.worths[c]);
    formulation.worths[c] *= emphasis;
  }
  routeAtMost(task.context, task.flows, formulation.demands);
  return improve(task, formulation, tolerance, prices);
}

/// In a linear program, an optimum of the weighted sum that keeps the objective's value is the one of least delay, and
/// a finite emphasis is enough for that.
bool holdValue(Task& task, Result& result) {
  const double delay = dot(task.context.instance.delays, bestLinkFlows(task));
  if (delay == 0) return true;
  const double allowed =
      std::min(task.options.gap, std::max(*result.gap + kKeptWithin, task.options.gap - kDefaultGap));
  double size = *result.value;
  if (size == 0) size = dot(task.linkCosts(), std::vector<double>(task.context.instance.linkCount(), 1e-6));
  const Flows optimal = task.flows;
  double emphasis = size > 0 ? 30 * delay / size : 1;
  for (int attempt = 0; attempt < 10; ++attempt, emphasis *= 30) {
    const bool finished = weigh(task, emphasis, result);
    const double value = valueOfBest(task);
    if (relativeGap(value, *result.bound) <= std::max(allowed, kRounding)) {
      restate(result, value);
      return finished;
    }
    task.flows = optimal;
    if (!finished) return false;
  }
  throw Error("numerical trouble: the least delay cannot be told apart while the optimum is kept");
}

}  // namespace

void minimiseDelay(Task& task, Result& result) {
  const Instance& instance = task.context.instance;
  bool finished = true;
  if (task.options.objective == Objective::Congestion) {
    finished = holdPeak(task, result);
  } else if (task.options.objective == Objective::Fair) {
    Terms terms = task.terms(task.options.alpha, instance.delays);
    terms.demands = bestFlowOfEach(task.context.instance, task.flows);
    finished = holdLimits(task, std::move(terms));
  } else {
    finished = holdValue(task, result);
  }
  if (!finished) result.status = Status::Stopped;
}

}  // namespace cglad
