#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "base/deadline.h"

namespace cglad {

/// Where a variable stands in a basis. A row is `AtUpper` when it binds.
enum class BasisStatus : std::uint8_t { AtZero, AtUpper, Basic };

/// Minimise cost x, subject to A x <= rowUpper and 0 <= x <= upper. Tolerances are absolute, so scale it to about 1.
/// It holds a start before `solve`, and the answer after.
struct LinearProgram {
  struct Row {
    double upper = 0;
    BasisStatus status = BasisStatus::Basic;
    bool isEquation = false;
    double price = 0;  ///< The dual, negated: it is negative only for an equation.
  };
  struct Column {
    double cost = 0;
    double upper = 0;
    double value = 0;
    BasisStatus status = BasisStatus::AtZero;
  };

  int addRow(const Row& row) {
    rows.push_back(row);
    return static_cast<int>(rows.size()) - 1;
  }
  /// An entry of the next column to be added.
  void addEntry(int row, double value) {
    entryRows.push_back(row);
    entryValues.push_back(value);
  }
  void addColumn(const Column& column) {
    columns.push_back(column);
    columnStarts.push_back(static_cast<int>(entryRows.size()));
  }

  std::vector<Row> rows;
  std::vector<Column> columns;
  std::vector<int> columnStarts{0};
  std::vector<int> entryRows;
  std::vector<double> entryValues;
  /// Whether prices must be right to about 1e-13 of the greatest, which may take a second solve.
  bool needsFinePrices = false;
  int iterations = 0;
  /// Each step uses up about the number of entries that it handles: a measure of time that is the same on every run.
  double workLeft = std::numeric_limits<double>::infinity();
};

enum class Simplex : std::uint8_t {
  Primal,      ///< From the basis.
  Dual,        ///< From the basis.
  FromValues,  ///< Primal, from the columns' values, which need not be a vertex.
};

enum class LpStatus : std::uint8_t { Optimal, Stopped, Failed };

/// For programs that have an optimum: anything else is `Failed`. Threads may solve separate programs at once.
LpStatus solve(LinearProgram& program, Simplex simplex, const Deadline& deadline);

}  // namespace cglad
