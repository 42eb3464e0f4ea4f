#include "model/rules.h"
#include "report/html/page_data.h"
#include "report/insights.h"

namespace cglad::html {
namespace {

Json routeData(const Solution& solution, CommodityIndex commodity, const Excerpt& excerpt) {
  const double limit = delayLimit(solution.network.commodities()[commodity]);
  std::vector<Json> routes;
  for (const Route& route : solution.routing.routes(commodity)) {
    routes.emplace_back(
        std::vector<Json>{route.flow, route.delay, route.delay > limit, excerpt.links.placesOf(route.links)});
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
         {"routes", routeData(solution, index, excerpt)}});
  }
  return commodities.json();
}

}  // namespace cglad::html
