#include <algorithm>
#include <cmath>
#include <utility>

#include "verify/checks.h"

namespace cglad::checker {
namespace {

/// No sum of such prices overflows, which would make a path look as if it were not there.
constexpr double kLargestPrice = 1e200;

bool indicesFit(const Solution& solution) {
  const Network& network = solution.network;
  const auto below = [](std::size_t count) { return [count](std::size_t index) { return index < count; }; };
  const auto isCommodity = below(network.commodities().size());
  const auto isResource = below(network.resources().size());
  const auto segmentFits = [&](const Segment& segment) {
    return segment.index < (segment.kind == SegmentKind::Node ? network.nodes().size() : network.links().size());
  };
  std::size_t routes = 0;
  for (CommodityIndex c = 0; isCommodity(c); ++c) {
    for (std::size_t i = 0; i < solution.routing.routeCount(c); ++i, ++routes) {
      const Route route = solution.routing.route(c, i);
      if (!std::ranges::all_of(route.links, below(network.links().size()))) return false;
      if (!std::ranges::all_of(route.segments, segmentFits)) return false;
    }
  }
  const auto levelFits = [&](const Level& level) {
    return std::ranges::all_of(level.commodities, isCommodity) &&
           std::ranges::all_of(level.prices, isResource, [](const auto& priced) { return priced.first; });
  };
  const auto oneForEachResource = [&](const std::vector<double>& numbers) {
    return numbers.empty() || numbers.size() == network.resources().size();
  };
  return routes == solution.routing.routeCount() && oneForEachResource(solution.loads) &&
         oneForEachResource(solution.prices) && std::ranges::all_of(solution.levels, levelFits) &&
         std::ranges::all_of(solution.unroutable, isCommodity, &Unroutable::commodity) &&
         std::ranges::all_of(solution.unbounded, isCommodity) && std::ranges::all_of(solution.tooSmall, isResource);
}

void checkKindsOfRoute(const Solution& solution, Findings& findings) {
  for (CommodityIndex c = 0; c < solution.network.commodities().size(); ++c) {
    for (std::size_t i = 0; i < solution.routing.routeCount(c); ++i) {
      const Route route = solution.routing.route(c, i);
      if (solution.segments ? route.links.empty() : route.segments.empty()) continue;
      findings.fault("route {} of {} {}", i + 1, commodityName(solution.network, c),
                     solution.segments ? "lists links, but the solution states that its routes are segments"
                                       : "has segments, but the solution states no limit on them as \"segments\"");
    }
  }
}

void checkRouterLimits(const Solution& solution, Findings& findings) {
  for (const auto& [key, limit] : {std::pair("max_routes", solution.maxRoutes), {"segments", solution.segments}}) {
    if (limit && *limit < 1) findings.fault("{} is {}, but must be 1 or more", key, *limit);
  }
  if (solution.status == Status::Feasible && !solution.maxRoutes) {
    findings.fault(R"(it is "feasible", which needs max_routes; as "heuristic" it would be just scored)");
  }
  if (solution.objective != Objective::Fair) return;
  if (solution.segments) findings.fault("segments do not serve the objective fair");
  if (solution.maxRoutes && solution.status == Status::Optimal) {
    findings.fault("it claims to be optimal, but with max_routes its levels prove fairness over its own routes only");
  }
}

}  // namespace

void checkPrice(const Network& network, ResourceIndex resource, double price, Findings& findings) {
  if (price >= 0 && price <= kLargestPrice) return;
  findings.fault("{} has the price {}, but prices run from 0 to {}", resourceName(network, resource), price,
                 kLargestPrice);
}

void checkAlphaAndTolerance(double alpha, double gapTolerance, Findings& findings) {
  if (!(alpha > 0 && alpha <= 1)) findings.fault("alpha is {}, outside (0, 1]", alpha);
  if (!(gapTolerance >= 0 && std::isfinite(gapTolerance))) {
    findings.fault("the gap tolerance is {}, which is no gap", gapTolerance);
  }
}

void checkShape(const Solution& solution, Findings& findings) {
  const Network& network = solution.network;
  if (!indicesFit(solution)) return findings.fault("its links, resources or commodities are not those of the network");
  if (solution.status == Status::Unproved) findings.fault("only a failure can be \"unproved\", and no solution");
  checkRouterLimits(solution, findings);
  checkKindsOfRoute(solution, findings);
  checkAlphaAndTolerance(solution.alpha, solution.gapTolerance, findings);
  for (ResourceIndex r = 0; r < solution.prices.size(); ++r) checkPrice(network, r, solution.prices[r], findings);
  for (const Level& level : solution.levels) {
    if (!(level.level >= 0 && std::isfinite(level.level))) findings.fault("{} is no level of flow", level.level);
    // Which prices of nested levels may be negative is for their own check to say.
    for (const auto& [resource, price] : level.prices) {
      checkPrice(network, resource, level.tie == 0 ? price : std::abs(price), findings);
    }
  }
  if (!routesAllDemands(solution.objective)) return;
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    if (network.commodities()[c].demand < kUnlimited) continue;
    findings.fault("{} has no demand, which the objective {} needs", commodityName(network, c),
                   toString(solution.objective));
  }
}

}  // namespace cglad::checker
