#pragma once

#include <CbcEventHandler.hpp>
#include <ClpEventHandler.hpp>
#include <CoinError.hpp>
#include <CoinPackedMatrix.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <chrono>
#include <mutex>
#include <span>
#include <vector>

#include "cglad/error.h"
#include "lp/integer_program.h"

// What every use of Cbc needs. For this folder alone.
namespace cglad {

class StopSimplex : public ClpEventHandler {
 public:
  explicit StopSimplex(const Deadline& deadline) : deadline_(&deadline) {}
  int event(Event which) override { return which == endOfIteration && deadline_->reached() ? 0 : -1; }
  [[nodiscard]] ClpEventHandler* clone() const override { return new StopSimplex(*this); }

 private:
  const Deadline* deadline_;
};

class StopBranching : public CbcEventHandler {
 public:
  explicit StopBranching(const Deadline& deadline) : deadline_(&deadline) {}
  using CbcEventHandler::event;
  CbcAction event(CbcEvent which) override { return which == node && deadline_->reached() ? stop : noAction; }
  [[nodiscard]] CbcEventHandler* clone() const override { return new StopBranching(*this); }

 private:
  const Deadline* deadline_;
};

/// It also silences the solver.
inline void loadProgram(std::span<const IntegerProgram::Column> columns, double costScale,
                        std::span<const BinaryProgram::Row> rows, std::span<const BinaryProgram::Entry> entries,
                        OsiClpSolverInterface& solver) {
  solver.messageHandler()->setLogLevel(0);
  ClpSolve noSignalHandler;
  noSignalHandler.setSpecialOption(2, 1);
  solver.setSolveOptions(noSignalHandler);
  std::vector<int> entryRows;
  std::vector<int> entryColumns;
  std::vector<double> values;
  for (const BinaryProgram::Entry& entry : entries) {
    entryRows.push_back(entry.row);
    entryColumns.push_back(entry.column);
    values.push_back(entry.value);
  }
  CoinPackedMatrix matrix(true, entryRows.data(), entryColumns.data(), values.data(), static_cast<int>(values.size()));
  matrix.setDimensions(static_cast<int>(rows.size()), static_cast<int>(columns.size()));
  std::vector<double> rowLowers;
  std::vector<double> rowUppers;
  for (const BinaryProgram::Row& row : rows) {
    rowLowers.push_back(std::max(row.lower, -COIN_DBL_MAX));
    rowUppers.push_back(std::min(row.upper, COIN_DBL_MAX));
  }
  solver.loadProblem(matrix, nullptr, nullptr, nullptr, rowLowers.data(), rowUppers.data());
  for (int c = 0; c < solver.getNumCols(); ++c) {
    solver.setColBounds(c, columns[c].lower, columns[c].upper);
    solver.setObjCoeff(c, costScale * columns[c].cost);
    if (columns[c].isWhole) solver.setInteger(c);
  }
}

/// Cbc calls a program infeasible whenever its first relaxation ends without an optimum, for whatever reason. So that
/// is solved here, and Cbc gets only one that has an optimum. False at the deadline, and if one simplex method
/// proves it infeasible and the other finds no optimum. Throws `Error` if both fail.
inline bool solveRoot(OsiClpSolverInterface& solver, const Deadline& deadline) {
  const auto provesInfeasible = [&] {
    // Clp reports a matrix that it refuses as infeasible too.
    constexpr int kBadElements = 8;
    return solver.isProvenPrimalInfeasible() && solver.getModelPtr()->secondaryStatus() != kBadElements;
  };
  solver.resolve();
  if (solver.isProvenOptimal()) return true;
  const bool isInfeasible = provesInfeasible();
  solver.setHintParam(OsiDoDualInInitial, false, OsiHintDo);
  solver.setHintParam(OsiDoPresolveInInitial, false, OsiHintDo);
  solver.initialSolve();
  if (solver.isProvenOptimal()) return true;
  if (isInfeasible || provesInfeasible() || deadline.reached()) return false;
  throw Error("numerical trouble: Clp could not solve a relaxation");
}

/// Cbc 2.10 keeps state in static variables, so threads take turns.
inline std::timed_mutex& cbcTurn() {
  static std::timed_mutex turn;
  return turn;
}

/// Calls `run` in its turn. The result is a default one if the deadline comes first.
template <typename Run>
auto runCbc(const Deadline& deadline, Run run) -> decltype(run()) {
  std::unique_lock lock(cbcTurn(), std::defer_lock);
  do {
    if (deadline.reached()) return {};
  } while (!lock.try_lock_until(std::chrono::system_clock::now() + std::chrono::milliseconds(20)));
  try {
    return run();
  } catch (const CoinError& error) {
    throw Error("numerical trouble in Cbc: " + error.message());
  }
}

}  // namespace cglad
