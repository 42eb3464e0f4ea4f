#include "io/native/unstated_figures.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "evaluation/results.h"
#include "evaluation/route_links.h"
#include "model/storage.h"

namespace cglad::io {
namespace {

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

double valueOfRoutes(const Solution& solution) {
  const Network& network = solution.network;
  long double value = 0;
  if (solution.objective == Objective::Congestion) {
    const std::vector<double> loads = loadsOfRoutes(solution);
    for (ResourceIndex r = 0; r < loads.size(); ++r) {
      value = std::max<long double>(value, evaluation::utilisationAt(network, r, loads[r]));
    }
  } else if (solution.objective == Objective::Cost) {
    const std::vector<double> flows = flowsOnLinks(solution);
    for (LinkIndex l = 0; l < flows.size(); ++l) value += network.links()[l].cost * flows[l];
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
  const Network& network = solution.network;
  auto entry = RoutingAccess::routes(solution.routing).begin();
  RouteLinks links(network);
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    for (std::size_t i = 0; i < solution.routing.routeCount(c); ++i, ++entry) {
      if (!std::isnan(entry->delay)) continue;
      entry->delay = 0;
      // Whether the segments join up is for the checker to say.
      NodeIndex from = network.commodities()[c].source;
      for (const Segment segment : solution.routing.route(c, i).segments) {
        entry->delay += slowestDelay(network, links.ofSegment(from, segment));
        from = endOf(network, segment);
      }
    }
  }
}

std::vector<double> loadsOfRoutes(const Solution& solution) {
  return evaluation::loadsOf(solution.network, flowsOnLinks(solution));
}

void fillUnstatedTotals(Solution& solution) {
  if (solution.routing.routeCount() == 0) return;
  if (solution.loads.empty()) solution.loads = loadsOfRoutes(solution);
  if (solution.value) return;
  if (const double value = valueOfRoutes(solution); std::isfinite(value)) solution.value = value;
}

}  // namespace cglad::io
