#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "base/deadline.h"
#include "estimation/ceilings.h"
#include "lp/linear_program.h"

namespace cglad::estimation {

/// Linear programs over all the traffic that fits one period's counters. Few commodities carry anything at an optimum,
/// so they enter by column generation, and each solve starts from the one before.
class WorstTraffic {
 public:
  /// The matrix, the counters and the deadline must outlive it.
  WorstTraffic(const RoutingMatrix& matrix, const Counters& counters, const Deadline& deadline)
      : matrix_(matrix), counters_(counters), deadline_(deadline), ceilings_(matrix, counters) {}

  struct Proof {
    Weights weights;
    double bound = 0;
    bool isExact = false;  ///< Some traffic reaches the bound.
  };
  /// Of the most that Σ need × demand can be, with a need for each commodity. It ends once the bound is down to
  /// `enough`. `known` is a finite bound, which gives the scale. Absent after a stop.
  std::optional<Proof> maximise(std::span<const double> needs, std::size_t period, double tolerance, double known,
                                double enough);

  /// From `tolerance` up, the least within which some traffic fits the counters. Absent after a stop.
  std::optional<double> leastTolerance(std::size_t period, double tolerance);

  /// It counts the entries handled, and is the same on every run.
  [[nodiscard]] double work() const { return work_; }

 private:
  struct Column {
    CommodityIndex commodity;
    LinearProgram::Column state;
  };
  struct Row {
    std::uint32_t counter;
    double load;
    BasisStatus status = BasisStatus::Basic;
    LinearProgram::Column room;       ///< Up to the top of the tolerance.
    LinearProgram::Column shortfall;  ///< Below the bottom of it, at a penalty.
  };

  void enter(std::size_t period);
  /// Over the columns in hand. The needs and the penalty are in units of `scale`. Absent after a stop.
  std::optional<Weights> solveMaster(std::span<const double> needs, double tolerance, double scale, double penalty);
  /// False if there are none that would gain.
  bool addColumns(std::span<const Entry> shortfalls, double scale);
  std::optional<Proof> generate(std::span<const double> needs, double tolerance, double scale, double penalty,
                                double enough);

  const RoutingMatrix& matrix_;
  const Counters& counters_;
  const Deadline& deadline_;
  Ceilings ceilings_;
  double work_ = 0;

  std::optional<std::size_t> period_;
  std::vector<Row> rows_;     ///< For the counters above 0.
  std::vector<int> rowOf_;    ///< For each counter, or -1.
  std::vector<double> most_;  ///< For each commodity, what its tightest counter allows. It is the unit of its column.
  std::vector<Column> columns_;
};

}  // namespace cglad::estimation
