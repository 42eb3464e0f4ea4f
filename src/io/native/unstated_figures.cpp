#include "io/native/unstated_figures.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "igp/explain.h"
#include "model/metrics.h"
#include "model/storage.h"

namespace cglad::io {
namespace {

/// Calls `visit(route, shares)` for each segment of the routes that are `wanted`, which go by their place among all.
/// Whether the segments join up is for the checker to say.
template <typename Wanted, typename Visit>
void forEachSegment(const Solution& solution, Wanted wanted, Visit visit) {
  const Network& network = solution.network;
  std::map<NodeIndex, std::vector<std::pair<std::size_t, NodeIndex>>> startsByTarget;
  std::size_t place = 0;
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    for (std::size_t i = 0; i < solution.routing.routeCount(c); ++i, ++place) {
      if (!wanted(place)) continue;
      NodeIndex at = network.commodities()[c].source;
      for (const auto [kind, index] : solution.routing.route(c, i).segments) {
        if (kind == SegmentKind::Node) {
          startsByTarget[index].emplace_back(place, at);
        } else {
          visit(place, std::vector<igp::LinkShare>{{index, 1}});
        }
        at = kind == SegmentKind::Node ? index : network.links()[index].target;
      }
    }
  }
  if (startsByTarget.empty()) return;
  const igp::Topology topology(network, linkMetrics(network, {}));
  igp::ForwardingGraph graph(topology);
  for (const auto& [target, starts] : startsByTarget) {
    graph.build(target);
    for (const auto& [route, from] : starts) visit(route, igp::linkShares(graph, from));
  }
}

/// Each link must come after those that lead to it.
double slowestDelay(const Network& network, const std::vector<igp::LinkShare>& shares) {
  std::map<NodeIndex, double> arrivals;
  double slowest = 0;
  for (const igp::LinkShare& share : shares) {
    const Link& link = network.links()[share.link];
    const double arrival = arrivals[link.source] + link.delay;
    arrivals[link.target] = std::max(arrivals[link.target], arrival);
    slowest = std::max(slowest, arrival);
  }
  return slowest;
}

void forEachFlowOnLink(const Solution& solution, const auto& carry) {
  const Network& network = solution.network;
  std::vector<double> flows;
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    for (const Route& route : solution.routing.routes(c)) {
      flows.push_back(route.flow);
      for (const LinkIndex l : route.links) carry(network.links()[l], route.flow);
    }
  }
  forEachSegment(
      solution, [](std::size_t /*route*/) { return true; },
      [&](std::size_t route, const auto& shares) {
        for (const auto [link, share] : shares) carry(network.links()[link], share * flows[route]);
      });
}

double valueOfRoutes(const Solution& solution) {
  const Network& network = solution.network;
  long double value = 0;
  if (solution.objective == Objective::Congestion) {
    const std::vector<double> loads = loadsOfRoutes(solution);
    for (ResourceIndex r = 0; r < loads.size(); ++r) {
      const double capacity = network.resources()[r].capacity;
      if (capacity > 0) value = std::max<long double>(value, loads[r] / capacity);
    }
  } else if (solution.objective == Objective::Cost) {
    forEachFlowOnLink(solution, [&](const Link& link, double flow) { value += link.cost * flow; });
  } else {
    const bool isWeighted = solution.objective == Objective::Throughput;
    for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
      value += solution.routing.flow(c) * (isWeighted ? network.commodities()[c].weight : 1);
    }
  }
  return static_cast<double>(value);
}

}  // namespace

void fillUnstatedDelays(Solution& solution) {
  auto& routes = RoutingAccess::routes(solution.routing);
  std::vector<bool> isUnstated(routes.size());
  for (std::size_t route = 0; route < routes.size(); ++route) {
    isUnstated[route] = std::isnan(routes[route].delay);
    if (isUnstated[route]) routes[route].delay = 0;
  }
  forEachSegment(
      solution, [&](std::size_t route) -> bool { return isUnstated[route]; },
      [&](std::size_t route, const auto& shares) { routes[route].delay += slowestDelay(solution.network, shares); });
}

std::vector<double> loadsOfRoutes(const Solution& solution) {
  const Network& network = solution.network;
  std::vector<double> loads(network.resources().size());
  forEachFlowOnLink(solution, [&](const Link& link, double flow) {
    for (const ResourceIndex r : link.resources) loads[r] += link.overhead * flow;
  });
  return loads;
}

void fillUnstatedTotals(Solution& solution) {
  if (solution.routing.routeCount() == 0) return;
  if (solution.loads.empty()) solution.loads = loadsOfRoutes(solution);
  if (solution.value) return;
  if (const double value = valueOfRoutes(solution); std::isfinite(value)) solution.value = value;
}

}  // namespace cglad::io
