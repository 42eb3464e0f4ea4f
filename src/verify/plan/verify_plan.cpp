// When each claim of a plan is accepted. The checker lists the failures itself, and under `Igp` forwards the traffic
// too.
//
//   purchases, value   Each is a module on offer, whole unless the plan is fractional, and within the limit on modules.
//                      The value is their cost.
//   late, excused      They are just the commodities that are so.
//   every scenario     Its routes pass as a solution's do, and no utilisation is above alpha, to `kPlanTolerance`.
//   price bound        It is no higher than the prices prove. Of a fractional plan, they must prove the whole bound.
//   bound, gap         The bound lies between the price bound and the value, and the gap is theirs. Under `Igp`, no set
//                      of candidates undercuts the bound.
//   optimal            The gap is within the tolerance, and the plan does not fit without any one of its paid modules.
//   infeasible         A commodity that it names has a demand and no path, or the prices show that one scenario does
//                      not fit with all that may be bought. Under `Igp`, also if no set of candidates gives a plan.
//   changes            They are within the question's limits, make no traffic late, and have the peaks that it states.

#include "verify/plan/verify_plan.h"

#include <algorithm>
#include <cmath>

#include "base/numbers.h"
#include "model/metrics.h"
#include "model/rules.h"
#include "verify/air/air_checks.h"
#include "verify/plan/plan_checks.h"

namespace cglad::checker {
namespace {

/// Checks the claims of a plan that is in good shape.
class PlanVerification {
 public:
  PlanVerification(const Plan& plan, int threads, Findings& findings, PlanVerdict& verdict)
      : plan_(plan), context_(plan, threads), findings_(findings), verdict_(verdict) {}

  void run(const Router& route) {
    if (leftSomeCandidatesOut(plan_)) {
      verdict_.remarks.push_back(
          fmt::format("As a {}, it builds no candidates. What it claims holds only without them.",
                      plan_.fractional ? "fractional plan" : "plan of version 1"));
      isQuestionWhole_ = plan_.fractional;
    }
    if (plan_.status == Status::Infeasible) {
      if (plan_.value || !plan_.purchases.empty() || plan_.bound || plan_.priceBound || plan_.gap) {
        findings_.fault("it is infeasible, yet states purchases, a cost, a bound or a gap");
      }
      return checkNoPlan(context_, findings_);
    }
    const bool foundNoSet = context_.isIgp() && !plan_.value;
    if (!plan_.unroutable.empty() || (!plan_.tooSmall.empty() && !foundNoSet)) {
      findings_.fault("it is {}, yet gives reasons why there is no plan", toString(plan_.status));
    }
    if (plan_.value) {
      checkCostAndScenarios(route);
    } else if (plan_.status == Status::Stopped && plan_.purchases.empty()) {
      verdict_.remarks.emplace_back("It was stopped before it had a plan.");
    } else {
      findings_.fault("it states no cost as its value");
    }
    checkBounds();
    checkGap();
    if (plan_.status == Status::Optimal && findings_.empty()) checkOptimality(route);
  }

 private:
  void checkCostAndScenarios(const Router& route) {
    const double cost = checkPurchases(context_, findings_);
    if (std::isfinite(cost)) verdict_.value = cost;
    if (!agrees(*plan_.value, cost))
      findings_.fault("it states a cost of {}, but its purchases cost {}", *plan_.value, cost);
    if (findings_.empty()) checkPlannedChanges(context_, findings_);
    if (!findings_.empty()) return;
    harm_ = findHarm(context_);
    if (context_.isIgp()) findLateOnShortestPaths(context_, *harm_);
    checkHarm(context_, *harm_, findings_, verdict_);
    verdict_.peak = checkFit(context_, *harm_, route, findings_);
    if (!context_.isIgp() && hasMetrics(plan_.network)) remarkOnShortestPaths();
    verdict_.scenarioCount = (plan_.failures.size() + 1) * periodCount(plan_.network);
  }

  void remarkOnShortestPaths() {
    const auto [intact, worst, scenario] = peaksOnShortestPaths(context_);
    const std::string afterFailure =
        scenario.failure ? fmt::format(", and at {} {}", formatPeak(worst), context_.nameOf(scenario)) : "";
    verdict_.remarks.push_back(fmt::format(
        "It counts on the best routing. On the shortest paths of its metrics, the upgraded network would peak at {}{}.",
        formatPeak(intact), afterFailure));
  }

  void checkBounds() {
    const PriceProof proof = provedPriceBound(context_);
    if (!plan_.prices.empty()) verdict_.priceBound = proof.bound;
    verdict_.bound = proof.bound;
    const auto isProved = [&](double claim) { return claim <= proof.bound + proof.rounding; };
    if (plan_.priceBound && !isProved(*plan_.priceBound)) {
      findings_.fault("it states a price_bound of {}, but its prices prove only {}", *plan_.priceBound, proof.bound);
    }
    if (!plan_.bound) return;
    const double bound = *plan_.bound;
    const double rounding = std::max(proof.rounding, kFeasibilityTolerance * plan_.value.value_or(0));
    if (!(bound >= plan_.priceBound.value_or(bound) - rounding)) {
      findings_.fault("its bound of {} is below its price_bound of {}", bound, plan_.priceBound.value_or(0));
    }
    if (plan_.value && !(bound <= *plan_.value + rounding)) {
      findings_.fault("its bound of {} is above its own cost of {}", bound, *plan_.value);
    }
    if (isProved(bound)) {
      verdict_.bound = std::max(bound, proof.bound);
      return;
    }
    if (plan_.fractional) {
      return findings_.fault("it is fractional and states a bound of {}, but its prices prove only {}", bound,
                             proof.bound);
    }
    if (harm_ && context_.triesEverySet()) {
      const double costToBeat = bound * (1 - kFeasibilityTolerance);
      const LeastCost least = leastCostOnShortestPaths(context_, *harm_, costToBeat);
      if (least.found) return findings_.fault("it states a bound of {}, but {}", bound, context_.describe(least));
      verdict_.bound = least.bound >= costToBeat ? bound : std::max(least.bound, proof.bound);
      if (least.bound >= costToBeat) return;
    }
    const auto [claimed, proved] = formatApart(bound, *verdict_.bound);
    verdict_.remarks.push_back(fmt::format(
        "The checker proves that no plan costs less than {}. The rest of its bound of {} holds for whole modules, and "
        "rests on the planner's search, which is not checked.",
        proved, claimed));
  }

  void checkOptimality(const Router& route) {
    const double gap = relativeGap(*plan_.value, *verdict_.bound);
    if (!plan_.fractional && gap > kDefaultGap) checkNoModuleToSpare(context_, *harm_, route, findings_);
    const bool isProved = isQuestionWhole_ && gap <= plan_.gapTolerance + kGapRounding;
    if (!isProved && findings_.empty()) verdict_.status = Status::Feasible;
  }

  void checkGap() {
    const bool isOptimal = plan_.status == Status::Optimal;
    if (!plan_.gap && !isOptimal) return;
    if (!plan_.value || !plan_.bound)
      return findings_.fault("it claims a gap or optimality, but lacks a cost or a bound");
    const double gap = relativeGap(*plan_.value, *plan_.bound);
    if (plan_.gap && !(*plan_.gap >= gap - kGapRounding)) {
      findings_.fault("it states a gap of {:.3g}, but its cost and bound leave {:.3g}", *plan_.gap, gap);
    }
    if (!isOptimal) return;
    if (plan_.gapTolerance > kDefaultGap) verdict_.remarks.push_back(looseTolerance("optimal", plan_.gapTolerance));
    if (gap <= plan_.gapTolerance + kGapRounding) return;
    findings_.fault("it claims to be optimal, but its gap is {:.3g}, above the tolerance of {}", gap,
                    plan_.gapTolerance);
  }

  const Plan& plan_;
  PlanContext context_;
  Findings& findings_;
  PlanVerdict& verdict_;
  std::optional<Harm> harm_;     ///< Once the purchases have passed their check.
  bool isQuestionWhole_ = true;  ///< False if it left candidates out that today's planner would consider.
};

}  // namespace

PlanVerdict checkPlan(const Plan& plan, int threads, const Router& route) {
  PlanVerdict verdict{.status = plan.status, .claimedStatus = plan.status};
  Findings findings;
  checkPlanShape(plan, findings);
  checkAirtimeIsListed(plan.network, findings);
  if (findings.empty()) PlanVerification(plan, threads, findings, verdict).run(route);
  verdict.faults = findings.sentences();
  verdict.accepted = findings.empty();
  return verdict;
}

}  // namespace cglad::checker
