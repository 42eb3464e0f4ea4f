#include <algorithm>
#include <utility>

#include "model/metrics.h"
#include "model/reach/late_traffic.h"
#include "model/reach/least_delay.h"
#include "planning/upgrade/candidate_search.h"
#include "planning/upgrade/other_routing.h"
#include "planning/upgrade/planner.h"
#include "planning/upgrade/plans.h"
#include "planning/upgrade/tuned_routing.h"

namespace cglad::upgrade {
namespace {

/// It holds for the design's own set of candidates.
Cut cutFor(const Problem& problem, const Design& design, ResourceIndex resource) {
  const Forwarded::Need& need = design.forwarded.needs[resource];
  return {problem, {need.scenario, {{resource, 1.0}}}, need.load};
}

std::vector<Cut> cutsFor(const Problem& problem, const Design& design) {
  std::vector<Cut> cuts;
  for (ResourceIndex r = 0; r < design.forwarded.needs.size(); ++r) {
    const bool isShort = design.forwarded.needs[r].capacity > kFits * problem.network.resources()[r].capacity;
    if (isShort) cuts.push_back(cutFor(problem, design, r));
  }
  return cuts;
}

void recordHarmed(Forwarded& forwarded, Plan& plan) {
  plan.late = std::move(forwarded.intact.late);
  plan.excused = std::move(forwarded.intact.cutOff);
  for (std::size_t f = 0; f < plan.failures.size(); ++f) {
    plan.failures[f].late = std::move(forwarded.afterFailures[f].late);
    plan.failures[f].excused = std::move(forwarded.afterFailures[f].cutOff);
  }
}

void recordNoPlan(const Problem& problem, const Design& nearest, bool isComplete, const Deadline& deadline,
                  Plan& plan) {
  recordInfeasible(cutFor(problem, nearest, *nearest.tightest), plan);
  if (isComplete) return;
  Plan relaxed = boundUnderAnyRouting(plan, nearest.forwarded.failurePeaks, problem.options, deadline);
  if (relaxed.status != Status::Infeasible) {
    plan.status = Status::Stopped;
    return;
  }
  plan.prices = std::move(relaxed.prices);
  plan.tooSmall = std::move(relaxed.tooSmall);
}

void recordPlan(const Problem& problem, const Design& design, const CandidateSearch& search, const Deadline& deadline,
                Plan& plan) {
  const double cost = design.basket.cost;
  const std::vector<Cut> cuts = cutsFor(problem, design);
  recordPurchases(problem, design.basket, cuts, std::vector<Scenario>(problem.offers.size()), plan);
  PriceProof proof;
  const bool arePathsFixed = !problem.hasCandidates && plan.routing == PlannedRouting::Igp;
  if (arePathsFixed) {
    Relaxation relaxation(problem);
    // At the deadline the plan stands without its prices.
    (void)relaxation.solve(cuts, deadline);
    proof = relaxation.proof();
  }
  Plan relaxed{.bound = 0};
  if (cost > 0) relaxed = boundUnderAnyRouting(plan, design.forwarded.failurePeaks, problem.options, deadline);
  if (relaxed.bound) plan.bestRoutingBound = std::min(*relaxed.bound, cost);
  if (!arePathsFixed) proof = {std::move(relaxed.prices), relaxed.priceBound.value_or(0)};

  const double searched = search.isProved() && plan.routing == PlannedRouting::Igp ? cost : relaxed.bound.value_or(0);
  recordBounds(std::move(proof), plan.fractional ? 0 : searched, deadline, plan);
  // A loose gap may have closed on a plan that has a link to spare.
  if (plan.status == Status::Optimal && !search.isSettled() && plan.gap > kDefaultGap) plan.status = Status::Feasible;
}

}  // namespace

void planForShortestPaths(Plan& plan, const UpgradeOptions& options, const Deadline& deadline) {
  // For its warning about links that have none.
  linkMetrics(plan.network, options.onWarning);
  const Problem problem(plan.network, options, listOffers(plan));
  const Workers workers(options.threads);
  const Network built = withCandidatesBuilt(plan.network, problem.offers);
  if (const auto cutOff = withDemand(built, unroutableCommodities(withoutRules(built), options.threads, Deadline()));
      !cutOff.empty()) {
    return recordUnroutable(cutOff, options.threads, plan);
  }
  const bool isTuned = plan.routing == PlannedRouting::Tuned;
  if (isTuned) checkCanBeTuned(plan);
  // Most of the time is for the changes.
  const Deadline forCandidates =
      deadline.movedBy(isTuned && deadline.hasTimeLimit() ? -0.7 * deadline.secondsLeft() : 0);
  CandidateSearch search(problem, plan, workers, forCandidates);
  std::optional<Design> design = search.run();
  if (!design) return;
  if (isTuned) design = cheapestWithChanges(problem, std::move(*design), search, workers, deadline, plan);
  recordHarmed(design->forwarded, plan);
  if (design->isPlan()) {
    recordPlan(problem, *design, search, deadline, plan);
  } else {
    recordNoPlan(problem, *design, search.isComplete() && !isTuned, deadline, plan);
  }
}

}  // namespace cglad::upgrade
