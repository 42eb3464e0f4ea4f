#include "evaluation/policy.h"

#include "model/segments.h"

namespace cglad::evaluation {

std::vector<Policy> policiesOf(const Solution& solution) {
  std::vector<Policy> policies;
  for (CommodityIndex c = 0; c < solution.network.commodities().size(); ++c) {
    const double flow = solution.routing.flow(c);
    if (!(flow > 0) || (solution.segments && !needsPolicy(solution, c))) continue;
    for (const Route& route : solution.routing.routes(c)) {
      Policy policy{c, route.flow / flow, {route.segments.begin(), route.segments.end()}};
      for (const LinkIndex link : route.links) policy.segments.push_back({SegmentKind::Link, link});
      policies.push_back(std::move(policy));
    }
  }
  return policies;
}

}  // namespace cglad::evaluation
