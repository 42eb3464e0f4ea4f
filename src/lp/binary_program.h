#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "base/deadline.h"

namespace cglad {

/// Minimise costs x, subject to lower <= A x <= upper and x in {0, 1}. Tolerances are absolute, so scale costs and rows
/// to about 1: an answer may then miss the optimum by 1e-11, and break a row by 1e-10.
struct BinaryProgram {
  struct Row {
    double lower = -std::numeric_limits<double>::infinity();
    double upper = std::numeric_limits<double>::infinity();
  };
  struct Entry {
    int row;
    int column;
    double value;
  };

  std::vector<double> costs;
  std::vector<Row> rows;
  std::vector<Entry> entries;
  double cutoff = std::numeric_limits<double>::infinity();  ///< Dearer answers count as infeasible.
};

enum class MipStatus : std::uint8_t { Optimal, Infeasible, Stopped };

struct MipResult {
  MipStatus status = MipStatus::Stopped;
  std::vector<int> ones;  ///< The columns that are 1 in the optimum.
};

/// By branch and bound; needs at least one column. Threads may call it, but take turns. Throws `Error` for numerical
/// trouble.
MipResult solve(const BinaryProgram& program, const Deadline& deadline);

}  // namespace cglad
