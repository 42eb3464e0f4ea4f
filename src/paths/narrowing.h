#pragma once

#include <span>
#include <vector>

#include "paths/face_graph.h"

namespace cglad {

/// All the paths of a graph, as face with one stage. A link of infinite cost is absent.
FaceGraph wholeFace(const Graph& graph, std::span<const double> linkCosts, NodeIndex source,
                    std::vector<NodeIndex> targets);

/// Narrows face to their cheapest feasible paths. A workspace: each thread reuses its own.
class Narrowing {
 public:
  /// Prices within `tie` count as equal. Each query must have a path below its price to beat, or it loses its target.
  /// False if it gave up, and then the face are as they were.
  [[nodiscard]] bool run(FaceGraph& face, std::span<const double> linkPrices, std::span<const PathQuery> queries,
                         double tie, const Deadline& deadline);

 private:
  struct Guide;
  /// A node of the old face, as reached at one price.
  struct State {
    NodeIndex node;
    double lowest;
    double highest;
    double reach;  ///< The highest price that ties with the first, or with the first that is feasible for a query.
    double delay;  ///< The least.
    std::uint32_t cheaper;  ///< The node's state before this one.
    bool servesAll;         ///< Whether one of its labels is feasible for all the queries that end at its node.
  };
  /// A settled label.
  struct Arrival {
    LabelIndex label;
    std::uint32_t state;
    std::uint32_t earlier;  ///< At the same node.
  };
  struct Entry {
    double room;
    NodeIndex node;
    [[nodiscard]] double key() const { return -room; }
  };

  template <typename Length>
  void spreadRoom(const Adjacency& in, Length length, std::vector<double>& room);
  void measureRoom(const FaceGraph& face, std::span<const double> arcPrices);
  void joinStates(const Graph& graph, std::span<const double> arcPrices, double tie);
  std::vector<NodeIndex> settleTargets();
  FaceGraph compact(const FaceGraph& face, std::vector<NodeIndex> targets);

  FacePrices prices_;
  LabelSearch search_;
  Heap<Entry> heap_;
  /// The most that a path may have cost, and taken, on arriving at each node, to be of use to some query.
  std::vector<double> priceRoom_;
  std::vector<double> delayRoom_;
  std::vector<PathQuery> tightest_;  ///< The tightest limits of the queries that end at each node.
  std::vector<Arrival> arrivals_;
  std::vector<std::uint32_t> lastArrival_;  ///< At each node.
  std::vector<State> states_;
  std::vector<std::uint32_t> dearestState_;  ///< Of each node.
  std::vector<Adjacency::Entry> arcs_;       ///< Between states, each listed at its end.
};

}  // namespace cglad
