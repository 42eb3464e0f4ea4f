#include <fmt/format.h>

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cglad/error.h"
#include "cglad/network.h"
#include "model/checks.h"
#include "model/circuits.h"
#include "model/periods.h"
#include "model/policies.h"
#include "model/radios/cells.h"
#include "model/rule_table.h"
#include "model/rules.h"
#include "model/storage.h"
#include "model/topology_edits.h"

// `Network::with`, as steps that each make one kind of change. Removals come last, since they shift the indices.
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

Network withNumbers(const Network& network, const Changes& changes) {
  const auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(network));
  for (const auto& [r, capacity] : changes.capacities) {
    checkIndex("resource", r, topology->resources.size());
    const Resource& resource = topology->resources[r];
    const Element element("resources", r, resource.id);
    element.checkLimit("capacity", capacity);
    const bool isOwn = resource.kind == ResourceKind::Link;
    if (isOwn ? isWireless(network.links()[network.findLink(resource.id).value()])
              : resource.kind == ResourceKind::Airtime)
      element.refuse("it follows from the wireless links; change their rates instead");
    topology->resources[r].capacity = capacity + 0.0;
    topology->missingCapacity.clear();
  }
  const auto element = [&](LinkIndex l) {
    checkIndex("link", l, topology->links.size());
    const Element named("links", l, topology->links[l].id);
    if (topology->links[l].isMembership) named.refuse("it only joins a group to a member; change a link of the member");
    return named;
  };
  for (const auto& [l, metric] : changes.linkMetrics) {
    element(l).checkPositive("metric", metric);
    topology->links[l].metric = metric;
  }
  for (const auto& [l, delay] : changes.linkDelays) {
    element(l).checkNonNegative("delay", delay);
    Link& link = topology->links[l];
    if (link.cost == link.delay) link.cost = delay + 0.0;
    link.delay = delay + 0.0;
  }
  for (const auto& [l, overhead] : changes.linkOverheads) {
    element(l).checkPositive("overhead", overhead);
    topology->links[l].overhead = overhead;
  }
  Network changed = network;
  NetworkAccess::topology(changed) = topology;
  keepCircuits(network, changed, topology->links);
  return changed;
}

/// A wireless link that carries nothing has a resource of capacity 0, and any other has none of its own.
void setRate(detail::Topology& topology, LinkIndex l, double rate) {
  Link& link = topology.links[l];
  const Element element("links", l, link.id);
  if (!isWireless(link)) element.refuse("it has no channel, so change the capacity of its resource");
  element.checkNonNegative("capacity", rate);
  if (link.rate == 0) topology.resources[link.resources.back()].capacity = rate == 0 ? 0 : kUnlimited;
  if (link.rate > 0 && rate == 0) {
    link.resources.push_back(static_cast<ResourceIndex>(topology.resources.size()));
    topology.resources.push_back({ResourceKind::Link, link.id, 0});
  }
  link.rate = rate + 0.0;
}

/// Its airtime is still that of before.
Network withRadios(const Network& network, const Changes& changes) {
  const auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(network));
  for (const auto& [l, rate] : changes.linkRates) {
    checkIndex("link", l, topology->links.size());
    setRate(*topology, l, rate);
  }
  for (const auto& [l, channel] : changes.cellChannels) checkIndex("link", l, topology->links.size());
  radios::setChannels(*topology, changes.cellChannels);
  Network changed = network;
  NetworkAccess::topology(changed) = topology;
  keepCircuits(network, changed, topology->links);
  return changed;
}

Network withPolicies(Network network, const Changes& changes) {
  const auto traffic = std::make_shared<detail::Traffic>(*NetworkAccess::traffic(network));
  for (const auto& [c, policies] : changes.policies) {
    checkIndex("commodity", c, traffic->commodities.size());
    traffic->policies[c] =
        checkedPolicies(Element("commodities", c, traffic->ids[c]), *NetworkAccess::topology(network),
                        traffic->periods.size(), traffic->commodities[c], policies);
    if (traffic->policies[c].empty()) traffic->policies.erase(c);
  }
  NetworkAccess::traffic(network) = traffic;
  return network;
}

std::shared_ptr<const detail::Traffic> changedTraffic(const Network& network, const Changes& changes) {
  const detail::Traffic& old = *NetworkAccess::traffic(network);
  const std::size_t count = old.commodities.size();
  for (const std::size_t given : {changes.demands.size(), changes.maxDelays.size()}) {
    if (given != 0 && given != count) {
      throw InputError(fmt::format("{} numbers were given for {} commodities; give one for each", given, count));
    }
  }
  const bool keepsPeriods = changes.demands.empty();
  const std::vector<bool> removed = marked("commodity", changes.removedCommodities, count);
  auto traffic = std::make_shared<detail::Traffic>();
  traffic->commodities.reserve(count);
  for (CommodityIndex c = 0; c < count; ++c) {
    if (removed[c]) continue;
    if (const auto own = old.policies.find(c); own != old.policies.end()) {
      std::vector<PeriodPolicy> kept = keepsPeriods ? own->second : lastingPolicy(own->second, old.periods.size());
      if (!kept.empty()) traffic->policies[traffic->ids.size()] = std::move(kept);
    }
    Commodity& commodity = traffic->commodities.emplace_back(old.commodities[c]);
    if (!changes.demands.empty()) commodity.demand = changes.demands[c];
    if (!changes.maxDelays.empty()) commodity.maxDelay = changes.maxDelays[c];
    Element("commodities", c, old.ids[c]).checkNumbers(commodity);
    traffic->ids.add(old.ids[c]);
    if (const auto keys = old.ownKeys.find(old.ids[c]); keys != old.ownKeys.end()) traffic->ownKeys.insert(*keys);
    if (!keepsPeriods) continue;
    const std::span<const double> demands = network.periodDemands(c);
    traffic->periodDemands.insert(traffic->periodDemands.end(), demands.begin(), demands.end());
  }
  if (!traffic->periodDemands.empty()) traffic->periods = old.periods;
  if (!old.rules.classOf.empty()) traffic->rules = editedRules(old.rules, removed, [](PathRules&) {});
  return traffic;
}

/// What the changes to the commodities of a narrowed network mean for its whole traffic.
Network changedWhole(const Network& narrowed, const Changes& changes) {
  const Network whole = wholeTraffic(narrowed);
  Changes same;
  for (const CommodityIndex c : changes.removedCommodities) {
    if (const auto found = whole.findCommodity(narrowed.commodityId(c))) same.removedCommodities.push_back(*found);
  }
  for (const auto& [c, policies] : changes.policies) {
    if (const auto found = whole.findCommodity(narrowed.commodityId(c))) same.policies.emplace_back(*found, policies);
  }
  return whole.with(same);
}

}  // namespace

Network Network::with(const Changes& changes) const {
  Network changed = *this;
  if (!changes.policies.empty()) changed = withPolicies(changed, changes);
  if (!changes.removedCommodities.empty() || !changes.demands.empty() || !changes.maxDelays.empty()) {
    changed.traffic_ = changedTraffic(changed, changes);
  }
  if (!changes.demands.empty()) {
    changed.whole_ = nullptr;
  } else if (whole_ && (!changes.removedCommodities.empty() || !changes.policies.empty())) {
    changed = asPartOf(changed, changedWhole(*this, changes));
  }
  if (!changes.capacities.empty() || !changes.linkMetrics.empty() || !changes.linkDelays.empty() ||
      !changes.linkOverheads.empty()) {
    changed = withNumbers(changed, changes);
  }
  const bool changesRadios = !changes.linkRates.empty() || !changes.cellChannels.empty();
  if (changesRadios) changed = withRadios(changed, changes);
  for (const LinkIndex l : changes.removedLinks) checkIndex("link", l, links().size());
  if (changesRadios || !changes.removedLinks.empty()) return withoutLinks(changed, changes.removedLinks);
  // For the links' own resources that have come to have no limit.
  if (!changes.capacities.empty()) return withoutFailedLinks(changed, {});
  return changed;
}

}  // namespace cglad
