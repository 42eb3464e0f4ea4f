#include "rounding/route_list.h"

#include <algorithm>

#include "engine/tolerances.h"

namespace cglad::rounding {
namespace {

/// Steps and comparisons of routes. They take some tens of milliseconds.
constexpr std::size_t kMostListingWork = 1'000'000;

/// The uses of both are in the order of the resources.
bool takesNoMore(const MeasuredRoute& one, const MeasuredRoute& other) {
  if (one.cost > other.cost * (1 + kCancellation)) return false;
  auto theirs = other.uses.begin();
  for (const Use& use : one.uses) {
    while (theirs != other.uses.end() && theirs->resource < use.resource) ++theirs;
    if (theirs == other.uses.end() || theirs->resource != use.resource) return false;
    if (use.amount > theirs->amount * (1 + kCancellation)) return false;
  }
  return true;
}

}  // namespace

std::optional<std::vector<MeasuredRoute>> RouteLister::list(const Group& group, CommodityIndex commodity,
                                                            double mostPrice) {
  const PathQuery query = instance_.queryOf(commodity, mostPrice);
  const std::size_t mostLinks = instance_.segments ? instance_.segments->most : SIZE_MAX;
  std::vector<MeasuredRoute> routes;
  std::vector<Step> steps(1);
  steps.front() = {{.node = group.source}, waysOn(group.source, group, commodity, 0)};
  while (!steps.empty()) {
    if (++work_ > kMostListingWork) return std::nullopt;
    if (steps.back().onward.empty()) {
      steps.pop_back();
      continue;
    }
    const Arc arc = steps.back().onward.back();
    steps.back().onward.pop_back();
    const Label& before = steps.back().label;
    const Label label{before.price + linkPrices_[arc.link],    before.delay + arc.delay, arc.node, 0, arc.link,
                      before.hops + instance_.hopsOf(arc.link)};
    const bool comesBack = std::ranges::any_of(steps, [&](const Step& step) { return step.label.node == arc.node; });
    if (comesBack || label.price == kUnlimited || label.price > mostPrice || !query.allows(label)) continue;
    if (arc.node == query.target) {
      LinkPath links;
      for (const Step& step : std::span(steps).subspan(1)) links.push_back(step.label.link);
      links.push_back(arc.link);
      addUnlessDominated(std::move(links), routes);
    } else if (instance_.graph.transit[arc.node] != 0 && steps.size() < mostLinks) {
      steps.push_back({label, waysOn(arc.node, group, commodity, steps.size())});
    }
  }
  return routes;
}

std::vector<Arc> RouteLister::waysOn(NodeIndex node, const Group& group, CommodityIndex commodity,
                                     std::size_t taken) const {
  std::vector<Arc> ways(instance_.graph.out[node].begin(), instance_.graph.out[node].end());
  if (!instance_.segments) {
    std::erase_if(ways, [&](const Arc& arc) { return std::ranges::binary_search(group.avoided, arc.link); });
    return ways;
  }
  const bool isLast = taken + 1 == instance_.segments->most;
  const NodeIndex target = instance_.commodities[commodity].target;
  for (NodeIndex to = isLast ? target : 0; to < (isLast ? target + 1 : instance_.graph.nodeCount()); ++to) {
    const LinkIndex segment = instance_.segments->table.nodeSegment(node, to);
    ways.push_back({to, segment, instance_.delayOf(segment)});
  }
  const std::vector<bool>& isAvoided = instance_.avoidedSegments(commodity);
  std::erase_if(ways, [&](const Arc& arc) { return !isAvoided.empty() && isAvoided[arc.link]; });
  return ways;
}

/// Of routes that take the same, the one with the fewest links stays.
void RouteLister::addUnlessDominated(LinkPath links, std::vector<MeasuredRoute>& routes) {
  MeasuredRoute route{std::move(links)};
  route.measure(goal_, meter_);
  std::ranges::sort(route.uses, {}, &Use::resource);
  work_ += routes.size() + route.uses.size();
  const auto beatsIt = [&](const MeasuredRoute& other) {
    return takesNoMore(other, route) && (other.links.size() <= route.links.size() || !takesNoMore(route, other));
  };
  if (std::ranges::any_of(routes, beatsIt)) return;
  std::erase_if(routes, [&](const MeasuredRoute& other) { return takesNoMore(route, other); });
  routes.push_back(std::move(route));
}

}  // namespace cglad::rounding
