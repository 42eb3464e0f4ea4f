#include "evaluation/segment_lists.h"

#include <algorithm>
#include <limits>
#include <ranges>
#include <tuple>

#include "evaluation/route_steps.h"
#include "model/metrics.h"
#include "model/segments.h"

namespace cglad::evaluation {
namespace {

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
    /// The segments without a label, the link segments, and all segments: an earlier count matters more.
    std::tuple<std::size_t, std::size_t, std::size_t> cost{std::numeric_limits<std::size_t>::max(), 0, 0};
    std::size_t from = 0;
    Segment segment;
  };
  std::vector<Arrival> arrivals(path.size() + 1);
  arrivals.front().cost = {0, 0, 0};
  for (std::size_t i = 0; i < path.size(); ++i) {
    const auto offer = [&](std::size_t from, Segment segment, bool hasLabel) {
      const auto [unlabelled, links, all] = arrivals[from].cost;
      const std::tuple cost(unlabelled + (hasLabel ? 0 : 1), links + (segment.kind == SegmentKind::Link ? 1 : 0),
                            all + 1);
      if (cost < arrivals[i + 1].cost) arrivals[i + 1] = {cost, from, segment};
    };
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

/// A node's label outlasts a flap of the link, and finds another way after a failure.
void preferNodeSegments(const igp::Topology& topology, std::vector<std::vector<Segment>>& policies) {
  const Network& network = topology.network();
  const Buckets<Segment*, std::size_t> byEnd(network.nodes().size(), [&](const auto& add) {
    for (Segment& segment : std::views::join(policies)) {
      if (segment.kind == SegmentKind::Link) add(endOf(network, segment), &segment);
    }
  });
  igp::ForwardingGraph forwarding(topology);
  for (NodeIndex end = 0; end < network.nodes().size(); ++end) {
    if (byEnd[end].empty() || !network.nodes()[end].sid) continue;
    forwarding.build(end);
    for (Segment* segment : byEnd[end]) {
      if (startOfShortestStretch(forwarding, {&segment->index, 1}) == 0) *segment = {SegmentKind::Node, end};
    }
  }
  // What is left with the one segment to its target needs no policy.
  for (std::vector<Segment>& policy : policies) {
    if (policy.size() == 1 && policy.front().kind == SegmentKind::Node) policy.clear();
  }
}

}  // namespace

std::vector<std::vector<Segment>> statedSegmentLists(const Solution& solution) {
  std::vector<std::vector<Segment>> policies(solution.network.commodities().size());
  for (CommodityIndex c = 0; c < policies.size(); ++c) {
    const std::span<const Segment> segments = onlyRoute(solution, c).segments;
    if (needsPolicy(solution, c)) policies[c].assign(segments.begin(), segments.end());
  }
  return policies;
}

std::vector<std::vector<Segment>> segmentListsOf(const Solution& solution, const WarningHandler& warn) {
  const Network& network = solution.network;
  const igp::Topology topology(network, linkMetrics(network, warn));
  if (solution.segments) {
    std::vector<std::vector<Segment>> stated = statedSegmentLists(solution);
    preferNodeSegments(topology, stated);
    return stated;
  }
  std::vector<std::vector<Segment>> policies(network.commodities().size());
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

std::vector<InstalledRoute> routesOf(std::span<const std::vector<Segment>> segmentLists) {
  std::vector<InstalledRoute> routes;
  for (CommodityIndex c = 0; c < segmentLists.size(); ++c) {
    if (!segmentLists[c].empty()) routes.push_back({c, 1, segmentLists[c]});
  }
  return routes;
}

}  // namespace cglad::evaluation
