#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/parallel.h"
#include "cglad/upgrade.h"
#include "model/offers.h"
#include "verify/checks.h"
#include "verify/plan/verify_plan.h"

// The steps of checking a plan. Comparisons are written so that NaN fails them.
namespace cglad::checker {

/// Checks the question, the list of failures, and that indices and prices are in range. The other steps rely on that.
void checkPlanShape(const Plan& plan, Findings& findings);

/// A plan in good shape, with what all steps need of it.
struct PlanContext {
  PlanContext(const Plan& checked, int mostThreads);

  [[nodiscard]] std::size_t periodCount() const;
  /// One for each commodity.
  [[nodiscard]] std::vector<double> demandsIn(std::size_t period) const;
  [[nodiscard]] std::span<const LinkIndex> linksLostIn(std::optional<std::size_t> failure) const;
  /// `in the intact network`, or `without link "a" in the period "noon"`.
  [[nodiscard]] std::string nameOf(const Scenario& scenario) const;
  [[nodiscard]] std::string nameOf(const SurvivedFailure& failure) const;

  const Plan& plan;
  int threads;
  Workers workers;
  std::vector<Offer> offers;
  Network built;  ///< With every candidate that may be built.
};

/// Checks that each purchase is on offer, and keeps to the limits. Returns the cost.
double checkPurchases(const PlanContext& context, Findings& findings);

struct PriceProof {
  double bound = 0;
  double rounding = 0;  ///< By how much a claim may exceed `bound`.
};

PriceProof provedPriceBound(const PlanContext& context);

/// Checks that `unroutable` or the prices prove that there is no plan.
void checkNoPlan(const PlanContext& context, Findings& findings);

/// Works out what each failure excuses, and checks that the plan says the same.
std::vector<std::vector<CommodityIndex>> checkExcused(const PlanContext& context, Findings& findings);

/// Routes every scenario on the upgraded network, and checks that it fits. Needs purchases that have passed their
/// check. Returns the highest utilisation.
double checkFit(const PlanContext& context, std::span<const std::vector<CommodityIndex>> excused, const Router& route,
                Findings& findings);

}  // namespace cglad::checker
