#include "igp/link_shares.h"

#include <iterator>
#include <map>
#include <utility>

namespace cglad::igp {

std::vector<LinkShare> linkShares(const Forwarding& forwarding, NodeIndex source) {
  std::vector<LinkShare> shares;
  // What has arrived at each node, the farthest node last.
  std::map<std::pair<double, NodeIndex>, double> held{{{forwarding.distance(source), source}, 1.0}};
  while (!held.empty()) {
    const auto farthest = held.extract(std::prev(held.end()));
    const std::span<const Arc> nextHops = forwarding.nextHops(farthest.key().second);
    for (const Arc& hop : nextHops) {
      const double share = farthest.mapped() / static_cast<double>(nextHops.size());
      shares.push_back({hop.link, share});
      held[{forwarding.distance(hop.node), hop.node}] += share;
    }
  }
  return shares;
}

}  // namespace cglad::igp
