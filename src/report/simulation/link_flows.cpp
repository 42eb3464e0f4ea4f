#include "report/simulation/link_flows.h"

#include <algorithm>
#include <vector>

#include "igp/flow.h"
#include "igp/forwarding.h"
#include "igp/traffic.h"

namespace cglad {

void forEachLinkFlows(const igp::Topology& topology, std::span<const std::size_t> periods,
                      const LinkFlowHandler& handle) {
  constexpr std::size_t kPeriodsAtOnce = 64;
  const igp::TrafficByTarget traffic(topology.network());
  igp::ForwardingGraph graph(topology);
  igp::Flow flow(topology);
  std::vector<double> ofOnePeriod(topology.linkCount());
  while (!periods.empty()) {
    const std::size_t lanes = std::min(periods.size(), kPeriodsAtOnce);
    std::vector<double> flows(topology.linkCount() * lanes);
    for (const NodeIndex target : traffic.targets()) {
      graph.build(target);
      flow.clear(lanes);
      for (const auto& [commodity, source] : traffic.to(target)) {
        for (std::size_t lane = 0; lane < lanes; ++lane) {
          flow.demandAt(source)[lane] += igp::amountSent(topology.network(), commodity, periods[lane]);
        }
      }
      flow.push(graph);
      flow.addTo(flows, graph);
    }
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      for (std::size_t l = 0; l < ofOnePeriod.size(); ++l) ofOnePeriod[l] = flows[(l * lanes) + lane];
      handle(periods[lane], ofOnePeriod);
    }
    periods = periods.subspan(lanes);
  }
}

}  // namespace cglad
