// Any routing of a scenario pays at least Σ d dist at its prices y, and at a peak of p at most p Σ u y.
#include <algorithm>

#include "model/reach/late_traffic.h"
#include "verify/checks.h"
#include "verify/plan/remains.h"
#include "verify/tuning/tuning_checks.h"

namespace cglad::checker {
namespace {

double provedPeak(const Tuning& tuning, const Network& ruleFree, const SentTraffic& traffic,
                  const ScenarioPrices& priced) {
  std::vector<double> prices(ruleFree.resources().size());
  for (const auto& [resource, price] : priced.prices) prices[resource] += price;
  Sum capacityWorth = 0;
  for (ResourceIndex r = 0; r < prices.size(); ++r) {
    if (prices[r] > 0) capacityWorth += Sum{prices[r]} * ruleFree.resources()[r].capacity;
  }
  const Remains remains(ruleFree, linksLostIn(tuning, priced.scenario), PlannedRouting::Best);
  const std::vector<double> dists = remains.dists(linkPricesOf(ruleFree, prices));
  Sum demandWorth = 0;
  for (CommodityIndex c = 0; c < dists.size(); ++c) {
    if (dists[c] < kUnlimited) demandWorth += Sum{dists[c]} * traffic.sentBy(c)[priced.scenario.period];
  }
  return capacityWorth > 0 ? static_cast<double>(demandWorth / capacityWorth) : 0;
}

bool isProvedBy(double proved, double claim) { return claim <= proved * (1 + kGapRounding); }

}  // namespace

double checkTuningBounds(const Tuning& tuning, const SentTraffic& traffic, const Workers& workers, Findings& findings) {
  const Network ruleFree = withoutRules(tuning.network);
  std::vector<double> proved(tuning.bounds.size());
  workers.forEach(proved.size(), [&](std::size_t i, std::size_t /*worker*/) {
    proved[i] = provedPeak(tuning, ruleFree, traffic, tuning.bounds[i]);
  });
  double greatest = 0;
  std::vector<double> forFailures(tuning.failures.size());
  for (std::size_t i = 0; i < proved.size(); ++i) {
    const Scenario& scenario = tuning.bounds[i].scenario;
    if (!isProvedBy(proved[i], tuning.bounds[i].bound)) {
      findings.fault("{}, it states a bound of {}, but its prices prove only {}", scenarioName(tuning, scenario),
                     tuning.bounds[i].bound, proved[i]);
    }
    greatest = std::max(greatest, proved[i]);
    if (scenario.failure) forFailures[*scenario.failure] = std::max(forFailures[*scenario.failure], proved[i]);
  }
  for (std::size_t f = 0; f < forFailures.size(); ++f) {
    const std::optional<double> claim = tuning.failures[f].bound;
    if (!claim || (isOverloaded(*claim) && isProvedBy(forFailures[f], *claim))) continue;
    findings.fault("{}, it says that no routing fits, by a bound of {}, but its prices prove {}",
                   failureName(tuning.network, tuning.failures[f]), *claim, forFailures[f]);
  }
  if (!isProvedBy(greatest, tuning.bound)) {
    findings.fault("it states a bound of {}, but its prices prove only {}", tuning.bound, greatest);
  }
  return greatest;
}

}  // namespace cglad::checker
