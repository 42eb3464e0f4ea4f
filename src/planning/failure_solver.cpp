#include "planning/failure_solver.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "engine/tolerances.h"
#include "model/reach/late_traffic.h"
#include "objectives/start.h"
#include "rounding/solver.h"

namespace cglad {
namespace {

std::vector<double> incumbentFlows(const Engine& engine) {
  std::vector<double> flows(engine.context().instance.commodities.size());
  for (const ColumnPool& pool : engine.flows().pools) {
    for (const Column& route : pool.incumbent) flows[route.commodity] += route.flow;
  }
  return flows;
}

}  // namespace

FailureSolver::FailureSolver(Engine& engine, const Solution& intact, SolveOptions options)
    : engine_(engine),
      intact_(intact),
      options_(std::move(options)),
      onLinks_(linkFlows(engine.context(), engine.flows(), &ColumnPool::incumbent)) {
  options_.thenDelay = false;
  options_.start = nullptr;
  options_.onProgress = nullptr;
  if (options_.objective == Objective::Fair) shareLoss_.emplace(intact.network, incumbentFlows(engine));
  resumeFromIncumbent(engine.flows());
  engine.setStartPrices(intact.prices);
  if (intact.prices.empty() || options_.segments) return;
  const bool hasCosts = options_.objective == Objective::Cost;
  engine.measureLeastPrices(hasCosts ? costsOf(engine.context().instance) : std::vector<double>());
}

std::string FailureSolver::solve(Failure& failure) const {
  const Deadline& deadline = engine_.context().deadline;
  const double began = deadline.elapsed();
  Result result;
  try {
    result = solveScenario(failure);
  } catch (const Error& error) {
    // A path search that outgrows its limit is one scenario's trouble too.
    result = {.status = Status::Unproved, .trouble = error.what()};
  }
  record(result, failure);
  failure.seconds = deadline.elapsed() - began;
  return result.trouble;
}

Engine FailureSolver::engineFor(const Failure& failure, const Instance* rebuilt, const Workers& alone) const {
  Engine engine = rebuilt != nullptr ? Engine({*rebuilt, alone, engine_.context().deadline}) : engine_.fork(alone);
  if (rebuilt != nullptr) adoptStart(engine, intact_, options_.objective);
  engine.setAbsentLinks(failure.links);
  return engine;
}

Result FailureSolver::solveScenario(Failure& failure) const {
  const Deadline& deadline = engine_.context().deadline;
  const Workers alone(1);
  const std::optional<SegmentChoice> segments = rounding::segmentChoice(options_, failure.links);
  std::optional<Instance> rerouted;
  if (segments) rerouted.emplace(intact_.network, alone, deadline, segments);
  Engine engine = engineFor(failure, rerouted ? &*rerouted : nullptr, alone);
  // Without the links, the routes that avoid them still fit and the prices still prove as much. Not so with segments:
  // the shortest paths that remain may make new ones.
  failure.provedByIntact =
      !segments && std::ranges::all_of(failure.links, [&](LinkIndex link) { return onLinks_[link] == 0; });
  if (!mustRouteAll(options_.objective) || !canBeLate(intact_.network)) return solveOn(engine, failure);

  const bool hasCosts = options_.objective == Objective::Cost;
  if (!engine.findFirstPaths(hasCosts ? costsOf(engine.context().instance) : std::vector<double>())) return {};
  failure.late = withAnyPath(intact_.network, failure.links, newlyUnroutable(engine));
  if (withDemand(intact_.network, failure.late).empty()) return solveOn(engine, failure);
  const Instance lenient(withoutRules(intact_.network, failure.late), alone, deadline, segments);
  Engine carryingLate = engineFor(failure, &lenient, alone);
  return solveOn(carryingLate, failure);
}

Result FailureSolver::solveOn(Engine& engine, Failure& failure) const {
  Result result{intact_.status, intact_.value, intact_.bound, intact_.gap};
  if (failure.provedByIntact) {
    // A commodity that had no flow may still have lost its last path.
    if (!engine.findFirstPaths()) return {};
  } else {
    Task task{.engine = engine, .options = options_, .isScenario = true};
    result = rounding::solveScenario(task);
  }
  std::ranges::set_difference(newlyUnroutable(engine), failure.late, std::back_inserter(failure.cutOff));
  if (shareLoss_ && result.value) {
    shareLoss_->measure(failure.provedByIntact ? shareLoss_->intactFlows() : incumbentFlows(engine), failure);
  }
  return result;
}

std::vector<CommodityIndex> FailureSolver::newlyUnroutable(const Engine& engine) const {
  std::vector<CommodityIndex> found;
  std::ranges::set_difference(engine.unroutable(), engine_.unroutable(), std::back_inserter(found));
  return found;
}

void FailureSolver::record(const Result& result, Failure& failure) const {
  failure.status = result.status;
  failure.value = result.value;
  failure.bound = result.bound;
  failure.gap = result.gap;
  failure.intactValue = *intact_.value;
  if (result.value) {
    const double rise = *result.value - *intact_.value;
    const double ownGap = result.status == Status::Optimal ? result.gap.value_or(0) : 0;
    const double intactGap = intact_.status == Status::Optimal ? intact_.gap.value_or(0) : 0;
    const bool withinGaps = relativeGap(*result.value, *intact_.value) <= intactGap + ownGap + kRounding;
    failure.harm = withinGaps ? 0 : (mustRouteAll(options_.objective) ? rise : -rise);
  }
  for (const CommodityIndex c : failure.cutOff) failure.cutOffFlow += intact_.routing.flow(c);
  for (const CommodityIndex c : failure.late) failure.lateFlow += intact_.routing.flow(c);
}

}  // namespace cglad
