#include "model/purchases/offers.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <memory>

#include "base/text.h"
#include "model/circuits.h"
#include "model/radios/air.h"
#include "model/storage.h"

namespace cglad {
namespace {

constexpr std::array<std::string_view, 3> kPlannedRoutings{"best", "igp", "tuned"};

}  // namespace

std::string_view toString(PlannedRouting routing) { return kPlannedRoutings.at(static_cast<std::size_t>(routing)); }

PlannedRouting parsePlannedRouting(std::string_view word) {
  return static_cast<PlannedRouting>(choose("routing", word, kPlannedRoutings));
}

std::vector<std::vector<ResourceIndex>> resourcesUpgradedAsOne(const Network& network) {
  std::vector<std::vector<ResourceIndex>> sets;
  std::map<std::uint32_t, std::vector<ResourceIndex>> airtimeByGroup;
  for (ResourceIndex r = 0; r < network.resources().size(); ++r) {
    const ResourceKind kind = network.resources()[r].kind;
    if (kind == ResourceKind::Technology) sets.push_back({r});
    if (kind == ResourceKind::Airtime) airtimeByGroup[radios::setOf(network, r).group].push_back(r);
  }
  for (auto& [group, airtime] : airtimeByGroup) sets.push_back(std::move(airtime));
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

std::vector<Offer> listOffers(const Network& network) {
  std::vector<Offer> offers;
  for (const std::vector<ResourceIndex>& set : resourcesUpgradedAsOne(network)) {
    Offer offer;
    for (const ResourceIndex r : set) {
      const Resource& resource = network.resources()[r];
      if (resource.capacity < kUnlimited) offer.resources.push_back(r);
      if (offer.modules.empty()) offer.modules = resource.upgrades;
      if (resource.maxUpgrades) offer.most = std::min(*resource.maxUpgrades, offer.most.value_or(UINT32_MAX));
      offer.isCandidate = offer.isCandidate || resource.capacity == 0;
    }
    const bool hasNothing = offer.resources.empty() || offer.modules.empty() || offer.most == 0U;
    if (!hasNothing) offers.push_back(std::move(offer));
  }
  std::ranges::sort(offers, {}, [](const Offer& offer) { return offer.resources.front(); });
  return offers;
}

bool leavesCandidatesOut(const Plan& plan) {
  return plan.routing == PlannedRouting::Igp && (plan.fractional || plan.version == 1);
}

bool leftSomeCandidatesOut(const Plan& plan) {
  return leavesCandidatesOut(plan) && !candidatesAmong(listOffers(plan.network)).empty();
}

std::vector<Offer> listOffers(const Plan& plan) {
  std::vector<Offer> offers = listOffers(plan.network);
  if (leavesCandidatesOut(plan)) std::erase_if(offers, [](const Offer& offer) { return offer.isCandidate; });
  return offers;
}

std::vector<Offer> candidatesAmong(std::vector<Offer> offers) {
  std::erase_if(offers, [](const Offer& offer) { return !offer.isCandidate; });
  return offers;
}

Network withCandidatesBuilt(const Network& network, std::span<const Offer> offers) {
  if (std::ranges::none_of(offers, &Offer::isCandidate)) return network;
  auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(network));
  topology->missingCapacity.clear();
  for (const Offer& offer : offers) {
    for (const ResourceIndex r : offer.resources) {
      if (topology->resources[r].capacity == 0) topology->resources[r].capacity = offer.modules.front().capacity;
    }
  }
  Network built = network;
  NetworkAccess::topology(built) = std::move(topology);
  return built;
}

Network withCandidatesBuilt(const Network& network) {
  if (std::ranges::count(network.resources(), 0, &Resource::capacity) == 0) return network;
  return withCandidatesBuilt(network, listOffers(network));
}

double forwardingWork(const Network& network) {
  constexpr std::size_t kForAnyScenario = 1000;
  const std::size_t nodes = network.nodes().size();
  const std::size_t mostTargets = std::min(nodes, network.commodities().size());
  const std::size_t periods = std::max<std::size_t>(network.periods().size(), 1);
  return static_cast<double>(kForAnyScenario + (((mostTargets * nodes) + network.links().size()) * periods));
}

bool triesEverySet(const Plan& plan, std::size_t candidateCount) {
  constexpr std::size_t kAlwaysCovered = 8;
  // The checker then takes some seconds.
  constexpr double kMostWork = 1e8;
  const double work = static_cast<double>(1 + plan.failures.size()) * forwardingWork(plan.network);
  return candidateCount <= kAlwaysCovered || std::exp2(static_cast<double>(candidateCount)) * work <= kMostWork;
}

}  // namespace cglad
