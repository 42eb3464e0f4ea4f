#include "cglad/network.h"

#include <fmt/format.h>

#include "cglad/error.h"
#include "model/checks.h"
#include "model/rule_table.h"
#include "model/storage.h"

namespace cglad {
namespace {

void checkIndex(std::string_view what, std::size_t index, std::size_t size) {
  if (index >= size) throw InputError(fmt::format("there is no {} {}: the network has {}", what, index, size));
}

std::vector<bool> marked(std::string_view what, std::span<const std::uint32_t> indices, std::size_t size) {
  std::vector<bool> marks(size);
  for (const std::uint32_t index : indices) {
    checkIndex(what, index, size);
    marks[index] = true;
  }
  return marks;
}

std::shared_ptr<const detail::Topology> changedTopology(const detail::Topology& old, const Changes& changes) {
  std::vector<Resource> resources = old.resources;
  for (const auto& [resource, capacity] : changes.capacities) {
    checkIndex("resource", resource, resources.size());
    Element("resources", resource, resources[resource].id).checkLimit("capacity", capacity);
    resources[resource].capacity = capacity + 0.0;
  }
  const std::vector<bool> removed = marked("link", changes.removedLinks, old.links.size());
  const std::uint32_t technologies = old.technologyIds.size();
  auto topology = std::make_shared<detail::Topology>(
      detail::Topology{.description = old.description,
                       .nodes = old.nodes,
                       .resources = {resources.begin(), resources.begin() + technologies},
                       .nodeIds = old.nodeIds,
                       .technologyIds = old.technologyIds,
                       .hasReplacedMetrics = old.hasReplacedMetrics,
                       .ownKeys = old.ownKeys});
  if (changes.capacities.empty()) topology->missingCapacity = old.missingCapacity;
  for (std::size_t l = 0; l < old.links.size(); ++l) {
    if (removed[l]) {
      topology->ownKeys.links.erase(old.links[l].id);
    } else {
      topology->linkIds.add(old.links[l].id);
    }
  }
  for (std::size_t l = 0; l < old.links.size(); ++l) {
    if (removed[l]) continue;
    Link& link = topology->links.emplace_back(old.links[l]);
    if (link.reverse) link.reverse = topology->linkIds.find(old.links[*link.reverse].id);
    if (link.resources.empty() || link.resources.back() < technologies) continue;
    const Resource& own = resources[link.resources.back()];
    link.resources.pop_back();
    if (own.capacity == kUnlimited) continue;
    link.resources.push_back(static_cast<ResourceIndex>(topology->resources.size()));
    topology->resources.push_back(own);
  }
  return topology;
}

std::span<const double> demandsOf(const detail::Traffic& traffic, CommodityIndex commodity) {
  return std::span(traffic.periodDemands).subspan(commodity * traffic.periods.size(), traffic.periods.size());
}

std::shared_ptr<const detail::Traffic> changedTraffic(const detail::Traffic& old, const Changes& changes) {
  const std::size_t count = old.commodities.size();
  for (const std::size_t given : {changes.demands.size(), changes.maxDelays.size()}) {
    if (given != 0 && given != count) {
      throw InputError(fmt::format("{} numbers were given for {} commodities; give one for each", given, count));
    }
  }
  const std::vector<bool> removed = marked("commodity", changes.removedCommodities, count);
  auto traffic = std::make_shared<detail::Traffic>();
  traffic->commodities.reserve(count);
  for (CommodityIndex c = 0; c < count; ++c) {
    if (removed[c]) continue;
    Commodity& commodity = traffic->commodities.emplace_back(old.commodities[c]);
    if (!changes.demands.empty()) commodity.demand = changes.demands[c];
    if (!changes.maxDelays.empty()) commodity.maxDelay = changes.maxDelays[c];
    Element("commodities", c, old.ids[c]).checkNumbers(commodity);
    traffic->ids.add(old.ids[c]);
    if (const auto keys = old.ownKeys.find(old.ids[c]); keys != old.ownKeys.end()) traffic->ownKeys.insert(*keys);
    if (!changes.demands.empty()) continue;
    const std::span<const double> demands = demandsOf(old, c);
    traffic->periodDemands.insert(traffic->periodDemands.end(), demands.begin(), demands.end());
  }
  if (!traffic->periodDemands.empty()) traffic->periods = old.periods;
  if (!old.rules.classOf.empty()) traffic->rules = editedRules(old.rules, removed, [](PathRules&) {});
  return traffic;
}

std::optional<CommodityIndex> findIn(const detail::Traffic& traffic, std::string_view id) {
  std::call_once(traffic.byId.made, [&] { traffic.byId.index.update(traffic.ids); });
  return traffic.byId.index.find(traffic.ids, id);
}

/// `removed` are indices of the narrowed traffic.
std::shared_ptr<const detail::Traffic> wholeWithout(const detail::Traffic& whole, const detail::Traffic& narrowed,
                                                    std::span<const CommodityIndex> removed) {
  Changes changes;
  for (const CommodityIndex c : removed) {
    if (const auto same = findIn(whole, narrowed.ids[c])) changes.removedCommodities.push_back(*same);
  }
  return changedTraffic(whole, changes);
}

}  // namespace

Network::Network() : topology_(std::make_shared<detail::Topology>()), traffic_(std::make_shared<detail::Traffic>()) {}

const std::string& Network::description() const { return topology_->description; }
std::span<const Node> Network::nodes() const { return topology_->nodes; }
std::span<const Link> Network::links() const { return topology_->links; }
std::span<const Resource> Network::resources() const { return topology_->resources; }
std::span<const Commodity> Network::commodities() const { return traffic_->commodities; }
std::string_view Network::commodityId(CommodityIndex commodity) const { return traffic_->ids[commodity]; }
std::span<const std::string> Network::periods() const { return traffic_->periods; }
std::span<const double> Network::periodDemands(CommodityIndex commodity) const {
  return demandsOf(*traffic_, commodity);
}
const PathRules& Network::rules(CommodityIndex commodity) const {
  const detail::RuleTable& table = traffic_->rules;
  return table.classes[table.classOf.empty() ? 0 : table.classOf[commodity]];
}

std::optional<NodeIndex> Network::findNode(std::string_view id) const { return topology_->nodeIds.find(id); }
std::optional<LinkIndex> Network::findLink(std::string_view id) const { return topology_->linkIds.find(id); }

std::optional<ResourceIndex> Network::findResource(ResourceKind kind, std::string_view id) const {
  if (kind == ResourceKind::Technology) return topology_->technologyIds.find(id);
  const auto link = findLink(id);
  if (!link) return std::nullopt;
  const std::vector<ResourceIndex>& used = links()[*link].resources;
  if (used.empty() || resources()[used.back()].kind != ResourceKind::Link) return std::nullopt;
  return used.back();
}

std::optional<CommodityIndex> Network::findCommodity(std::string_view id) const { return findIn(*traffic_, id); }

Network Network::with(const Changes& changes) const {
  Network changed = *this;
  if (!changes.removedLinks.empty() || !changes.capacities.empty()) {
    changed.topology_ = changedTopology(*topology_, changes);
  }
  if (!changes.removedCommodities.empty() || !changes.demands.empty() || !changes.maxDelays.empty()) {
    changed.traffic_ = changedTraffic(*traffic_, changes);
  }
  if (!changes.demands.empty()) {
    changed.wholeTraffic_ = nullptr;
  } else if (wholeTraffic_ && !changes.removedCommodities.empty()) {
    changed.wholeTraffic_ = wholeWithout(*wholeTraffic_, *traffic_, changes.removedCommodities);
  }
  if (!changes.removedLinks.empty() && !traffic_->rules.classOf.empty()) {
    // A name that matches nothing would make the network's file invalid.
    AvoidableNames avoidable(*changed.topology_);
    changed.traffic_ = withEditedRules(*changed.traffic_, [&](PathRules& rules) {
      std::erase_if(rules.avoid, [&](const std::string& name) { return !avoidable.has(name); });
    });
  }
  return changed;
}

}  // namespace cglad
