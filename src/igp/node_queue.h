#pragma once

#include <functional>
#include <queue>
#include <vector>

#include "cglad/network.h"

namespace cglad::igp {

struct QueuedNode {
  double distance;
  NodeIndex node;

  [[nodiscard]] double key() const { return distance; }
  bool operator>(const QueuedNode& other) const { return distance > other.distance; }
};

/// Gives the nearest node first.
using NodeQueue = std::priority_queue<QueuedNode, std::vector<QueuedNode>, std::greater<>>;

}  // namespace cglad::igp
