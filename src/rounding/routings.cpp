#include "rounding/routings.h"

#include <algorithm>

#include "objectives/routes.h"

namespace cglad::rounding {

Flows takeRoutes(Engine& engine, const Goal& goal, bool forAll) {
  dropDust(engine.context(), engine.flows(), goal.options.objective == Objective::Throughput);
  for (ColumnPool& pool : engine.flows().pools) pool.columns = pool.incumbent;
  // If time runs out, some commodities stay without a route, which is as good as one without flow.
  if (forAll) (void)engine.findFirstPaths(goal.linkCosts);
  Flows routes;
  for (const ColumnPool& pool : engine.flows().pools) routes.pools.push_back({pool.tree, pool.columns});
  return routes;
}

void putRoutes(Flows routes, Engine& engine) {
  for (ColumnPool& pool : routes.pools) {
    pool.incumbent = pool.columns;
    std::erase_if(pool.incumbent, [](const Column& route) { return !(route.flow > 0); });
  }
  engine.flows() = std::move(routes);
}

Flows keepLargest(Flows routes, std::size_t most, bool keepsFlow) {
  for (ColumnPool& pool : routes.pools) {
    forEachCommodity(pool.columns, [&](std::span<Column> own) {
      if (own.size() <= most) return;
      std::ranges::sort(own, hasMoreFlow);
      const double flow = servedFlow(own);
      const double kept = servedFlow(own.first(most));
      for (Column& route : own.first(keepsFlow && kept > 0 ? most : 0)) route.flow = route.flow / kept * flow;
      for (Column& route : own.subspan(most)) route.path = kEmptyPath;
    });
    std::erase_if(pool.columns, [](const Column& route) { return !route.isServed(); });
  }
  return routes;
}

void mergeEqualRoutes(ColumnPool& pool) {
  forEachCommodity(pool.columns, [&](std::span<Column> own) {
    for (Column& route : own) {
      Column& first = *std::ranges::find(own, route.path, &Column::path);
      if (&first == &route) continue;
      first.flow += route.flow;
      route.path = kEmptyPath;
    }
  });
  std::erase_if(pool.columns, [](const Column& route) { return !route.isServed(); });
}

bool followsShortestPaths(const Instance& instance, const PathTree& tree, PathId route) {
  return tree.parent(route) == kEmptyPath && instance.segments->table.isNodeSegment(tree.lastLink(route));
}

std::size_t countPolicies(const Instance& instance, const Flows& routes) {
  std::size_t count = 0;
  for (const ColumnPool& pool : routes.pools) {
    forEachCommodity(pool.columns, [&](std::span<const Column> own) {
      const auto isPlain = [&](const Column& route) { return followsShortestPaths(instance, pool.tree, route.path); };
      count += std::ranges::all_of(own, isPlain) ? 0 : 1;
    });
  }
  return count;
}

std::vector<Excess> findExcess(const Flows& routes, std::size_t most) {
  std::vector<Excess> found;
  for (const ColumnPool& pool : routes.pools) {
    forEachCommodity(pool.columns, [&](std::span<const Column> own) {
      if (own.size() <= most) return;
      std::vector<Column> sorted(own.begin(), own.end());
      std::ranges::sort(sorted, hasMoreFlow);
      found.push_back({own.front().commodity, servedFlow(std::span(sorted).first(most))});
    });
  }
  return found;
}

}  // namespace cglad::rounding
