#include "lp/linear_program.h"

#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>
#include <CoinError.hpp>
#include <algorithm>
#include <cmath>
#include <span>

namespace cglad {
namespace {

/// Rows are scaled to about 1, so this is a tenth of the overload that users are promised at most.
constexpr double kPrimalTolerance = 1e-10;
/// With the value scaled to 100, this leaves gaps far below the default.
constexpr double kDualTolerance = 1e-9;
/// Of the greatest price: fine prices leave no gain above the first, and one above the second is sure to stay positive.
constexpr double kFineShare = 2e-15;
constexpr double kClearShare = 1e-6;
/// A magnified cost that keeps a column where it is.
constexpr double kProhibitive = 1e3;
/// Clp aborts the process on a NaN or on a cost of 1e25.
constexpr double kLargestInput = 1e20;
/// A solve takes a few steps for each row and column. One that takes more than these is going round in circles.
constexpr std::size_t kMostStepsForEach = 100;
constexpr std::size_t kMostStepsBesides = 10'000;
/// A nonbasic variable this near its bound, relative to it, is on it.
constexpr double kOnBound = 1e-14;
/// Refining aims this many times below `kFineShare`, so that what the simplex leaves is still within it.
constexpr double kRefiningMargin = 10;
/// Set by timing against the primal simplex.
constexpr double kMatrixShareOfStep = 0.25;
/// Clp's codes.
constexpr int kAlwaysPerturb = 50;
constexpr int kNoScaling = 0;
constexpr int kAutomaticScaling = 3;

/// Stops at the deadline, or when the work allowed is used up.
class Supervisor : public ClpEventHandler {
 public:
  Supervisor(const Deadline& deadline, double& workLeft) : deadline_(&deadline), workLeft_(&workLeft) {}
  [[nodiscard]] ClpEventHandler* clone() const override { return new Supervisor(*this); }
  [[nodiscard]] bool mustStop() const { return *workLeft_ <= 0 || deadline_->reached(); }
  int event(Event kind) override {
    if (kind != endOfIteration) return -1;
    // The dual simplex also goes through a part of the matrix at each step, which is most of its time.
    const bool isDual = model_->algorithm() < 0;
    *workLeft_ -=
        model_->factorization()->numberElements() + (isDual ? kMatrixShareOfStep * model_->getNumElements() : 0);
    return mustStop() ? 0 : -1;
  }

 private:
  const Deadline* deadline_;
  double* workLeft_;
};

/// Most prices are 0 and most columns tie, and unperturbed the dual simplex stalls on that.
void runDual(ClpSimplex& model) {
  const int usual = model.perturbation();
  model.setPerturbation(kAlwaysPerturb);
  model.dual();
  model.setPerturbation(usual);
}

bool isSafe(const LinearProgram& program) {
  const auto safe = [](double number) { return std::abs(number) < kLargestInput; };
  return std::ranges::all_of(program.entryValues, safe) &&
         std::ranges::all_of(program.rows, [&](const auto& row) { return row.upper > -kLargestInput; }) &&
         std::ranges::all_of(program.columns, [&](const auto& column) {
           return safe(column.cost) && safe(column.value) && column.upper >= 0;
         });
}

double orInfinity(double upper) { return upper < kLargestInput ? upper : COIN_DBL_MAX; }

void load(ClpSimplex& model, const LinearProgram& program) {
  std::vector<double> costs;
  std::vector<double> uppers;
  std::vector<double> rowLowers;
  std::vector<double> rowUppers;
  for (const auto& column : program.columns) {
    costs.push_back(column.cost);
    uppers.push_back(orInfinity(column.upper));
  }
  for (const auto& row : program.rows) {
    rowLowers.push_back(row.isEquation ? row.upper : -COIN_DBL_MAX);
    rowUppers.push_back(orInfinity(row.upper));
  }
  model.setLogLevel(0);
  model.loadProblem(static_cast<int>(costs.size()), static_cast<int>(rowUppers.size()), program.columnStarts.data(),
                    program.entryRows.data(), program.entryValues.data(), nullptr, uppers.data(), costs.data(),
                    rowLowers.data(), rowUppers.data());
  model.setPrimalTolerance(kPrimalTolerance);
  model.setDualTolerance(kDualTolerance);
  model.setMaximumIterations(static_cast<int>(std::min<std::size_t>(
      kMostStepsBesides + (kMostStepsForEach * (costs.size() + rowUppers.size())), std::numeric_limits<int>::max())));
  model.scaling(kNoScaling);
  model.createStatus();
}

ClpSimplex::Status toClp(BasisStatus status) {
  if (status == BasisStatus::Basic) return ClpSimplex::basic;
  return status == BasisStatus::AtUpper ? ClpSimplex::atUpperBound : ClpSimplex::atLowerBound;
}

void setStart(ClpSimplex& model, const LinearProgram& program, Simplex simplex) {
  for (int c = 0; c < model.numberColumns(); ++c) {
    const auto& column = program.columns[c];
    model.primalColumnSolution()[c] = column.value;
    if (simplex != Simplex::FromValues) {
      model.setColumnStatus(c, toClp(column.status));
    } else if (column.value > 0) {
      model.setColumnStatus(c, column.value < column.upper ? ClpSimplex::superBasic : ClpSimplex::atUpperBound);
    }
  }
  if (simplex == Simplex::FromValues) return;
  for (int r = 0; r < model.numberRows(); ++r) {
    model.setRowStatus(r, toClp(program.rows[r].status));
    if (program.rows[r].status == BasisStatus::AtUpper) model.primalRowSolution()[r] = program.rows[r].upper;
  }
}

/// The primal simplex leaves nonbasic variables a little off their bounds, and after a start from values far off where
/// moving them gains nothing. On a bound they keep the prices optimal, so the dual simplex can finish at an exact
/// vertex. True if there were any.
bool pushToBounds(ClpSimplex& model) {
  bool pushed = false;
  const auto push = [&](double& value, double bound) {
    pushed = pushed || std::abs(value - bound) > kOnBound * std::max(1.0, std::abs(bound));
    value = bound;
  };
  for (int c = 0; c < model.numberColumns(); ++c) {
    if (model.getColumnStatus(c) == ClpSimplex::basic) continue;
    double& value = model.primalColumnSolution()[c];
    push(value, value > model.columnUpper()[c] / 2 ? model.columnUpper()[c] : 0);
    model.setColumnStatus(c, value > 0 ? ClpSimplex::atUpperBound : ClpSimplex::atLowerBound);
  }
  for (int r = 0; r < model.numberRows(); ++r) {
    if (model.getRowStatus(r) == ClpSimplex::basic) continue;
    push(model.primalRowSolution()[r], model.rowUpper()[r]);
    model.setRowStatus(r, ClpSimplex::atUpperBound);
  }
  return pushed;
}

void readAnswer(const ClpSimplex& model, LinearProgram& program) {
  for (int c = 0; c < model.numberColumns(); ++c) {
    auto& column = program.columns[c];
    column.value = std::clamp(model.primalColumnSolution()[c], 0.0, column.upper);
    if (model.getColumnStatus(c) == ClpSimplex::basic) {
      column.status = BasisStatus::Basic;
    } else {
      column.status = column.value > column.upper / 2 ? BasisStatus::AtUpper : BasisStatus::AtZero;
    }
  }
  for (int r = 0; r < model.numberRows(); ++r) {
    const bool basic = model.getRowStatus(r) == ClpSimplex::basic;
    program.rows[r].status = basic ? BasisStatus::Basic : BasisStatus::AtUpper;
    const double price = basic ? 0 : -model.dualRowSolution()[r];
    program.rows[r].price = program.rows[r].isEquation ? price : std::max(0.0, price);
  }
}

std::vector<double> reducedCosts(const LinearProgram& program, std::span<const double> prices) {
  std::vector<double> reduced;
  reduced.reserve(program.columns.size());
  for (std::size_t c = 0; c < program.columns.size(); ++c) {
    long double sum = program.columns[c].cost;
    for (int e = program.columnStarts[c]; e < program.columnStarts[c + 1]; ++e) {
      sum += static_cast<long double>(program.entryValues[e]) * prices[program.entryRows[e]];
    }
    reduced.push_back(static_cast<double>(sum));
  }
  return reduced;
}

/// The most that a unit of some column would gain by moving, at the answer's prices.
double greatestGain(const LinearProgram& program, std::span<const double> prices) {
  const std::vector<double> reduced = reducedCosts(program, prices);
  double gain = 0;
  for (std::size_t c = 0; c < reduced.size(); ++c) {
    const BasisStatus status = program.columns[c].status;
    gain = std::max(
        {gain, status == BasisStatus::AtUpper ? 0 : -reduced[c], status == BasisStatus::AtZero ? 0 : reduced[c]});
  }
  return gain;
}

/// Whatever its tolerance, Clp overlooks gains below about 1e-11 of the greatest price. The rows with clear prices are
/// sure to bind, so those prices can be taken off the costs, and what is left is solved again, magnified. Where that
/// fails, the answer stands.
void refine(ClpSimplex& model, LinearProgram& program) {
  std::vector<double> prices;
  double greatest = 0;
  for (const auto& row : program.rows) greatest = std::max(greatest, std::abs(prices.emplace_back(row.price)));
  if (greatest == 0 || greatestGain(program, prices) <= kFineShare * greatest) return;
  for (int r = 0; r < model.numberRows(); ++r) {
    if (std::abs(prices[r]) < kClearShare * greatest) prices[r] = 0;
    if (prices[r] != 0) model.setRowLower(r, program.rows[r].upper);
  }
  const double magnification = kDualTolerance / (kFineShare / kRefiningMargin * greatest);
  const std::vector<double> reduced = reducedCosts(program, prices);
  for (int c = 0; c < model.numberColumns(); ++c) {
    model.setObjectiveCoefficient(c, std::clamp(magnification * reduced[c], -kProhibitive, kProhibitive));
  }
  model.primal();
  if (model.isProvenOptimal() && pushToBounds(model)) runDual(model);
  if (!model.isProvenOptimal()) return;
  program.iterations += model.numberIterations();
  readAnswer(model, program);
  for (int r = 0; r < model.numberRows(); ++r) {
    auto& row = program.rows[r];
    const double price = prices[r] - (model.dualRowSolution()[r] / magnification);
    row.price = row.isEquation ? price : std::max(0.0, price);
    if (row.status == BasisStatus::Basic && prices[r] == 0) row.price = 0;
  }
}

/// Clp crashes without columns, and has nothing to do without entries.
LpStatus solveUncoupled(LinearProgram& program) {
  for (auto& row : program.rows) row = {row.upper};
  for (auto& column : program.columns) {
    column.status = column.cost < 0 ? BasisStatus::AtUpper : BasisStatus::AtZero;
    column.value = column.cost < 0 ? column.upper : 0;
    if (std::isinf(column.value)) return LpStatus::Failed;
  }
  return LpStatus::Optimal;
}

}  // namespace

LpStatus solve(LinearProgram& program, Simplex simplex, const Deadline& deadline) {
  if (!isSafe(program)) return LpStatus::Failed;
  if (program.entryRows.empty()) return solveUncoupled(program);
  try {
    ClpSimplex model;
    load(model, program);
    setStart(model, program, simplex);
    const Supervisor supervisor(deadline, program.workLeft);
    model.passInEventHandler(&supervisor);
    if (simplex == Simplex::Dual) {
      runDual(model);
    } else {
      model.primal(simplex == Simplex::FromValues ? 1 : 0);
    }
    program.iterations = model.numberIterations();
    if (model.isProvenOptimal() && pushToBounds(model)) runDual(model);
    if (!model.isProvenOptimal() && !supervisor.mustStop()) model.primal();
    if (!model.isProvenOptimal() && !supervisor.mustStop()) {
      model.allSlackBasis(true);
      model.scaling(kAutomaticScaling);
      runDual(model);
      model.scaling(kNoScaling);
      model.primal();
    }
    if (!model.isProvenOptimal()) return supervisor.mustStop() ? LpStatus::Stopped : LpStatus::Failed;
    readAnswer(model, program);
    if (program.needsFinePrices) refine(model, program);
    return LpStatus::Optimal;
  } catch (const CoinError&) {
    return LpStatus::Failed;
  }
}

}  // namespace cglad
