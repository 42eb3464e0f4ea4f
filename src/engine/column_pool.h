#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "paths/path_tree.h"

namespace cglad {

/// One way for a commodity to go, and a variable of the master: a path, or the empty path for "unserved".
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
  std::vector<Column> incumbent;  ///< The best feasible routes so far.
  PathId sizeWhenPruned = 0;

  /// Forgets unused paths once they have piled up.
  void prune();
};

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

/// An order of columns in which no two of a commodity tie.
inline bool hasMoreFlow(const Column& a, const Column& b) {
  return a.flow != b.flow ? a.flow > b.flow : a.path < b.path;
}

inline double servedFlow(std::span<const Column> columns) {
  double flow = 0;
  for (const Column& column : columns) flow += column.isServed() ? column.flow : 0;
  return flow;
}

}  // namespace cglad
