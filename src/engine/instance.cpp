#include "engine/instance.h"

#include <algorithm>
#include <map>

#include "model/path_rules.h"
#include "paths/sweep.h"

namespace cglad {
namespace {

/// Up to these many commodities of a source, a search for each beats one search for all.
constexpr std::size_t kFewBounded = 6;
constexpr std::size_t kFewUnbounded = 2;
/// A corridor may hold a number for each node; this keeps them all within a few gigabytes at the very worst.
constexpr std::size_t kMostCorridorNodes = 100'000'000;
/// A hierarchy's triangles are gone through at every change of prices, up to 16 times in a round. It pays if a round of
/// plain searches would look at this many links for each of them. Giving up at that point costs less than one round.
constexpr std::size_t kSearchedLinksForTriangle = 4;
/// Each takes four bytes.
constexpr std::size_t kMostTriangles = 50'000'000;

}  // namespace

std::span<const double> Group::withoutAvoided(std::span<const double> linkPrices, std::vector<double>& buffer) const {
  if (avoided.empty()) return linkPrices;
  buffer.assign(linkPrices.begin(), linkPrices.end());
  for (const LinkIndex link : avoided) buffer[link] = kUnlimited;
  return buffer;
}

Instance::Instance(const Network& given, const Workers& workers, const Deadline& deadline, Grouping grouping)
    : Instance(given, workers, deadline, std::nullopt, grouping) {}

Instance::Instance(const Network& given, const Workers& workers, const Deadline& deadline,
                   const std::optional<SegmentChoice>& choice, Grouping grouping)
    : graph(given, ClosedLinks::Include, choice ? EndMembers::AsTheyAre : EndMembers::Shadowed) {
  takeNumbersOf(given);
  for (const Link& link : network.links()) {
    for (const ResourceIndex resource : link.resources) {
      if (network.resources()[resource].capacity < kUnlimited)
        uses_.push_back({resource, loadPerFlow(network, link, resource)});
    }
    usesBegin_.push_back(uses_.size());
    delays.push_back(link.delay);
  }
  listUsers();
  readRules(/*pathsAreSimple=*/!choice);
  if (choice) addSegments(*choice, workers, deadline);
  formGroups(grouping);
  if (segments) return;
  if (grouping == Grouping::ForSpeed) buildHierarchy(deadline);

  std::vector<CorridorSearch> searches(workers.count());
  const std::size_t affordable = std::min(groups.size(), kMostCorridorNodes / (graph.nodeCount() + 1));
  workers.forEach(affordable, [&](std::size_t g, std::size_t worker) {
    Group& group = groups[g];
    if (!group.corridor || deadline.reached()) return;
    const Commodity& commodity = commodities[group.members.front()];
    group.corridor = searches[worker].build(graph, commodity.source, commodity.target, delayLimit(commodity));
  });
}

void Instance::takeNumbersOf(const Network& version) {
  network = version;
  commodities = network.commodities();
  ruleClassOf_ = ruleClassOf(network);
  capacities.clear();
  for (const Resource& resource : network.resources()) {
    capacities.push_back(resource.capacity == kUnlimited ? 0 : resource.capacity);
  }
}

void Instance::listUsers() {
  users_ = Buckets<User, std::size_t>(resourceCount(), [&](auto add) {
    for (LinkIndex link = 0; link < linkCount(); ++link) {
      for (const Use& use : uses(link)) add(use.resource, {link, use.amount});
    }
  });
}

void Instance::buildHierarchy(const Deadline& deadline) {
  const auto sources =
      static_cast<std::size_t>(std::ranges::count_if(groups, [](const Group& g) { return !g.corridor; }));
  if (sources < Sweep::kLanes) return;
  const std::size_t affordable = sources * linkCount() / kSearchedLinksForTriangle;
  hierarchy = Hierarchy::build(graph, std::min(affordable, kMostTriangles), deadline);
}

void Instance::addSegments(const SegmentChoice& choice, const Workers& workers, const Deadline& deadline) {
  const igp::SegmentTable& table = segments.emplace(network, choice, avoidedLinks_, workers, deadline).table;
  table.appendMeans(delays);
  for (auto segment = static_cast<LinkIndex>(linkCount()); segment < delays.size(); ++segment) {
    const double worst = table.delay(segment);
    delays[segment] = worst < kUnlimited ? std::max(0.0, worst - delays[segment]) : 0;
  }
}

void Instance::readRules(bool pathsAreSimple) {
  std::map<std::vector<std::string>, std::uint32_t> places;
  for (const PathRules& rules : ruleClasses(network)) {
    const auto [place, isNew] = places.try_emplace(rules.avoid, static_cast<std::uint32_t>(avoidedLinks_.size()));
    if (isNew) avoidedLinks_.push_back(avoidedLinks(network, rules));
    const bool limitsHops = !pathsAreSimple || std::size_t{rules.maxHops} + 1 < graph.nodeCount();
    classes_.push_back({limitsHops ? rules.maxHops : kAnyHops, place->second});
  }
}

void Instance::formGroups(Grouping grouping) {
  bySource_ = Buckets<CommodityIndex>(graph.nodeCount(), [&](auto add) {
    for (CommodityIndex c = 0; c < commodities.size(); ++c) add(commodities[c].source, c);
  });
  const auto avoidedBy = [&](CommodityIndex c) { return avoidedSetOf(c); };
  for (NodeIndex source = 0; source < graph.nodeCount(); ++source) {
    std::span<CommodityIndex> rest = bySource_[source];
    if (avoidedLinks_.size() > 1) std::ranges::stable_sort(rest, {}, avoidedBy);
    while (!rest.empty()) {
      const std::uint32_t avoided = avoidedBy(rest.front());
      const auto count =
          static_cast<std::size_t>(std::ranges::upper_bound(rest, avoided, {}, avoidedBy) - rest.begin());
      addGroups(rest.first(count), avoidedLinks_[avoided], grouping);
      rest = rest.subspan(count);
    }
  }
}

/// One group for commodities that could share a search, or one for each.
void Instance::addGroups(std::span<const CommodityIndex> members, std::span<const LinkIndex> avoided,
                         Grouping grouping) {
  const NodeIndex source = commodities[members.front()].source;
  if (segments) return groups.push_back({.source = source, .members = members});
  const bool withCorridors = grouping == Grouping::ForSpeed;
  const auto isBounded = [&](CommodityIndex c) { return commodities[c].maxDelay < kUnlimited; };
  const bool few =
      members.size() <= kFewUnbounded || (members.size() <= kFewBounded && std::ranges::all_of(members, isBounded));
  if (!few && withCorridors) return groups.push_back({.source = source, .members = members, .avoided = avoided});
  for (std::size_t m = 0; m < members.size(); ++m) {
    groups.push_back({.source = source, .members = members.subspan(m, 1), .avoided = avoided});
    // The whole graph is a valid corridor until a better one is built.
    if (withCorridors) groups.back().corridor = {.source = source, .target = commodities[members[m]].target};
  }
}

bool Instance::segmentsKeepRules(CommodityIndex commodity, std::span<const LinkIndex> route) const {
  const std::vector<bool>& isAvoided = avoidedSegments(commodity);
  double delay = 0;
  std::size_t hops = 0;
  for (const LinkIndex segment : route) {
    if (!isAvoided.empty() && isAvoided[segment]) return false;
    delay += delayOf(segment);
    hops += hopsOf(segment);
  }
  return delay < kUnlimited && delay <= delayLimit(commodities[commodity]) && hops <= hopLimit(commodity);
}

std::vector<double> Instance::linkPrices(std::span<const double> linkCosts, std::span<const double> prices) const {
  std::vector<double> result(linkCosts.begin(), linkCosts.begin() + static_cast<std::ptrdiff_t>(linkCount()));
  // Few resources have a price.
  for (ResourceIndex r = 0; r < prices.size(); ++r) {
    if (prices[r] == 0) continue;
    for (const User& user : users_[r]) result[user.link] += user.amount * prices[r];
  }
  if (segments) segments->table.appendMeans(result);
  for (std::size_t segment = linkCount(); segment < linkCosts.size(); ++segment) result[segment] += linkCosts[segment];
  return result;
}

std::vector<double> Instance::loads(std::span<const double> linkFlows) const {
  std::vector<double> result(resourceCount());
  for (LinkIndex link = 0; link < linkCount(); ++link) {
    if (linkFlows[link] == 0) continue;
    for (const Use& use : uses(link)) result[use.resource] += use.amount * linkFlows[link];
  }
  return result;
}

std::vector<double> Instance::roomOnLinks(std::span<const double> limits) const {
  std::vector<double> room(linkCount(), kUnlimited);
  for (LinkIndex link = 0; link < linkCount(); ++link) {
    for (const Use& use : uses(link)) room[link] = std::min(room[link], limits[use.resource] / use.amount);
  }
  return leastOnVirtualLinks(std::move(room));
}

std::vector<double> Instance::leastOnVirtualLinks(std::vector<double> values) const {
  if (segments) segments->table.appendLeast(values);
  return values;
}

}  // namespace cglad
