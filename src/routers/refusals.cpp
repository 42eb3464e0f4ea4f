#include "routers/refusals.h"

#include <fmt/format.h>

#include <vector>

#include "base/text.h"
#include "model/members.h"
#include "model/naming/names.h"
#include "model/segments.h"

namespace cglad::routers {
namespace {

/// A flow that is this near to its demand, relative to it, is as good as whole on any router.
constexpr double kNegligibleShortfall = 1e-6;

}  // namespace

std::string nodeInMessage(const Network& network, NodeIndex node) {
  return "node " + inQuotes(network.nodes()[node].id);
}

std::string linkInMessage(const Network& network, LinkIndex link) {
  const Link& found = network.links()[link];
  return "link " + idWithEnds(network, found.id, found.source, found.target);
}

std::string commodityInMessage(const Network& network, CommodityIndex commodity) {
  const Commodity& found = network.commodities()[commodity];
  return "commodity " + idWithEnds(network, network.commodityId(commodity), found.source, found.target);
}

void checkEndsAreRouters(const Solution& solution) {
  const Network& network = solution.network;
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    // Shortest paths need nothing written.
    if (solution.segments ? !needsPolicy(solution, c) : solution.routing.routeCount(c) == 0) continue;
    for (const NodeIndex end : {network.commodities()[c].source, network.commodities()[c].target}) {
      if (!isGroup(network.nodes()[end])) continue;
      throw InputError(fmt::format(
          "{} ends at {}, which stands for several nodes, but routes are exported between two routers; name the member "
          "that it is to use, and solve again",
          commodityInMessage(network, c), nodeInMessage(network, end)));
    }
  }
}

void checkOneRouteEach(const Solution& solution) {
  std::vector<CommodityIndex> split;
  bool hasRoutes = false;
  for (CommodityIndex c = 0; c < solution.network.commodities().size(); ++c) {
    hasRoutes = hasRoutes || solution.routing.routeCount(c) > 0;
    if (solution.routing.routeCount(c) > 1) split.push_back(c);
  }
  // Another tool's solution may have routes and no value.
  if (!solution.value && !hasRoutes) {
    throw InputError(
        fmt::format("the solution is {} and has no routes; export one that has", toString(solution.status)));
  }
  if (split.empty()) return;
  throw InputError(fmt::format(
      "{} is split over {} routes{}, but routers hold each commodity to one; solve again with --max-routes 1",
      commodityInMessage(solution.network, split.front()), solution.routing.routeCount(split.front()),
      split.size() > 1 ? fmt::format(", and {} split too", counted(split.size() - 1, "other is", "others are")) : ""));
}

void warnOfUnmetDemands(const Solution& solution, const WarningHandler& warn) {
  const Network& network = solution.network;
  std::vector<CommodityIndex> unmet;
  std::size_t withoutRoute = 0;
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    if (solution.routing.flow(c) >= network.commodities()[c].demand * (1 - kNegligibleShortfall)) continue;
    unmet.push_back(c);
    if (solution.routing.routeCount(c) == 0) ++withoutRoute;
  }
  if (unmet.empty()) return;
  warn(fmt::format(
      "{} may send more than the solution carries, first {}, and routes do not limit rates; shape each to its flow",
      counted(unmet.size(), "commodity", "commodities"), commodityInMessage(network, unmet.front())));
  if (withoutRoute == 0) return;
  warn(fmt::format("{} no route in the solution; routers still forward such traffic as they do today",
                   counted(withoutRoute, "commodity has", "commodities have")));
}

void warnOfOverload(const Solution& solution, const WarningHandler& warn) {
  if (solution.objective != Objective::Congestion || solution.value.value_or(0) <= 1 + kNegligibleShortfall) return;
  warn(fmt::format("the solution loads a resource to {:.4g}% of its capacity, so traffic will be lost on these routes",
                   100 * solution.value.value_or(0)));
}

IpPrefix addressOfEnd(const Network& network, NodeIndex node, CommodityIndex commodity) {
  if (const auto address = IpPrefix::parse(network.nodes()[node].address)) return *address;
  throw InputError(fmt::format("{} has no address, which {} needs; give it an \"address\" in the network",
                               nodeInMessage(network, node), commodityInMessage(network, commodity)));
}

}  // namespace cglad::routers
