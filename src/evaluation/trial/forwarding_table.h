#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "igp/forwarding.h"
#include "igp/topology.h"

namespace cglad::evaluation {

/// Every node's distance and next hops toward every other, while some links are down.
class ForwardingTable {
 public:
  /// The part for one target. `Number` and the others are constant unless the table may be changed.
  template <class Number, class Flag, class Count>
  struct Part {
    Number* distances;  ///< For each node. `kUnlimited` where there is no path.
    Flag* isNextHop;    ///< For each link.
    Count* hopCounts;   ///< For each node.
  };
  using View = Part<const double, const std::uint8_t, const std::uint32_t>;
  using Access = Part<double, std::uint8_t, std::uint32_t>;

  /// It holds nothing until each target is recorded.
  ForwardingTable(const igp::Topology& topology, std::span<const LinkIndex> down);

  [[nodiscard]] static std::size_t bytesFor(std::size_t nodeCount, std::size_t linkCount) {
    return nodeCount * ((nodeCount * (sizeof(double) + sizeof(std::uint32_t))) + linkCount);
  }

  void record(const igp::ForwardingGraph& graph);

  [[nodiscard]] View toward(NodeIndex target) const {
    return {&distances_[target * nodeCount_], isNextHop_.data() + (target * isDown_.size()),
            &hopCounts_[target * nodeCount_]};
  }
  [[nodiscard]] Access change(NodeIndex target) {
    return {&distances_[target * nodeCount_], isNextHop_.data() + (target * isDown_.size()),
            &hopCounts_[target * nodeCount_]};
  }
  [[nodiscard]] double distance(NodeIndex from, NodeIndex target) const {
    return distances_[(target * nodeCount_) + from];
  }
  /// Also for a link that has no capacity.
  [[nodiscard]] bool isDown(LinkIndex link) const { return isDown_[link] != 0; }

  /// Whether `via` lies on a shortest path. It may err toward yes where a node allows no transit.
  [[nodiscard]] bool passes(NodeIndex from, NodeIndex via, NodeIndex target) const {
    const double direct = distance(from, target);
    return direct < kUnlimited && distance(from, via) + distance(via, target) <= direct * (1 + igp::kMetricTie);
  }

 private:
  std::size_t nodeCount_;
  std::vector<std::uint8_t> isDown_;
  std::vector<double> distances_;
  std::vector<std::uint8_t> isNextHop_;
  std::vector<std::uint32_t> hopCounts_;
};

/// Follows traffic through a table. It serves one thread.
class PathTracer {
 public:
  explicit PathTracer(std::size_t nodeCount) : arrived_(nodeCount) {}

  /// Calls `visit(link, share)` for the links of all shortest paths, each after those that lead to it, for as long as
  /// that returns true. Returns whether it came to the end. There must be a path.
  template <class Visit>
  bool trace(const igp::Topology& topology, const ForwardingTable& table, NodeIndex from, NodeIndex target,
             const Visit& visit) {
    const ForwardingTable::View view = table.toward(target);
    double share = 1;
    for (NodeIndex node = from; node != target;) {
      ++work;
      const std::uint32_t count = view.hopCounts[node];
      const igp::Arc* arc = topology.out(node).data();
      if (count == 1 && waiting_.empty()) {
        while (view.isNextHop[arc->link] == 0) ++arc;
        if (!visit(arc->link, share)) return false;
        node = arc->node;
        continue;
      }
      const double part = share / count;
      for (std::uint32_t left = count; left > 0; ++arc) {
        if (view.isNextHop[arc->link] == 0) continue;
        --left;
        if (!visit(arc->link, part)) return giveUp();
        arrive(arc->node, part, view.distances);
      }
      node = waiting_.back();
      waiting_.pop_back();
      share = std::exchange(arrived_[node], 0);
    }
    return true;
  }

  std::uint64_t work = 0;  ///< The nodes visited so far.

 private:
  void arrive(NodeIndex node, double share, const double* distances) {
    if (arrived_[node] == 0) {
      std::size_t place = waiting_.size();
      waiting_.push_back(node);
      for (; place > 0 && distances[waiting_[place - 1]] > distances[node]; --place)
        waiting_[place] = waiting_[place - 1];
      waiting_[place] = node;
    }
    arrived_[node] += share;
  }
  bool giveUp() {
    for (const NodeIndex node : waiting_) arrived_[node] = 0;
    waiting_.clear();
    return false;
  }

  std::vector<double> arrived_;     ///< All 0 between calls.
  std::vector<NodeIndex> waiting_;  ///< The farthest from the target last.
};

}  // namespace cglad::evaluation
