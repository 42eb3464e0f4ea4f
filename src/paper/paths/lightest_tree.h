#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>
#include <tuple>
#include <vector>

#include "paths/graph.h"

namespace cglad {

/// Orders paths: the lightest, then the fastest, then the one of fewest hops.
struct PathKey {
  double weight = kUnlimited;
  double delay = 0;
  std::uint32_t hops = 0;

  PathKey operator+(const PathKey& other) const {
    return {weight + other.weight, delay + other.delay, hops + other.hops};
  }
  bool operator<(const PathKey& other) const {
    return weight != other.weight ? weight < other.weight : std::tie(delay, hops) < std::tie(other.delay, other.hops);
  }
};

/// Weighs a link by its delay.
inline constexpr auto kByDelay = [](const Arc& arc) { return arc.delay; };

/// Dijkstra's algorithm along `Graph::out` or `Graph::in`, a node at a time. One thread's workspace.
class LightestTree {
 public:
  LightestTree(const Graph& graph, const Adjacency& arcs) : graph_(graph), arcs_(arcs), labels_(graph.nodeCount()) {}

  /// Paths heavier than `cutoff` will be left out.
  void restart(NodeIndex root, double cutoff) {
    for (const NodeIndex node : reached_) labels_[node] = {};
    reached_.clear();
    heap_.clear();
    cutoff_ = cutoff;
    improve(root, {.key = {.weight = 0}});
  }

  [[nodiscard]] bool finished() const { return heap_.empty(); }
  /// Needs `!finished()`. Nothing that is found later comes before it.
  [[nodiscard]] const PathKey& frontier() const { return heap_.front().key; }

  /// `weigh(arc)` is not negative, and `kUnlimited` for a link to be avoided. `onImproved(node)` hears of new keys.
  template <typename Weigh, typename OnImproved>
  void settleNext(const Weigh& weigh, const OnImproved& onImproved) {
    std::ranges::pop_heap(heap_, std::greater<>());
    const auto [key, node] = heap_.back();
    heap_.pop_back();
    if (labels_[node].key < key || !mayExtend(node)) return;
    for (const Arc& arc : arcs_[node]) {
      const PathKey next = key + PathKey{weigh(arc), arc.delay, 1};
      if (next.weight > cutoff_ || !(next < labels_[arc.node].key)) continue;
      improve(arc.node, {next, node, arc.link});
      onImproved(arc.node);
    }
  }

  /// The root first.
  [[nodiscard]] std::span<const NodeIndex> reached() const { return reached_; }
  [[nodiscard]] bool mayExtend(NodeIndex node) const { return graph_.transit[node] != 0 || node == reached_.front(); }
  /// Of the best path so far between the root and `node`.
  [[nodiscard]] const PathKey& key(NodeIndex node) const { return labels_[node].key; }
  /// No such path is lighter.
  [[nodiscard]] double lowerBound(NodeIndex node) const {
    return std::min(key(node).weight, finished() ? cutoff_ : frontier().weight);
  }
  void appendWayToRoot(NodeIndex node, LinkPath& path) const {
    for (; node != reached_.front(); node = labels_[node].parent) path.push_back(labels_[node].link);
  }

 private:
  struct Label {
    PathKey key;
    NodeIndex parent = 0;
    LinkIndex link = 0;
  };
  /// The order is total, so that every standard library's heap gives the same tree.
  struct Entry {
    PathKey key;
    NodeIndex node;

    bool operator>(const Entry& other) const { return other.key < key || (!(key < other.key) && node > other.node); }
  };

  void improve(NodeIndex node, const Label& label) {
    if (labels_[node].key.weight == kUnlimited) reached_.push_back(node);
    labels_[node] = label;
    heap_.push_back({label.key, node});
    std::ranges::push_heap(heap_, std::greater<>());
  }

  const Graph& graph_;
  const Adjacency& arcs_;
  std::vector<Label> labels_;
  std::vector<NodeIndex> reached_;
  std::vector<Entry> heap_;
  double cutoff_ = kUnlimited;
};

}  // namespace cglad
