#include "igp/topology.h"

#include <numeric>
#include <utility>

#include "model/rules.h"

namespace cglad::igp {

Topology::ArcLists::ArcLists(const Network& network, NodeIndex Link::* here, NodeIndex Link::* there)
    : begin(network.nodes().size() + 1) {
  const std::span<const Link> links = network.links();
  for (const Link& link : links) {
    if (isUsable(network, link)) ++begin[link.*here + 1];
  }
  std::partial_sum(begin.begin(), begin.end(), begin.begin());
  arcs.resize(begin.back());
  std::vector<std::uint32_t> next = begin;
  for (LinkIndex l = 0; l < links.size(); ++l) {
    if (isUsable(network, links[l])) arcs[next[links[l].*here]++] = {links[l].*there, l};
  }
}

Topology::Topology(const Network& network, std::vector<double> metrics)
    : network_(network),
      out_(network, &Link::source, &Link::target),
      in_(network, &Link::target, &Link::source),
      metrics_(std::move(metrics)) {
  for (const Link& link : network.links()) {
    delays_.push_back(link.delay);
    sources_.push_back(link.source);
  }
  for (NodeIndex node = 0; node < nodeCount(); ++node) {
    if (!network.nodes()[node].transit) endNodes_.push_back(node);
  }
}

}  // namespace cglad::igp
