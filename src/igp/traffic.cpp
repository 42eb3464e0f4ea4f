#include "igp/traffic.h"

namespace cglad::igp {

double amountSent(const Network& network, CommodityIndex commodity, std::size_t period) {
  const Commodity& sender = network.commodities()[commodity];
  return amountSent(sender, network.periods().empty() ? sender.demand : network.periodDemands(commodity)[period]);
}

TrafficByTarget::TrafficByTarget(const Network& network)
    : senders_(network.nodes().size(), [commodities = network.commodities()](auto add) {
        for (CommodityIndex c = 0; c < commodities.size(); ++c) add(commodities[c].target, {c, commodities[c].source});
      }) {
  for (NodeIndex node = 0; node < senders_.keyCount(); ++node) {
    if (!senders_[node].empty()) targets_.push_back(node);
  }
}

}  // namespace cglad::igp
