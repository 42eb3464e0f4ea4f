#include "paths/graph.h"

#include "model/rules.h"

namespace cglad {

Adjacency::Adjacency(std::size_t nodeCount, std::span<const Entry> entries)
    : arcs_(nodeCount, [&](auto add) {
        for (const Entry& entry : entries) add(entry.at, entry.arc);
      }) {}

Adjacency Adjacency::reversed() const {
  Adjacency other;
  other.arcs_ = Buckets<Arc>(arcs_.keyCount(), [&](auto add) {
    for (NodeIndex node = 0; node < arcs_.keyCount(); ++node) {
      for (const Arc& arc : arcs_[node]) add(arc.node, {node, arc.link, arc.delay});
    }
  });
  return other;
}

Graph::Graph(const Network& network, ClosedLinks closed) {
  const std::span<const Link> links = network.links();
  std::vector<Adjacency::Entry> entries;
  entries.reserve(links.size());
  for (LinkIndex l = 0; l < links.size(); ++l) {
    if (closed == ClosedLinks::LeaveOut && !isUsable(network, links[l])) continue;
    entries.push_back({links[l].source, {links[l].target, l, links[l].delay}});
  }
  for (const Node& node : network.nodes()) transit.push_back(node.transit ? 1 : 0);
  out = Adjacency(nodeCount(), entries);
  in = out.reversed();
}

}  // namespace cglad
