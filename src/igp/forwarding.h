#pragma once

#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "base/heap.h"
#include "igp/node_queue.h"
#include "igp/topology.h"

namespace cglad::igp {

/// Sums of metrics tie if they differ by at most this, relative to the lesser.
inline constexpr double kMetricTie = 1e-9;

/// The distance by way of a link whose far end is at `onward`. It is always more than that, even where the metric is so
/// small that the sum would round it away. A link out of a group adds part of a tie, so that all members which are
/// equally near, but for rounding, are nearer than the group.
inline double distanceVia(const Topology& topology, LinkIndex link, double onward) {
  double sum = onward + topology.metric(link);
  if (topology.leavesGroup(link)) sum *= 1 + (kMetricTie / 2);
  return sum > onward || onward == kUnlimited ? sum : std::nextafter(onward, kUnlimited);
}

/// Each node's next hops toward one target: its links on least-metric paths (equal-cost multipath, ECMP). A next hop
/// always leads strictly nearer to the target, so ties never form a loop.
///
/// This is what a `ForwardingGraph` and a `Detour` have in common. Each serves one thread, and is meant to be used
/// again for one target after another.
class Forwarding {
 public:
  [[nodiscard]] const Topology& topology() const { return *topology_; }
  [[nodiscard]] NodeIndex target() const { return target_; }
  /// The least sum of metrics to the target, or `kUnlimited` if there is no path.
  [[nodiscard]] double distance(NodeIndex node) const { return distances_[node]; }
  [[nodiscard]] bool reaches(NodeIndex node) const { return distances_[node] < kUnlimited; }
  /// In the order of the links. None at the target, and none where there is no path.
  [[nodiscard]] std::span<const Arc> nextHops(NodeIndex node) const {
    return {nextHops_.data() + topology_->firstOut(node), hopCounts_[node]};
  }
  [[nodiscard]] bool isNextHop(LinkIndex link) const { return roles_[link] == Role::NextHop; }

 private:
  friend class ForwardingGraph;
  friend class Detour;

  enum class Role : std::uint8_t { Spare, NextHop, Absent };

  explicit Forwarding(const Topology& topology);

  [[nodiscard]] double distanceVia(LinkIndex link, double onward) const {
    return igp::distanceVia(*topology_, link, onward);
  }
  /// Needs the final distances of the node and of all nearer ones.
  void chooseNextHops(NodeIndex node);
  /// Dijkstra's search from the queued nodes. It chooses the next hops of each node that it settles, and lists it.
  void settleQueued(std::vector<NodeIndex>& settled);

  const Topology* topology_;
  NodeIndex target_ = 0;
  std::vector<double> distances_;
  std::vector<Role> roles_;
  std::vector<Arc> nextHops_;  ///< Each node has room for all of its outgoing arcs.
  std::vector<std::uint32_t> hopCounts_;
  Heap<QueuedNode> queue_;
};

/// Forwarding that is worked out from nothing, by one search from the target.
///
///     ForwardingGraph graph(topology);
///     graph.build(target);
///     for (const NodeIndex node : graph.nearestFirst()) {
///       for (const Arc& hop : graph.nextHops(node)) ...   // hop.node has had its turn
///     }
class ForwardingGraph : public Forwarding {
 public:
  explicit ForwardingGraph(const Topology& topology) : Forwarding(topology) {}

  void build(NodeIndex target, std::span<const LinkIndex> absentLinks = {});
  /// The nodes that reach the target, beginning with itself.
  [[nodiscard]] std::span<const NodeIndex> nearestFirst() const { return nearestFirst_; }

 private:
  std::vector<NodeIndex> nearestFirst_;
};

}  // namespace cglad::igp
