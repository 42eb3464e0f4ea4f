#include "igp/topology.h"

#include <algorithm>
#include <utility>

#include "model/members.h"
#include "model/rules.h"

namespace cglad::igp {

namespace {

/// Lists each link at its end `here`.
Buckets<Arc> arcsAt(const Network& network, NodeIndex Link::* here, NodeIndex Link::* there) {
  const std::span<const Link> links = network.links();
  return {network.nodes().size(), [&](auto add) {
            for (LinkIndex l = 0; l < links.size(); ++l) {
              if (isUsable(network, links[l])) add(links[l].*here, {links[l].*there, l});
            }
          }};
}

}  // namespace

Topology::Topology(const Network& network, std::vector<double> metrics)
    : network_(network),
      out_(arcsAt(network, &Link::source, &Link::target)),
      in_(arcsAt(network, &Link::target, &Link::source)),
      metrics_(std::move(metrics)),
      firstMembership_(static_cast<LinkIndex>(statedLinks(network).size())) {
  for (const Link& link : network.links()) {
    delays_.push_back(link.delay);
    sources_.push_back(link.source);
    if (firstMembership_ < linkCount()) leavesGroup_.push_back(isGroup(network.nodes()[link.source]) ? 1 : 0);
    targets_.push_back(link.target);
  }
  for (NodeIndex node = 0; node < nodeCount(); ++node) {
    if (!network.nodes()[node].transit) endNodes_.push_back(node);
    allowsTransit_.push_back(network.nodes()[node].transit ? 1 : 0);
  }
}

bool Topology::isEndOfGroup(LinkIndex link, NodeIndex target) const {
  const NodeIndex node = targets_[link];
  if (firstMembership_ == linkCount() || isGroup(network_.nodes()[node])) return false;
  return link >= firstMembership_ || std::ranges::any_of(out(node), [&](const Arc& arc) {
           return arc.node == target && arc.link >= firstMembership_;
         });
}

}  // namespace cglad::igp
