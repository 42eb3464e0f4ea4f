#include "planning/upgrade/plans.h"

#include <algorithm>

#include "model/metrics.h"
#include "model/reach/least_delay.h"
#include "model/scenarios.h"

namespace cglad::upgrade {

Plan blankPlan(const Network& network, const UpgradeOptions& options) {
  Plan plan{.network = network,
            .alpha = options.alpha,
            .routing = options.routing.value_or(hasMetrics(network) ? PlannedRouting::Igp : PlannedRouting::Best),
            .fractional = options.fractional,
            .gapTolerance = options.gap,
            .intactAlpha = options.intactAlpha};
  for (const FailureKind kind : options.survive) {
    if (std::ranges::find(plan.survive, kind) == plan.survive.end()) plan.survive.push_back(kind);
  }
  plan.failures = blankEntries<SurvivedFailure>(failuresAskedFor(network, plan.survive, options.onWarning));
  return plan;
}

void recordPurchases(const Problem& problem, const Basket& basket, std::span<const Cut> cuts,
                     std::span<const Scenario> neediest, Plan& plan) {
  std::vector<std::vector<std::pair<const Cut*, double>>> cutsOfOffers(problem.offers.size());
  for (const Cut& cut : cuts) {
    for (const Cut::Term& term : cut.terms) cutsOfOffers[term.offer].emplace_back(&cut, term.worth);
  }
  for (std::size_t o = 0; o < problem.offers.size(); ++o) {
    const Offer& offer = problem.offers[o];
    for (std::size_t m = 0; m < offer.modules.size(); ++m) {
      const double count = basket.bundles[o].counts[m];
      if (count == 0) continue;
      Purchase purchase{offer.resources.front(), offer.modules[m], count, neediest[o]};
      // Traffic that needs it without any failure is the better reason.
      std::pair<bool, double> strongest(false, Cut::kTolerance);
      for (const auto& [cut, worth] : cutsOfOffers[o]) {
        const double shortage =
            (worth * std::min(count, 1.0) * offer.modules[m].capacity) - cut->slack(basket.additions);
        const std::pair strength(!cut->prices.scenario.failure, shortage);
        if (shortage <= Cut::kTolerance || strength <= strongest) continue;
        strongest = strength;
        purchase.neededFor = cut->prices.scenario;
      }
      plan.purchases.push_back(purchase);
    }
  }
  plan.value = basket.cost;
}

void recordBounds(PriceProof proof, double bound, const Deadline& deadline, Plan& plan) {
  plan.priceBound = std::min(proof.bound, *plan.value);
  plan.prices = std::move(proof.prices);
  plan.bound = std::clamp(bound, *plan.priceBound, *plan.value);
  if (relativeGap(*plan.value, *plan.bound) <= kRounding) plan.bound = plan.value;
  if (plan.fractional) plan.priceBound = plan.bound;
  plan.gap = relativeGap(*plan.value, *plan.bound);
  plan.status = deadline.isInterrupted() ? Status::Stopped : Status::Feasible;
  if (plan.gap <= plan.gapTolerance) plan.status = Status::Optimal;
}

void recordUnroutable(std::span<const CommodityIndex> commodities, int threads, Plan& plan) {
  plan.status = Status::Infeasible;
  plan.unroutable = explainUnroutable(withCandidatesBuilt(plan.network, listOffers(plan)), commodities, threads);
}

void recordInfeasible(const Cut& cut, Plan& plan) {
  plan.status = Status::Infeasible;
  plan.prices = {cut.prices};
  for (const auto& [resource, price] : cut.prices.prices) plan.tooSmall.push_back(resource);
}

}  // namespace cglad::upgrade
