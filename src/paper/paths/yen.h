#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "paper/paths/lightest_path.h"

namespace cglad {

/// Yen's algorithm on delays. One thread's workspace.
class Yen {
 public:
  Yen(const Network& network, const Graph& graph) : network_(network), search_(graph), onRoot_(graph.nodeCount()) {}

  /// The commodity's `count` fastest feasible simple paths, fastest first, or as many as there are.
  std::vector<LinkPath> fastestPaths(const Commodity& commodity, std::size_t count);

 private:
  /// The fastest path that starts with `root` and then leaves all of `found`; empty if none can be in time.
  LinkPath deviation(const Commodity& commodity, std::span<const LinkIndex> root, const std::vector<LinkPath>& found);

  const Network& network_;
  LightestPath search_;
  std::vector<std::uint8_t> onRoot_;
};

}  // namespace cglad
