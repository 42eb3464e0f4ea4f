#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/deadline.h"
#include "paths/graph.h"

namespace cglad {

/// A node's place in the order of a `Hierarchy`.
using NodeRank = std::uint32_t;

/// A customisable contraction hierarchy (Dibbelt, Strasser and Wagner, 2016): the part that depends on the graph alone.
///
/// Nodes are removed one by one, the one with the fewest neighbours first, and each time its neighbours are joined by
/// shortcuts. An *edge* is a link or a shortcut, and leads from a node to one of higher rank. Whatever the prices,
/// every cheapest path then has an equal that first rises in rank and then falls, which `Sweep` finds without a queue.
///
/// Real networks need few shortcuts. Random ones need so many that `build` gives up.
class Hierarchy {
 public:
  using EdgeIndex = std::uint32_t;

  /// Nothing if it would have more than `mostTriangles`, which is the work of each `HierarchyPrices::update`.
  static std::optional<Hierarchy> build(const Graph& graph, std::size_t mostTriangles, const Deadline& deadline);

  [[nodiscard]] std::size_t nodeCount() const { return ranks_.size(); }
  [[nodiscard]] NodeRank rankOf(NodeIndex node) const { return ranks_[node]; }
  /// A rank's edges run from its first up to the next rank's.
  [[nodiscard]] std::span<const EdgeIndex> firstEdges() const { return firstEdges_; }
  /// Each edge's higher end. Those of one rank rise.
  [[nodiscard]] std::span<const NodeRank> upperEnds() const { return upperEnds_; }

 private:
  friend class HierarchyPrices;

  /// Where a link lies.
  struct Placement {
    LinkIndex link;
    EdgeIndex edge;
    bool rises;
  };

  [[nodiscard]] EdgeIndex edgeBetween(NodeRank lower, NodeRank upper) const;
  void placeLinks(const Graph& graph);
  void listTriangles();

  std::vector<NodeRank> ranks_;
  std::vector<EdgeIndex> firstEdges_;
  std::vector<NodeRank> upperEnds_;
  std::vector<Placement> placements_;
  /// For each rank in turn and each pair of its edges, the edge that joins their upper ends.
  std::vector<EdgeIndex> triangleTops_;
};

/// What an edge costs in each direction. The two stand together, so that one vector instruction serves both.
struct alignas(2 * sizeof(double)) EdgePrice {
  double rising = kUnlimited;
  double falling = kUnlimited;
};

/// The part of a hierarchy that depends on the prices too.
class HierarchyPrices {
 public:
  /// No price may be negative. A link of infinite price is absent, and so is one that leaves a node without transit.
  void update(const Hierarchy& hierarchy, std::span<const double> linkPrices);

  [[nodiscard]] std::span<const EdgePrice> edges() const { return edges_; }

 private:
  std::vector<EdgePrice> edges_;
};

}  // namespace cglad
