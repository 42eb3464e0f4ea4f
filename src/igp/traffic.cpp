#include "igp/traffic.h"

#include <numeric>

namespace cglad::igp {

double amountSent(const Network& network, CommodityIndex commodity, std::size_t period) {
  const Commodity& sender = network.commodities()[commodity];
  return amountSent(sender, network.periods().empty() ? sender.demand : network.periodDemands(commodity)[period]);
}

TrafficByTarget::TrafficByTarget(const Network& network)
    : begin_(network.nodes().size() + 1), senders_(network.commodities().size()) {
  const std::span<const Commodity> commodities = network.commodities();
  for (const Commodity& commodity : commodities) ++begin_[commodity.target + 1];
  for (NodeIndex node = 0; node < network.nodes().size(); ++node) {
    if (begin_[node + 1] > 0) targets_.push_back(node);
  }
  std::partial_sum(begin_.begin(), begin_.end(), begin_.begin());
  std::vector<std::uint32_t> next = begin_;
  for (CommodityIndex c = 0; c < commodities.size(); ++c) {
    senders_[next[commodities[c].target]++] = {c, commodities[c].source};
  }
}

}  // namespace cglad::igp
