#include <algorithm>

#include "model/scenarios.h"
#include "verify/plan/plan_checks.h"

namespace cglad::checker {
namespace {

bool planIndicesFit(const Plan& plan) {
  const Network& network = plan.network;
  const auto isCommodity = [&](CommodityIndex c) { return c < network.commodities().size(); };
  const auto isResource = [&](ResourceIndex r) { return r < network.resources().size(); };
  const auto isScenario = [&](const Scenario& scenario) {
    return (!scenario.failure || *scenario.failure < plan.failures.size()) &&
           (scenario.period == 0 || scenario.period < network.periods().size());
  };
  const auto purchaseFits = [&](const Purchase& one) { return isResource(one.resource) && isScenario(one.neededFor); };
  const auto excusedFit = [&](const SurvivedFailure& one) {
    return std::ranges::all_of(one.excused, isCommodity) && std::ranges::all_of(one.late, isCommodity);
  };
  const auto pricesFit = [&](const ScenarioPrices& one) {
    return isScenario(one.scenario) &&
           std::ranges::all_of(one.prices, isResource, [](const auto& price) { return price.first; });
  };
  const auto reliefFits = [&](const Change& one) {
    return !one.relief || (isResource(one.relief->resource) && isScenario(one.relief->scenario));
  };
  return std::ranges::all_of(plan.changes, reliefFits) && std::ranges::all_of(plan.purchases, purchaseFits) &&
         std::ranges::all_of(plan.failures, excusedFit) && std::ranges::all_of(plan.prices, pricesFit) &&
         std::ranges::all_of(plan.tooSmall, isResource) && std::ranges::all_of(plan.late, isCommodity) &&
         std::ranges::all_of(plan.excused, isCommodity) &&
         std::ranges::all_of(plan.unroutable, isCommodity, &Unroutable::commodity);
}

bool listsItsFailures(const Plan& plan) {
  // A search that ended without a result need not have listed them.
  if (plan.failures.empty() && !plan.value) return true;
  // A plan of version 1 may also survive the failure of a node that cannot fail.
  std::vector<Outage> listed(plan.failures.begin(), plan.failures.end());
  std::erase_if(listed,
                [&](const Outage& one) { return plan.version == 1 && !canFail(plan.network, one.kind, one.failed); });
  return listed == listFailures(plan.network, plan.survive);
}

}  // namespace

void checkPlanShape(const Plan& plan, Findings& findings) {
  const Network& network = plan.network;
  if (!planIndicesFit(plan)) return findings.fault("its resources, commodities or scenarios are not the network's");
  if (!listsItsFailures(plan)) findings.fault("its failures are not all those of the kinds that it survives");
  if (plan.status == Status::Heuristic || plan.status == Status::Unbounded || plan.status == Status::Unproved) {
    findings.fault("no plan is \"{}\"", toString(plan.status));
  }
  checkAlphaAndTolerance(plan.alpha, plan.gapTolerance, findings);
  if (plan.intactAlpha) checkAlphaAndTolerance(*plan.intactAlpha, 0, findings);
  for (const ScenarioPrices& priced : plan.prices) {
    for (const auto& [resource, price] : priced.prices) checkPrice(network, resource, price, findings);
  }
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    if (network.commodities()[c].demand < kUnlimited) continue;
    findings.fault("{} has no demand, which a plan needs", commodityName(network, c));
  }
}

}  // namespace cglad::checker
