#pragma once

#include <optional>
#include <span>
#include <vector>

#include "verify/checks.h"
#include "verify/open_paths.h"

namespace cglad::checker {

bool isNested(const Solution& solution);

/// Follows nested levels. Where a level meets its bound, any routing that keeps it fills the resources that it prices
/// and takes only the paths that are cheapest at those prices.
class Nesting {
 public:
  Nesting(const Solution& solution, int threads, const Deadline& deadline, Findings& findings);

  /// The commodities that have routes, rising.
  [[nodiscard]] const std::vector<CommodityIndex>& served() const { return served_; }

  /// To be called with each level in turn. Returns the least price of an open path or a route for each of `served`.
  std::vector<double> enter(const Level& level, std::span<const double> prices, std::span<const double> linkPrices);

 private:
  void holdResources(const Level& level, std::span<const double> prices);

  const Solution& solution_;
  Findings& findings_;
  std::vector<CommodityIndex> served_;
  std::optional<OpenPaths> openPaths_;  ///< Absent with a limit on routes, where only the solution's own count.
  std::vector<double> leastOverheads_;  ///< Of each resource's usable links.
  std::vector<bool> isHeld_;
};

}  // namespace cglad::checker
