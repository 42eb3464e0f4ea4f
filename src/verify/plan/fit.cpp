// Whether every scenario fits into the upgraded network.
#include <algorithm>
#include <cmath>
#include <utility>

#include "base/numbers.h"
#include "model/reach/late_traffic.h"
#include "model/topology_edits.h"
#include "verify/plan/plan_checks.h"
#include "verify/plan/remains.h"

namespace cglad::checker {
namespace {

struct ScenarioFit {
  double peak = 0;
  std::string fault;  ///< Empty if it fits.
};

struct Limit {
  double alpha;
  double tolerance;
};

std::optional<std::size_t> failureOfRow(std::size_t row) { return row > 0 ? std::optional(row - 1) : std::nullopt; }

ScenarioFit fitOfLoads(const Network& network, std::span<const Sum> loads, Limit limit) {
  const auto [alpha, tolerance] = limit;
  ScenarioFit fit;
  ResourceIndex fullest = 0;
  for (ResourceIndex r = 0; r < loads.size(); ++r) {
    const double utilisation = loads[r] > 0 ? static_cast<double>(loads[r]) / network.resources()[r].capacity : 0;
    if (utilisation > fit.peak) fullest = r;
    fit.peak = std::max(fit.peak, utilisation);
  }
  if (fit.peak <= alpha * (1 + tolerance)) return fit;
  const auto [used, allowed] =
      formatApart(static_cast<double>(loads[fullest]), alpha * network.resources()[fullest].capacity);
  fit.fault = fmt::format("{} is overloaded: its load is {}, above the {} allowed", resourceName(network, fullest),
                          used, allowed);
  return fit;
}

/// Takes nothing from the solver but its routes.
ScenarioFit fitOfRoutes(const Network& network, const Solution& found, Limit limit) {
  if (!found.value) {
    for (const Unroutable& one : found.unroutable) {
      if (network.commodities()[one.commodity].demand == 0) continue;
      return {.fault = commodityName(network, one.commodity) + " has no feasible path"};
    }
    return {.fault = "no routing was found"};
  }
  const Solution routed{.network = network, .objective = Objective::Congestion, .routing = found.routing};
  Findings findings;
  checkShape(routed, findings);
  if (findings.empty()) {
    const Usage usage = checkRouting(routed, RouteSearch(routed, 1, Deadline()), findings);
    if (findings.empty()) return fitOfLoads(network, usage.loads, limit);
  }
  return {.fault = findings.sentences().front()};
}

/// Tries the scenarios of a plan with some purchases, which need not be its own. Threads may share it.
class ScenarioTrial {
 public:
  ScenarioTrial(const PlanContext& context, const Harm& harm, const Plan& bought, double tolerance)
      : context_(context), harm_(harm), upgraded_(upgradedNetwork(bought)), tolerance_(tolerance) {}

  /// By the metrics and policies, in each period of the phase that the scenario opens.
  [[nodiscard]] std::vector<ScenarioFit> forward(const Scenario& opening) const {
    const Remains remains = context_.remainsOf(upgraded_, opening, PlannedRouting::Igp);
    std::vector<ScenarioFit> fits;
    for (std::size_t p = opening.period; p < context_.phaseAround(opening).end; ++p) {
      fits.push_back(fitOfLoads(remains.network(), remains.forwardedLoads(context_.demandsIn(p)), limitIn(opening)));
    }
    const std::vector<CommodityIndex>& excused = harm_[context_.openingOf(opening)].cutOff;
    for (const CommodityIndex c : remains.stranded()) {
      if (std::ranges::binary_search(excused, c)) continue;
      fits.front().fault = commodityName(upgraded_, c) + " has no path";
      break;
    }
    return fits;
  }

  /// In any feasible way. `start` may be null, and `found` gets the routing.
  [[nodiscard]] ScenarioFit route(const Scenario& scenario, const Router& router, const Solution* start, int threads,
                                  Solution& found) const {
    const Harmed& harmed = harm_[context_.openingOf(scenario)];
    Changes changes{.demands = context_.demandsIn(scenario.period)};
    for (const CommodityIndex c : harmed.cutOff) changes.demands[c] = 0;
    const Network rest =
        withoutRules(withoutFailedLinks(upgraded_.with(changes), context_.linksLostIn(scenario)), harmed.late);
    found = router(rest, alphaIn(context_.plan, scenario), start, threads);
    ScenarioFit fit = fitOfRoutes(rest, found, limitIn(scenario));
    if (!fit.fault.empty() && !harmed.late.empty()) fit.fault += ", with the late traffic";
    return fit;
  }

  /// It stops at the first that does not.
  [[nodiscard]] bool fitsAll(const Scenario& first, const Router& router) const {
    const auto fits = [&](const Scenario& scenario) {
      Solution unused;
      return route(scenario, router, nullptr, context_.threads, unused).fault.empty();
    };
    const auto fitsThroughout = [&](const Scenario& opening) {
      if (context_.isIgp()) return std::ranges::all_of(forward(opening), &std::string::empty, &ScenarioFit::fault);
      for (std::size_t p = opening.period; p < context_.phaseAround(opening).end; ++p) {
        if (!fits({opening.failure, p})) return false;
      }
      return true;
    };
    const bool fitsFirst =
        context_.isIgp() ? fitsThroughout(context_.openings[context_.openingOf(first)]) : fits(first);
    return fitsFirst && std::ranges::all_of(context_.openings, fitsThroughout);
  }

 private:
  [[nodiscard]] Limit limitIn(const Scenario& scenario) const { return {alphaIn(context_.plan, scenario), tolerance_}; }

  const PlanContext& context_;
  const Harm& harm_;
  Network upgraded_;
  double tolerance_;
};

/// A row for the intact network and then for each failure, with an entry for each period.
using Fits = std::vector<std::vector<ScenarioFit>>;

Fits forwardAll(const PlanContext& context, const ScenarioTrial& trial) {
  Fits fits(context.plan.failures.size() + 1, std::vector<ScenarioFit>(periodCount(context.plan.network)));
  context.workers.forEach(context.openings.size(), [&](std::size_t i, std::size_t /*worker*/) {
    const Scenario& opening = context.openings[i];
    std::ranges::move(trial.forward(opening), &fits[opening.failure ? *opening.failure + 1 : 0][opening.period]);
  });
  return fits;
}

/// The intact network starts from the period before, and each failure from the intact network.
Fits routeAll(const PlanContext& context, const ScenarioTrial& trial, const Router& router) {
  Fits fits(context.plan.failures.size() + 1, std::vector<ScenarioFit>(periodCount(context.plan.network)));
  Solution intact;
  for (std::size_t p = 0; p < periodCount(context.plan.network); ++p) {
    fits[0][p] = trial.route({std::nullopt, p}, router, p > 0 ? &intact : nullptr, context.threads, intact);
    context.workers.forEach(context.plan.failures.size(), [&](std::size_t f, std::size_t /*worker*/) {
      Solution unused;
      fits[f + 1][p] = trial.route({f, p}, router, &intact, 1, unused);
    });
  }
  return fits;
}

}  // namespace

double checkFit(const PlanContext& context, const Harm& harm, const Router& route, Findings& findings) {
  const ScenarioTrial trial(context, harm, context.plan, kPlanTolerance);
  const Fits fits = context.isIgp() ? forwardAll(context, trial) : routeAll(context, trial, route);
  double peak = 0;
  for (std::size_t row = 0; row < fits.size(); ++row) {
    for (std::size_t p = 0; p < fits[row].size(); ++p) {
      const ScenarioFit& fit = fits[row][p];
      peak = std::max(peak, fit.peak);
      if (!fit.fault.empty()) findings.fault("{}, {}", context.nameOf(Scenario{failureOfRow(row), p}), fit.fault);
    }
  }
  return peak;
}

void checkNoModuleToSpare(const PlanContext& context, const Harm& harm, const Router& route, Findings& findings) {
  const Plan& plan = context.plan;
  Plan fewer{.network = plan.network, .changes = plan.changes};
  for (std::size_t i = 0; i < plan.purchases.size(); ++i) {
    const Purchase& purchase = plan.purchases[i];
    if (purchase.module.cost == 0) continue;
    // A saving within the default gap refutes nothing, so the smallest modules are left out many at a time.
    const double count = std::floor(kDefaultGap * *plan.value / purchase.module.cost) + 1;
    if (count > purchase.count) continue;
    fewer.purchases = plan.purchases;
    fewer.purchases[i].count -= count;
    if (!ScenarioTrial(context, harm, fewer, kRefutingTolerance).fitsAll(purchase.neededFor, route)) continue;
    return findings.fault("it claims to be optimal, but still fits without {} of the {} modules of capacity {} for {}",
                          count, purchase.count, purchase.module.capacity,
                          resourceName(plan.network, purchase.resource));
  }
}

ShortestPathPeaks peaksOnShortestPaths(const PlanContext& context) {
  const Harm unknown(context.openings.size());
  const Fits fits = forwardAll(context, ScenarioTrial(context, unknown, context.plan, kPlanTolerance));
  ShortestPathPeaks peaks;
  for (std::size_t row = 0; row < fits.size(); ++row) {
    for (std::size_t p = 0; p < fits[row].size(); ++p) {
      if (row == 0) peaks.intact = std::max(peaks.intact, fits[row][p].peak);
      if (fits[row][p].peak > peaks.worst) peaks = {peaks.intact, fits[row][p].peak, {failureOfRow(row), p}};
    }
  }
  return peaks;
}

}  // namespace cglad::checker
