#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/buckets.h"
#include "cglad/network.h"

namespace cglad {

/// The links of a path, from its source on.
using LinkPath = std::vector<LinkIndex>;

/// A link as seen from one of its ends; `node` is the other end.
struct Arc {
  NodeIndex node;
  LinkIndex link;
  double delay;
};

inline constexpr auto kDelayOf = [](const Arc& arc) { return arc.delay; };
/// Delays summed from the two ends round differently, so pruning is a little lenient; the target's test is exact.
inline constexpr double kDelayLenience = 1 + 1e-12;

/// The arcs at each node, flat.
class Adjacency {
 public:
  struct Entry {
    NodeIndex at;
    Arc arc;
  };

  Adjacency() = default;
  Adjacency(std::size_t nodeCount, std::span<const Entry> entries);

  [[nodiscard]] Adjacency reversed() const;
  [[nodiscard]] std::size_t arcCount() const { return arcs_.itemCount(); }
  [[nodiscard]] std::span<const Arc> operator[](NodeIndex node) const { return arcs_[node]; }
  /// Before a search of a small graph that has left the cache. Reading it in order takes a fraction of the time that
  /// missing it node by node would.
  void prefetch() const;

 private:
  Buckets<Arc> arcs_;
};

/// Whether a graph has the links that use a resource of capacity 0.
enum class ClosedLinks : std::uint8_t { LeaveOut, Include };

/// Whether paths to and from a group may end at a member that allows no transit.
enum class EndMembers : std::uint8_t { Shadowed, AsTheyAre };

/// The links of a network, or of a part of one. Constant, so threads share it.
///
/// A member without transit gets two further nodes, its *shadows*, which allow it: one from its groups to its outgoing
/// links, and one from its incoming links to its groups. So the searches need know nothing of groups.
struct Graph {
  Graph() = default;
  explicit Graph(const Network& network, ClosedLinks closed = ClosedLinks::LeaveOut,
                 EndMembers members = EndMembers::Shadowed);
  /// Of transit nodes alone.
  Graph(std::size_t nodeCount, std::span<const Adjacency::Entry> arcs)
      : out(nodeCount, arcs), in(out.reversed()), transit(nodeCount, 1) {}

  [[nodiscard]] std::size_t nodeCount() const { return transit.size(); }
  [[nodiscard]] std::uint32_t hopsOf(const Arc& arc) const { return arc.link < firstMembership ? 1 : 0; }

  Adjacency out;
  Adjacency in;
  std::vector<std::uint8_t> transit;
  LinkIndex firstMembership = UINT32_MAX;  ///< The links from here on add no hop.
};

}  // namespace cglad
