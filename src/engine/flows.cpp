#include "engine/flows.h"

#include <algorithm>

#include "base/large_vector.h"
#include "engine/tolerances.h"

namespace cglad {
namespace {

/// Groups are summed in blocks, so that threads can share the work. A block has a vector of its own to clear and add
/// up, so it must have several paths for each link, and enough in all to be worth waking a thread.
constexpr std::size_t kMostBlocks = 16;
constexpr std::size_t kPathsForEachLink = 3;
constexpr std::size_t kPathsForAThread = 6000;

}  // namespace

std::vector<double> sumOverLinks(const Context& context, const Flows& flows,
                                 const std::function<void(const ColumnPool&, std::span<double>)>& fill) {
  // The blocks do not depend on the threads, so neither does the rounding.
  const std::size_t links = context.instance.virtualLinkCount();
  std::size_t paths = 0;
  for (const ColumnPool& pool : flows.pools) paths += pool.tree.size();
  const std::size_t pathsInBlock = (kPathsForEachLink * links) + kPathsForAThread;
  const std::size_t blocks = std::clamp<std::size_t>(paths / pathsInBlock, 1, kMostBlocks);
  std::vector<std::vector<double>> sums(blocks);
  context.workers.forEach(blocks, [&](std::size_t block, std::size_t /*worker*/) {
    resizeLarge(sums[block], links);
    std::vector<double> pathFlows;
    for (std::size_t g = block; g < flows.pools.size(); g += blocks) {
      const ColumnPool& pool = flows.pools[g];
      pathFlows.assign(pool.tree.size(), 0);
      fill(pool, pathFlows);
      pool.tree.spread(pathFlows, sums[block]);
    }
  });
  for (std::size_t block = 1; block < blocks; ++block) {
    std::ranges::transform(sums[0], sums[block], sums[0].begin(), std::plus<>());
  }
  if (context.instance.segments) context.instance.segments->table.spread(sums[0]);
  return std::move(sums[0]);
}

std::vector<double> linkFlows(const Context& context, const Flows& flows, std::vector<Column> ColumnPool::* which) {
  return sumOverLinks(context, flows, [&](const ColumnPool& pool, std::span<double> pathFlows) {
    for (const Column& column : pool.*which) pathFlows[column.path] += column.flow;
  });
}

std::vector<double> loadsOf(const Context& context, const Flows& flows) {
  return context.instance.loads(linkFlows(context, flows));
}

std::vector<double> incumbentFlowOfEach(const Instance& instance, const Flows& flows) {
  std::vector<double> served(instance.commodities.size());
  for (const ColumnPool& pool : flows.pools) {
    for (const Column& route : pool.incumbent) served[route.commodity] += route.flow;
  }
  return served;
}

void resumeFromIncumbent(Flows& flows) {
  for (ColumnPool& pool : flows.pools) {
    std::vector<Column> columns;
    std::span<const Column> routes = pool.incumbent;
    forEachCommodity(pool.columns, [&](std::span<const Column> earlier) {
      const std::span<const Column> own = takeColumns(routes, earlier.front().commodity);
      columns.insert(columns.end(), own.begin(), own.end());
      if (!own.empty()) return;
      const Column& kept = *std::ranges::max_element(earlier, {}, &Column::isServed);
      columns.push_back({.commodity = kept.commodity, .path = kept.path});
    });
    pool.columns = std::move(columns);
  }
}

void routeAll(const Context& context, Flows& flows, std::span<const double> demands) {
  context.workers.forEach(flows.pools.size(), [&](std::size_t g, std::size_t /*worker*/) {
    std::vector<Column>& all = flows.pools[g].columns;
    std::erase_if(all, [&](const Column& column) { return !column.isServed() || demands[column.commodity] == 0; });
    forEachCommodity(all, [&](std::span<Column> columns) {
      const double demand = demands[columns.front().commodity];
      const double flow = servedFlow(columns);
      if (flow == 0) {
        columns.front().flow = demand;
      } else if (flow != demand) {
        for (Column& column : columns) column.flow = column.flow / flow * demand;
      }
    });
  });
}

void routeAtMost(const Context& context, Flows& flows, std::span<const double> demands) {
  std::vector<std::vector<Column>> buffers(context.workers.count());
  context.workers.forEach(flows.pools.size(), [&](std::size_t g, std::size_t worker) {
    std::vector<Column> result = std::move(buffers[worker]);
    result.clear();
    forEachCommodity(flows.pools[g].columns, [&](std::span<Column> columns) {
      const CommodityIndex c = columns.front().commodity;
      const double flow = servedFlow(columns);
      const bool isWhole = flow > demands[c] * (1 - kCancellation);
      for (Column& column : columns) {
        if (isWhole) column.flow = column.flow / flow * demands[c];
        if (column.isServed()) result.push_back(column);
      }
      if (!isWhole) result.push_back({.commodity = c, .flow = demands[c] - flow});
    });
    flows.pools[g].columns = result;
    buffers[worker] = std::move(result);
  });
}

}  // namespace cglad
