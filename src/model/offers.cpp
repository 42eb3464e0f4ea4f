#include "model/offers.h"

#include <algorithm>
#include <array>
#include <memory>

#include "base/text.h"
#include "model/circuits.h"
#include "model/storage.h"

namespace cglad {
namespace {

constexpr std::array<std::string_view, 2> kPlannedRoutings{"best", "igp"};

}  // namespace

std::string_view toString(PlannedRouting routing) { return kPlannedRoutings.at(static_cast<std::size_t>(routing)); }

PlannedRouting parsePlannedRouting(std::string_view word) {
  return static_cast<PlannedRouting>(choose("routing", word, kPlannedRoutings));
}

std::vector<std::vector<ResourceIndex>> resourcesUpgradedAsOne(const Network& network) {
  std::vector<std::vector<ResourceIndex>> sets;
  for (ResourceIndex r = 0; r < network.resources().size(); ++r) {
    if (network.resources()[r].kind == ResourceKind::Technology) sets.push_back({r});
  }
  for (const Circuit& circuit : findCircuits(network)) {
    std::vector<ResourceIndex> own;
    for (const std::optional<LinkIndex> link : {std::optional(circuit.link), circuit.reverse}) {
      if (!link) continue;
      std::ranges::copy_if(network.links()[*link].resources, std::back_inserter(own),
                           [&](ResourceIndex r) { return network.resources()[r].kind == ResourceKind::Link; });
    }
    std::ranges::sort(own);
    sets.push_back(std::move(own));
  }
  return sets;
}

std::vector<Offer> listOffers(const Network& network, PlannedRouting routing) {
  std::vector<Offer> offers;
  for (const std::vector<ResourceIndex>& set : resourcesUpgradedAsOne(network)) {
    Offer offer;
    bool isCandidate = false;
    for (const ResourceIndex r : set) {
      const Resource& resource = network.resources()[r];
      if (resource.capacity < kUnlimited) offer.resources.push_back(r);
      if (offer.modules.empty()) offer.modules = resource.upgrades;
      if (resource.maxUpgrades) offer.most = std::min(*resource.maxUpgrades, offer.most.value_or(UINT32_MAX));
      isCandidate = isCandidate || resource.capacity == 0;
    }
    const bool hasNothing = offer.resources.empty() || offer.modules.empty() || offer.most == 0U;
    if (!hasNothing && !(isCandidate && routing == PlannedRouting::Igp)) offers.push_back(std::move(offer));
  }
  std::ranges::sort(offers, {}, [](const Offer& offer) { return offer.resources.front(); });
  return offers;
}

Network withCandidatesBuilt(const Network& network) {
  const auto isClosed = [](const Resource& resource) { return resource.capacity == 0; };
  if (std::ranges::none_of(network.resources(), isClosed)) return network;
  auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(network));
  topology->missingCapacity.clear();
  for (const Offer& offer : listOffers(network, PlannedRouting::Best)) {
    for (const ResourceIndex r : offer.resources) {
      if (isClosed(topology->resources[r])) topology->resources[r].capacity = offer.modules.front().capacity;
    }
  }
  Network built = network;
  NetworkAccess::topology(built) = std::move(topology);
  return built;
}

}  // namespace cglad
