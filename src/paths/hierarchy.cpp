#include "paths/hierarchy.h"

#include <algorithm>

#include "base/heap.h"

namespace cglad {
namespace {

using Neighbours = std::vector<NodeIndex>;

/// Joining a node's neighbours walks through their lists too. A hub makes that slow without adding triangles, so the
/// entries walked are limited as well, to this many for each triangle allowed.
constexpr std::size_t kStepsForEachTriangle = 16;

/// Sorted, and whichever way the links lead.
std::vector<Neighbours> neighboursIn(const Graph& graph) {
  std::vector<Neighbours> all(graph.nodeCount());
  for (NodeIndex node = 0; node < all.size(); ++node) {
    Neighbours& own = all[node];
    for (const Arc& arc : graph.out[node]) own.push_back(arc.node);
    for (const Arc& arc : graph.in[node]) own.push_back(arc.node);
    std::ranges::sort(own);
    own.erase(std::unique(own.begin(), own.end()), own.end());
  }
  return all;
}

struct Candidate {
  std::uint32_t degree;
  NodeIndex node;
  [[nodiscard]] std::uint64_t key() const { return (std::uint64_t{degree} << 32U) | node; }
};

/// The minimum-degree order. Leaves each node with the neighbours that it had when it was removed.
std::optional<std::vector<NodeIndex>> eliminate(std::vector<Neighbours>& neighbours, std::size_t mostTriangles,
                                                const Deadline& deadline) {
  Heap<Candidate> candidates;
  const auto propose = [&](NodeIndex node) {
    candidates.push({static_cast<std::uint32_t>(neighbours[node].size()), node});
  };
  for (NodeIndex node = 0; node < neighbours.size(); ++node) propose(node);
  std::vector<NodeIndex> order;
  std::vector<bool> isRemoved(neighbours.size());
  Neighbours joined;
  std::size_t triangles = 0;
  std::size_t steps = 0;
  while (!candidates.empty()) {
    const Candidate next = candidates.pop();
    const Neighbours& around = neighbours[next.node];
    if (isRemoved[next.node] || next.degree != around.size()) continue;
    triangles += around.size() * (around.size() - 1) / 2;
    if (triangles > mostTriangles || steps > kStepsForEachTriangle * mostTriangles || deadline.reached()) {
      return std::nullopt;
    }
    isRemoved[next.node] = true;
    order.push_back(next.node);
    for (const NodeIndex other : around) {
      joined.clear();
      std::ranges::set_union(neighbours[other], around, std::back_inserter(joined));
      std::erase_if(joined, [&](NodeIndex node) { return node == other || node == next.node; });
      steps += joined.size();
      neighbours[other] = joined;
      propose(other);
    }
  }
  return order;
}

}  // namespace

std::optional<Hierarchy> Hierarchy::build(const Graph& graph, std::size_t mostTriangles, const Deadline& deadline) {
  std::vector<Neighbours> neighbours = neighboursIn(graph);
  const std::optional<std::vector<NodeIndex>> order = eliminate(neighbours, mostTriangles, deadline);
  if (!order) return std::nullopt;

  Hierarchy hierarchy;
  hierarchy.ranks_.resize(order->size());
  for (NodeRank rank = 0; rank < order->size(); ++rank) hierarchy.ranks_[(*order)[rank]] = rank;
  std::vector<NodeRank>& ends = hierarchy.upperEnds_;
  hierarchy.firstEdges_.push_back(0);
  for (const NodeIndex node : *order) {
    for (const NodeIndex other : neighbours[node]) ends.push_back(hierarchy.rankOf(other));
    std::sort(ends.begin() + hierarchy.firstEdges_.back(), ends.end());
    hierarchy.firstEdges_.push_back(static_cast<EdgeIndex>(ends.size()));
  }
  hierarchy.placeLinks(graph);
  hierarchy.listTriangles();
  return hierarchy;
}

Hierarchy::EdgeIndex Hierarchy::edgeBetween(NodeRank lower, NodeRank upper) const {
  const auto all = upperEnds_.begin();
  return static_cast<EdgeIndex>(std::lower_bound(all + firstEdges_[lower], all + firstEdges_[lower + 1], upper) - all);
}

void Hierarchy::placeLinks(const Graph& graph) {
  for (NodeIndex node = 0; node < graph.nodeCount(); ++node) {
    if (graph.transit[node] == 0) continue;
    for (const Arc& arc : graph.out[node]) {
      const NodeRank from = rankOf(node);
      const NodeRank to = rankOf(arc.node);
      placements_.push_back({arc.link, edgeBetween(std::min(from, to), std::max(from, to)), from < to});
    }
  }
}

void Hierarchy::listTriangles() {
  for (NodeRank rank = 0; rank < nodeCount(); ++rank) {
    const EdgeIndex end = firstEdges_[rank + 1];
    for (EdgeIndex first = firstEdges_[rank]; first < end; ++first) {
      // The node's higher neighbours were all joined, so they are among the edges of the lowest of any two.
      EdgeIndex top = firstEdges_[upperEnds_[first]];
      for (EdgeIndex second = first + 1; second < end; ++second) {
        while (upperEnds_[top] != upperEnds_[second]) ++top;
        triangleTops_.push_back(top);
      }
    }
  }
}

void HierarchyPrices::update(const Hierarchy& hierarchy, std::span<const double> linkPrices) {
  edges_.assign(hierarchy.upperEnds_.size(), {});
  for (const Hierarchy::Placement& placed : hierarchy.placements_) {
    double& price = placed.rises ? edges_[placed.edge].rising : edges_[placed.edge].falling;
    price = std::min(price, linkPrices[placed.link]);
  }
  // From the lowest rank up, each edge becomes as cheap as the way round by any node below it.
  const Hierarchy::EdgeIndex* top = hierarchy.triangleTops_.data();
  for (NodeRank rank = 0; rank < hierarchy.nodeCount(); ++rank) {
    const Hierarchy::EdgeIndex end = hierarchy.firstEdges_[rank + 1];
    for (Hierarchy::EdgeIndex first = hierarchy.firstEdges_[rank]; first < end; ++first) {
      const EdgePrice toFirst = edges_[first];
      for (Hierarchy::EdgeIndex second = first + 1; second < end; ++second, ++top) {
        const EdgePrice around{toFirst.falling + edges_[second].rising, toFirst.rising + edges_[second].falling};
        const EdgePrice before = edges_[*top];
        edges_[*top] = {around.rising < before.rising ? around.rising : before.rising,
                        around.falling < before.falling ? around.falling : before.falling};
      }
    }
  }
}

}  // namespace cglad
