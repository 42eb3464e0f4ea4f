#include "verify/plan/verify_plan.h"

#include <atomic>

#include "cglad/solve.h"
#include "model/rules.h"
#include "verify/findings.h"

namespace cglad {
namespace {

/// For a plan that is exactly tight. It is well below `checker::kPlanTolerance`.
constexpr double kTightGap = 1e-10;

/// Lowers the peak utilisation until it is down to `enough`, or optimal within the gap.
Solution lowerPeak(const Network& network, double enough, SolveOptions options) {
  std::atomic<bool> fits = false;
  options.objective = Objective::Congestion;
  options.stop = &fits;
  options.onProgress = [&](const Progress& progress) {
    if (progress.value && *progress.value <= enough) fits = true;
  };
  return solve(network, options);
}

Solution routeWithin(double alpha, const Network& network, const Solution* start, int threads) {
  const double enough = alpha * (1 + kFeasibilityTolerance);
  const double tooHigh = alpha * (1 + checker::kPlanTolerance);
  Solution found = lowerPeak(network, enough, {.threads = threads, .start = start});
  const bool isUndecided = found.value.value_or(0) > tooHigh && found.bound.value_or(0) <= tooHigh;
  if (!isUndecided) return found;
  return lowerPeak(network, enough, {.gap = kTightGap, .threads = threads, .start = &found});
}

}  // namespace

PlanVerdict verifyPlan(const Plan& plan, int threads) {
  return checker::checkPlan(plan, threads, [&](const Network& network, const Solution* start, int mostThreads) {
    return routeWithin(plan.alpha, network, start, mostThreads);
  });
}

PlanVerdict verifyPlan(const PlanFile& file, int threads) {
  PlanVerdict verdict = verifyPlan(file.plan, threads);
  checker::addMismatches(file, verdict);
  return verdict;
}

}  // namespace cglad
