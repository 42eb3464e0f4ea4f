#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <vector>

#include "cglad/upgrade.h"
#include "model/circuits.h"
#include "model/purchases/offers.h"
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
    if (!purchases.empty()) install(offer, purchases, topology->resources);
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
