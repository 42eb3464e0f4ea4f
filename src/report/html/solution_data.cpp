#include <algorithm>
#include <optional>
#include <vector>

#include "evaluation/route_links.h"
#include "model/rules.h"
#include "model/segments.h"
#include "report/html/page_data.h"
#include "report/solution/insights.h"
#include "report/solution/policies.h"

namespace cglad::html {
namespace {

/// Each segment is whether it is a link, its links, and their shares unless it has only one path. The page could find
/// these itself, as that of a simulation does, but it needs those of all its commodities to say who uses a link.
Json segmentData(NodeIndex from, const Route& route, RouteLinks& routeLinks, const Excerpt& excerpt) {
  std::vector<Json> segments;
  for (const Segment segment : route.segments) {
    std::vector<std::uint32_t> links;
    std::vector<double> shares;
    for (const auto& [link, share] : routeLinks.ofSegment(from, segment)) {
      links.push_back(excerpt.links.placeOf(link));
      shares.push_back(share);
    }
    std::vector<Json> parts{segment.kind == SegmentKind::Link ? 1 : 0, links};
    if (std::ranges::any_of(shares, [](double share) { return share < 1; })) parts.emplace_back(shares);
    // A segment to where the route already stands has nothing to draw.
    if (!links.empty()) segments.emplace_back(parts);
    from = endOf(excerpt.names.network(), segment);
  }
  return segments;
}

Json routeData(const Solution& solution, CommodityIndex commodity, RouteLinks& routeLinks, const Excerpt& excerpt) {
  const NodeIndex source = solution.network.commodities()[commodity].source;
  const double limit = delayLimit(solution.network.commodities()[commodity]);
  std::vector<Json> routes;
  for (const Route& route : solution.routing.routes(commodity)) {
    std::vector<Json> parts{route.flow, route.delay, route.delay > limit, excerpt.links.placesOf(route.links)};
    if (!route.segments.empty()) parts.push_back(segmentData(source, route, routeLinks, excerpt));
    routes.emplace_back(parts);
  }
  return routes;
}

}  // namespace

Json resourceData(const Solution& solution, const Excerpt& excerpt) {
  Table resources;
  for (const ResourceIndex index : excerpt.resources.indices()) {
    const Resource& resource = solution.network.resources()[index];
    resources.add({{"id", resource.id},
                   {"name", resourceName(index, excerpt)},
                   {"shared", resource.kind == ResourceKind::Technology},
                   {"capacity", resource.capacity},
                   {"load", index < solution.loads.size() ? solution.loads[index] : 0},
                   {"utilisation", utilisation(solution, index)}});
  }
  return resources.json();
}

Json limitData(const Solution& solution, const Excerpt& excerpt) {
  const std::vector<double> all = utilisationsToday(solution);
  std::optional<std::vector<double>> today;
  if (!all.empty()) {
    today.emplace();
    for (const ResourceIndex index : excerpt.resources.indices()) today->push_back(all[index]);
  }
  return Json::object({{"maxRoutes", solution.maxRoutes},
                       {"segments", solution.segments},
                       {"policies", solution.segments ? policyCount(solution) : 0},
                       {"today", today}});
}

Json bottleneckData(const Solution& solution, const Excerpt& excerpt) {
  const std::vector<Bottleneck> ranked = rankBottlenecks(solution);
  Table bottlenecks;
  for (const Bottleneck& bottleneck : ranked) {
    if (!excerpt.resources.has(bottleneck.resource)) continue;
    bottlenecks.add({{"resource", excerpt.resources.placeOf(bottleneck.resource)},
                     {"price", bottleneck.price},
                     {"gain", bottleneck.gain},
                     {"level", bottleneck.level}});
  }
  return Json::object({{"ranked", bottlenecks.json()}, {"total", ranked.size()}, {"meaning", priceMeaning(solution)}});
}

Json commodityData(const Solution& solution, const Excerpt& excerpt) {
  const Network& network = solution.network;
  const ShortfallReasons reasons(solution, excerpt.names);
  std::vector<bool> unroutable(network.commodities().size());
  for (const Unroutable& one : solution.unroutable) unroutable[one.commodity] = true;
  std::vector<bool> unbounded(network.commodities().size());
  for (const CommodityIndex commodity : solution.unbounded) unbounded[commodity] = true;

  RouteLinks routeLinks(network);
  Table commodities;
  for (const CommodityIndex index : excerpt.commodities.indices()) {
    const Commodity& commodity = network.commodities()[index];
    const double flow = solution.routing.flow(index);
    std::optional<std::string> why;
    if (isShort(commodity, flow) && (solution.value || unroutable[index])) why = reasons.of(index);
    if (unbounded[index]) why = "it has no demand, and a path that uses no capacity";
    commodities.add(
        {{"id", network.commodityId(index)},
         {"name", unlessPlainEnds(excerpt.names.commodity(index), commodity.source, commodity.target, excerpt)},
         {"source", excerpt.nodes.placeOf(commodity.source)},
         {"target", excerpt.nodes.placeOf(commodity.target)},
         {"demand", commodity.demand},
         {"maxDelay", commodity.maxDelay},
         {"rules", ruleData(network.rules(index))},
         {"weight", commodity.weight},
         {"flow", flow},
         {"why", why},
         {"routes", routeData(solution, index, routeLinks, excerpt)}});
  }
  return commodities.json();
}

}  // namespace cglad::html
