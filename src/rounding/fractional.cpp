#include "rounding/fractional.h"

#include "model/metrics.h"
#include "objectives/congestion.h"
#include "objectives/solver.h"
#include "rounding/largest_first.h"

namespace cglad::rounding {
namespace {

/// Up to so many commodities, a second solve takes little time beside the search for few routes.
constexpr std::size_t kMostForSecondSolve = 2000;

/// A needless detour needs a policy, and puts its traffic in the way of more failures. So the search for few routes
/// starts from the optimum of least total metric.
void keepNearShortestPaths(Task& task, const Result& optimal) {
  const Network& network = task.context().instance.network;
  if (!hasMetrics(network) || network.commodities().size() > kMostForSecondSolve) return;
  // However this ends, it leaves optimal routes.
  Result unused = optimal;
  minimiseLengthAtPeak(task, unused, linkMetrics(network, {}));
  task.engine.setStartPrices(optimal.prices);
}

}  // namespace

Result solveFractionally(Task& task) {
  SolveOptions options = task.options;
  if (options.onProgress && options.maxRoutes) {
    options.onProgress = [&](const Progress& latest) {
      task.options.onProgress({.seconds = latest.seconds, .round = ++task.rounds, .bound = latest.bound});
    };
  }
  Task fractional{.engine = task.engine, .options = options, .isScenario = task.isScenario};
  Result result = solveTask(fractional);
  // The search for few routes may use up all the time.
  if (options.maxRoutes && !task.isScenario) explainUnroutable(task);
  // A start's policies are in place already, and `--then-delay` has its own way to choose among the optima.
  const bool wantsFewPolicies = !task.isScenario && !options.thenDelay && options.start == nullptr;
  if (!wantsFewPolicies || options.objective != Objective::Congestion || result.status != Status::Optimal)
    return result;
  if (options.segments) {
    moveLargestFirst(fractional, result);
  } else {
    keepNearShortestPaths(fractional, result);
  }
  return result;
}

}  // namespace cglad::rounding
