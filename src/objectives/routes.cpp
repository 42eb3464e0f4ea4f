#include "objectives/routes.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/large_vector.h"
#include "engine/tolerances.h"
#include "model/storage.h"

namespace cglad {
namespace {

/// A route with this share of its commodity's largest is rounding. Moving it there keeps the loads within tolerance.
constexpr double kDustShare = 1e-10;

struct Measure {
  double delay;
  std::size_t hops;
};

void measurePaths(const Instance& instance, const PathTree& tree, std::vector<Measure>& measures) {
  const auto step = [&](const Measure& before, LinkIndex link) {
    return Measure{before.delay + instance.delays[link], before.hops + 1};
  };
  tree.fold(Measure{0, 0}, step, measures);
}

/// Copies as much of the path's beginning as an earlier route has written, which is quicker than walking the tree.
void writePath(const PathTree& tree, PathId path, std::span<LinkIndex> links, std::span<const LinkIndex*> writtenAt) {
  std::size_t hops = links.size();
  for (; hops > 0 && writtenAt[path] == nullptr; path = tree.parent(path)) {
    links[--hops] = tree.lastLink(path);
    writtenAt[path] = links.data();
  }
  std::copy_n(writtenAt[path], hops, links.begin());
}

/// Routes of segments are short, so they are written on one thread.
Routing collectSegmentRoutes(const Instance& instance, Flows& flows) {
  std::vector<std::pair<const PathTree*, std::span<Column>>> routesOf(instance.commodities.size());
  for (ColumnPool& pool : flows.pools) {
    forEachCommodity(pool.incumbent,
                     [&](std::span<Column> own) { routesOf[own.front().commodity] = {&pool.tree, own}; });
  }
  Routing routing;
  std::vector<Segment> segments;
  for (const auto& [tree, own] : routesOf) {
    std::ranges::sort(own, hasMoreFlow);
    for (const Column& route : own) {
      double delay = 0;
      segments.clear();
      for (const LinkIndex segment : tree->links(route.path)) {
        delay += instance.delayOf(segment);
        segments.push_back(instance.segments->table.describe(segment));
      }
      routing.add(route.commodity, {.flow = route.flow, .delay = delay, .segments = segments});
    }
  }
  return routing;
}

}  // namespace

void dropDust(const Context& context, Flows& flows, bool mayServeNothing) {
  const Instance& instance = context.instance;
  const std::vector<double> linkRoom = instance.roomOnLinks(instance.capacities);
  context.workers.forEach(flows.pools.size(), [&](std::size_t g, std::size_t /*worker*/) {
    std::vector<double> room;
    if (mayServeNothing) flows.pools[g].tree.least(linkRoom, room);
    forEachCommodity(flows.pools[g].incumbent, [&](std::span<Column> own) {
      Column& largest = *std::ranges::max_element(own, {}, &Column::flow);
      const double dust = kDustShare * largest.flow;
      for (Column& route : own) {
        const double most =
            mayServeNothing ? std::min(room[route.path], instance.commodities[route.commodity].demand) : 0;
        if (route.flow <= kRounding * most) route.flow = 0;
        if (route.flow <= dust && &route != &largest) largest.flow += std::exchange(route.flow, 0);
      }
    });
    std::erase_if(flows.pools[g].incumbent, [](const Column& route) { return route.flow == 0; });
  });
}

Routing collectRoutes(const Context& context, Flows& flows) {
  const Instance& instance = context.instance;
  if (instance.segments) return collectSegmentRoutes(instance, flows);
  Routing routing;
  auto& routesEnd = RoutingAccess::routesEnd(routing);
  auto& routes = RoutingAccess::routes(routing);
  auto& links = RoutingAccess::links(routing);
  routesEnd.resize(instance.commodities.size());
  std::vector<std::size_t> linksEnd(instance.commodities.size());
  std::vector<std::vector<Measure>> measures(context.workers.count());

  context.workers.forEach(flows.pools.size(), [&](std::size_t g, std::size_t worker) {
    measurePaths(instance, flows.pools[g].tree, measures[worker]);
    forEachCommodity(flows.pools[g].incumbent, [&](std::span<Column> own) {
      std::ranges::sort(own, hasMoreFlow);
      routesEnd[own.front().commodity] = own.size();
      for (const Column& route : own) linksEnd[route.commodity] += measures[worker][route.path].hops;
    });
  });
  std::partial_sum(routesEnd.begin(), routesEnd.end(), routesEnd.begin());
  std::partial_sum(linksEnd.begin(), linksEnd.end(), linksEnd.begin());
  if (routesEnd.empty()) return routing;
  resizeLarge(routes, routesEnd.back());
  resizeLarge(links, linksEnd.back());

  context.workers.forEach(flows.pools.size(), [&](std::size_t g, std::size_t worker) {
    const PathTree& tree = flows.pools[g].tree;
    measurePaths(instance, tree, measures[worker]);
    std::vector<const LinkIndex*> writtenAt(tree.size());
    forEachCommodity(flows.pools[g].incumbent, [&](std::span<const Column> own) {
      const CommodityIndex c = own.front().commodity;
      std::size_t position = routesEnd[c] - own.size();
      std::size_t end = c == 0 ? 0 : linksEnd[c - 1];
      for (const Column& route : own) {
        const Measure& measure = measures[worker][route.path];
        end += measure.hops;
        routes[position++] = {route.flow, measure.delay, end};
        writePath(tree, route.path, std::span(links).subspan(end - measure.hops, measure.hops), writtenAt);
      }
    });
  });
  return routing;
}

std::vector<double> collectLoads(const Context& context, const Flows& flows) {
  const std::vector<double> onLinks = linkFlows(context, flows, &ColumnPool::incumbent);
  const std::span<const Link> links = context.instance.network.links();
  std::vector<double> loads(context.instance.resourceCount());
  for (LinkIndex l = 0; l < links.size(); ++l) {
    for (const ResourceIndex resource : links[l].resources)
      loads[resource] += loadPerFlow(context.instance.network, links[l], resource) * onLinks[l];
  }
  return loads;
}

}  // namespace cglad
