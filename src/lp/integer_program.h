#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "lp/binary_program.h"

namespace cglad {

/// Minimise the cost of x, subject to lower <= A x <= upper. Scale the rows to about 1: an answer may then break one by
/// about 1e-7.
struct IntegerProgram {
  struct Column {
    double cost = 0;
    double upper = 1;
    double lower = 0;
    bool isWhole = true;
  };

  int addColumn(const Column& column) {
    columns.push_back(column);
    return static_cast<int>(columns.size()) - 1;
  }
  /// The entries' own rows do not count.
  void addRow(BinaryProgram::Row row, const std::vector<BinaryProgram::Entry>& ofRow) {
    for (const auto& entry : ofRow) entries.push_back({static_cast<int>(rows.size()), entry.column, entry.value});
    rows.push_back(row);
  }

  std::vector<Column> columns;
  std::vector<BinaryProgram::Row> rows;
  std::vector<BinaryProgram::Entry> entries;
  double cutoff = std::numeric_limits<double>::infinity();  ///< Only cheaper answers are of use.
  double gap = 0;                                           ///< The share by which an answer may miss the optimum.
  int mostNodes = std::numeric_limits<int>::max();
};

struct IntegerAnswer {
  bool isComplete = false;      ///< Nothing is cheaper than `values`, or than the cutoff if there are none.
  std::vector<double> values;   ///< The cheapest answer found, if any.
  std::optional<double> bound;  ///< No answer is cheaper. Absent at the deadline.
  double work = 0;              ///< As in `LinearProgram::workLeft`.
};

/// By branch and cut; needs at least one column. Threads may call it, but take turns. Throws `Error` for numerical
/// trouble.
IntegerAnswer solve(const IntegerProgram& program, const Deadline& deadline);

}  // namespace cglad
