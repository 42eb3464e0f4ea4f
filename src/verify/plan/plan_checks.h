#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/parallel.h"
#include "cglad/upgrade.h"
#include "model/purchases/offers.h"
#include "model/scenarios.h"
#include "verify/checks.h"
#include "verify/plan/remains.h"
#include "verify/plan/verify_plan.h"

// The steps of checking a plan. Comparisons are written so that NaN fails them.
namespace cglad::checker {

/// Checks the question, the list of failures, and that indices and prices are in range. The other steps rely on that.
void checkPlanShape(const Plan& plan, Findings& findings);

/// Under `Igp`: the cheapest plan below some cost, over every set of candidates.
struct LeastCost {
  double bound = 0;             ///< No plan costs less. At most the cost that was asked about.
  std::optional<double> found;  ///< That of a cheaper plan, if one was found.
  std::vector<Offer> building;  ///< Its candidates.
};

/// A plan in good shape, with what all steps need of it.
struct PlanContext {
  PlanContext(const Plan& checked, int mostThreads);

  /// One for each commodity.
  [[nodiscard]] std::vector<double> demandsIn(std::size_t period) const;
  /// By its failure, and by the planned outages of its period.
  [[nodiscard]] std::vector<LinkIndex> linksLostIn(const Scenario& scenario) const;
  /// What the scenario leaves of a version of the plan's network.
  [[nodiscard]] Remains remainsOf(const Network& network, const Scenario& scenario, PlannedRouting routing) const {
    return {network, linksLostIn(scenario), routing, scenario.period};
  }
  [[nodiscard]] const Phase& phaseAround(const Scenario& scenario) const {
    return phases[phaseOf(phases, scenario.period)];
  }
  /// The position in `openings` of the scenario that has the same paths.
  [[nodiscard]] std::size_t openingOf(const Scenario& scenario) const;
  [[nodiscard]] std::string nameOf(const Scenario& scenario) const { return scenarioName(plan, scenario); }
  [[nodiscard]] std::string nameOf(const Outage& failure) const { return failureName(plan.network, failure); }

  /// `a plan that builds link "a" costs 5`.
  [[nodiscard]] std::string describe(const LeastCost& least) const;
  /// With or without changes to the metrics and policies.
  [[nodiscard]] bool isIgp() const { return plan.routing != PlannedRouting::Best; }
  /// Whether the candidates that are built decide all paths.
  [[nodiscard]] bool triesEverySet() const {
    return plan.routing == PlannedRouting::Igp && cglad::triesEverySet(plan, candidates.size());
  }

  const Plan& plan;
  int threads;
  Workers workers;
  std::vector<Phase> phases;
  /// The first period of each phase: intact, and then after each failure. The other scenarios differ only in demands.
  std::vector<Scenario> openings;
  std::vector<Offer> offers;
  std::vector<Offer> candidates;
  Network built;     ///< With every candidate that may be built.
  Network ruleFree;  ///< The same, without delay bounds, hop limits and exclusions.
};

/// Checks that each purchase is on offer, and keeps to the limits. Returns the cost.
double checkPurchases(const PlanContext& context, Findings& findings);

/// Under `Tuned`. Needs purchases that have passed their check.
void checkPlannedChanges(const PlanContext& context, Findings& findings);

struct PriceProof {
  double bound = 0;
  double rounding = 0;  ///< By how much a claim may exceed `bound`.
};

PriceProof provedPriceBound(const PlanContext& context);

/// Checks that `unroutable` or the prices prove that there is no plan.
void checkNoPlan(const PlanContext& context, Findings& findings);

/// The commodities with a demand that are late or cut off in a scenario, rising.
struct Harmed {
  std::vector<CommodityIndex> late;
  std::vector<CommodityIndex> cutOff;  ///< Whatever is bought.
};

/// One for each of `PlanContext::openings`.
using Harm = std::vector<Harmed>;

/// Who is cut off, and under `Best` who is late: neither depends on the purchases.
Harm findHarm(const PlanContext& context);

/// Under `Igp`: adds who is late on the upgraded network.
void findLateOnShortestPaths(const PlanContext& context, Harm& harm);

/// Checks that the plan says the same, and counts them into the verdict.
void checkHarm(const PlanContext& context, const Harm& harm, Findings& findings, PlanVerdict& verdict);

/// Routes every scenario on the upgraded network, and checks that it fits. Needs purchases that have passed their
/// check. Returns the highest utilisation.
double checkFit(const PlanContext& context, const Harm& harm, const Router& route, Findings& findings);

/// Checks that it no longer fits if any one paid module is left out.
void checkNoModuleToSpare(const PlanContext& context, const Harm& harm, const Router& route, Findings& findings);

/// What shortest paths would do on the upgraded network.
ShortestPathPeaks peaksOnShortestPaths(const PlanContext& context);

/// Needs `triesEverySet`.
LeastCost leastCostOnShortestPaths(const PlanContext& context, const Harm& harm, double costToBeat);

}  // namespace cglad::checker
