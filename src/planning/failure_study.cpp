#include "planning/failure_study.h"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>

#include "base/text.h"
#include "engine/tolerances.h"
#include "model/names.h"
#include "model/scenarios.h"
#include "objectives/start.h"
#include "rounding/solver.h"

namespace cglad {
namespace {

bool isWorse(const Failure& a, const Failure& b, bool mustRouteAll) {
  const auto rank = [&](const Failure& failure) {
    // Where nothing is known of a failure, it may be the worst.
    const bool hasNoRoutes = !failure.value;
    // Where all demands must be routed, the value of the rest says nothing of what was lost.
    return std::tuple(failure.status == Status::Infeasible, hasNoRoutes, mustRouteAll ? failure.cutOffFlow : 0,
                      failure.harm.value_or(0), failure.cutOff.size());
  };
  return rank(a) > rank(b);
}

/// Solves each failure on a fork of the engine that solved the intact network, or with segments on a new engine that
/// starts from the intact solution. Threads may share it.
class FailureSolver {
 public:
  FailureSolver(Engine& engine, const Solution& intact, SolveOptions options)
      : engine_(engine),
        intact_(intact),
        options_(std::move(options)),
        onLinks_(linkFlows(engine.context(), engine.flows(), &ColumnPool::incumbent)) {
    options_.thenDelay = false;
    options_.start = nullptr;
    options_.onProgress = nullptr;
    resumeFromIncumbent(engine.flows());
    engine.setStartPrices(intact.prices);
    if (intact.prices.empty() || options_.segments) return;
    const bool hasCosts = options_.objective == Objective::Cost;
    engine.measureLeastPrices(hasCosts ? costsOf(engine.context().instance) : std::vector<double>());
  }

  /// Fills the failure in, and returns what went wrong if it is `Unproved`.
  std::string solve(Failure& failure) const {
    const Deadline& deadline = engine_.context().deadline;
    const double began = deadline.elapsed();
    const Workers alone(1);
    std::optional<Instance> rerouted;
    if (options_.segments) {
      rerouted.emplace(intact_.network, alone, deadline, rounding::segmentChoice(options_, failure.links));
    }
    Engine engine = rerouted ? Engine({*rerouted, alone, deadline}) : engine_.fork(alone);
    if (rerouted) adoptStart(engine, intact_, options_.objective);
    engine.setAbsentLinks(failure.links);
    // Without the links, the routes that avoid them still fit and the prices still prove as much. Not so with segments:
    // the shortest paths that remain may make new ones.
    failure.provedByIntact =
        !rerouted && std::ranges::all_of(failure.links, [&](LinkIndex link) { return onLinks_[link] == 0; });
    const Result result = solveOn(engine, failure.provedByIntact);
    record(result, engine.unroutable(), failure);
    failure.seconds = deadline.elapsed() - began;
    return result.trouble;
  }

 private:
  Result solveOn(Engine& engine, bool isProvedByIntact) const {
    try {
      Task task{.engine = engine, .options = options_, .isScenario = true};
      if (!isProvedByIntact) return rounding::solveScenario(task);
      // A commodity that had no flow may still have lost its last path.
      if (!engine.findFirstPaths()) return {.status = Status::Stopped};
      return {intact_.status, intact_.value, intact_.bound, intact_.gap};
    } catch (const Error& error) {
      // A path search that outgrows its limit is one scenario's trouble too.
      return {.status = Status::Unproved, .trouble = error.what()};
    }
  }

  void record(const Result& result, std::span<const CommodityIndex> unroutable, Failure& failure) const {
    failure.status = result.status;
    failure.value = result.value;
    failure.bound = result.bound;
    failure.gap = result.gap;
    if (result.value) {
      const double rise = *result.value - *intact_.value;
      const double ownGap = result.status == Status::Optimal ? result.gap.value_or(0) : 0;
      const double intactGap = intact_.status == Status::Optimal ? intact_.gap.value_or(0) : 0;
      const bool withinGaps = relativeGap(*result.value, *intact_.value) <= intactGap + ownGap + kRounding;
      failure.harm = withinGaps ? 0 : (mustRouteAll(options_.objective) ? rise : -rise);
    }
    std::ranges::set_difference(unroutable, engine_.unroutable(), std::back_inserter(failure.cutOff));
    for (const CommodityIndex c : failure.cutOff) failure.cutOffFlow += intact_.routing.flow(c);
  }

  const Engine& engine_;
  const Solution& intact_;
  SolveOptions options_;
  std::vector<double> onLinks_;
};

void warnOfTrouble(const Network& network, FailureKind kind, std::span<const Failure> failures,
                   std::span<const std::string> troubles, const WarningHandler& warn) {
  const auto count = static_cast<std::size_t>(std::ranges::count(failures, Status::Unproved, &Failure::status));
  if (count == 0 || !warn) return;
  const auto first = std::ranges::find(failures, Status::Unproved, &Failure::status);
  warn(fmt::format("{} unproved; without {}, {}", counted(count, "failure is", "failures are"),
                   Names(network).failure(kind, first->failed, first->links).quoted(),
                   troubles[first - failures.begin()]));
}

}  // namespace

FailureStudy sweepFailures(const Network& network, FailureKind kind, const SolveOptions& options,
                           const Deadline& deadline, const FailureHandler& onFailure) {
  std::vector<Failure> failures = listFailures(network, kind, options.onWarning);
  if (failures.empty()) throw InputError(fmt::format("the network has no {} to fail", toString(kind)));
  const Workers workers(options.threads);
  const Instance instance(network, workers, deadline, rounding::segmentChoice(options));
  Engine engine({instance, workers, deadline});
  Task task{engine, options};
  FailureStudy study{
      .intact = rounding::solveWithinLimits(task, /*persists=*/false), .kind = kind, .scenarioCount = failures.size()};
  study.intact.seconds = deadline.elapsed();
  if (study.intact.status != Status::Optimal && study.intact.status != Status::Feasible) return study;

  const FailureSolver solver(engine, study.intact, options);
  std::vector<std::string> troubles(failures.size());
  std::vector<std::uint8_t> isCutShort(failures.size());
  std::mutex reporting;
  std::size_t finished = 0;
  workers.forEach(failures.size(), [&](std::size_t f, std::size_t /*worker*/) {
    failures[f].status = Status::Stopped;
    if (!deadline.reached()) troubles[f] = solver.solve(failures[f]);
    // A search for few routes may end as `Stopped` by itself, when it finds none that fit.
    const bool wasSearching = failures[f].status == Status::Stopped || failures[f].status == Status::Feasible;
    isCutShort[f] = wasSearching && deadline.reached() ? 1 : 0;
    if (isCutShort[f] != 0 || !onFailure) return;
    const std::scoped_lock lock(reporting);
    onFailure(failures[f], ++finished, failures.size());
  });
  warnOfTrouble(network, kind, failures, troubles, options.onWarning);
  for (std::size_t f = 0; f < failures.size(); ++f) {
    if (isCutShort[f] == 0) study.failures.push_back(std::move(failures[f]));
  }
  std::ranges::stable_sort(study.failures, [&](const Failure& a, const Failure& b) {
    return isWorse(a, b, mustRouteAll(options.objective));
  });
  return study;
}

}  // namespace cglad
