#include "objectives/seed.h"

#include <algorithm>
#include <atomic>

namespace cglad {
namespace {

double servedFlow(std::span<const Column> columns) {
  double flow = 0;
  for (const Column& column : columns) flow += column.isServed() ? column.flow : 0;
  return flow;
}

void takeFirstPaths(Task& task) {
  for (std::size_t g = 0; g < task.flows.size(); ++g) {
    ColumnPool& pool = task.flows[g];
    for (const CommodityIndex c : task.context.instance.groups[g].members) {
      for (const auto& path : task.rules->firstPaths[c]) {
        pool.columns.push_back({.commodity = c, .path = pool.tree.add(path)});
      }
    }
  }
}

/// Keeps the paths that still exist and finds one for each member that is left without. False if time ran out.
bool seedGroup(Task& task, std::size_t g, std::size_t worker, Pricing& pricing, std::span<const double> linkPrices) {
  ColumnPool& pool = task.flows[g];
  const std::span<const CommodityIndex> members = task.context.instance.groups[g].members;
  std::vector<double> pathPrices;
  pool.tree.sum(linkPrices, pathPrices);
  // The flow of a broken path waits on the empty one for its replacement.
  for (Column& column : pool.columns) {
    if (!column.isServed()) column.flow = 0;
    if (pathPrices[column.path] == kUnlimited) column.path = kEmptyPath;
  }
  const auto lacksPath = [](std::span<const Column> columns) {
    return std::ranges::none_of(columns, &Column::isServed);
  };
  std::vector<Column> found;
  std::span<const Column> rest = pool.columns;
  const auto priceToBeat = [&](CommodityIndex c) {
    return lacksPath(takeColumns(rest, c)) && task.rules == nullptr ? kUnlimited : 0;
  };
  const auto take = [&](CommodityIndex c, PathId path, double /*price*/) {
    found.push_back({.commodity = c, .path = path});
  };
  found.reserve(pool.columns.empty() ? members.size() : 0);
  if (!pricing.findPaths(g, worker, linkPrices, pool.tree, priceToBeat, take)) return false;

  std::vector<Column> merged;
  merged.reserve(std::max(members.size(), pool.columns.size()));
  rest = pool.columns;
  std::span<Column> fresh = found;
  for (const CommodityIndex c : members) {
    const std::span<const Column> earlier = takeColumns(rest, c);
    const std::size_t first = merged.size();
    std::ranges::copy_if(earlier, std::back_inserter(merged), &Column::isServed);
    std::ranges::copy(takeColumns(fresh, c), std::back_inserter(merged));
    if (merged.size() == first) {
      task.demands[c] = -1;
      continue;
    }
    for (const Column& column : earlier) merged[first].flow += column.isServed() ? 0 : column.flow;
    task.demands[c] = task.context.instance.commodities[c].demand;
    if (task.demands[c] == 0) merged.resize(first);
  }
  pool.columns = std::move(merged);
  return true;
}

/// Sending nothing is always feasible.
Result nothingYet(Task& task) {
  for (ColumnPool& pool : task.flows) pool.best.clear();
  return {.value = 0};
}

}  // namespace

bool seed(Task& task, std::span<const double> linkCosts) {
  const Instance& instance = task.context.instance;
  task.flows.resize(instance.groups.size());
  task.demands.resize(instance.commodities.size());
  if (task.rules != nullptr) takeFirstPaths(task);
  std::vector<double> linkPrices = task.terms(1, linkCosts).linkCosts;
  if (!task.startPrices.empty()) linkPrices = instance.linkPrices(linkPrices, task.startPrices);
  Pricing pricing(task.context);
  std::atomic<bool> finished = true;
  task.context.workers.forEach(task.flows.size(), [&](std::size_t g, std::size_t worker) {
    if (!finished || !seedGroup(task, g, worker, pricing, linkPrices)) finished = false;
  });
  if (!finished) return false;
  for (CommodityIndex c = 0; c < task.demands.size(); ++c) {
    if (task.demands[c] >= 0) continue;
    task.demands[c] = 0;
    task.unroutable.push_back(c);
  }
  return true;
}

std::optional<Result> seedBounded(Task& task) {
  if (!seed(task)) return nothingYet(task);
  const Instance& instance = task.context.instance;
  std::vector<double> linkPrices = task.terms(1).linkCosts;
  for (LinkIndex link = 0; link < linkPrices.size(); ++link) {
    if (!instance.uses(link).empty()) linkPrices[link] = kUnlimited;
  }
  std::vector<CommodityIndex> unbounded;
  if (std::ranges::find(linkPrices, 0) == linkPrices.end()) return std::nullopt;
  Pricing pricing(task.context);
  for (std::size_t g = 0; g < task.flows.size(); ++g) {
    PathTree unused;
    const bool finished = pricing.findPaths(
        g, 0, linkPrices, unused, [&](CommodityIndex c) { return task.demands[c] == kUnlimited ? 1 : 0; },
        [&](CommodityIndex c, PathId /*path*/, double /*price*/) { unbounded.push_back(c); });
    if (!finished) return nothingYet(task);
  }
  if (unbounded.empty()) return std::nullopt;
  std::ranges::sort(unbounded);
  return Result{.status = Status::Unbounded, .unbounded = std::move(unbounded)};
}

void resumeFromBest(Flows& flows) {
  for (ColumnPool& pool : flows) {
    std::vector<Column> columns;
    std::span<const Column> routes = pool.best;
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
  context.workers.forEach(flows.size(), [&](std::size_t g, std::size_t /*worker*/) {
    std::erase_if(flows[g].columns, [&](const Column& o) { return !o.isServed() || demands[o.commodity] == 0; });
    forEachCommodity(flows[g].columns, [&](std::span<Column> columns) {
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
  context.workers.forEach(flows.size(), [&](std::size_t g, std::size_t worker) {
    std::vector<Column> result = std::move(buffers[worker]);
    result.clear();
    forEachCommodity(flows[g].columns, [&](std::span<Column> columns) {
      const CommodityIndex c = columns.front().commodity;
      const double flow = servedFlow(columns);
      const bool isWhole = flow > demands[c] * (1 - 1e-14);
      for (Column& column : columns) {
        if (isWhole) column.flow = column.flow / flow * demands[c];
        if (column.isServed()) result.push_back(column);
      }
      if (!isWhole) result.push_back({.commodity = c, .flow = demands[c] - flow});
    });
    flows[g].columns = result;
    buffers[worker] = std::move(result);
  });
}

}  // namespace cglad
