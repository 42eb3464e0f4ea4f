#pragma once

#include <span>
#include <vector>

#include "base/deadline.h"
#include "base/parallel.h"
#include "cglad/network.h"
#include "verify/next_hops.h"

namespace cglad::checker {

/// The checker's own exact search over routes of at most so many segments. The network must outlive it. Memory grows
/// with the square of the nodes, so call `checkSizeForSegments` first.
class SegmentPrices {
 public:
  SegmentPrices(const Network& network, int mostSegments, int threads, const Deadline& deadline = Deadline());

  [[nodiscard]] const NextHops& nextHops() const { return nextHops_; }

  /// The least price of a feasible route for each of `commodities`, in their order; `kUnlimited` where there is none.
  /// No link's price may be negative. Throws `OutOfTime`.
  [[nodiscard]] std::vector<double> leastPrices(std::span<const double> linkPrices,
                                                std::span<const CommodityIndex> commodities) const;

 private:
  const Network* network_;
  int mostSegments_;
  Workers workers_;
  Deadline deadline_;
  NextHops nextHops_;
};

}  // namespace cglad::checker
