#include "lp/binary_program.h"

#include <CbcModel.hpp>

#include "lp/cbc_run.h"

namespace cglad {
namespace {

/// Costs are multiplied by this, which takes Clp's absolute tolerance on reduced costs down to their rounding error.
constexpr double kCostScale = 1e5;
constexpr double kCostTolerance = 1e-7;
constexpr double kRowTolerance = 1e-10;
/// Well below the tolerance on rows: Cbc drops a whole subtree if rounding an "integral" answer breaks a row.
constexpr double kIntegerTolerance = 1e-12;

MipResult branchAndBound(const BinaryProgram& program, const Deadline& deadline) {
  OsiClpSolverInterface solver;
  solver.setHintParam(OsiDoScale, false, OsiHintTry);
  solver.setDblParam(OsiPrimalTolerance, kRowTolerance);
  std::vector<IntegerProgram::Column> columns;
  columns.reserve(program.costs.size());
  for (const double cost : program.costs) columns.push_back({cost});
  loadProgram(columns, kCostScale, program.rows, program.entries, solver);
  const StopSimplex stopSimplex(deadline);
  solver.getModelPtr()->passInEventHandler(&stopSimplex);
  if (!solveRoot(solver, deadline)) return {deadline.reached() ? MipStatus::Stopped : MipStatus::Infeasible};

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
  return runCbc(deadline, [&] { return branchAndBound(program, deadline); });
}

}  // namespace cglad
