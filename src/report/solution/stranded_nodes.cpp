#include "report/solution/stranded_nodes.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "base/numbers.h"
#include "report/summary/layout.h"

namespace cglad {

StrandedNodes::StrandedNodes(const Network& network)
    : commodities_(network.commodities()), ends_(network.nodes().size()) {
  for (const Commodity& commodity : commodities_) {
    ++ends_[commodity.source];
    ++ends_[commodity.target];
  }
}

std::vector<NodeIndex> StrandedNodes::of(std::span<const CommodityIndex> cutOff) const {
  if (cutOff.empty()) return {};
  std::vector<double> losses(ends_.size());
  for (const CommodityIndex c : cutOff) {
    ++losses[commodities_[c].source];
    ++losses[commodities_[c].target];
  }
  // In a tie the node that loses more counts: the gateway, and not each of its clients.
  const auto share = [&](NodeIndex node) { return std::pair(losses[node] / ends_[node], losses[node]); };
  std::vector<bool> isStranded(ends_.size());
  for (const CommodityIndex c : cutOff) {
    const Commodity& commodity = commodities_[c];
    isStranded[share(commodity.source) > share(commodity.target) ? commodity.source : commodity.target] = true;
  }
  std::vector<NodeIndex> stranded;
  for (NodeIndex node = 0; node < ends_.size(); ++node) {
    if (isStranded[node]) stranded.push_back(node);
  }
  std::ranges::stable_sort(stranded, std::greater<>(), share);
  return stranded;
}

std::string describeCutOff(const Names& names, const StrandedNodes& stranded, std::span<const CommodityIndex> cutOff) {
  constexpr std::size_t kMostNamed = 2;
  std::vector<std::string> named;
  const auto hasOwnName = [&](CommodityIndex c) { return names.commodity(c).place.empty(); };
  const auto first = cutOff.first(std::min(cutOff.size(), kMostNamed + 1));
  if (cutOff.size() <= 1 || std::ranges::all_of(first, hasOwnName)) {
    for (const CommodityIndex c : first) named.push_back(shortened(names.commodity(c)));
    return listOf(named, cutOff.size());
  }
  const std::vector<NodeIndex> nodes = stranded.of(cutOff);
  for (const NodeIndex node : std::span(nodes).first(std::min(nodes.size(), kMostNamed))) {
    named.push_back(names.node(node));
  }
  return fmt::format("{} to or from {}", formatCount(cutOff.size()), listOf(named, nodes.size()));
}

}  // namespace cglad
