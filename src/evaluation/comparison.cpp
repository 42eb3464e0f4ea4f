#include "evaluation/comparison.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "evaluation/failure_sweep.h"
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

std::vector<Outage> fullestCircuits(std::vector<Outage> failures, std::size_t most, const Setting& setting,
                                    const ScenarioResult& intact) {
  if (failures.size() <= most) return failures;
  std::ranges::stable_sort(failures, std::greater<>(), [&](const Outage& failure) {
    double fullest = 0;
    for (const LinkIndex link : failure.links) {
      for (const ResourceIndex r : setting.network.links()[link].resources) {
        fullest = std::max(fullest, setting.utilisation(r, intact.peaks[r].load));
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

Today keep(const Setting& setting, ScenarioResult& result) {
  Today today{std::move(result.periodPeaks)};
  today.utilisations.reserve(result.peaks.size());
  for (ResourceIndex r = 0; r < result.peaks.size(); ++r) {
    today.utilisations.push_back(static_cast<float>(setting.utilisation(r, result.peaks[r].load)));
  }
  return today;
}

/// Returns how many of the periods are newly overloaded.
std::size_t takeIn(const Setting& setting, std::optional<std::size_t> failure, const Today& today,
                   const ScenarioResult& steered, Effects& effects) {
  for (ResourceIndex r = 0; r < steered.peaks.size(); ++r) {
    const auto [load, period] = steered.peaks[r];
    const PeakChange change{{failure, period}, today.utilisations[r], setting.utilisation(r, load)};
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

Comparison compareWithShortestPaths(const Solution& solution, std::vector<Policy> policies, std::size_t mostFailures,
                                    const Workers& workers) {
  Comparison comparison{.network = trafficToTry(solution)};
  const Network& network = comparison.network;
  if (network.commodities().size() != solution.network.commodities().size()) {
    for (Policy& policy : policies) {
      policy.commodity = network.findCommodity(solution.network.commodityId(policy.commodity)).value();
    }
    std::ranges::stable_sort(policies, {}, &Policy::commodity);
  }
  const Deadline never;
  const Setting today(network, {});
  const Setting steered(network, {}, policies);
  const IntactResult intact = *simulateIntact(steered, workers, never);
  IntactResult intactToday = *simulateIntact(today, workers, never);
  comparison.intact.overloadedCount =
      takeIn(steered, std::nullopt, keep(today, intactToday), intact, comparison.intact);

  std::vector<Outage> circuits = listFailures(network, std::vector{FailureKind::Links});
  std::erase_if(circuits, [&](const Outage& circuit) {
    return std::ranges::none_of(circuit.links, [&](LinkIndex l) { return isUsable(network, network.links()[l]); });
  });
  comparison.circuitCount = circuits.size();
  comparison.failures = fullestCircuits(std::move(circuits), mostFailures, steered, intact);
  const std::vector<AbsentLinks> outages = outagesOf(comparison.failures);
  // A batch at a time, since each failure keeps a number for each resource.
  const std::size_t batchSize = 1 + (kMostKeptUtilisations / (1 + network.resources().size()));
  for (std::size_t first = 0; first < outages.size(); first += batchSize) {
    const std::span<const AbsentLinks> batch =
        std::span(outages).subspan(first, std::min(batchSize, outages.size() - first));
    std::vector<Today> kept;
    simulateFailures(today, batch, workers, never, {},
                     [&](std::size_t /*f*/, ScenarioResult& result) { kept.push_back(keep(today, result)); });
    simulateFailures(steered, batch, workers, never, {}, [&](std::size_t f, const ScenarioResult& result) {
      const bool overloads = takeIn(steered, first + f, kept[f], result, comparison.afterFailures) > 0;
      comparison.afterFailures.overloadedCount += overloads ? 1 : 0;
    });
  }
  return comparison;
}

}  // namespace cglad::evaluation
