#pragma once

#include <optional>
#include <span>
#include <vector>

#include "paths/labels.h"

namespace cglad {

/// Bidirectional Dijkstra for one query without a delay bound: the cheapest path, and of those the quickest. The end
/// that has done less work goes next, so a target that many links lead to costs little. A workspace: each thread reuses
/// its own.
class TwoWaySearch {
 public:
  /// A link of infinite price is absent.
  void run(const Graph& graph, std::span<const double> linkPrices, NodeIndex source, PathQuery& query);

  /// Of the path found alone.
  [[nodiscard]] std::span<const Label> labels() const { return labels_; }

 private:
  struct Length {
    double price = kUnlimited;
    double delay = 0;

    Length operator+(const Length& other) const { return {price + other.price, delay + other.delay}; }
    /// Non-negative doubles sort as their bits do.
    [[nodiscard]] __uint128_t key() const {
      return (static_cast<__uint128_t>(std::bit_cast<std::uint64_t>(price)) << 64U) |
             std::bit_cast<std::uint64_t>(delay);
    }
    bool operator<(const Length& other) const { return key() < other.key(); }
  };
  struct Entry {
    Length length;
    NodeIndex node;
    [[nodiscard]] __uint128_t key() const { return length.key(); }
  };
  /// The best way so far between a node and one end.
  struct Way {
    Length length;
    NodeIndex previous = 0;
    LinkIndex link = 0;
  };
  struct Side {
    void restart(std::size_t nodeCount, NodeIndex newEnd);

    NodeIndex end = 0;
    std::vector<Way> ways;
    std::vector<NodeIndex> reached;
    Heap<Entry> heap;
    std::size_t work = 0;  ///< Nodes and arcs handled.
  };

  void settleNext(const Graph& graph, const Adjacency& arcs, std::span<const double> linkPrices, Side& side,
                  const Side& other);
  [[nodiscard]] LinkPath joinWays();

  Side forward_;
  Side backward_;
  Length best_;
  std::optional<NodeIndex> meeting_;
  std::vector<Label> labels_;
};

}  // namespace cglad
