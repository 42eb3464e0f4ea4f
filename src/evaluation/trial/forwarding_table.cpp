#include "evaluation/trial/forwarding_table.h"

namespace cglad::evaluation {

ForwardingTable::ForwardingTable(const igp::Topology& topology, std::span<const LinkIndex> down)
    : nodeCount_(topology.nodeCount()),
      isDown_(topology.linkCount(), 1),
      distances_(nodeCount_ * nodeCount_),
      isNextHop_(nodeCount_ * topology.linkCount()),
      hopCounts_(nodeCount_ * nodeCount_) {
  for (NodeIndex node = 0; node < nodeCount_; ++node) {
    for (const igp::Arc& arc : topology.out(node)) isDown_[arc.link] = 0;
  }
  for (const LinkIndex link : down) isDown_[link] = 1;
}

void ForwardingTable::record(const igp::ForwardingGraph& graph) {
  const Access part = change(graph.target());
  for (NodeIndex node = 0; node < nodeCount_; ++node) {
    part.distances[node] = graph.distance(node);
    part.hopCounts[node] = static_cast<std::uint32_t>(graph.nextHops(node).size());
    for (const igp::Arc& hop : graph.nextHops(node)) part.isNextHop[hop.link] = 1;
  }
}

}  // namespace cglad::evaluation
