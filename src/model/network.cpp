#include "cglad/network.h"

#include <algorithm>
#include <mutex>

#include "model/radios/air.h"
#include "model/storage.h"

namespace cglad {

Network::Network() : topology_(std::make_shared<detail::Topology>()), traffic_(std::make_shared<detail::Traffic>()) {}

const std::string& Network::description() const { return topology_->description; }
std::span<const Node> Network::nodes() const { return topology_->nodes; }
std::span<const Link> Network::links() const { return topology_->links; }
std::span<const Resource> Network::resources() const { return topology_->resources; }
std::span<const Commodity> Network::commodities() const { return traffic_->commodities; }
std::string_view Network::commodityId(CommodityIndex commodity) const { return traffic_->ids[commodity]; }
std::span<const std::string> Network::periods() const { return traffic_->periods; }
std::span<const double> Network::periodDemands(CommodityIndex commodity) const {
  return std::span(traffic_->periodDemands).subspan(commodity * periods().size(), periods().size());
}
const PathRules& Network::rules(CommodityIndex commodity) const {
  const detail::RuleTable& table = traffic_->rules;
  return table.classes[table.classOf.empty() ? 0 : table.classOf[commodity]];
}

std::span<const PeriodPolicy> Network::policies(CommodityIndex commodity) const {
  const auto found = traffic_->policies.find(commodity);
  return found == traffic_->policies.end() ? std::span<const PeriodPolicy>() : found->second;
}

std::span<const Segment> Network::policy(CommodityIndex commodity, std::size_t period) const {
  const std::span<const PeriodPolicy> all = policies(commodity);
  const auto periodOf = [&](const PeriodPolicy& one) { return one.period.value_or(period); };
  const auto found = std::ranges::lower_bound(all, period, {}, periodOf);
  return found == all.end() || periodOf(*found) != period ? std::span<const Segment>() : found->segments;
}

bool Network::hasPolicies() const { return !traffic_->policies.empty(); }

std::vector<LinkIndex> Network::linksDownIn(std::size_t period) const {
  std::vector<LinkIndex> down;
  for (LinkIndex l = 0; l < links().size() && period < periods().size(); ++l) {
    if (std::ranges::count(links()[l].down, periods()[period]) > 0) down.push_back(l);
  }
  return down;
}

bool Network::ratesHaveUnits() const { return topology_->ratesHaveUnits; }
std::optional<double> Network::interferenceRange() const { return topology_->interferenceRange; }

std::optional<NodeIndex> Network::findNode(std::string_view id) const { return topology_->nodeIds.find(id); }
std::optional<LinkIndex> Network::findLink(std::string_view id) const { return topology_->linkIds.find(id); }

std::optional<ResourceIndex> Network::findResource(ResourceKind kind, std::string_view id) const {
  if (kind == ResourceKind::Technology) return topology_->technologyIds.find(id);
  if (kind == ResourceKind::Airtime) {
    const auto set = topology_->air ? topology_->air->ids.find(id) : std::nullopt;
    return set ? std::optional(topology_->technologyIds.size() + *set) : std::nullopt;
  }
  const auto link = findLink(id);
  if (!link) return std::nullopt;
  const std::vector<ResourceIndex>& used = links()[*link].resources;
  if (used.empty() || resources()[used.back()].kind != ResourceKind::Link) return std::nullopt;
  return used.back();
}

std::optional<CommodityIndex> Network::findCommodity(std::string_view id) const {
  std::call_once(traffic_->byId.made, [&] { traffic_->byId.index.update(traffic_->ids); });
  return traffic_->byId.index.find(traffic_->ids, id);
}

}  // namespace cglad
