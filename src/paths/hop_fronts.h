#pragma once

#include <cstdint>
#include <vector>

#include "cglad/network.h"

namespace cglad {

/// For each node, the Pareto front of delay and hops over the labels that have been settled there. A front has at most
/// one point for each number of hops, and mostly just a few, so it is a plain list.
class HopFronts {
 public:
  /// Costs what the last search reached.
  void restart(std::size_t nodeCount) {
    for (const Point& point : points_) first_[point.node] = kEnd;
    points_.clear();
    if (first_.size() < nodeCount) first_.resize(nodeCount, kEnd);
  }

  [[nodiscard]] bool dominates(NodeIndex node, double delay, std::uint32_t hops) const {
    for (std::uint32_t at = first_[node]; at != kEnd; at = points_[at].next) {
      if (points_[at].delay <= delay && points_[at].hops <= hops) return true;
    }
    return false;
  }

  /// Takes the place of the points that it dominates.
  void add(NodeIndex node, double delay, std::uint32_t hops) {
    for (std::uint32_t* at = &first_[node]; *at != kEnd;) {
      Point& point = points_[*at];
      if (delay <= point.delay && hops <= point.hops) {
        *at = point.next;
      } else {
        at = &point.next;
      }
    }
    points_.push_back({delay, hops, node, first_[node]});
    first_[node] = static_cast<std::uint32_t>(points_.size() - 1);
  }

 private:
  static constexpr std::uint32_t kEnd = UINT32_MAX;
  struct Point {
    double delay;
    std::uint32_t hops;
    NodeIndex node;
    std::uint32_t next;
  };

  std::vector<std::uint32_t> first_;
  std::vector<Point> points_;
};

}  // namespace cglad
