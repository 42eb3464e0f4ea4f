#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "igp/detour.h"
#include "igp/forwarding.h"
#include "igp/node_queue.h"

namespace cglad::igp {

/// The worst that can be said of each node's paths to a target: the greatest delay, the most hops, and whether any of
/// them touches a *watched* set of links, such as those that a commodity must avoid. It takes one pass from the target
/// outward, however many paths there are.
class WorstPaths {
 public:
  explicit WorstPaths(const Topology& topology) : topology_(&topology), isQueued_(topology.nodeCount()) {}

  void measure(const ForwardingGraph& graph, std::span<const std::span<const LinkIndex>> watchedSets = {});
  /// Takes on the figures under a detour from the measured graph, in place of those under any earlier one. Returns the
  /// nodes at which they differ from the intact figures.
  std::span<const NodeIndex> follow(const Detour& detour);

  /// `kUnlimited` where there is no path.
  [[nodiscard]] double delay(NodeIndex node) const { return now_.lengths[node].delay; }
  [[nodiscard]] std::uint32_t hops(NodeIndex node) const { return now_.lengths[node].hops; }
  /// `set` is a position among the watched sets.
  [[nodiscard]] bool touches(NodeIndex node, std::size_t set) const {
    return ((now_.touched[(node * words_) + (set / kBits)] >> (set % kBits)) & 1U) != 0;
  }

 private:
  static constexpr std::size_t kBits = 64;

  struct Length {
    double delay = kUnlimited;
    std::uint32_t hops = 0;

    bool operator==(const Length&) const = default;
  };
  struct Figures {
    std::vector<Length> lengths;
    std::vector<std::uint64_t> touched;  ///< For each node, a bit for each watched set.
  };

  /// From its next hops' figures. Returns whether its own have changed.
  bool measureAt(NodeIndex node, const Forwarding& forwarding);
  void restore();

  const Topology* topology_;
  std::size_t words_ = 0;                   ///< How many hold a bit for each watched set.
  std::vector<std::uint64_t> setsOfLinks_;  ///< For each link, the watched sets that it is in.
  Figures intact_;
  Figures now_;
  std::vector<NodeIndex> changed_;
  NodeQueue upstream_;
  std::vector<std::uint8_t> isQueued_;
};

}  // namespace cglad::igp
