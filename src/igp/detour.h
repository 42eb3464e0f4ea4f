#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "igp/forwarding.h"

namespace cglad::igp {

/// Forwarding after some links fail, found by repairing the intact graph (decremental shortest paths, after Ramalingam
/// and Reps). The work grows with the number of nodes that must choose anew, not with the network. The result is the
/// one that `ForwardingGraph::build` gives without those links, to the last bit.
///
///     detour.startFrom(graph);
///     for (const Failure& failure : failures) {
///       detour.fail(failure.links);
///       for (const NodeIndex node : detour.rerouted()) ...
///     }
class Detour : public Forwarding {
 public:
  explicit Detour(const Topology& topology) : Forwarding(topology), isRerouted_(topology.nodeCount()) {}

  /// `intact` must stay as it is until the next start.
  void startFrom(const ForwardingGraph& intact);
  /// These links fail, and those of the last call are back.
  void fail(std::span<const LinkIndex> links);

  [[nodiscard]] const ForwardingGraph& intact() const { return *intact_; }
  /// The only nodes whose distance or next hops may differ from the intact ones. Nearest first, so those that are cut
  /// off come last.
  [[nodiscard]] std::span<const NodeIndex> rerouted() const { return rerouted_; }
  [[nodiscard]] bool isRerouted(NodeIndex node) const { return isRerouted_[node] != 0; }

 private:
  void restore();
  [[nodiscard]] bool keepsDistance(NodeIndex node) const;
  void findAffected();
  void queueAffected();

  const ForwardingGraph* intact_ = nullptr;
  std::vector<LinkIndex> failed_;
  std::vector<NodeIndex> rerouted_;
  std::vector<std::uint8_t> isRerouted_;

  // Kept between calls for their memory alone.
  std::vector<NodeIndex> suspects_;
  std::vector<QueuedNode> affected_;
};

}  // namespace cglad::igp
