#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "lp/binary_program.h"

namespace cglad {

/// Minimise costs x, subject to lower <= A x <= upper and whole x from 0 to `uppers`. Scale the rows to about 1: an
/// answer may then break one by about 1e-7.
struct IntegerProgram {
  std::vector<double> costs;
  std::vector<double> uppers;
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
