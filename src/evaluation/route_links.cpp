#include "evaluation/route_links.h"

#include <algorithm>
#include <cstddef>

#include "base/buckets.h"
#include "igp/flow.h"
#include "model/metrics.h"

namespace cglad {
namespace {

/// The nodes and links of all the forwarding graphs that are kept. Each takes about ten bytes.
constexpr std::size_t kKeptGraphParts = 10'000'000;

struct Shipment {
  NodeIndex from = 0;
  double amount = 0;
};

/// Sends the shipments of each target over the shortest paths to it.
void addShipments(const Network& network, const Buckets<Shipment>& byTarget, std::vector<double>& flows) {
  const igp::Topology topology(network, linkMetrics(network, {}));
  igp::ForwardingGraph graph(topology);
  igp::Flow flow(topology);
  for (NodeIndex target = 0; target < byTarget.keyCount(); ++target) {
    if (byTarget[target].empty()) continue;
    graph.build(target);
    flow.clear(1);
    for (const Shipment& shipment : byTarget[target]) flow.demandAt(shipment.from)[0] += shipment.amount;
    flow.push(graph);
    flow.addTo(flows, graph);
  }
}

template <typename Visit>
void forEachRouteOf(const Solution& solution, const Visit& visit) {
  for (CommodityIndex c = 0; c < solution.network.commodities().size(); ++c) {
    for (std::size_t i = 0; i < solution.routing.routeCount(c); ++i) visit(c, solution.routing.route(c, i));
  }
}

}  // namespace

std::vector<double> flowsOnLinks(const Solution& solution) {
  const Network& network = solution.network;
  std::vector<double> flows(network.links().size());
  bool hasSegments = false;
  forEachRouteOf(solution, [&](CommodityIndex /*commodity*/, const Route& route) {
    for (const LinkIndex link : route.links) flows[link] += route.flow;
    for (const Segment segment : route.segments) {
      hasSegments = true;
      if (segment.kind == SegmentKind::Link) flows[segment.index] += route.flow;
    }
  });
  if (!hasSegments) return flows;

  const auto listNodeSegments = [&](auto add) {
    forEachRouteOf(solution, [&](CommodityIndex commodity, const Route& route) {
      NodeIndex from = network.commodities()[commodity].source;
      for (const Segment segment : route.segments) {
        if (segment.kind == SegmentKind::Node) add(segment.index, {from, route.flow});
        from = endOf(network, segment);
      }
    });
  };
  addShipments(network, {network.nodes().size(), listNodeSegments}, flows);
  return flows;
}

const igp::ForwardingGraph& RouteLinks::graphTo(NodeIndex target) {
  if (!topology_) {
    topology_.emplace(*network_, linkMetrics(*network_, {}));
    const std::size_t parts = topology_->nodeCount() + topology_->linkCount();
    graphs_.resize(std::clamp<std::size_t>(kKeptGraphParts / parts, 1, topology_->nodeCount()));
  }
  std::optional<igp::ForwardingGraph>& graph = graphs_[target % graphs_.size()];
  if (graph && graph->target() == target) return *graph;
  if (!graph) graph.emplace(*topology_);
  graph->build(target);
  return *graph;
}

std::vector<igp::LinkShare> RouteLinks::ofSegment(NodeIndex from, Segment segment) {
  if (segment.kind == SegmentKind::Link) return {{segment.index, 1}};
  return igp::linkShares(graphTo(segment.index), from);
}

std::vector<LinkIndex> RouteLinks::of(CommodityIndex commodity, const Route& route) {
  std::vector<LinkIndex> links(route.links.begin(), route.links.end());
  NodeIndex from = network_->commodities()[commodity].source;
  for (const Segment segment : route.segments) {
    for (const igp::LinkShare& part : ofSegment(from, segment)) links.push_back(part.link);
    from = endOf(*network_, segment);
  }
  return links;
}

}  // namespace cglad
