#pragma once

#include <optional>
#include <span>
#include <vector>

#include "cglad/solution.h"
#include "verify/path_search.h"
#include "verify/segment_prices.h"

namespace cglad::checker {

/// The routes that a solution's proofs must hold against: those of so many segments if it states a number, and
/// otherwise all paths. The solution must have passed `checkShape`.
class RouteSearch {
 public:
  RouteSearch(const Solution& solution, int threads, const Deadline& deadline)
      : paths_(solution.network, threads, deadline) {
    if (solution.segments) segments_.emplace(solution.network, *solution.segments, threads, deadline);
  }

  [[nodiscard]] const PathSearch& paths() const { return paths_; }
  /// Null without segments.
  [[nodiscard]] const NextHops* nextHops() const { return segments_ ? &segments_->nextHops() : nullptr; }

  /// The least price of a feasible route for each of `commodities`, in their order; `kUnlimited` where there is none.
  [[nodiscard]] std::vector<double> leastPrices(std::span<const double> linkPrices,
                                                std::span<const CommodityIndex> commodities) const {
    return segments_ ? segments_->leastPrices(linkPrices, commodities) : paths_.leastPrices(linkPrices, commodities);
  }

 private:
  PathSearch paths_;
  std::optional<SegmentPrices> segments_;
};

}  // namespace cglad::checker
