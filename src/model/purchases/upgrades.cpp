#include "model/purchases/upgrades.h"

#include <algorithm>
#include <memory>

#include "model/checks.h"
#include "model/circuits.h"
#include "model/purchases/offers.h"
#include "model/radios/air.h"
#include "model/rules.h"
#include "model/storage.h"

namespace cglad {
namespace {

std::vector<Module> modulesFor(double ownCapacity, std::span<const OfferedModule> offered) {
  std::vector<Module> modules;
  for (const auto& [capacity, cost] : offered) {
    const Module module{capacity.value_or(ownCapacity), cost};
    if (module.capacity > 0 && std::ranges::find(modules, module) == modules.end()) modules.push_back(module);
  }
  return modules;
}

/// Airtime, or what closes a wireless link of rate 0.
bool isOfRadios(const Network& network, ResourceIndex r) {
  const Resource& resource = network.resources()[r];
  if (resource.kind != ResourceKind::Link) return resource.kind == ResourceKind::Airtime;
  return isWireless(network.links()[network.findLink(resource.id).value()]);
}

/// A module with a capacity is a rate, so only `same` can stand for a further channel.
Network withChannelsForAll(const Network& network, std::span<const OfferedModule> modules,
                           std::optional<std::uint32_t> most) {
  if (radios::airOf(network) == nullptr) return network;
  double cost = kUnlimited;
  for (const OfferedModule& module : modules) cost = module.capacity ? cost : std::min(cost, module.cost);
  auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(network));
  for (const detail::ConflictGroup& group : topology->air->groups) {
    const bool statesCost =
        std::ranges::any_of(group.links, [&](LinkIndex l) { return topology->links[l].channelCost.has_value(); });
    for (const LinkIndex l : group.links) {
      Link& link = topology->links[l];
      if (!statesCost && cost < kUnlimited) link.channelCost = cost;
      if (most) link.maxUpgrades = std::min(*most, link.maxUpgrades.value_or(*most));
    }
  }
  radios::setAir(*topology, topology->air);
  Network changed = network;
  NetworkAccess::topology(changed) = std::move(topology);
  return changed;
}

}  // namespace

Network withUpgrades(const Network& network, std::span<const std::pair<ResourceIndex, Upgrades>> offers) {
  if (offers.empty()) return network;
  auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(network));
  for (const auto& [r, offer] : offers) {
    Element("resources", r, topology->resources[r].id).checkModules(offer.modules);
    if (!offer.modules.empty()) topology->resources[r].upgrades = offer.modules;
    if (offer.most) topology->resources[r].maxUpgrades = offer.most;
  }
  Network changed = network;
  NetworkAccess::topology(changed) = std::move(topology);
  checkCircuitModules(changed);
  return changed;
}

Network withModulesForAll(const Network& network, std::span<const OfferedModule> modules,
                          std::optional<std::uint32_t> most) {
  if (modules.empty() && !most) return network;
  std::vector<std::pair<ResourceIndex, Upgrades>> offers;
  for (const std::vector<ResourceIndex>& set : resourcesUpgradedAsOne(network)) {
    Upgrades upgrades{.most = most};
    bool statesModules = false;
    if (!set.empty() && isOfRadios(network, set.front())) continue;
    // Of two unlike directions the lesser counts, so that a second such circuit gives at least what is planned.
    double ownCapacity = kUnlimited;
    for (const ResourceIndex r : set) {
      const Resource& resource = network.resources()[r];
      statesModules = statesModules || !resource.upgrades.empty();
      ownCapacity = std::min(ownCapacity, resource.capacity);
      if (most && resource.maxUpgrades) upgrades.most = std::min(*upgrades.most, *resource.maxUpgrades);
    }
    if (ownCapacity == kUnlimited) continue;
    if (!statesModules) upgrades.modules = modulesFor(ownCapacity, modules);
    for (const ResourceIndex r : set) offers.emplace_back(r, upgrades);
  }
  return withChannelsForAll(withUpgrades(network, offers), modules, most);
}

bool allStateModules(const Network& network) {
  const auto statesModules = [](const Resource& resource) { return !resource.upgrades.empty(); };
  const auto takesOffer = [&](const Resource& resource) {
    return resource.capacity != kUnlimited && !statesModules(resource);
  };
  return std::ranges::any_of(network.resources(), statesModules) &&
         std::ranges::none_of(network.resources(), takesOffer);
}

Network withMissingCapacity(const Network& network, std::string refusal) {
  if (refusal.empty()) return network;
  auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(network));
  topology->missingCapacity = std::move(refusal);
  Network marked = network;
  NetworkAccess::topology(marked) = std::move(topology);
  return marked;
}

void checkCapacitiesStated(const Network& network) {
  const std::string& refusal = NetworkAccess::topology(network)->missingCapacity;
  if (!refusal.empty()) throw InputError(refusal);
}

}  // namespace cglad
