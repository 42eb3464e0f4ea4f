#include "cglad/builder.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <tuple>
#include <utility>

#include "base/large_vector.h"
#include "base/text.h"
#include "model/checks.h"
#include "model/circuits.h"
#include "model/policies.h"
#include "model/rule_table.h"
#include "model/rules.h"
#include "model/storage.h"

namespace cglad {
namespace {

std::string defaultId(char prefix, std::size_t position) {
  std::array<char, 24> text{prefix};
  return {text.data(), std::to_chars(text.data() + 1, text.data() + text.size(), position).ptr};
}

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

/// Whether `id` follows the last of `ids` as c10 follows c9.
bool countsOn(const NameList& ids, std::string_view id) {
  const std::string_view last = ids.size() == 0 ? "" : ids[ids.size() - 1];
  if (last.size() != id.size()) return last.size() < id.size();
  const auto [before, now] = std::ranges::mismatch(last, id);
  return now != id.end() && *before < *now;
}

/// The links or commodities from a node to itself.
struct Loops {
  std::size_t count = 0;
  std::string firstId;

  void add(std::string_view id) {
    if (count++ == 0) firstId = id;
  }
  void report(const WarningHandler& warn, std::string_view singular, std::string_view plural) const {
    if (count == 0 || !warn) return;
    warn(fmt::format("skipped {} from a node to itself: {}{}", counted(count, singular, plural), inQuotes(firstId),
                     count > 1 ? ", ..." : ""));
  }
};

/// A link that names its reverse, which may not have been added yet.
struct NamedReverse {
  LinkIndex link = 0;
  std::size_t statedAt = 0;
  std::string reverseId;
};

void pairWithReverse(detail::Topology& topology, const NamedReverse& named) {
  Link& link = topology.links[named.link];
  const Element element("links", named.statedAt, link.id);
  const std::optional<LinkIndex> found = topology.linkIds.find(named.reverseId);
  if (!found) {
    element.refuse(
        fmt::format("reverse {} is not a link{}", inQuotes(named.reverseId),
                    nearestIn(topology.linkIds, named.reverseId, "; give the id of the link the other way")));
  }
  Link& reverse = topology.links[*found];
  if (reverse.source != link.target || reverse.target != link.source) {
    element.refuse(fmt::format("reverse {} does not lead from {} back to {}; name a link that does",
                               inQuotes(reverse.id), inQuotes(topology.nodes[link.target].id),
                               inQuotes(topology.nodes[link.source].id)));
  }
  if (link.reverse.value_or(*found) != *found || reverse.reverse.value_or(named.link) != named.link) {
    element.refuse(
        fmt::format("reverse {} puts a link into two circuits; give each link one reverse", inQuotes(reverse.id)));
  }
  link.reverse = found;
  reverse.reverse = named.link;
}

/// A link's own resource, before it has its id.
struct OwnLimit {
  double capacity = kUnlimited;
  std::vector<Module> upgrades;
  std::optional<std::uint32_t> maxUpgrades;
};

void checkLinkValues(const Element& element, const LinkSpec& link) {
  element.checkName("source", link.source);
  element.checkName("target", link.target);
  element.checkLimit("capacity", link.capacity);
  element.checkNonNegative("delay", link.delay);
  element.checkPositive("overhead", link.overhead);
  element.checkNonNegative("cost", link.cost.value_or(0));
  element.checkPositive("metric", link.metric.value_or(1));
  element.checkNames("risks", link.risks);
  element.checkNames("tags", link.tags);
  element.checkNames("down", link.down);
  element.checkAddress("source_address", link.sourceAddress);
  element.checkAddress("target_address", link.targetAddress);
  element.checkLabel(link.sid.value_or(0));
  element.checkModules(link.upgrades);
  element.checkCount("max_upgrades", link.maxUpgrades.value_or(0));
  if (link.capacity == kUnlimited && (!link.upgrades.empty() || link.maxUpgrades)) {
    element.refuse(fmt::format(
        "{} needs a capacity of the link's own; give it one, 0 if it is still to build, or upgrade its technology",
        link.upgrades.empty() ? "max_upgrades" : "upgrades"));
  }
}

std::vector<std::string> withoutRepeats(const std::vector<std::string>& names) {
  if (names.size() < 2) return names;
  std::vector<std::string> kept;
  NameTable seen;
  for (const std::string& name : names) {
    if (seen.find(name)) continue;
    seen.add(name);
    kept.push_back(name);
  }
  return kept;
}

/// All that has been added to a builder.
struct Additions {
  /// Until `build`, the resources are the technologies alone.
  detail::Topology topology;
  std::vector<OwnLimit> ownLimits;
  bool linksOfferModules = false;
  std::vector<bool> declared;
  std::size_t declaredCount = 0;
  std::size_t linksStated = 0;
  Loops linkLoops;
  std::vector<NamedReverse> namedReverses;

  detail::Traffic traffic;
  /// That of the network which is continued, until a commodity is added.
  std::shared_ptr<const detail::Whole> whole;
  std::size_t commoditiesStated = 0;
  /// Ids that count upwards cannot repeat, so this is kept up only once one has stepped out of line.
  std::optional<NameIndex> commodityIndex;
  Loops commodityLoops;
  RuleTableBuilder rules;
};

}  // namespace

using detail::Draft;

struct detail::Draft : Additions {
  Draft() = default;
  explicit Draft(const Additions& additions) : Additions(additions) {}

  AvoidableNames avoidable{topology};

  NodeIndex nodeNamed(const std::string& id) {
    if (const auto known = topology.nodeIds.find(id)) return *known;
    Element("nodes", topology.nodes.size(), id).checkRoom(topology.nodes.size(), kMostNodes);
    topology.nodes.push_back({.id = id});
    declared.push_back(false);
    return topology.nodeIds.add(id);
  }

  [[nodiscard]] std::vector<ResourceIndex> technologiesOf(const LinkSpec& link, const Element& element) const {
    std::vector<ResourceIndex> resources;
    for (const std::string& name : link.technologies) {
      const auto technology = topology.technologyIds.find(name);
      if (!technology) {
        element.refuse(fmt::format("technology {} is not declared{}", inQuotes(name),
                                   nearestIn(topology.technologyIds, name, "; add it to the technologies")));
      }
      resources.push_back(*technology);
    }
    std::vector<ResourceIndex> sorted = resources;
    std::ranges::sort(sorted);
    if (const auto twice = std::ranges::adjacent_find(sorted); twice != sorted.end()) {
      element.refuse(fmt::format("technology {} is listed twice; list it once, and use overhead for a heavier load",
                                 inQuotes(topology.technologyIds[*twice])));
    }
    return resources;
  }

  void checkPeriodDemands(const Element& element, std::span<const double> demands) const {
    const std::size_t periods = traffic.periods.size();
    if (!demands.empty() && demands.size() != periods) {
      element.refuse(fmt::format("demand has {}, but there are {}; list the \"periods\", and give one number for each",
                                 counted(demands.size(), "number", "numbers"), counted(periods, "period", "periods")));
    }
    for (const double demand : demands) element.checkLimit("demand", demand);
    if (traffic.periodDemands.size() + periods > kMostCommodities) {
      element.refuse(fmt::format("more than the limit of {} commodities, counting each once for each period",
                                 fmt::group_digits(kMostCommodities)));
    }
  }

  void checkRules(const Element& element, const PathRules& stated) {
    if (stated.maxHops != kAnyHops) element.checkCount("max_hops", stated.maxHops);
    if (stated.maxHops == 0) element.refuse("max_hops is 0; a path has at least 1 link, so give 1 or more");
    for (const std::string& name : stated.avoid) {
      if (!avoidable.has(name)) element.refuse("avoid " + avoidable.refusal(name));
    }
  }

  void append(Link link, const LinkSpec& spec) {
    topology.linkIds.add(link.id);
    topology.links.push_back(std::move(link));
    ownLimits.push_back({spec.capacity + 0.0, spec.upgrades, spec.maxUpgrades});
    linksOfferModules = linksOfferModules || !spec.upgrades.empty() || spec.maxUpgrades;
  }
};

NetworkBuilder::NetworkBuilder() : draft_(std::make_unique<Draft>()) {}
NetworkBuilder::NetworkBuilder(NetworkBuilder&&) noexcept = default;
NetworkBuilder& NetworkBuilder::operator=(NetworkBuilder&&) noexcept = default;
NetworkBuilder::~NetworkBuilder() = default;

NetworkBuilder::NetworkBuilder(const Network& network) : NetworkBuilder() {
  detail::Topology& topology = draft_->topology = *network.topology_;
  const std::size_t technologies = topology.technologyIds.size();
  for (Link& link : topology.links) {
    const bool hasOwn = !link.resources.empty() && link.resources.back() >= technologies;
    OwnLimit& limit = draft_->ownLimits.emplace_back();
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
  builder.draft_ = std::make_unique<Draft>(static_cast<const Additions&>(*draft_));
  return builder;
}

void NetworkBuilder::setDescription(std::string description) {
  if (!isValidUtf8(description)) throw InputError("the description is not valid UTF-8");
  draft_->topology.description = std::move(description);
}

void NetworkBuilder::setRatesHaveUnits(bool haveUnits) { draft_->topology.ratesHaveUnits = haveUnits; }

NodeIndex NetworkBuilder::addNode(Node node) {
  const Element element("nodes", draft_->declaredCount, node.id);
  element.checkName("id", node.id);
  element.checkText("label", node.label);
  element.checkAddress("address", node.address);
  element.checkLabel(node.sid.value_or(0));
  element.checkCount("max_segments", node.maxSegments.value_or(0));
  if (node.position &&
      !(std::abs(node.position->lat) <= kLargestNumber && std::abs(node.position->lon) <= kLargestNumber)) {
    element.refuse("lat and lon must be numbers up to 1e15");
  }
  const NodeIndex index = draft_->nodeNamed(node.id);
  if (draft_->declared[index]) element.refuse("the id is repeated; give each node its own");
  draft_->declared[index] = true;
  ++draft_->declaredCount;
  draft_->topology.nodes[index] = std::move(node);
  return index;
}

void NetworkBuilder::addTechnology(std::string_view id, double capacity, std::vector<Module> upgrades,
                                   std::optional<std::uint32_t> maxUpgrades) {
  detail::Topology& topology = draft_->topology;
  const Element element("technologies", topology.resources.size(), id);
  element.checkName("id", id);
  element.checkLimit("capacity", capacity);
  element.checkModules(upgrades);
  element.checkCount("max_upgrades", maxUpgrades.value_or(0));
  element.checkRoom(topology.resources.size(), kMostLinks);
  if (topology.technologyIds.find(id)) element.refuse("the id is repeated; give each technology its own");
  topology.technologyIds.add(id);
  topology.resources.push_back(
      {ResourceKind::Technology, std::string(id), capacity + 0.0, std::move(upgrades), maxUpgrades});
}

void NetworkBuilder::addLink(const LinkSpec& link) {
  const std::string id = link.id.empty() ? defaultId('l', draft_->linksStated) : link.id;
  const std::string reverseId = link.bidirectional ? id + ":rev" : "";
  const Element element("links", draft_->linksStated, link.id);
  element.checkText("id", id);
  checkLinkValues(element, link);
  element.checkRoom(draft_->topology.links.size() + (link.bidirectional ? 1 : 0), kMostLinks);
  for (const std::string* name : {&id, &reverseId}) {
    if (draft_->topology.linkIds.find(*name)) {
      element.refuse(fmt::format("the id {} is repeated; give each link its own", inQuotes(*name)));
    }
  }
  // Adding 0 turns -0 into 0: the searches order numbers by their bits.
  Link forward{.id = id,
               .delay = link.delay + 0.0,
               .overhead = link.overhead,
               .cost = link.cost.value_or(link.delay) + 0.0,
               .resources = draft_->technologiesOf(link, element),
               .metric = link.metric,
               .risks = withoutRepeats(link.risks),
               .tags = withoutRepeats(link.tags),
               .sourceAddress = link.sourceAddress,
               .targetAddress = link.targetAddress,
               .sid = link.sid,
               .down = withoutRepeats(link.down)};
  forward.source = draft_->nodeNamed(link.source);
  forward.target = draft_->nodeNamed(link.target);
  ++draft_->linksStated;
  if (forward.source == forward.target) {
    draft_->linkLoops.add(id);
    return;
  }
  if (!link.reverse.empty()) {
    draft_->namedReverses.push_back({draft_->topology.linkIds.size(), draft_->linksStated - 1, link.reverse});
  }
  draft_->append(forward, link);
  if (link.bidirectional) {
    forward.id = reverseId;
    std::swap(forward.source, forward.target);
    std::swap(forward.sourceAddress, forward.targetAddress);
    forward.sid.reset();
    draft_->append(std::move(forward), link);
  }
}

void NetworkBuilder::setPeriods(std::vector<std::string> names) {
  if (draft_->commoditiesStated > 0) throw InputError("the periods must be set before the first commodity is added");
  NameTable seen;
  for (const std::string& name : names) {
    const Element element("periods", seen.size(), name);
    element.checkName("the name", name);
    element.checkRoom(seen.size(), kMostPeriods);
    if (seen.find(name)) element.refuse("the name is repeated; give each period its own");
    seen.add(name);
  }
  draft_->traffic.periods = std::move(names);
}

void NetworkBuilder::addCommodity(const CommoditySpec& commodity) {
  const Element element("commodities", draft_->commoditiesStated, commodity.id);
  const auto known = [&](std::string_view key, const std::string& name) {
    if (const auto node = findNode(name)) return *node;
    element.refuse(fmt::format("{} {} is not a node of the network{}", key, inQuotes(name),
                               nearestIn(draft_->topology.nodeIds, name, "; name one that a link or the nodes list")));
  };
  addCommodityByIndex({known("source", commodity.source), known("target", commodity.target), commodity.demand,
                       commodity.maxDelay, commodity.weight},
                      commodity.id, commodity.periodDemands, {commodity.maxHops, commodity.avoid},
                      findPolicies(element, draft_->topology, draft_->traffic.periods, commodity.policy));
}

void NetworkBuilder::addCommodityByIndex(const Commodity& commodity, std::string_view id,
                                         std::span<const double> periodDemands, const PathRules& rules,
                                         std::span<const PeriodPolicy> policies) {
  detail::Traffic& traffic = draft_->traffic;
  const Element element("commodities", draft_->commoditiesStated, id);
  element.checkNumbers(commodity);
  draft_->checkPeriodDemands(element, periodDemands);
  const bool hasRules = rules.maxHops != kAnyHops || !rules.avoid.empty();
  if (hasRules) draft_->checkRules(element, rules);
  element.checkRoom(traffic.commodities.size(), kMostCommodities);
  if (std::max(commodity.source, commodity.target) >= draft_->topology.nodes.size()) {
    element.refuse(fmt::format("its source or target is not among the {} nodes", draft_->topology.nodes.size()));
  }
  std::vector<PeriodPolicy> checked;
  if (!policies.empty())
    checked = checkedPolicies(element, draft_->topology, traffic.periods.size(), commodity, policies);
  std::string madeUp;
  if (id.empty()) {
    id = madeUp = defaultId('c', draft_->commoditiesStated);
  } else {
    element.checkText("id", id);
  }
  if (!draft_->commodityIndex && !countsOn(traffic.ids, id)) draft_->commodityIndex.emplace();
  if (auto& index = draft_->commodityIndex) {
    index->update(traffic.ids);
    if (index->find(traffic.ids, id)) {
      element.refuse(fmt::format("the id {} is repeated; give each commodity its own", inQuotes(id)));
    }
  }
  ++draft_->commoditiesStated;
  draft_->whole.reset();
  if (commodity.source == commodity.target) {
    draft_->commodityLoops.add(id);
    return;
  }
  if (hasRules) draft_->rules.assign(traffic.ids.size(), draft_->rules.classOf(rules));
  if (!checked.empty()) traffic.policies[traffic.ids.size()] = std::move(checked);
  pushLarge(traffic.commodities, commodity);
  traffic.ids.add(id);
  if (traffic.periods.empty()) return;
  if (periodDemands.empty()) {
    traffic.periodDemands.insert(traffic.periodDemands.end(), traffic.periods.size(), commodity.demand);
  } else {
    traffic.periodDemands.insert(traffic.periodDemands.end(), periodDemands.begin(), periodDemands.end());
    traffic.commodities.back().demand = std::ranges::max(periodDemands);
  }
}

std::optional<NodeIndex> NetworkBuilder::findNode(std::string_view id) const {
  return draft_->topology.nodeIds.find(id);
}

Network NetworkBuilder::build(const WarningHandler& warn) {
  const std::unique_ptr<Draft> draft = std::exchange(draft_, std::make_unique<Draft>());
  detail::Topology& topology = draft->topology;
  for (const NamedReverse& named : draft->namedReverses) pairWithReverse(topology, named);
  if (draft->traffic.commodities.empty()) draft->traffic.periods.clear();
  for (std::size_t l = 0; l < topology.links.size() && !draft->traffic.periods.empty(); ++l) {
    const Element element("links", l, topology.links[l].id);
    for (const std::string& name : topology.links[l].down)
      std::ignore = element.findPeriod("down", draft->traffic.periods, name);
  }
  for (std::size_t l = 0; l < topology.links.size(); ++l) {
    OwnLimit& own = draft->ownLimits[l];
    if (own.capacity == kUnlimited) continue;
    topology.links[l].resources.push_back(static_cast<ResourceIndex>(topology.resources.size()));
    topology.resources.push_back(
        {ResourceKind::Link, topology.links[l].id, own.capacity, std::move(own.upgrades), own.maxUpgrades});
  }
  draft->traffic.rules = draft->rules.build(draft->traffic.commodities.size());
  draft->linkLoops.report(warn, "link", "links");
  draft->commodityLoops.report(warn, "commodity", "commodities");
  Network network;
  network.topology_ = std::make_shared<detail::Topology>(std::move(topology));
  network.traffic_ = std::make_shared<detail::Traffic>(std::move(draft->traffic));
  network.whole_ = draft->whole;
  if (draft->linksOfferModules) checkCircuitModules(network);
  return network;
}

}  // namespace cglad
