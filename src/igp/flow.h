#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "igp/detour.h"
#include "igp/forwarding.h"

namespace cglad::igp {

/// The traffic toward one target, as each node divides what it holds equally among its next hops. It takes one pass
/// from the farthest node inward, however many paths there are.
///
/// Several sets of demands, such as periods, can share that pass. Each has a *lane*, and the flow on link l in lane i
/// is at `linkFlows[l * lanes + i]`.
///
///     flow.clear(1);
///     flow.demandAt(source)[0] += 5;
///     flow.push(graph);
///     flow.addTo(linkFlows, graph);
class Flow {
 public:
  explicit Flow(const Topology& topology) : topology_(&topology), isListed_(topology.nodeCount()) {}

  /// No node sends anything, in this many lanes.
  void clear(std::size_t lanes);
  [[nodiscard]] std::span<double> demandAt(NodeIndex node) { return {demands_.data() + (node * lanes_), lanes_}; }

  /// Sends the demands down the graph. Those of nodes that do not reach its target go nowhere.
  void push(const ForwardingGraph& graph);
  /// After `push`: what the node sends on each one of its next hops.
  [[nodiscard]] std::span<const double> perHop(NodeIndex node) const {
    return {perHop_.data() + (node * lanes_), lanes_};
  }
  /// Needs the graph of the last `push`.
  void addTo(std::span<double> linkFlows, const ForwardingGraph& graph) const;

  /// Adds how the link flows differ under a detour from the graph of the last `push`. It visits only the rerouted nodes
  /// and those downstream of them.
  ///
  /// A link that the detour leaves empty gets exactly the negative of what `addTo` gave it. So if both are summed over
  /// the targets in the same order, the two sums cancel to exactly 0.
  void addChangeTo(std::span<double> linkFlows, const Detour& detour);

 private:
  struct Visit {
    NodeIndex node;
    const Arc* nextHop;
    const Arc* end;
  };

  // `Lanes` is a number, or the constant 1, for which the compiler drops the loops over lanes.
  template <class Lanes>
  void divide(NodeIndex node, const Forwarding& forwarding, std::vector<double>& perHop, Lanes lanes) const;
  template <class Lanes>
  void addChangeAt(NodeIndex node, const Detour& detour, double* linkFlows, Lanes lanes) const;
  void listDownstream(NodeIndex start, const Detour& detour);

  const Topology* topology_;
  std::size_t lanes_ = 0;
  std::vector<double> demands_;
  std::vector<double> perHop_;

  /// Equal to `perHop_` between calls of `addChangeTo`, or empty before the first.
  std::vector<double> perHopOnDetour_;
  std::vector<NodeIndex> downstream_;  ///< Each after all of its next hops.
  std::vector<std::uint8_t> isListed_;
  std::vector<Visit> visits_;
};

}  // namespace cglad::igp
