#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/buckets.h"
#include "cglad/network.h"

// Shortest-path forwarding, as an interior gateway protocol (IGP) such as OSPF or IS-IS does it.
namespace cglad::igp {

/// A link as seen from one of its ends; `node` is the other end.
struct Arc {
  NodeIndex node;
  LinkIndex link;
};

/// What the protocol knows of a network: its links and their metrics. A link with a resource of capacity 0 is left out.
/// Threads may share it while no metric is set.
class Topology {
 public:
  /// `metrics` has one for each link, as `linkMetrics` gives them.
  Topology(const Network& network, std::vector<double> metrics);

  /// Forwarding that was worked out before is then stale.
  void setMetric(LinkIndex link, double metric) { metrics_[link] = metric; }

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] std::size_t nodeCount() const { return out_.keyCount(); }
  /// With those that are left out, so that links keep the network's indices.
  [[nodiscard]] std::size_t linkCount() const { return metrics_.size(); }

  /// Both are in the order of the links.
  [[nodiscard]] std::span<const Arc> out(NodeIndex node) const { return out_[node]; }
  [[nodiscard]] std::span<const Arc> in(NodeIndex node) const { return in_[node]; }
  /// Where a node's outgoing arcs begin among those of all nodes.
  [[nodiscard]] std::size_t firstOut(NodeIndex node) const { return out_.offset(node); }

  [[nodiscard]] NodeIndex source(LinkIndex link) const { return sources_[link]; }
  [[nodiscard]] NodeIndex target(LinkIndex link) const { return targets_[link]; }
  [[nodiscard]] double metric(LinkIndex link) const { return metrics_[link]; }
  [[nodiscard]] double delay(LinkIndex link) const { return delays_[link]; }
  [[nodiscard]] std::uint32_t hops(LinkIndex link) const { return link < firstMembership_ ? 1 : 0; }
  [[nodiscard]] bool leavesGroup(LinkIndex link) const { return !leavesGroup_.empty() && leavesGroup_[link] != 0; }
  /// Whether traffic for `target` may take the link. A node without transit is entered only as the target, as one of
  /// its members, or from a group of its own.
  [[nodiscard]] bool mayTake(LinkIndex link, NodeIndex target) const {
    const NodeIndex node = targets_[link];
    return allowsTransit_[node] != 0 || node == target || isEndOfGroup(link, target);
  }
  /// The nodes with `transit: false`.
  [[nodiscard]] std::span<const NodeIndex> endNodes() const { return endNodes_; }

 private:
  [[nodiscard]] bool isEndOfGroup(LinkIndex link, NodeIndex target) const;

  Network network_;
  Buckets<Arc> out_;
  Buckets<Arc> in_;
  std::vector<double> metrics_;
  std::vector<double> delays_;
  std::vector<NodeIndex> sources_;
  std::vector<NodeIndex> targets_;
  std::vector<NodeIndex> endNodes_;
  std::vector<std::uint8_t> allowsTransit_;
  std::vector<std::uint8_t> leavesGroup_;  ///< Empty if there is no group.
  LinkIndex firstMembership_;
};

}  // namespace cglad::igp
