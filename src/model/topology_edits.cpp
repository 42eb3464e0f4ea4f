#include "model/topology_edits.h"

#include <string>
#include <utility>
#include <vector>

#include "model/policies.h"
#include "model/rule_table.h"

namespace cglad {

void copyLink(const detail::Topology& from, const Link& link, detail::Topology& to) {
  to.linkIds.add(link.id);
  std::vector<ResourceIndex>& resources = to.links.emplace_back(link).resources;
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
