#include "engine/column_pool.h"

#include "model/rules.h"

namespace cglad {
namespace {

/// Pruning rebuilds the tree, so it waits until that has grown by half, and by this many paths besides.
constexpr PathId kLeastGrowth = 32;

}  // namespace

static_assert(kMostCommodities < (1U << 26U), "Column::commodity is too narrow");

void ColumnPool::prune() {
  if (sizeWhenPruned == 0) sizeWhenPruned = tree.size();
  if (tree.size() < sizeWhenPruned + (sizeWhenPruned / 2) + kLeastGrowth) return;
  std::vector<PathId> ids(tree.size());
  for (const auto* list : {&columns, &incumbent}) {
    for (const Column& column : *list) ids[column.path] = 1;
  }
  tree.keepOnly(ids);
  for (auto* list : {&columns, &incumbent}) {
    for (Column& column : *list) column.path = ids[column.path];
  }
  sizeWhenPruned = tree.size();
}

}  // namespace cglad
