#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "cglad/upgrade.h"
#include "report/html/excerpt.h"
#include "report/plan/shopping_list.h"
#include "report/plan/unprotected.h"

namespace cglad::html {

/// What the page of a plan shows. It has only the commodities that are cut off, and only the failures that need a
/// purchase, cut something off, make it late or have prices.
struct PlanExcerpt : Excerpt {
  explicit PlanExcerpt(const Plan& plan);

  /// The few of its commodities that the page names, largest first.
  [[nodiscard]] std::vector<CommodityIndex> namedOf(const Unprotected& loss) const;

  std::vector<Order> orders;             ///< All of them, of which the page has the first `kListedLinks`.
  std::vector<Unprotected> losses;       ///< Likewise, with `kListedFailures`.
  std::vector<LateTraffic> late;         ///< Likewise.
  std::vector<ScenarioPrices> proof;     ///< The dearest prices of the scenarios in which prices weigh most.
  std::vector<std::size_t> priceCounts;  ///< How many prices each of those scenarios has in all.
  Listing failures;
};

}  // namespace cglad::html
