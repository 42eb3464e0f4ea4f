// How a `NetworkBuilder` starts and finishes, and its nodes and technologies.
#include "cglad/builder.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <memory>
#include <utility>

#include "base/text.h"
#include "model/building/draft.h"
#include "model/building/key_checks.h"
#include "model/circuits.h"
#include "model/periods.h"
#include "model/radios/air.h"
#include "model/rules.h"
#include "model/specs.h"
#include "model/topology_edits.h"

namespace cglad {
namespace {

/// Where default ids go on without repeating one of `ids`, among which removals may have left gaps.
std::size_t nextDefaultPosition(char prefix, const auto& ids) {
  std::size_t next = ids.size();
  for (std::uint32_t i = 0; i < ids.size(); ++i) {
    const std::string_view id = ids[i];
    std::uint32_t position = 0;
    if (id.starts_with(prefix) && std::from_chars(id.begin() + 1, id.end(), position).ptr == id.end()) {
      next = std::max(next, std::size_t{position} + 1);
    }
  }
  return next;
}

void warnOfLoops(const detail::Loops& loops, std::string_view singular, std::string_view plural,
                 const WarningHandler& warn) {
  if (loops.count == 0 || !warn) return;
  warn(fmt::format("skipped {} from a node to itself: {}{}", counted(loops.count, singular, plural),
                   inQuotes(loops.firstId), loops.count > 1 ? ", ..." : ""));
}

}  // namespace

std::string defaultId(char prefix, std::size_t position) {
  std::array<char, 24> text{prefix};
  return {text.data(), std::to_chars(text.data() + 1, text.data() + text.size(), position).ptr};
}

NodeIndex nodeNamed(detail::Draft& draft, const std::string& id) {
  detail::Topology& topology = draft.topology;
  if (const auto known = topology.nodeIds.find(id)) return *known;
  Element("nodes", topology.nodes.size(), id).checkRoom(topology.nodes.size(), kMostNodes);
  topology.nodes.push_back({.id = id});
  draft.declared.push_back(false);
  return topology.nodeIds.add(id);
}

NetworkBuilder::NetworkBuilder() : draft_(std::make_unique<detail::Draft>()) {}
NetworkBuilder::NetworkBuilder(NetworkBuilder&&) noexcept = default;
NetworkBuilder& NetworkBuilder::operator=(NetworkBuilder&&) noexcept = default;
NetworkBuilder::~NetworkBuilder() = default;

NetworkBuilder::NetworkBuilder(const Network& network) : NetworkBuilder() {
  detail::Topology& topology = draft_->topology = *network.topology_;
  draft_->air = topology.air;
  dropDerived(topology);
  const std::size_t technologies = topology.technologyIds.size();
  for (Link& link : topology.links) {
    const bool hasOwn = !link.resources.empty() && link.resources.back() >= technologies;
    detail::OwnLimit& limit = draft_->ownLimits.emplace_back();
    if (!hasOwn) continue;
    Resource& own = topology.resources[link.resources.back()];
    limit = {own.capacity, std::move(own.upgrades), own.maxUpgrades};
    link.resources.pop_back();
  }
  topology.resources.resize(technologies);
  draft_->declared.assign(topology.nodes.size(), true);
  draft_->declaredCount = topology.nodes.size();
  draft_->linksStated = nextDefaultPosition('l', topology.linkIds);
}

NetworkBuilder NetworkBuilder::continuing(const Network& network) {
  NetworkBuilder builder(network);
  builder.setPeriods(network.traffic_->periods);
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    builder.addCommodityByIndex(network.commodities()[c], network.commodityId(c), network.periodDemands(c),
                                network.rules(c), network.policies(c));
  }
  builder.draft_->commoditiesStated = nextDefaultPosition('c', network.traffic_->ids);
  builder.draft_->traffic.ownKeys = network.traffic_->ownKeys;
  builder.draft_->whole = network.whole_;
  return builder;
}

NetworkBuilder NetworkBuilder::copy() const {
  NetworkBuilder builder;
  builder.draft_ = std::make_unique<detail::Draft>(static_cast<const detail::Additions&>(*draft_));
  return builder;
}

void NetworkBuilder::setDescription(std::string description) {
  if (!isValidUtf8(description)) throw InputError("the description is not valid UTF-8");
  draft_->topology.description = std::move(description);
}

void NetworkBuilder::setRatesHaveUnits(bool haveUnits) { draft_->topology.ratesHaveUnits = haveUnits; }

void NetworkBuilder::setInterferenceRange(double metres) {
  if (!(metres >= 0 && metres <= kLargestNumber))
    throw InputError("the interference range must be a number of metres from 0 to 1e15");
  draft_->topology.interferenceRange = metres;
  draft_->air.reset();
}

NodeIndex NetworkBuilder::addNode(Node node) {
  const Element element("nodes", draft_->declaredCount, node.id);
  checkKeys(element, specOf(node));
  const NodeIndex index = nodeNamed(*draft_, node.id);
  if (draft_->declared[index]) element.refuse("the id is repeated; give each node its own");
  draft_->declared[index] = true;
  ++draft_->declaredCount;
  draft_->air.reset();
  draft_->topology.nodes[index] = std::move(node);
  return index;
}

void NetworkBuilder::addTechnology(std::string_view id, double capacity, std::vector<Module> upgrades,
                                   std::optional<std::uint32_t> maxUpgrades) {
  detail::Topology& topology = draft_->topology;
  const Element element("technologies", topology.resources.size(), id);
  Resource technology{ResourceKind::Technology, std::string(id), capacity + 0.0, std::move(upgrades), maxUpgrades};
  checkKeys(element, technology);
  element.checkRoom(topology.resources.size(), kMostLinks);
  if (topology.technologyIds.find(id)) element.refuse("the id is repeated; give each technology its own");
  topology.technologyIds.add(id);
  topology.resources.push_back(std::move(technology));
}

std::optional<NodeIndex> NetworkBuilder::findNode(std::string_view id) const {
  return draft_->topology.nodeIds.find(id);
}

Network NetworkBuilder::build(const WarningHandler& warn) {
  const std::unique_ptr<detail::Draft> draft = std::exchange(draft_, std::make_unique<detail::Draft>());
  if (!draft->air) radios::checkRangeHasPositions(draft->topology, warn);
  finishLinks(*draft);
  if (draft->traffic.commodities.empty()) draft->traffic.periods.clear();
  draft->traffic.rules = draft->rules.build(draft->traffic.commodities.size());
  warnOfLoops(draft->linkLoops, "link", "links", warn);
  warnOfLoops(draft->commodityLoops, "commodity", "commodities", warn);
  Network network;
  network.topology_ = std::make_shared<detail::Topology>(std::move(draft->topology));
  network.traffic_ = std::make_shared<detail::Traffic>(std::move(draft->traffic));
  network.whole_ = draft->whole;
  if (draft->linksOfferModules) checkCircuitModules(network);
  checkOutages(network, warn);
  return network;
}

}  // namespace cglad
