#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/heap.h"
#include "paths/graph.h"

namespace cglad {

/// Dijkstra's search around one node, grown only as far as asked. Restarting costs what the last search reached.
class Dijkstra {
 public:
  void restart(std::size_t nodeCount, NodeIndex centre) {
    for (const NodeIndex node : reached_) distance_[node] = kUnlimited;
    if (distance_.size() < nodeCount) distance_.resize(nodeCount, kUnlimited);
    reached_.clear();
    heap_.clear();
    centre_ = centre;
    reach(centre, 0);
  }

  /// Settles nodes while `goOn(radius())`. An arc has `length(arc)`, and is taken if `admit(node, distance)`.
  template <typename GoOn, typename Length, typename Admit>
  void grow(const Graph& graph, const Adjacency& arcs, GoOn goOn, Length length, Admit admit) {
    while (!heap_.empty() && goOn(radius())) {
      const auto [distance, node] = heap_.pop();
      if (distance > distance_[node] || (graph.transit[node] == 0 && node != centre_)) continue;
      for (const Arc& arc : arcs[node]) {
        const double further = distance + length(arc);
        if (further < distance_[arc.node] && admit(arc.node, further)) reach(arc.node, further);
      }
    }
  }

  /// Distances below this are final.
  [[nodiscard]] double radius() const { return heap_.empty() ? kUnlimited : heap_.top().distance; }
  [[nodiscard]] double distance(NodeIndex node) const { return distance_[node]; }
  [[nodiscard]] double lowerBound(NodeIndex node) const { return std::min(distance_[node], radius()); }
  [[nodiscard]] std::span<const NodeIndex> reached() const { return reached_; }

 private:
  struct Entry {
    double distance;
    NodeIndex node;
    [[nodiscard]] double key() const { return distance; }
  };

  void reach(NodeIndex node, double distance) {
    if (distance_[node] == kUnlimited) reached_.push_back(node);
    distance_[node] = distance;
    heap_.push({distance, node});
  }

  std::vector<double> distance_;
  std::vector<NodeIndex> reached_;
  Heap<Entry> heap_;
  NodeIndex centre_ = 0;
};

}  // namespace cglad
