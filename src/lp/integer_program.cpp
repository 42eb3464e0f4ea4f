#include "lp/integer_program.h"

#include <CbcModel.hpp>
#include <CglGomory.hpp>
#include <CglMixedIntegerRounding2.hpp>
#include <CglTwomir.hpp>
#include <cmath>

#include "lp/cbc_run.h"

namespace cglad {
namespace {

constexpr double kWholeRowTolerance = 1e-8;
/// Well below the tolerance on rows, so that rounding an answer breaks none by much.
constexpr double kWholeNumberTolerance = 1e-9;
/// Answers that differ by less than this share of the cutoff are as good as each other.
constexpr double kLeastCostDifference = 1e-9;
/// So many columns are tried at a node, each so often before its past gains are trusted.
constexpr int kStrongBranchings = 5;
/// Cbc's code for cuts at the root alone.
constexpr int kAtRootOnly = -99;

/// A power of ten that brings the cutoff near a million, where Clp's absolute tolerances are rounding. Whole costs that
/// are not too large stay whole, which Cbc makes use of.
double costScale(const IntegerProgram& program) {
  const double size = std::isfinite(program.cutoff)
                          ? program.cutoff
                          : std::ranges::max(program.columns, {}, &IntegerProgram::Column::cost).cost;
  return size > 0 ? std::pow(10.0, std::ceil(5 - std::log10(size))) : 1;
}

IntegerAnswer branchAndCut(const IntegerProgram& program, const Deadline& deadline) {
  const double scale = costScale(program);
  OsiClpSolverInterface solver;
  loadProgram(program.columns, scale, program.rows, program.entries, solver);
  solver.setDblParam(OsiPrimalTolerance, kWholeRowTolerance);
  const StopSimplex stopSimplex(deadline);
  solver.getModelPtr()->passInEventHandler(&stopSimplex);
  if (!solveRoot(solver, deadline)) {
    return deadline.reached() ? IntegerAnswer() : IntegerAnswer{.isComplete = true, .bound = program.cutoff};
  }

  CbcModel model(solver);
  model.setLogLevel(0);
  const StopBranching stopBranching(deadline);
  model.passInEventHandler(&stopBranching);
  CglMixedIntegerRounding2 rounding;
  CglGomory gomory;
  CglTwomir twoStepRounding;
  model.addCutGenerator(&rounding, kAtRootOnly);
  model.addCutGenerator(&gomory, kAtRootOnly);
  model.addCutGenerator(&twoStepRounding, kAtRootOnly);
  model.setNumberStrong(kStrongBranchings);
  model.setNumberBeforeTrust(kStrongBranchings);
  model.setIntegerTolerance(kWholeNumberTolerance);
  const double cutoff = std::min(program.cutoff * scale, COIN_DBL_MAX);
  model.setCutoff(cutoff);
  if (std::isfinite(program.cutoff)) model.setCutoffIncrement(kLeastCostDifference * cutoff);
  model.setAllowableGap(0);
  model.setAllowableFractionGap(program.gap);
  model.setMaximumNodes(program.mostNodes);
  model.branchAndBound();

  // Cbc takes an interrupted relaxation for an infeasible one, so no bound counts after the deadline.
  if (deadline.reached()) return {};
  IntegerAnswer answer{.isComplete = model.isProvenOptimal() || model.isProvenInfeasible()};
  if (!answer.isComplete && !model.isNodeLimitReached())
    throw Error("numerical trouble: Cbc could not choose the purchases");
  double cheapest = program.cutoff;
  if (model.bestSolution() != nullptr) {
    cheapest = 0;
    const double* value = model.bestSolution();
    for (const IntegerProgram::Column& column : program.columns) {
      cheapest += column.cost * answer.values.emplace_back(column.isWhole ? std::round(*value) : *value);
      ++value;
    }
  }
  const bool isExact = answer.isComplete && (program.gap == 0 || answer.values.empty());
  answer.bound = isExact ? cheapest : std::min(cheapest, model.getBestPossibleObjValue() / scale);
  if (answer.isComplete && !isExact) answer.bound = std::min(*answer.bound, cheapest * (1 - program.gap));
  answer.work = static_cast<double>(solver.getIterationCount() + model.getIterationCount() + model.getNodeCount() + 1) *
                static_cast<double>(program.entries.size());
  return answer;
}

}  // namespace

IntegerAnswer solve(const IntegerProgram& program, const Deadline& deadline) {
  return runCbc(deadline, [&] { return branchAndCut(program, deadline); });
}

}  // namespace cglad
