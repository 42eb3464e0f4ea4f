#include "support/all_routes.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "model/path_rules.h"
#include "model/rules.h"

namespace cglad::test {
namespace {

struct ListedSegment {
  NodeIndex target;
  ListedRoute route;
  std::size_t hops;
};

/// Lists all least-metric paths. Each has the share that is left after dividing among the next hops at every node.
std::optional<ListedSegment> nodeSegmentOf(const Network& network, NodeIndex from, NodeIndex to) {
  const auto metricOf = [&](const Path& path) {
    double sum = 0;
    for (const LinkIndex link : path) sum += network.links()[link].metric.value_or(1);
    return sum;
  };
  std::vector<Path> paths = feasiblePaths(network, Commodity{from, to});
  if (paths.empty()) return std::nullopt;
  const double least = metricOf(*std::ranges::min_element(paths, {}, metricOf));
  std::erase_if(paths, [&](const Path& path) { return metricOf(path) > least; });
  std::map<NodeIndex, std::set<LinkIndex>> nextHops;
  for (const Path& path : paths) {
    for (const LinkIndex link : path) nextHops[network.links()[link].source].insert(link);
  }
  ListedSegment segment{to, {std::vector<double>(network.links().size())}, 0};
  for (const Path& path : paths) {
    double share = 1;
    for (const LinkIndex link : path) share /= static_cast<double>(nextHops[network.links()[link].source].size());
    for (const LinkIndex link : path) segment.route.shares[link] += share;
    segment.route.delay = std::max(segment.route.delay, delayOf(network, path));
    segment.hops = std::max(segment.hops, path.size());
  }
  return segment;
}

std::vector<std::vector<ListedSegment>> segmentsFromEachNode(const Network& network) {
  std::vector<std::vector<ListedSegment>> segments(network.nodes().size());
  for (NodeIndex from = 0; from < segments.size(); ++from) {
    for (NodeIndex to = 0; to < segments.size(); ++to) {
      if (const auto segment = from == to ? std::nullopt : nodeSegmentOf(network, from, to))
        segments[from].push_back(*segment);
    }
  }
  for (LinkIndex l = 0; l < network.links().size(); ++l) {
    const Link& link = network.links()[l];
    if (isUsable(network, link)) segments[link.source].push_back({link.target, routeOfPath(network, {l}), 1});
  }
  return segments;
}

ListedSegment joined(ListedSegment route, const ListedSegment& next) {
  std::ranges::transform(route.route.shares, next.route.shares, route.route.shares.begin(), std::plus<>());
  route.target = next.target;
  route.route.delay += next.route.delay;
  route.hops += next.hops;
  return route;
}

std::vector<ListedRoute> segmentRoutesOf(const Network& network, CommodityIndex c, int mostSegments,
                                         const std::vector<std::vector<ListedSegment>>& segments) {
  const Commodity& commodity = network.commodities()[c];
  const std::vector<LinkIndex> avoided = avoidedLinks(network, network.rules(c));
  const auto keepsRules = [&](const ListedSegment& route) {
    return route.route.delay <= delayLimit(commodity) && route.hops <= network.rules(c).maxHops &&
           std::ranges::all_of(avoided, [&](LinkIndex link) { return route.route.shares[link] == 0; });
  };
  std::map<std::vector<double>, double> leastDelays;
  std::vector<ListedSegment> begun{{commodity.source, {std::vector<double>(network.links().size())}, 0}};
  for (int count = 1; count <= mostSegments; ++count) {
    for (const ListedSegment& route : std::exchange(begun, {})) {
      for (const ListedSegment& next : segments[route.target]) {
        if (count == mostSegments && next.target != commodity.target) continue;
        const ListedSegment longer = joined(route, next);
        if (!keepsRules(longer)) continue;
        if (network.nodes()[longer.target].transit) begun.push_back(longer);
        if (longer.target != commodity.target) continue;
        double& least = leastDelays.try_emplace(longer.route.shares, kUnlimited).first->second;
        least = std::min(least, longer.route.delay);
      }
    }
  }
  std::vector<ListedRoute> routes;
  routes.reserve(leastDelays.size());
  for (const auto& [shares, delay] : leastDelays) routes.push_back({shares, delay});
  return routes;
}

}  // namespace

ListedRoute routeOfPath(const Network& network, const Path& path) {
  ListedRoute route{std::vector<double>(network.links().size()), delayOf(network, path)};
  for (const LinkIndex link : path) route.shares[link] = 1;
  return route;
}

RouteLists allPathRoutes(const Network& network) {
  RouteLists lists(network.commodities().size());
  for (CommodityIndex c = 0; c < lists.size(); ++c) {
    for (const Path& path : feasiblePaths(network, c)) lists[c].push_back(routeOfPath(network, path));
  }
  return lists;
}

RouteLists allSegmentRoutes(const Network& network, int mostSegments) {
  const std::vector<std::vector<ListedSegment>> segments = segmentsFromEachNode(network);
  RouteLists lists;
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    lists.push_back(segmentRoutesOf(network, c, mostSegments, segments));
  }
  return lists;
}

}  // namespace cglad::test
