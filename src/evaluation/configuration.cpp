#include "evaluation/configuration.h"

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include "model/counterparts.h"
#include "model/metrics.h"

namespace cglad::evaluation {
namespace {

/// Such a commodity is forwarded with the rest of the traffic, which is far quicker.
bool isDirect(const InstalledRoute& route) {
  return route.share == 1 && route.segments.size() == 1 && route.segments.front().kind == SegmentKind::Node;
}

Configuration configure(const Network& network, std::span<const InstalledRoute> installed, bool keepsPolicies,
                        const WarningHandler& warn) {
  Configuration configuration{linkMetrics(network, warn)};
  for (Phase& phase : listPhases(network)) {
    std::vector<InstalledRoute> routes(installed.begin(), installed.end());
    for (CommodityIndex c = 0; keepsPolicies && network.hasPolicies() && c < network.commodities().size(); ++c) {
      const std::span<const Segment> policy = network.policy(c, phase.first);
      if (policy.empty() || std::ranges::binary_search(installed, c, {}, &InstalledRoute::commodity)) continue;
      routes.push_back({c, 1, {policy.begin(), policy.end()}});
    }
    std::erase_if(routes, isDirect);
    std::ranges::stable_sort(routes, {}, &InstalledRoute::commodity);
    configuration.phases.push_back({std::move(phase), std::move(routes)});
  }
  return configuration;
}

}  // namespace

Configuration configurationOf(const Network& network, std::span<const InstalledRoute> installed,
                              const WarningHandler& warn) {
  return configure(network, installed, /*keepsPolicies=*/true, warn);
}

Configuration withoutPolicies(const Network& network, std::span<const InstalledRoute> installed) {
  return configure(network, installed, /*keepsPolicies=*/false, {});
}

InstalledRoute directRoute(const Network& network, CommodityIndex commodity) {
  return {commodity, 1, {{SegmentKind::Node, network.commodities()[commodity].target}}};
}

std::vector<InstalledRoute> routesOf(const Solution& solution) {
  std::vector<InstalledRoute> routes;
  for (CommodityIndex c = 0; c < solution.network.commodities().size(); ++c) {
    const double flow = solution.routing.flow(c);
    for (const Route& route : solution.routing.routes(c)) {
      if (!(route.flow > 0)) continue;
      InstalledRoute installed{c, route.flow / flow, {route.segments.begin(), route.segments.end()}};
      for (const LinkIndex link : route.links) installed.segments.push_back({SegmentKind::Link, link});
      routes.push_back(std::move(installed));
    }
  }
  return routes;
}

std::vector<InstalledRoute> carriedOver(std::span<const InstalledRoute> routes, const Network& from,
                                        const Network& to) {
  const Counterparts links = matchLinks(from, to, Matching::ByIds);
  const Counterparts commodities = matchCommodities(from, to, Matching::ByIds);
  std::vector<InstalledRoute> carried;
  std::set<CommodityIndex> broken;
  for (InstalledRoute route : routes) {
    if (!commodities[route.commodity]) continue;
    route.commodity = *commodities[route.commodity];
    for (auto& [kind, index] : route.segments) {
      const std::optional<std::uint32_t> found =
          kind == SegmentKind::Link ? links[index] : to.findNode(from.nodes()[index].id);
      if (!found) broken.insert(route.commodity);
      index = found.value_or(0);
    }
    carried.push_back(std::move(route));
  }
  std::erase_if(carried, [&](const InstalledRoute& route) { return broken.contains(route.commodity); });
  for (const CommodityIndex c : broken) carried.push_back(directRoute(to, c));
  std::ranges::stable_sort(carried, {}, &InstalledRoute::commodity);
  return carried;
}

}  // namespace cglad::evaluation
