#pragma once

#include <cstddef>
#include <cstdint>

#include "base/buckets.h"
#include "cglad/solution.h"
#include "igp/forwarding.h"

// For a solution with at most one route for each commodity.
namespace cglad::evaluation {

/// A link or a segment of a commodity's route.
struct Step {
  CommodityIndex commodity = 0;
  std::uint32_t position = 0;
};

inline Route onlyRoute(const Solution& solution, CommodityIndex commodity) {
  return solution.routing.routeCount(commodity) > 0 ? solution.routing.route(commodity, 0) : Route{};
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

}  // namespace cglad::evaluation
