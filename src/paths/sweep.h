#pragma once

#include <array>
#include <span>
#include <vector>

#include "base/instructions.h"
#include "base/parallel.h"
#include "paths/hierarchy.h"

namespace cglad {

/// The least prices from several sources to all nodes, without regard to delay (PHAST: Delling, Goldberg, Nowatzyk and
/// Werneck, 2011). One pass goes up the hierarchy from the sources, and one down through all nodes. Each source has a
/// lane, and the lanes are handled side by side. A workspace: each thread reuses its own.
class Sweep {
 public:
  /// Eight prices fill a line of the cache.
  static constexpr std::size_t kLanes = 8;
  struct alignas(kCacheLine) Lanes : std::array<double, kLanes> {};

  explicit Sweep(Instructions instructions = fastestInstructions()) : instructions_(instructions) {}

  /// For at most `kLanes` sources. `prices` must have been updated with `linkPrices`.
  void run(const Graph& graph, const Hierarchy& hierarchy, const HierarchyPrices& prices,
           std::span<const double> linkPrices, std::span<const NodeIndex> sources);

  /// Infinite if there is no path. It is summed in another order than along the path, so its last bits may differ.
  [[nodiscard]] double leastPrice(std::size_t lane, NodeIndex node) const {
    return least_[hierarchy_->rankOf(node)][lane];
  }

 private:
  void start(std::size_t lane, NodeIndex node, double price);
  void rise(std::span<const EdgePrice> edgePrices);

  Instructions instructions_;
  const Hierarchy* hierarchy_ = nullptr;
  std::vector<Lanes> least_;  ///< By rank.
  /// The ranks that can be reached by rising from where the sources start.
  std::vector<NodeRank> above_;
  std::vector<bool> isAbove_;
};

}  // namespace cglad
