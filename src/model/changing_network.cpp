#include "model/changing_network.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "base/text.h"
#include "model/checks.h"
#include "model/circuits.h"
#include "model/periods.h"
#include "model/rules.h"
#include "model/storage.h"

namespace cglad {
namespace {

constexpr std::size_t kMostTried = 4096;

std::vector<double> demandsOf(const Network& network) {
  std::vector<double> demands(network.commodities().size());
  std::ranges::transform(network.commodities(), demands.begin(), &Commodity::demand);
  return demands;
}

/// Quicker than `Network::with`, for demands that are checked and traffic without periods.
Network withCheckedDemands(Network network, std::span<const double> demands) {
  const auto traffic = std::make_shared<detail::Traffic>(*NetworkAccess::traffic(network));
  for (CommodityIndex c = 0; c < demands.size(); ++c) traffic->commodities[c].demand = demands[c];
  NetworkAccess::traffic(network) = traffic;
  return network;
}

}  // namespace

ChangingNetwork::ChangingNetwork(const Network& network)
    : reverses_(network.links().size()), demands_(demandsOf(network)) {
  checkOnePeriod(network);
  whole_ = network.with({.demands = demands_});
  std::iota(reverses_.begin(), reverses_.end(), 0);
  for (const Circuit& circuit : findCircuits(whole_)) {
    if (circuit.reverse) std::swap(reverses_[circuit.link], reverses_[*circuit.reverse]);
  }
}

std::optional<CommodityIndex> ChangingNetwork::findSettled(std::string_view commodity) const {
  const std::optional<CommodityIndex> found = whole_.findCommodity(commodity);
  return found && !leavers_.contains(*found) ? found : std::nullopt;
}

CommodityIndex ChangingNetwork::settledCommodity(std::string_view commodity) const {
  if (const std::optional<CommodityIndex> found = findSettled(commodity)) return *found;
  throw InputError(fmt::format("there is no commodity {}", inQuotes(commodity)));
}

LinkIndex ChangingNetwork::linkNamed(std::string_view link) const {
  if (const std::optional<LinkIndex> found = whole_.findLink(link)) return *found;
  throw InputError(fmt::format("there is no link {}", inQuotes(link)));
}

void ChangingNetwork::checkDemand(std::string_view commodity, double demand) const {
  const std::size_t position = newcomers_.contains(commodity) ? demands_.size() : settledCommodity(commodity);
  Element("commodities", position, commodity).checkLimit("demand", demand);
}

void ChangingNetwork::setDemand(std::string_view commodity, double demand) {
  checkDemand(commodity, demand);
  const auto newcomer = newcomers_.find(commodity);
  (newcomer != newcomers_.end() ? newcomer->second.spec.demand : demands_[settledCommodity(commodity)]) = demand + 0.0;
}

void ChangingNetwork::setDemands(std::span<const double> demands) {
  settleCommodities();
  if (demands.size() != demands_.size()) {
    throw InputError(
        fmt::format("{} numbers were given for {} commodities; give one for each", demands.size(), demands_.size()));
  }
  for (CommodityIndex c = 0; c < demands.size(); ++c) {
    Element("commodities", c, whole_.commodityId(c)).checkLimit("demand", demands[c]);
  }
  std::ranges::transform(demands, demands_.begin(), [](double demand) { return demand + 0.0; });
}

void ChangingNetwork::addCommodity(const CommoditySpec& commodity) {
  const Element element("commodities", demands_.size() - leavers_.size() + newcomers_.size(), commodity.id);
  if (commodity.id.empty()) element.refuse("a session knows commodities by id; give it one");
  if (findSettled(commodity.id) || newcomers_.contains(commodity.id)) element.refuse("the id is taken; use another");
  if (commodity.source == commodity.target) element.refuse("it leads from a node to itself; give another target");
  checkNewcomer(commodity);
  newcomers_.emplace(commodity.id, Newcomer{shape_, commodity});
  reshape();
}

void ChangingNetwork::checkNewcomer(const CommoditySpec& commodity) {
  if (trial_ && ++tried_ < kMostTried) {
    // An earlier one may have had the same id.
    CommoditySpec renamed = commodity;
    renamed.id = fmt::format("{} {}", commodity.id, tried_);
    try {
      return trial_->addCommodity(renamed);
    } catch (const InputError&) {
      trial_.reset();  // A new one names the fault.
    }
  }
  tried_ = 0;
  trial_.emplace(whole_).addCommodity(commodity);
}

void ChangingNetwork::removeCommodity(std::string_view commodity) {
  if (const auto newcomer = newcomers_.find(commodity); newcomer != newcomers_.end()) {
    newcomers_.erase(newcomer);
  } else {
    leavers_.insert(settledCommodity(commodity));
  }
  reshape();
}

void ChangingNetwork::setLinkCapacity(std::string_view link, double capacity) {
  const LinkIndex index = linkNamed(link);
  const Element element("links", index, link);
  if (isWireless(whole_.links()[index])) {
    element.checkNonNegative("capacity", capacity);
    rates_[index] = capacity;
    return reshape();
  }
  const std::optional<ResourceIndex> own = whole_.findResource(ResourceKind::Link, link);
  if (!own) element.refuse("it had no capacity of its own when the session began; change its technology's instead");
  element.checkLimit("capacity", capacity);
  capacities_[*own] = capacity;
  withLinksAsTheyAre_.reset();
}

void ChangingNetwork::setTechnologyCapacity(std::string_view technology, double capacity) {
  const std::optional<ResourceIndex> found = whole_.findResource(ResourceKind::Technology, technology);
  if (!found) throw InputError(fmt::format("there is no technology {}", inQuotes(technology)));
  Element("technologies", *found, technology).checkLimit("capacity", capacity);
  capacities_[*found] = capacity;
  withLinksAsTheyAre_.reset();
}

void ChangingNetwork::setDown(std::string_view link, bool isDown) {
  const LinkIndex index = linkNamed(link);
  if (down_.contains(index) == isDown) return;
  for (const LinkIndex direction : {index, reverses_[index]}) {
    if (isDown) {
      down_.insert(direction);
    } else {
      down_.erase(direction);
    }
  }
  reshape();
}

void ChangingNetwork::reshape() {
  ++shape_;
  withLinksAsTheyAre_.reset();
}

void ChangingNetwork::settleCommodities() {
  if (leavers_.empty() && newcomers_.empty()) return;
  Network settled = whole_.with({.removedCommodities = {leavers_.begin(), leavers_.end()}, .demands = demands_});
  if (!newcomers_.empty()) {
    std::vector<const Newcomer*> inTurn;
    inTurn.reserve(newcomers_.size());
    for (const auto& [id, newcomer] : newcomers_) inTurn.push_back(&newcomer);
    std::ranges::sort(inTurn, {}, &Newcomer::turn);
    NetworkBuilder builder = NetworkBuilder::continuing(settled);
    for (const Newcomer* newcomer : inTurn) builder.addCommodity(newcomer->spec);
    // The topology stays, since the other changes know its links and resources by index.
    const Network built = builder.build();
    NetworkAccess::traffic(settled) = NetworkAccess::traffic(built);
  }
  whole_ = std::move(settled);
  demands_ = demandsOf(whole_);
  leavers_.clear();
  newcomers_.clear();
}

Network ChangingNetwork::present() {
  settleCommodities();
  if (!withLinksAsTheyAre_) {
    withLinksAsTheyAre_ = whole_.with({.removedLinks = {down_.begin(), down_.end()},
                                       .capacities = {capacities_.begin(), capacities_.end()},
                                       .linkRates = {rates_.begin(), rates_.end()}});
  }
  return withCheckedDemands(*withLinksAsTheyAre_, demands_);
}

}  // namespace cglad
