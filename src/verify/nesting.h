#pragma once

#include <span>
#include <vector>

#include "verify/checks.h"
#include "verify/open_paths.h"

namespace cglad::checker {

bool isNested(const Solution& solution);

/// Follows nested levels. Any routing that keeps a level fills the resources that it prices and takes only the paths
/// that are cheapest at those prices, provided that one routing does so: this checks that the solution's does.
class Nesting {
 public:
  Nesting(const Solution& solution, const Usage& usage, int threads, Findings& findings);

  /// The commodities that have routes, rising.
  [[nodiscard]] const std::vector<CommodityIndex>& served() const { return served_; }

  /// To be called with each level in turn. Returns the least price of an open path for each of `served`.
  std::vector<double> enter(const Level& level, std::span<const double> prices, std::span<const double> linkPrices);

 private:
  void checkResources(const Level& level, std::span<const double> prices);

  const Solution& solution_;
  const Usage& usage_;
  Findings& findings_;
  std::vector<CommodityIndex> served_;
  OpenPaths open_;
  std::vector<double> leastOverheads_;  ///< Of each resource's usable links.
  std::vector<bool> mustBeFull_;
};

}  // namespace cglad::checker
