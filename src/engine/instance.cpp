#include "engine/instance.h"

#include <algorithm>
#include <numeric>

#include "model/rules.h"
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

Instance::Instance(const Network& given, const Workers& workers, const Deadline& deadline, Grouping grouping)
    : network(given), commodities(network.commodities()), graph(network, ClosedLinks::Include) {
  for (const Resource& resource : network.resources()) {
    capacities.push_back(resource.capacity == kUnlimited ? 0 : resource.capacity);
  }
  for (const Link& link : network.links()) {
    for (const ResourceIndex resource : link.resources) {
      if (network.resources()[resource].capacity < kUnlimited) uses_.push_back({resource, link.overhead});
    }
    usesBegin_.push_back(uses_.size());
    delays.push_back(link.delay);
  }
  listUsers();
  formGroups(grouping);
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

void Instance::listUsers() {
  // Counted two places on, so that the fill's cursors end up as the beginnings.
  usersBegin_.resize(resourceCount() + 2);
  for (const Use& use : uses_) ++usersBegin_[use.resource + 2];
  std::partial_sum(usersBegin_.begin(), usersBegin_.end(), usersBegin_.begin());
  users_.resize(uses_.size());
  for (LinkIndex link = 0; link < linkCount(); ++link) {
    for (const Use& use : uses(link)) users_[usersBegin_[use.resource + 1]++] = {link, use.amount};
  }
}

void Instance::buildHierarchy(const Deadline& deadline) {
  const auto sources =
      static_cast<std::size_t>(std::ranges::count_if(groups, [](const Group& g) { return !g.corridor; }));
  if (sources < Sweep::kLanes) return;
  const std::size_t affordable = sources * linkCount() / kSearchedLinksForTriangle;
  hierarchy = Hierarchy::build(graph, std::min(affordable, kMostTriangles), deadline);
}

void Instance::formGroups(Grouping grouping) {
  const bool withCorridors = grouping == Grouping::ForSpeed;
  std::vector<std::size_t> begin(graph.nodeCount() + 2);
  for (const Commodity& commodity : commodities) ++begin[commodity.source + 2];
  std::partial_sum(begin.begin(), begin.end(), begin.begin());
  bySource_.resize(commodities.size());
  for (CommodityIndex c = 0; c < commodities.size(); ++c) bySource_[begin[commodities[c].source + 1]++] = c;

  const auto isBounded = [&](CommodityIndex c) { return commodities[c].maxDelay < kUnlimited; };
  for (NodeIndex source = 0; source < graph.nodeCount(); ++source) {
    const auto members = std::span(bySource_).subspan(begin[source], begin[source + 1] - begin[source]);
    const bool few =
        members.size() <= kFewUnbounded || (members.size() <= kFewBounded && std::ranges::all_of(members, isBounded));
    if (!few && withCorridors) {
      groups.push_back({source, members});
      continue;
    }
    for (std::size_t m = 0; m < members.size(); ++m) {
      groups.push_back({source, members.subspan(m, 1)});
      // The whole graph is a valid corridor until a better one is built.
      if (withCorridors) groups.back().corridor = {.source = source, .target = commodities[members[m]].target};
    }
  }
}

std::vector<double> Instance::linkPrices(std::span<const double> linkCosts, std::span<const double> prices) const {
  std::vector<double> result(linkCosts.begin(), linkCosts.end());
  // Few resources have a price.
  for (ResourceIndex r = 0; r < prices.size(); ++r) {
    if (prices[r] == 0) continue;
    for (std::size_t u = usersBegin_[r]; u < usersBegin_[r + 1]; ++u)
      result[users_[u].link] += users_[u].amount * prices[r];
  }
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
  return room;
}

}  // namespace cglad
