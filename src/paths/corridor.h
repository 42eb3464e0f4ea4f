#pragma once

#include <optional>
#include <span>
#include <vector>

#include "paths/dijkstra.h"
#include "paths/labels.h"

namespace cglad {

/// The part of a graph that one commodity's feasible paths can use. It does not depend on prices, so it is built once.
struct Corridor {
  /// A compact graph with nodes of its own and the network's link indices; absent where it would save little.
  std::optional<Graph> narrow;
  NodeIndex source = 0;
  NodeIndex target = 0;
  /// The least delay from each node to the target; empty if there is no bound, or no room to keep it.
  std::vector<double> delayToTarget;
};

/// Builds corridors and searches them. A workspace: each thread reuses its own.
class CorridorSearch {
 public:
  [[nodiscard]] Corridor build(const Graph& graph, NodeIndex source, NodeIndex target, double delayLimit);

  /// Answers the query that the corridor was built for, or returns false if it gave up. A link of infinite price is
  /// absent.
  [[nodiscard]] bool run(const Graph& graph, const Corridor& corridor, std::span<const double> linkPrices,
                         PathQuery& query, const Deadline& deadline);

  [[nodiscard]] std::span<const Label> labels() const { return search_.labels(); }

 private:
  Corridor narrowed(const Graph& graph, NodeIndex source, NodeIndex target, double reach);

  Dijkstra forward_;
  Dijkstra backward_;
  LabelSearch search_;
  std::vector<NodeIndex> localIndex_;
  std::vector<Adjacency::Entry> arcs_;
};

}  // namespace cglad
