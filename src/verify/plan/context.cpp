#include <fmt/ranges.h>

#include "model/reach/late_traffic.h"
#include "model/scenarios.h"
#include "verify/plan/plan_checks.h"

namespace cglad::checker {

PlanContext::PlanContext(const Plan& checked, int mostThreads)
    : plan(checked),
      threads(mostThreads),
      workers(mostThreads),
      phases(listPhases(plan.network)),
      offers(listOffers(plan)),
      candidates(candidatesAmong(offers)),
      built(withCandidatesBuilt(plan.network, candidates)),
      ruleFree(withoutRules(built)) {
  for (const Phase& phase : phases) {
    openings.push_back({std::nullopt, phase.first});
    for (std::size_t f = 0; f < plan.failures.size(); ++f) openings.push_back({f, phase.first});
  }
}

std::size_t PlanContext::openingOf(const Scenario& scenario) const {
  return (phaseOf(phases, scenario.period) * (plan.failures.size() + 1)) +
         (scenario.failure ? *scenario.failure + 1 : 0);
}

std::vector<double> PlanContext::demandsIn(std::size_t period) const {
  const Network& network = plan.network;
  std::vector<double> demands(network.commodities().size());
  for (CommodityIndex c = 0; c < demands.size(); ++c) {
    demands[c] = network.periods().empty() ? network.commodities()[c].demand : network.periodDemands(c)[period];
  }
  return demands;
}

std::vector<LinkIndex> PlanContext::linksLostIn(const Scenario& scenario) const {
  const Phase& phase = phaseAround(scenario);
  return scenario.failure ? phase.downWith(plan.failures[*scenario.failure].links) : phase.down;
}

std::string PlanContext::describe(const LeastCost& least) const {
  std::vector<std::string> names;
  names.reserve(least.building.size());
  for (const Offer& offer : least.building) names.push_back(resourceName(plan.network, offer.resources.front()));
  const std::string which = names.empty() ? "" : fmt::format(" that builds {}", fmt::join(names, " and "));
  return least.found ? fmt::format("a plan{} costs {}", which, *least.found) : "a plan may exist";
}

}  // namespace cglad::checker
