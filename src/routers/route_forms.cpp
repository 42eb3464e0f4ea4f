#include "routers/route_forms.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>

#include "base/buckets.h"
#include "igp/forwarding.h"
#include "model/metrics.h"
#include "model/segments.h"
#include "routers/refusals.h"

namespace cglad::routers {
namespace {

/// A link or a segment of a commodity's route.
struct Step {
  CommodityIndex commodity = 0;
  std::uint32_t position = 0;
};

Route onlyRoute(const Solution& solution, CommodityIndex commodity) {
  return solution.routing.routeCount(commodity) > 0 ? solution.routing.route(commodity, 0) : Route{};
}

NodeIndex endOf(const Network& network, Segment segment) {
  return segment.kind == SegmentKind::Node ? segment.index : network.links()[segment.index].target;
}

/// Calls `visit(forwarding, step)` for each link and each node segment of the routes, with the forwarding toward the
/// node at which that step ends. They come node by node, so that one search serves all steps that end there.
template <class Visit>
void forEachStep(const Solution& solution, const igp::Topology& topology, const Visit& visit) {
  const Network& network = solution.network;
  const Buckets<Step, std::size_t> stepsByEnd(network.nodes().size(), [&](const auto& add) {
    for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
      const Route route = onlyRoute(solution, c);
      for (std::uint32_t i = 0; i < route.links.size(); ++i) add(network.links()[route.links[i]].target, Step{c, i});
      for (std::uint32_t i = 0; i < route.segments.size(); ++i) {
        if (route.segments[i].kind == SegmentKind::Node) add(route.segments[i].index, Step{c, i});
      }
    }
  });
  igp::ForwardingGraph forwarding(topology);
  for (NodeIndex end = 0; end < network.nodes().size(); ++end) {
    if (stepsByEnd[end].empty()) continue;
    forwarding.build(end);
    for (const Step step : stepsByEnd[end]) visit(forwarding, step);
  }
}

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
  forEachStep(solution, topology, [&](const igp::Forwarding& forwarding, Step step) {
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

/// The earliest position from which shortest-path forwarding follows `path` alone, up to its end.
std::uint32_t startOfShortestStretch(const igp::Forwarding& forwarding, std::span<const LinkIndex> path) {
  auto start = static_cast<std::uint32_t>(path.size());
  for (; start > 0; --start) {
    const LinkIndex link = path[start - 1];
    const bool isOnlyNextHop =
        forwarding.isNextHop(link) && forwarding.nextHops(forwarding.topology().source(link)).size() == 1;
    if (!isOnlyNextHop) break;
  }
  return start;
}

/// A shortest path over the positions of `path`. A node segment to the end of link i can begin anywhere from
/// `stretchStarts[i]` on, and a link segment at i.
std::vector<Segment> fewestSegments(const Network& network, std::span<const LinkIndex> path,
                                    std::span<const std::uint32_t> stretchStarts) {
  struct Arrival {
    /// The segments without a label, and all segments: the first count matters more.
    std::pair<std::size_t, std::size_t> cost{std::numeric_limits<std::size_t>::max(), 0};
    std::size_t from = 0;
    Segment segment;
  };
  std::vector<Arrival> arrivals(path.size() + 1);
  arrivals.front().cost = {0, 0};
  for (std::size_t i = 0; i < path.size(); ++i) {
    const auto offer = [&](std::size_t from, Segment segment, bool hasLabel) {
      const auto [unlabelled, all] = arrivals[from].cost;
      const std::pair cost(unlabelled + (hasLabel ? 0 : 1), all + 1);
      if (cost < arrivals[i + 1].cost) arrivals[i + 1] = {cost, from, segment};
    };
    // Node segments come first and so win ties, since they find another way after a failure.
    const Link& link = network.links()[path[i]];
    for (std::size_t from = stretchStarts[i]; from <= i; ++from) {
      offer(from, {SegmentKind::Node, link.target}, network.nodes()[link.target].sid.has_value());
    }
    offer(i, {SegmentKind::Link, path[i]}, link.sid.has_value());
  }
  std::vector<Segment> segments;
  for (std::size_t at = path.size(); at > 0; at = arrivals[at].from) segments.push_back(arrivals[at].segment);
  std::ranges::reverse(segments);
  return segments;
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

std::vector<std::vector<Segment>> routesAsPolicies(const Solution& solution, const WarningHandler& warn) {
  const Network& network = solution.network;
  const igp::Topology topology(network, linkMetrics(network, warn));
  std::vector<std::vector<Segment>> policies(network.commodities().size());
  if (solution.segments) {
    for (CommodityIndex c = 0; c < policies.size(); ++c) {
      const std::span<const Segment> segments = onlyRoute(solution, c).segments;
      if (needsPolicy(solution, c)) policies[c].assign(segments.begin(), segments.end());
    }
    return policies;
  }
  std::vector<std::vector<std::uint32_t>> stretchStarts(policies.size());
  forEachStep(solution, topology, [&](const igp::Forwarding& forwarding, Step step) {
    const std::span<const LinkIndex> path = onlyRoute(solution, step.commodity).links;
    stretchStarts[step.commodity].resize(path.size());
    stretchStarts[step.commodity][step.position] = startOfShortestStretch(forwarding, path.first(step.position + 1));
  });
  for (CommodityIndex c = 0; c < policies.size(); ++c) {
    const bool isPlainForwarding = stretchStarts[c].empty() || stretchStarts[c].back() == 0;
    if (!isPlainForwarding) policies[c] = fewestSegments(network, onlyRoute(solution, c).links, stretchStarts[c]);
  }
  return policies;
}

}  // namespace cglad::routers
