#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/instance.h"
#include "paths/path_tree.h"

namespace cglad {

/// One way for a commodity to go: a path, or the empty path for "unserved".
struct Column {
  CommodityIndex commodity : 26;
  std::uint32_t idleRounds : 5 = 0;
  /// In the basis of the master with a row for every demand. Each commodity has at least one such column.
  std::uint32_t basic : 1 = 0;
  PathId path = kEmptyPath;
  double flow = 0;  ///< Infinite for the unserved part of a commodity without a demand.

  [[nodiscard]] bool isServed() const { return path != kEmptyPath; }
};

/// The columns of one group. Those of a commodity stand together, in the group's order, and their flows sum to its
/// demand. A commodity with nothing to route has none.
struct ColumnPool {
  PathTree tree;
  std::vector<Column> columns;
  std::vector<Column> best;  ///< The best feasible routes so far.
  PathId sizeWhenPruned = 0;

  /// Forgets unused paths once they have piled up.
  void prune();
};

/// One pool for each of `Instance::groups`.
using Flows = std::vector<ColumnPool>;

/// Removes and returns the leading columns, if they are those of `commodity`.
template <typename ColumnType>
std::span<ColumnType> takeColumns(std::span<ColumnType>& rest, CommodityIndex commodity) {
  std::size_t count = 0;
  while (count < rest.size() && rest[count].commodity == commodity) ++count;
  const std::span<ColumnType> taken = rest.first(count);
  rest = rest.subspan(count);
  return taken;
}

/// Calls `visit(columns)` with each commodity's columns.
template <typename Columns, typename Visit>
void forEachCommodity(Columns& columns, Visit visit) {
  for (std::span rest(columns); !rest.empty();) visit(takeColumns(rest, rest.front().commodity));
}

/// The flow on each link, where `fill(pool, pathFlows)` puts flows on the paths of a pool.
std::vector<double> sumOverLinks(const Instance& instance, const Workers& workers, const Flows& flows,
                                 const std::function<void(const ColumnPool&, std::span<double> pathFlows)>& fill);

/// The flow on each link under the present columns, or under the best.
std::vector<double> linkFlows(const Instance& instance, const Workers& workers, const Flows& flows,
                              std::vector<Column> ColumnPool::* which = &ColumnPool::columns);

/// Each commodity's flow on its best routes.
std::vector<double> bestFlowOfEach(const Instance& instance, const Flows& flows);

}  // namespace cglad
