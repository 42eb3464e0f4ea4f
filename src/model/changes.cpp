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
#include "model/rule_table.h"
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
    Element("resources", r, topology->resources[r].id).checkLimit("capacity", capacity);
    topology->resources[r].capacity = capacity + 0.0;
    topology->missingCapacity.clear();
  }
  const auto element = [&](LinkIndex l) {
    checkIndex("link", l, topology->links.size());
    return Element("links", l, topology->links[l].id);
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

/// Also drops the links' own resources that have come to have no limit.
Network withoutLinks(const Network& network, std::span<const LinkIndex> removedLinks) {
  const detail::Topology& old = *NetworkAccess::topology(network);
  const std::vector<bool> removed = marked("link", removedLinks, old.links.size());
  const auto topology = std::make_shared<detail::Topology>(old);
  topology->links.clear();
  topology->linkIds = {};
  topology->resources.resize(old.technologyIds.size());
  for (std::size_t l = 0; l < old.links.size(); ++l) {
    if (removed[l]) {
      topology->ownKeys.links.erase(old.links[l].id);
    } else {
      copyLink(old, old.links[l], *topology);
    }
  }
  for (Link& link : topology->links) {
    if (link.reverse) link.reverse = topology->linkIds.find(old.links[*link.reverse].id);
  }
  return onTopology(network, topology);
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
  if (!changes.removedLinks.empty() || !changes.capacities.empty())
    changed = withoutLinks(changed, changes.removedLinks);
  return changed;
}

}  // namespace cglad
