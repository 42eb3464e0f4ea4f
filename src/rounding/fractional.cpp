#include "rounding/fractional.h"

#include "objectives/solver.h"
#include "rounding/largest_first.h"

namespace cglad::rounding {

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
  const bool wantsFewPolicies = options.segments && !task.isScenario && !options.thenDelay && options.start == nullptr;
  if (wantsFewPolicies && options.objective == Objective::Congestion && result.status == Status::Optimal) {
    moveLargestFirst(fractional, result);
  }
  return result;
}

}  // namespace cglad::rounding
