#include "engine/flows.h"

#include <algorithm>

#include "model/rules.h"

namespace cglad {

static_assert(kMostCommodities < (1U << 26U), "Column::commodity is too narrow");

void ColumnPool::prune() {
  if (sizeWhenPruned == 0) sizeWhenPruned = tree.size();
  if (tree.size() < sizeWhenPruned + (sizeWhenPruned / 2) + 32) return;
  std::vector<PathId> ids(tree.size());
  for (const auto* list : {&columns, &best}) {
    for (const Column& column : *list) ids[column.path] = 1;
  }
  tree.keepOnly(ids);
  for (auto* list : {&columns, &best}) {
    for (Column& column : *list) column.path = ids[column.path];
  }
  sizeWhenPruned = tree.size();
}

std::vector<double> sumOverLinks(const Instance& instance, const Workers& workers, const Flows& flows,
                                 const std::function<void(const ColumnPool&, std::span<double>)>& fill) {
  // The blocks do not depend on the threads, so neither does the rounding.
  std::size_t paths = 0;
  for (const ColumnPool& pool : flows) paths += pool.tree.size();
  const std::size_t blocks = std::clamp<std::size_t>(paths / (3 * (instance.linkCount() + 2000)), 1, 16);
  std::vector<std::vector<double>> sums(blocks);
  workers.forEach(blocks, [&](std::size_t block, std::size_t /*worker*/) {
    sums[block].resize(instance.linkCount());
    std::vector<double> pathFlows;
    for (std::size_t g = block; g < flows.size(); g += blocks) {
      pathFlows.assign(flows[g].tree.size(), 0);
      fill(flows[g], pathFlows);
      flows[g].tree.spread(pathFlows, sums[block]);
    }
  });
  for (std::size_t block = 1; block < blocks; ++block) {
    std::ranges::transform(sums[0], sums[block], sums[0].begin(), std::plus<>());
  }
  return std::move(sums[0]);
}

std::vector<double> linkFlows(const Instance& instance, const Workers& workers, const Flows& flows,
                              std::vector<Column> ColumnPool::* which) {
  return sumOverLinks(instance, workers, flows, [&](const ColumnPool& pool, std::span<double> pathFlows) {
    for (const Column& column : pool.*which) pathFlows[column.path] += column.flow;
  });
}

std::vector<double> bestFlowOfEach(const Instance& instance, const Flows& flows) {
  std::vector<double> served(instance.commodities.size());
  for (const ColumnPool& pool : flows) {
    for (const Column& route : pool.best) served[route.commodity] += route.flow;
  }
  return served;
}

}  // namespace cglad
