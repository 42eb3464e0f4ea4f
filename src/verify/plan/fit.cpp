// Whether every scenario fits into the upgraded network.
#include <algorithm>
#include <iterator>
#include <utility>

#include "base/numbers.h"
#include "verify/plan/plan_checks.h"
#include "verify/plan/remains.h"

namespace cglad::checker {
namespace {

struct ScenarioFit {
  double peak = 0;
  std::string fault;  ///< Empty if it fits.
};

ScenarioFit fitOfLoads(const Network& network, std::span<const Sum> loads, double alpha) {
  ScenarioFit fit;
  ResourceIndex fullest = 0;
  for (ResourceIndex r = 0; r < loads.size(); ++r) {
    const double utilisation = loads[r] > 0 ? static_cast<double>(loads[r]) / network.resources()[r].capacity : 0;
    if (utilisation > fit.peak) fullest = r;
    fit.peak = std::max(fit.peak, utilisation);
  }
  if (fit.peak <= alpha * (1 + kPlanTolerance)) return fit;
  const auto [used, allowed] =
      formatApart(static_cast<double>(loads[fullest]), alpha * network.resources()[fullest].capacity);
  fit.fault = fmt::format("{} is overloaded: its load is {}, above the {} allowed", resourceName(network, fullest),
                          used, allowed);
  return fit;
}

/// Takes nothing from the solver but its routes.
ScenarioFit fitOfRoutes(const Network& network, Solution found, double alpha) {
  if (!found.value) {
    for (const Unroutable& one : found.unroutable) {
      if (network.commodities()[one.commodity].demand == 0) continue;
      return {.fault = commodityName(network, one.commodity) + " has no feasible path"};
    }
    return {.fault = "no routing was found"};
  }
  const Solution routed{.network = network, .objective = Objective::Congestion, .routing = std::move(found.routing)};
  Findings findings;
  checkShape(routed, findings);
  if (findings.empty()) {
    const Usage usage = checkRouting(routed, RouteSearch(routed, 1, Deadline()), findings);
    if (findings.empty()) return fitOfLoads(network, usage.loads, alpha);
  }
  return {.fault = findings.sentences().front()};
}

class FitCheck {
 public:
  explicit FitCheck(const PlanContext& context)
      : context_(context),
        plan_(context.plan),
        upgraded_(upgradedNetwork(plan_)),
        fits_(plan_.failures.size() + 1, std::vector<ScenarioFit>(context.periodCount())) {}

  void forwardAll() {
    context_.workers.forEach(fits_.size(), [&](std::size_t row, std::size_t /*worker*/) {
      const Remains remains(upgraded_, context_.linksLostIn(failureOf(row)), PlannedRouting::Igp);
      for (std::size_t p = 0; p < context_.periodCount(); ++p) {
        fits_[row][p] = fitOfLoads(remains.network(), remains.forwardedLoads(context_.demandsIn(p)), plan_.alpha);
      }
      if (row > 0) return;
      // The intact network excuses nothing.
      const std::vector<CommodityIndex> stranded = remains.stranded();
      if (!stranded.empty()) fits_[0][0].fault = commodityName(upgraded_, stranded.front()) + " has no path";
    });
  }

  /// The intact network starts from the period before, and each failure from the intact network.
  void routeAll(std::span<const std::vector<CommodityIndex>> excused, const Router& route) {
    std::optional<Solution> intact;
    for (std::size_t p = 0; p < context_.periodCount(); ++p) {
      const std::vector<double> demands = context_.demandsIn(p);
      const Network whole = upgraded_.with({.demands = demands});
      intact = route(whole, intact ? &*intact : nullptr, context_.threads);
      fits_[0][p] = fitOfRoutes(whole, *intact, plan_.alpha);
      context_.workers.forEach(plan_.failures.size(), [&](std::size_t f, std::size_t /*worker*/) {
        Changes changes{.removedLinks = plan_.failures[f].links};
        if (!excused[f].empty()) changes.demands = demands;
        for (const CommodityIndex c : excused[f]) changes.demands[c] = 0;
        const Network rest = whole.with(changes);
        fits_[f + 1][p] = fitOfRoutes(rest, route(rest, &*intact, 1), plan_.alpha);
      });
    }
  }

  double report(Findings& findings) const {
    double peak = 0;
    for (std::size_t row = 0; row < fits_.size(); ++row) {
      for (std::size_t p = 0; p < fits_[row].size(); ++p) {
        const ScenarioFit& fit = fits_[row][p];
        peak = std::max(peak, fit.peak);
        if (!fit.fault.empty()) findings.fault("{}, {}", context_.nameOf(Scenario{failureOf(row), p}), fit.fault);
      }
    }
    return peak;
  }

 private:
  static std::optional<std::size_t> failureOf(std::size_t row) {
    return row > 0 ? std::optional(row - 1) : std::nullopt;
  }

  const PlanContext& context_;
  const Plan& plan_;
  Network upgraded_;
  /// A row for the intact network and then for each failure, with an entry for each period.
  std::vector<std::vector<ScenarioFit>> fits_;
};

}  // namespace

std::vector<std::vector<CommodityIndex>> checkExcused(const PlanContext& context, Findings& findings) {
  const Plan& plan = context.plan;
  std::vector<std::vector<CommodityIndex>> excused(plan.failures.size());
  context.workers.forEach(excused.size(), [&](std::size_t f, std::size_t /*worker*/) {
    excused[f] = Remains(context.built, plan.failures[f].links, plan.routing).stranded();
  });
  for (std::size_t f = 0; f < excused.size(); ++f) {
    std::vector<CommodityIndex> stated = plan.failures[f].excused;
    std::ranges::sort(stated);
    std::vector<CommodityIndex> disputed;
    std::ranges::set_symmetric_difference(stated, excused[f], std::back_inserter(disputed));
    for (const CommodityIndex c : disputed) {
      const std::string failure = context.nameOf(plan.failures[f]);
      if (std::ranges::binary_search(stated, c)) {
        findings.fault("{}, it excuses {}, which could be served", failure, commodityName(plan.network, c));
      } else {
        findings.fault("{}, {} is lost, but not listed as excused", failure, commodityName(plan.network, c));
      }
    }
  }
  return excused;
}

double checkFit(const PlanContext& context, std::span<const std::vector<CommodityIndex>> excused, const Router& route,
                Findings& findings) {
  FitCheck check(context);
  context.plan.routing == PlannedRouting::Igp ? check.forwardAll() : check.routeAll(excused, route);
  return check.report(findings);
}

}  // namespace cglad::checker
