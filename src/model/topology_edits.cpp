#include "model/topology_edits.h"

#include <string>
#include <utility>
#include <vector>

#include "model/members.h"
#include "model/policies.h"
#include "model/radios/air.h"
#include "model/rule_table.h"

namespace cglad {

namespace {

std::vector<bool> markLinks(const Network& network, std::span<const LinkIndex> links) {
  std::vector<bool> isMarked(network.links().size());
  for (const LinkIndex l : links) isMarked[l] = true;
  return isMarked;
}

std::shared_ptr<const detail::Air> airAmong(const detail::Topology& old, const detail::Topology& kept) {
  const auto air = std::make_shared<detail::Air>(*old.air);
  const auto renumber = [&](std::vector<LinkIndex>& links) {
    std::erase_if(links, [&](LinkIndex l) { return !kept.linkIds.find(old.links[l].id); });
    for (LinkIndex& l : links) l = kept.linkIds.find(old.links[l].id).value();
  };
  for (detail::AirtimeSet& set : air->sets) renumber(set.links);
  for (detail::ConflictGroup& group : air->groups) renumber(group.links);
  air->conflicts.reset();
  return air;
}

std::shared_ptr<detail::Topology> remainderOf(const detail::Topology& old, const std::vector<bool>& isRemoved) {
  auto topology = std::make_shared<detail::Topology>(old);
  topology->links.clear();
  topology->linkIds = {};
  topology->resources.resize(old.technologyIds.size() + (old.air ? old.air->sets.size() : 0));
  for (std::size_t l = 0; l < old.links.size(); ++l) {
    if (!isRemoved[l]) {
      copyLink(old, old.links[l], *topology);
      continue;
    }
    const Link& gone = old.links[l];
    topology->ownKeys.links.erase(gone.id);
    if (!gone.isMembership) continue;
    --topology->membershipCount;
    std::erase(topology->nodes[gone.source].members, old.nodes[gone.target].id);
    std::erase(topology->nodes[gone.target].members, old.nodes[gone.source].id);
  }
  for (Link& link : topology->links) {
    if (link.reverse) link.reverse = topology->linkIds.find(old.links[*link.reverse].id);
  }
  return topology;
}

}  // namespace

void dropDerived(detail::Topology& topology) {
  dropMemberships(topology);
  radios::setAir(topology, nullptr);
}

void addDerived(detail::Topology& topology) {
  radios::setAir(topology, radios::findAir(topology));
  addMemberships(topology);
}

Network withoutFailedLinks(const Network& network, std::span<const LinkIndex> failed) {
  const detail::Topology& old = *NetworkAccess::topology(network);
  const std::shared_ptr<detail::Topology> topology = remainderOf(old, markLinks(network, failed));
  if (old.air && !failed.empty()) topology->air = airAmong(old, *topology);
  return onTopology(network, topology);
}

Network withoutLinks(const Network& network, std::span<const LinkIndex> removed) {
  const detail::Topology& old = *NetworkAccess::topology(network);
  const std::vector<bool> isRemoved = markLinks(network, removed);
  const std::shared_ptr<detail::Topology> topology = remainderOf(old, isRemoved);
  radios::keepHearing(old, isRemoved, topology->nodes);
  dropDerived(*topology);
  addDerived(*topology);
  return onTopology(network, topology);
}

void copyLink(const detail::Topology& from, const Link& link, detail::Topology& to) {
  to.linkIds.add(link.id);
  std::vector<ResourceIndex>& resources = to.links.emplace_back(link).resources;
  if (from.air != to.air)
    std::erase_if(resources, [&](ResourceIndex r) { return from.resources[r].kind == ResourceKind::Airtime; });
  if (resources.empty() || from.resources[resources.back()].kind != ResourceKind::Link) return;
  const Resource& own = from.resources[resources.back()];
  resources.pop_back();
  if (own.capacity == kUnlimited) return;
  resources.push_back(static_cast<ResourceIndex>(to.resources.size()));
  to.resources.push_back(own);
}

Network onTopology(Network network, std::shared_ptr<const detail::Topology> topology) {
  const detail::Traffic& old = *NetworkAccess::traffic(network);
  if (!old.rules.classOf.empty() || !old.policies.empty()) {
    const auto traffic = std::make_shared<detail::Traffic>(old);
    AvoidableNames avoidable(*topology);
    traffic->rules = editedRules(old.rules, std::vector<bool>(old.commodities.size()), [&](PathRules& rules) {
      std::erase_if(rules.avoid, [&](const std::string& name) { return !avoidable.has(name); });
    });
    traffic->policies = movedPolicies(old.policies, *NetworkAccess::topology(network), *topology);
    NetworkAccess::traffic(network) = traffic;
  }
  NetworkAccess::topology(network) = std::move(topology);
  return network;
}

Network withRatesInUnits(Network network) {
  const auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(network));
  topology->ratesHaveUnits = true;
  NetworkAccess::topology(network) = topology;
  return network;
}

}  // namespace cglad
