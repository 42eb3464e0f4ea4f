#pragma once

#include <span>
#include <vector>

#include "lp/integer_program.h"

namespace cglad::upgrade {

/// The master's integer program in its own units: the cheapest counts of modules that cover all needs.
struct CoverProgram {
  using Entry = BinaryProgram::Entry;  ///< Its row does not count.

  struct Column {
    double cost = 0;
    double most = 0;
  };
  /// Σ value x count >= needed. All are above 0.
  struct Need {
    std::vector<Entry> entries;
    double needed = 0;

    [[nodiscard]] double missing(std::span<const double> counts) const {
      long double rest = needed;
      for (const Entry& entry : entries) rest -= static_cast<long double>(entry.value) * counts[entry.column];
      return static_cast<double>(rest);
    }
  };
  /// Σ count <= most.
  struct Limit {
    std::vector<int> columns;
    double most = 0;
  };

  [[nodiscard]] double costOf(std::span<const double> counts) const {
    double cost = 0;
    for (std::size_t c = 0; c < columns.size(); ++c) cost += columns[c].cost * counts[c];
    return cost;
  }

  std::vector<Column> columns;
  std::vector<Need> needs;
  std::vector<Limit> limits;
};

/// How far a search for the cheapest cover goes.
struct CoverSearch {
  double cutoff;  ///< Only cheaper answers are of use.
  double gap;     ///< The share by which an answer may miss the optimum.
  int mostNodes;
  const Deadline* deadline;
};

}  // namespace cglad::upgrade
