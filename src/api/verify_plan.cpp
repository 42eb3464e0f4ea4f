#include "verify/plan/verify_plan.h"

#include <atomic>

#include "cglad/solve.h"
#include "verify/findings.h"

namespace cglad {
namespace {

/// For a plan that is exactly tight. It is well below `checker::kPlanTolerance`.
constexpr double kTightGap = 1e-10;

/// Lowers the peak utilisation until it is down to `enough`, must stay above `tooHigh`, or is optimal within the gap.
Solution lowerPeak(const Network& network, double enough, double tooHigh, SolveOptions options) {
  std::atomic<bool> isDecided = false;
  options.objective = Objective::Congestion;
  options.stop = &isDecided;
  options.onProgress = [&](const Progress& progress) {
    if (progress.value && (*progress.value <= enough || progress.bound > tooHigh)) isDecided = true;
  };
  return solve(network, options);
}

Solution routeWithin(const Network& network, double alpha, const Solution* start, int threads) {
  const double enough = alpha * (1 + (checker::kRefutingTolerance / 2));
  const double tooHigh = alpha * (1 + checker::kPlanTolerance);
  Solution found = lowerPeak(network, enough, tooHigh, {.threads = threads, .start = start});
  const bool isUndecided = found.value.value_or(0) > tooHigh && found.bound.value_or(0) <= tooHigh;
  if (!isUndecided) return found;
  return lowerPeak(network, enough, tooHigh, {.gap = kTightGap, .threads = threads, .start = &found});
}

}  // namespace

PlanVerdict verifyPlan(const Plan& plan, int threads) { return checker::checkPlan(plan, threads, routeWithin); }

PlanVerdict verifyPlan(const PlanFile& file, int threads) {
  PlanVerdict verdict = verifyPlan(file.plan, threads);
  checker::addMismatches(file, verdict);
  return verdict;
}

}  // namespace cglad
