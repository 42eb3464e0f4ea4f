#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <vector>

#include "cglad/upgrade.h"
#include "model/circuits.h"
#include "model/purchases/offers.h"
#include "model/radios/air.h"
#include "model/rules.h"
#include "model/storage.h"

namespace cglad {
namespace {

void install(const Offer& offer, std::span<const Purchase> purchases, std::vector<Resource>& resources) {
  double count = 0;
  double capacity = 0;
  for (const Purchase& purchase : purchases) {
    count += purchase.count;
    capacity += purchase.count * purchase.module.capacity;
  }
  for (const ResourceIndex r : offer.resources) {
    resources[r].capacity += capacity;
    if (!offer.most) continue;
    // Part of a module takes the place of a whole one.
    const double left = *offer.most - std::ceil(count * (1 - kFeasibilityTolerance));
    resources[r].maxUpgrades = static_cast<std::uint32_t>(std::max(0.0, left));
  }
}

/// A file states airtime by its links.
void noteAirtimeOnLinks(detail::Topology& topology, ResourceIndex airtime) {
  const detail::Air& air = *topology.air;
  for (const LinkIndex l : air.groups[air.sets[airtime - topology.technologyIds.size()].group].links) {
    topology.links[l].airtime = topology.resources[airtime].capacity;
    topology.links[l].maxUpgrades = topology.resources[airtime].maxUpgrades;
  }
}

}  // namespace

Network upgradedNetwork(const Plan& plan) {
  const auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(plan.network));
  topology->missingCapacity.clear();
  std::map<ResourceIndex, std::vector<Purchase>> pending;
  for (const Purchase& purchase : plan.purchases) {
    if (!(purchase.count >= 0 && purchase.module.capacity > 0 &&
          std::isfinite(purchase.count * purchase.module.capacity))) {
      throw InputError(
          fmt::format("the plan buys {} modules of capacity {}", purchase.count, purchase.module.capacity));
    }
    pending[purchase.resource].push_back(purchase);
  }
  for (const Offer& offer : listOffers(plan.network)) {
    std::vector<Purchase> purchases;
    for (const ResourceIndex r : offer.resources) {
      const auto entry = pending.extract(r);
      if (entry) purchases.insert(purchases.end(), entry.mapped().begin(), entry.mapped().end());
    }
    if (purchases.empty()) continue;
    install(offer, purchases, topology->resources);
    const ResourceIndex first = offer.resources.front();
    if (topology->resources[first].kind == ResourceKind::Airtime) noteAirtimeOnLinks(*topology, first);
  }
  if (!pending.empty()) throw InputError("the plan buys modules where its network offers none; verify it");

  Network upgraded = plan.network;
  NetworkAccess::topology(upgraded) = topology;
  // Reading the file with these options would give the old capacities.
  NetworkAccess::recordInputOptions(upgraded, {});
  keepCircuits(plan.network, upgraded, topology->links);
  return plan.changes.empty() ? upgraded : withChanges(upgraded, plan.changes);
}

}  // namespace cglad
