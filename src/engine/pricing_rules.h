#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "cglad/network.h"
#include "paths/search.h"

namespace cglad {

struct RuleQuery {
  CommodityIndex commodity;
  std::span<const double> linkPrices;  ///< Overhead included.
  double priceToBeat;
  std::size_t worker;  ///< Below `Workers(columns.threads).count()`; picks a workspace.
};

/// What sets a method of column generation apart from the others.
struct PricingRules {
  /// For each commodity, feasible simple paths to start from; none exactly where it has no feasible path.
  std::vector<std::vector<std::vector<LinkIndex>>> firstPaths;
  /// Puts a feasible simple path into `path`. Threads call it at once, for different commodities.
  std::function<SearchOutcome(const RuleQuery& query, std::vector<LinkIndex>& path)> findPath;
  /// Whether `Found` is always the cheapest path and `None` means that none beats `priceToBeat`. If not, the result is
  /// `Status::Heuristic`, and its bound comes from one exact search at the last prices.
  bool exact = true;
};

}  // namespace cglad
