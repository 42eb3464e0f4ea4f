#pragma once

#include <optional>
#include <span>
#include <vector>

#include "verify/checks.h"
#include "verify/open_paths.h"

// Why levels are nested. A level's prices must show that its commodities cannot rise even if lower ones were rerouted.
// If a lower one has a second path that wastes 1% more of its own bottleneck but avoids this level's, the old
// bottleneck must be priced a hundred times as high as the new, and each further level may need that factor again. From
// about 1e8 times the level, the bound is lost in rounding.
//
// Nested levels count only the open paths: those that were within the tie of the cheapest at each earlier level in
// turn. No level meets its bound exactly, and a routing could spend that slack on other paths. So at each level:
//
//  - The tie is at least `kLeastTie`, so that rounding cannot rule a path out. The solution's own routes count as open.
//  - The tie is at least `leastTie`, so that the slack cannot buy much flow on a path that is not open.
//  - Each of its commodities pays more than `blockingPrice`, so that the slack cannot lift it by over a thousandth.
//  - A price is negative only if, at an earlier level, its resource added more than the tie to each of its links. Only
//    such a resource must stay full.
//  - The slack counts as at least a hundredth of its positive terms, so that an overload within the tolerance cannot
//    cancel unused capacity and detours.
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
  std::vector<double> leastUses_;       ///< Of each resource's usable links.
  std::vector<bool> isHeld_;
};

}  // namespace cglad::checker
