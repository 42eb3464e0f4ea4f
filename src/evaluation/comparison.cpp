#include "evaluation/comparison.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "evaluation/evaluator.h"
#include "model/periods.h"
#include "model/rules.h"
#include "model/scenarios.h"

namespace cglad::evaluation {
namespace {

/// A solution may fill a resource to within its tolerance, and its flows are summed anew here.
constexpr double kFullPeak = 1 + (10 * kFeasibilityTolerance);
constexpr std::size_t kMostKeptUtilisations = 50'000'000;

/// Weights say nothing of what fits, so a commodity without a demand is taken to be shaped to its flow.
Network trafficToTry(const Solution& solution) {
  Network whole = wholeTraffic(solution.network);
  const std::span<const Commodity> commodities = whole.commodities();
  if (!whole.periods().empty() || std::ranges::count(commodities, kUnlimited, &Commodity::demand) == 0) return whole;
  Changes changes;
  for (CommodityIndex c = 0; c < commodities.size(); ++c) {
    const std::optional<CommodityIndex> solved = solution.network.findCommodity(whole.commodityId(c));
    const double flow = solved ? solution.routing.flow(*solved) : 0;
    changes.demands.push_back(commodities[c].demand < kUnlimited ? commodities[c].demand : flow);
  }
  return whole.with(changes);
}

std::vector<Outage> fullestCircuits(std::vector<Outage> failures, std::size_t most, const Network& network,
                                    const ScenarioResult& intact) {
  if (failures.size() <= most) return failures;
  std::ranges::stable_sort(failures, std::greater<>(), [&](const Outage& failure) {
    double fullest = 0;
    for (const LinkIndex link : failure.links) {
      for (const ResourceIndex r : network.links()[link].resources) {
        fullest = std::max(fullest, utilisationAt(network, r, intact.peaks[r].load));
      }
    }
    return fullest;
  });
  failures.resize(most);
  return failures;
}

/// What is kept of a scenario on shortest paths.
struct Today {
  std::vector<double> periodPeaks;
  std::vector<float> utilisations;  ///< Each resource's highest.
};

Today keep(const Network& network, ScenarioResult& result) {
  Today today{std::move(result.periodPeaks)};
  today.utilisations.reserve(result.peaks.size());
  for (ResourceIndex r = 0; r < result.peaks.size(); ++r) {
    today.utilisations.push_back(static_cast<float>(utilisationAt(network, r, result.peaks[r].load)));
  }
  return today;
}

/// Returns how many of the periods are newly overloaded.
std::size_t takeIn(const Network& network, std::optional<std::size_t> failure, const Today& today,
                   const ScenarioResult& steered, Effects& effects) {
  for (ResourceIndex r = 0; r < steered.peaks.size(); ++r) {
    const auto [load, period] = steered.peaks[r];
    const PeakChange change{{failure, period}, today.utilisations[r], utilisationAt(network, r, load)};
    const double worst = effects.worstNewOverload ? effects.worstNewOverload->utilisation.after : kFullPeak;
    if (change.before <= kFullPeak && change.after > worst) effects.worstNewOverload = {r, change};
  }
  const std::vector<double>& before = today.periodPeaks;
  const std::vector<double>& after = steered.periodPeaks;
  std::size_t overloaded = 0;
  for (std::size_t period = 0; period < before.size(); ++period) {
    const PeakChange change{{failure, period}, before[period], after[period]};
    effects.worstBefore = std::max(effects.worstBefore, change.before);
    if (exceeds(change.after, effects.worstAfter.after)) effects.worstAfter = change;
    if (change.before > kFullPeak || change.after <= kFullPeak) continue;
    ++overloaded;
    if (!effects.worstOverloaded || exceeds(change.after, effects.worstOverloaded->after)) {
      effects.worstOverloaded = change;
    }
  }
  return overloaded;
}

}  // namespace

Comparison compareWithShortestPaths(const Solution& solution, std::span<const InstalledRoute> routes,
                                    std::size_t mostFailures, const Workers& workers) {
  Comparison comparison{.network = trafficToTry(solution)};
  const Network& network = comparison.network;
  const Deadline never;
  const Evaluator today(network, withoutPolicies(network));
  const Evaluator steered(network, withoutPolicies(network, carriedOver(routes, solution.network, network)));
  const IntactResult intact = *steered.intact(workers);
  IntactResult intactToday = *today.intact(workers);
  comparison.intact.overloadedCount =
      takeIn(network, std::nullopt, keep(network, intactToday), intact, comparison.intact);

  std::vector<Outage> circuits = listFailures(network, FailureKind::Links);
  std::erase_if(circuits, [&](const Outage& circuit) {
    return std::ranges::none_of(circuit.links, [&](LinkIndex l) { return isUsable(network, network.links()[l]); });
  });
  comparison.circuitCount = circuits.size();
  comparison.failures = fullestCircuits(std::move(circuits), mostFailures, network, intact);
  const std::vector<AbsentLinks> outages = absentLinksOf(comparison.failures);
  // A batch at a time, since each failure keeps a number for each resource.
  const std::size_t batchSize = 1 + (kMostKeptUtilisations / (1 + network.resources().size()));
  for (std::size_t first = 0; first < outages.size(); first += batchSize) {
    const std::span<const AbsentLinks> batch =
        std::span(outages).subspan(first, std::min(batchSize, outages.size() - first));
    std::vector<Today> kept;
    today.afterFailures(batch, workers, never,
                        [&](std::size_t /*f*/, ScenarioResult& result) { kept.push_back(keep(network, result)); });
    steered.afterFailures(batch, workers, never, [&](std::size_t f, const ScenarioResult& result) {
      const bool overloads = takeIn(network, first + f, kept[f], result, comparison.afterFailures) > 0;
      comparison.afterFailures.overloadedCount += overloads ? 1 : 0;
    });
  }
  return comparison;
}

}  // namespace cglad::evaluation
