#include "model/upgrades.h"

#include <memory>

#include "model/checks.h"
#include "model/circuits.h"
#include "model/storage.h"

namespace cglad {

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

}  // namespace cglad
