#include "paths/graph.h"

#include <numeric>

#include "model/rules.h"

namespace cglad {

Adjacency::Adjacency(std::size_t nodeCount, std::span<const Entry> entries)
    : begin_(nodeCount + 2), arcs_(entries.size()) {
  // Counted two places on, so that the fill's cursors end up as the beginnings.
  for (const Entry& entry : entries) ++begin_[entry.at + 2];
  std::partial_sum(begin_.begin(), begin_.end(), begin_.begin());
  for (const Entry& entry : entries) arcs_[begin_[entry.at + 1]++] = entry.arc;
  begin_.pop_back();
}

Adjacency Adjacency::reversed() const {
  const std::size_t nodeCount = begin_.size() - 1;
  std::vector<Entry> entries;
  entries.reserve(arcs_.size());
  for (NodeIndex node = 0; node < nodeCount; ++node) {
    for (const Arc& arc : (*this)[node]) entries.push_back({arc.node, {node, arc.link, arc.delay}});
  }
  return {nodeCount, entries};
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
