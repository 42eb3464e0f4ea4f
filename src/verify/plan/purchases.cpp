#include <algorithm>
#include <cmath>
#include <map>

#include "model/rules.h"
#include "verify/plan/plan_checks.h"

namespace cglad::checker {

double checkPurchases(const PlanContext& context, Findings& findings) {
  const Plan& plan = context.plan;
  std::map<ResourceIndex, std::size_t> offerOf;
  for (std::size_t o = 0; o < context.offers.size(); ++o) {
    for (const ResourceIndex r : context.offers[o].resources) offerOf[r] = o;
  }
  std::vector<Sum> counts(context.offers.size());
  Sum cost = 0;
  for (const auto& [resource, module, count, neededFor] : plan.purchases) {
    const std::string name = resourceName(plan.network, resource);
    const auto found = offerOf.find(resource);
    if (found == offerOf.end() || std::ranges::count(context.offers[found->second].modules, module) == 0) {
      findings.fault("it buys a module of capacity {} and cost {} for {}, which is not on offer", module.capacity,
                     module.cost, name);
    } else if (!(count >= 0 && count <= kLargestNumber)) {
      findings.fault("it buys {} modules for {}, but counts run from 0 to 1e15", count, name);
    } else if (!plan.fractional && count != std::floor(count)) {
      findings.fault("it buys {} modules for {}, but is not fractional", count, name);
    } else {
      counts[found->second] += count;
    }
    cost += Sum{count} * module.cost;
  }
  for (std::size_t o = 0; o < counts.size(); ++o) {
    const Offer& offer = context.offers[o];
    if (!offer.most || counts[o] <= *offer.most * (1 + (plan.fractional ? kFeasibilityTolerance : 0))) continue;
    findings.fault("it buys {} modules for {}, above the limit of {}", static_cast<double>(counts[o]),
                   resourceName(plan.network, offer.resources.front()), *offer.most);
  }
  return static_cast<double>(cost);
}

}  // namespace cglad::checker
