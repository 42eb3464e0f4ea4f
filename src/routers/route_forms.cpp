#include "routers/route_forms.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <span>

#include "evaluation/route_steps.h"
#include "model/metrics.h"
#include "model/segments.h"
#include "routers/refusals.h"

namespace cglad::routers {
namespace {

using evaluation::onlyRoute;
using evaluation::Step;

[[noreturn]] void refuseAsPath(const Network& network, CommodityIndex commodity, std::string_view what,
                               NodeIndex node) {
  throw InputError(fmt::format(
      "the route of {} {} {}, which a policy rule cannot hold; solve again with --max-routes 1 and without --segments",
      commodityInMessage(network, commodity), what, nodeInMessage(network, node)));
}

std::vector<LinkIndex> onlyShortestPath(const igp::Forwarding& forwarding, NodeIndex start, CommodityIndex commodity) {
  std::vector<LinkIndex> path;
  for (NodeIndex node = start; node != forwarding.target();) {
    const std::span<const igp::Arc> hops = forwarding.nextHops(node);
    if (hops.size() != 1)
      refuseAsPath(forwarding.topology().network(), commodity, "is split over equal paths at", node);
    path.push_back(hops.front().link);
    node = hops.front().node;
  }
  return path;
}

std::vector<std::vector<LinkIndex>> linksOfSegments(const Solution& solution) {
  const Network& network = solution.network;
  // For each commodity, the links of each of its segments.
  std::vector<std::vector<std::vector<LinkIndex>>> pieces(network.commodities().size());
  for (CommodityIndex c = 0; c < pieces.size(); ++c) {
    for (const Segment segment : onlyRoute(solution, c).segments) {
      pieces[c].push_back(segment.kind == SegmentKind::Link ? std::vector{segment.index} : std::vector<LinkIndex>());
    }
  }
  const igp::Topology topology(network, linkMetrics(network, {}));
  evaluation::forEachStep(solution, topology, [&](const igp::Forwarding& forwarding, Step step) {
    const std::span<const Segment> segments = onlyRoute(solution, step.commodity).segments;
    const NodeIndex start =
        step.position == 0 ? network.commodities()[step.commodity].source : endOf(network, segments[step.position - 1]);
    pieces[step.commodity][step.position] = onlyShortestPath(forwarding, start, step.commodity);
  });
  std::vector<std::vector<LinkIndex>> paths(pieces.size());
  for (CommodityIndex c = 0; c < pieces.size(); ++c) {
    for (const std::vector<LinkIndex>& piece : pieces[c]) paths[c].insert(paths[c].end(), piece.begin(), piece.end());
  }
  return paths;
}

/// A router has one next hop for a commodity, and so could not tell the second visit from the first.
void checkNoNodeTwice(const Network& network, CommodityIndex commodity, std::span<const LinkIndex> path) {
  std::vector<NodeIndex> nodes{network.commodities()[commodity].source};
  nodes.reserve(path.size() + 1);
  for (const LinkIndex link : path) nodes.push_back(network.links()[link].target);
  std::ranges::sort(nodes);
  const auto twice = std::ranges::adjacent_find(nodes);
  if (twice != nodes.end()) refuseAsPath(network, commodity, "comes back to", *twice);
}

}  // namespace

std::vector<std::vector<LinkIndex>> routesAsLinks(const Solution& solution) {
  const Network& network = solution.network;
  std::vector<std::vector<LinkIndex>> paths =
      solution.segments ? linksOfSegments(solution) : std::vector<std::vector<LinkIndex>>(network.commodities().size());
  for (CommodityIndex c = 0; c < paths.size(); ++c) {
    const std::span<const LinkIndex> links = onlyRoute(solution, c).links;
    if (!links.empty()) paths[c].assign(links.begin(), links.end());
    checkNoNodeTwice(network, c, paths[c]);
  }
  return paths;
}

}  // namespace cglad::routers
