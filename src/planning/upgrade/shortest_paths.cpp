#include <algorithm>

#include "model/least_delay.h"
#include "planning/simulation/simulation.h"
#include "planning/upgrade/planner.h"
#include "planning/upgrade/plans.h"

// Purchases change no shortest path, so one simulation gives each resource's worst load, and each offer is a knapsack
// of its own.
namespace cglad::upgrade {
namespace {

std::vector<CommodityIndex> withDemand(const Network& network, std::vector<CommodityIndex> commodities) {
  std::erase_if(commodities, [&](CommodityIndex c) { return network.commodities()[c].demand == 0; });
  return commodities;
}

}  // namespace

Plan planForShortestPaths(const Network& network, const UpgradeOptions& options, const Deadline& deadline) {
  // The simulation gives the same warnings.
  Plan plan = blankPlan(network, options, /*warn=*/{});
  const SimulateOptions question{
      .failures = options.survive, .best = false, .threads = options.threads, .onWarning = options.onWarning};
  const Simulation simulation = simulation::run(network, question, deadline);
  if (simulation.stopped) return plan;
  plan.unroutable = explainUnroutable(network, withDemand(network, simulation.cutOff), options.threads);
  if (!plan.unroutable.empty()) {
    plan.status = Status::Infeasible;
    return plan;
  }
  for (std::size_t f = 0; f < plan.failures.size(); ++f)
    plan.failures[f].excused = withDemand(network, simulation.failures[f].cutOff);

  const Problem problem(network, options);
  std::vector<Cut> cuts;
  Additions needed(problem.offers.size());
  for (ResourceIndex r = 0; r < network.resources().size(); ++r) {
    const auto [load, failure, period] = simulation.resources[r].worstLoad;
    const double capacity = load / options.alpha;
    const double own = network.resources()[r].capacity;
    if (capacity <= kFits * own) continue;
    const Cut& cut = cuts.emplace_back(problem, ScenarioPrices{{failure, period}, {{r, 1.0}}}, load);
    const double most = problem.capacity(r, problem.most);
    if (capacity > kFits * most) {
      recordInfeasible(cut, plan);
      return plan;
    }
    double& addition = needed[problem.offerOf[r]];
    addition = std::max(addition, std::min(most, options.fractional ? capacity : capacity / kFits) - own);
  }
  const Basket basket = *cheapestBasket(problem, needed);
  recordPurchases(problem, basket, cuts, std::vector<Scenario>(needed.size()), plan);
  Relaxation relaxation(problem);
  // At the deadline the plan stands without its prices.
  (void)relaxation.solve(cuts, deadline);
  const bool isCheapest = !options.fractional && std::ranges::all_of(basket.bundles, &Bundle::isCheapest);
  recordBounds(relaxation.proof(), isCheapest ? basket.cost : 0, deadline, plan);
  return plan;
}

}  // namespace cglad::upgrade
