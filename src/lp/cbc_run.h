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
#include "lp/binary_program.h"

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

/// Loads a program whose columns are all whole numbers from 0 up, and silences the solver.
inline void loadWholeColumns(std::span<const double> costs, std::span<const double> uppers,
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
  matrix.setDimensions(static_cast<int>(rows.size()), static_cast<int>(costs.size()));
  std::vector<double> rowLowers;
  std::vector<double> rowUppers;
  for (const BinaryProgram::Row& row : rows) {
    rowLowers.push_back(std::max(row.lower, -COIN_DBL_MAX));
    rowUppers.push_back(std::min(row.upper, COIN_DBL_MAX));
  }
  solver.loadProblem(matrix, nullptr, uppers.data(), costs.data(), rowLowers.data(), rowUppers.data());
  for (int column = 0; column < solver.getNumCols(); ++column) solver.setInteger(column);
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
