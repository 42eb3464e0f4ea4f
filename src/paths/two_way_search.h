#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "base/parallel.h"
#include "paths/labels.h"

namespace cglad {

/// Bidirectional Dijkstra for one query with no limit on delay or hops: the cheapest path, and of those the quickest.
/// The end that has done less work goes next, so a target that many links lead to costs little. A workspace: each
/// thread reuses its own.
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
  /// What both ends know of a node. Large graphs wait on memory, and this way an arc waits for one cache line.
  struct alignas(kCacheLine) NodeWays {
    std::array<Way, 2> ofSide;
  };
  struct Side {
    std::size_t index = 0;  ///< In `NodeWays`.
    NodeIndex end = 0;
    Heap<Entry> heap;
    std::size_t work = 0;  ///< Nodes and arcs handled.
  };

  [[nodiscard]] Way& wayOf(const Side& side, NodeIndex node) { return ways_[node].ofSide[side.index]; }
  void restart(Side& side, NodeIndex end);
  void settleNext(const Graph& graph, const Adjacency& arcs, std::span<const double> linkPrices, Side& side,
                  const Side& other);
  [[nodiscard]] LinkPath joinWays();

  std::vector<NodeWays> ways_;
  std::vector<NodeIndex> reached_;
  Side forward_{0};
  Side backward_{1};
  Length best_;
  std::optional<NodeIndex> meeting_;
  std::vector<Label> labels_;
};

}  // namespace cglad
