#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/buckets.h"
#include "cglad/network.h"

namespace cglad::igp {

/// What a commodity sends for a demand of this size: without a demand, its weight.
inline double amountSent(const Commodity& commodity, double demand) {
  return demand < kUnlimited ? demand : commodity.weight;
}

/// What it sends in one period.
double amountSent(const Network& network, CommodityIndex commodity, std::size_t period);

/// The commodities of each target, since forwarding is worked out target by target.
class TrafficByTarget {
 public:
  struct Sender {
    CommodityIndex commodity;
    NodeIndex source;
  };

  explicit TrafficByTarget(const Network& network);

  /// The nodes that have any, rising.
  [[nodiscard]] std::span<const NodeIndex> targets() const { return targets_; }
  /// In the order of the commodities.
  [[nodiscard]] std::span<const Sender> to(NodeIndex target) const { return senders_[target]; }

 private:
  std::vector<NodeIndex> targets_;
  Buckets<Sender> senders_;
};

}  // namespace cglad::igp
