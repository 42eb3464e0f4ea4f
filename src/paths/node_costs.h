#pragma once

#include <span>
#include <vector>

#include "base/instructions.h"
#include "cglad/network.h"

namespace cglad {

/// A price and a delay for some of the nodes, laid out so that vector instructions can go through them.
class NodeCosts {
 public:
  /// The price and the delay of one more step from each node.
  struct Steps {
    std::span<const double> prices;
    std::span<const double> delays;
  };

  explicit NodeCosts(Instructions instructions = fastestInstructions()) : instructions_(instructions) {}

  /// No node has any cost then. It takes as long as there were nodes that had.
  void clear(std::size_t nodeCount);
  /// The price and the delay fall each by itself. Nodes must get their first in rising order.
  void lower(NodeIndex node, double price, double delay);

  /// Those that have a cost, rising.
  [[nodiscard]] std::span<const NodeIndex> nodes() const { return nodes_; }
  [[nodiscard]] double price(NodeIndex node) const { return prices_[node]; }
  [[nodiscard]] double delay(NodeIndex node) const { return delays_[node]; }

  /// The nodes from which the step ends below `tooDear` and no later than `latest`, rising. They hold until the next
  /// call.
  [[nodiscard]] std::span<const NodeIndex> within(const Steps& steps, double tooDear, double latest);

 private:
  Instructions instructions_;
  std::vector<NodeIndex> nodes_;
  std::vector<double> prices_;
  std::vector<double> delays_;
  std::vector<NodeIndex> found_;
};

}  // namespace cglad
