#include "lp/binary_program.h"

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <ClpEventHandler.hpp>
#include <CoinError.hpp>
#include <CoinPackedMatrix.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <chrono>
#include <mutex>

#include "cglad/error.h"

namespace cglad {
namespace {

/// Costs are multiplied by this, which takes Clp's absolute tolerance on reduced costs down to their rounding error.
constexpr double kCostScale = 1e5;
constexpr double kCostTolerance = 1e-7;
constexpr double kRowTolerance = 1e-10;
/// Well below the tolerance on rows: Cbc drops a whole subtree if rounding an "integral" answer breaks a row.
constexpr double kIntegerTolerance = 1e-12;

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

void load(const BinaryProgram& program, OsiClpSolverInterface& solver) {
  std::vector<int> rows;
  std::vector<int> columns;
  std::vector<double> values;
  for (const BinaryProgram::Entry& entry : program.entries) {
    rows.push_back(entry.row);
    columns.push_back(entry.column);
    values.push_back(entry.value);
  }
  CoinPackedMatrix matrix(true, rows.data(), columns.data(), values.data(), static_cast<int>(values.size()));
  matrix.setDimensions(static_cast<int>(program.rows.size()), static_cast<int>(program.costs.size()));
  std::vector<double> lower;
  std::vector<double> upper;
  for (const BinaryProgram::Row& row : program.rows) {
    lower.push_back(std::max(row.lower, -COIN_DBL_MAX));
    upper.push_back(std::min(row.upper, COIN_DBL_MAX));
  }
  std::vector<double> costs = program.costs;
  for (double& cost : costs) cost *= kCostScale;
  const std::vector<double> ones(costs.size(), 1);
  solver.loadProblem(matrix, nullptr, ones.data(), costs.data(), lower.data(), upper.data());
  for (int column = 0; column < solver.getNumCols(); ++column) solver.setInteger(column);
}

MipResult branchAndBound(const BinaryProgram& program, const Deadline& deadline) {
  OsiClpSolverInterface solver;
  solver.messageHandler()->setLogLevel(0);
  ClpSolve noSignalHandler;
  noSignalHandler.setSpecialOption(2, 1);
  solver.setSolveOptions(noSignalHandler);
  solver.setHintParam(OsiDoScale, false, OsiHintTry);
  solver.setDblParam(OsiPrimalTolerance, kRowTolerance);
  load(program, solver);
  const StopSimplex stopSimplex(deadline);
  solver.getModelPtr()->passInEventHandler(&stopSimplex);

  CbcModel model(solver);
  model.setLogLevel(0);
  const StopBranching stopBranching(deadline);
  model.passInEventHandler(&stopBranching);
  model.setIntegerTolerance(kIntegerTolerance);
  model.setCutoffIncrement(kCostTolerance);
  model.setAllowableGap(0);
  model.setNumberStrong(0);
  model.setNumberBeforeTrust(0);
  model.setCutoff(std::min(program.cutoff * kCostScale, COIN_DBL_MAX));
  model.branchAndBound();

  // Cbc takes an interrupted relaxation for an infeasible one, so nothing that it says after the deadline counts.
  if (deadline.reached()) return {MipStatus::Stopped};
  if (model.isProvenInfeasible()) return {MipStatus::Infeasible};
  if (!model.isProvenOptimal()) throw Error("numerical trouble: Cbc could not solve a 0-1 program");
  MipResult result{MipStatus::Optimal};
  for (int column = 0; column < solver.getNumCols(); ++column) {
    if (model.bestSolution()[column] > 0.5) result.ones.push_back(column);
  }
  return result;
}

}  // namespace

MipResult solve(const BinaryProgram& program, const Deadline& deadline) {
  // Cbc 2.10 keeps state in static variables.
  static std::timed_mutex turn;
  std::unique_lock lock(turn, std::defer_lock);
  do {
    if (deadline.reached()) return {MipStatus::Stopped};
  } while (!lock.try_lock_until(std::chrono::system_clock::now() + std::chrono::milliseconds(20)));
  try {
    return branchAndBound(program, deadline);
  } catch (const CoinError& error) {
    throw Error("numerical trouble in Cbc: " + error.message());
  }
}

}  // namespace cglad
