#pragma once

#include <vector>

#include "cglad/error.h"
#include "engine/column_generation.h"
#include "objectives/solver.h"

namespace cglad {

/// One solve of one network: what all objectives start from, and what they fill in.
struct Task {
  Context context;
  const SolveOptions& options;
  Balancing balancing = Balancing::BySize;
  /// Those that are left, the present one first.
  std::span<const Attempt> attempts = kAttempts;
  const PricingRules* rules = nullptr;

  /// The links that have failed.
  std::vector<LinkIndex> absent;
  /// Empty, or earlier routes in any amounts. Afterwards each `ColumnPool::best` holds the result's routes.
  Flows flows;
  /// Empty, or earlier prices.
  std::vector<double> startPrices;
  /// Empty, or for each commodity a lower bound on its least price at `startPrices`.
  std::span<const double> startLeastPrices;
  /// For a failure: the value alone counts, and is that of the commodities that still have a feasible path.
  bool isScenario = false;

  /// Set by `seed`: each commodity's demand, or 0 if it has no feasible path.
  std::vector<double> demands;
  std::vector<CommodityIndex> unroutable;
  int rounds = 0;
  /// Under `Fair`, once its levels need them.
  std::optional<OptimalFace> face;

  /// The terms with link costs of 0 or the given ones, and limits of `share` x capacity.
  [[nodiscard]] Terms terms(double share, std::span<const double> linkCosts = {}) const;
  [[nodiscard]] std::vector<double> weights() const;
  [[nodiscard]] std::vector<double> linkCosts() const;
  [[nodiscard]] bool wantsBalancing() const;
  [[nodiscard]] Incumbent::Listener progress();
  /// For a formulation whose value and bound are not the objective's: reports the time and the round alone.
  [[nodiscard]] Incumbent::Listener heartbeat();
};

/// What an objective found. The routes are in the task's flows.
struct Result {
  Status status = Status::Stopped;
  std::optional<double> value;
  std::optional<double> bound;
  std::optional<double> gap;
  std::vector<double> prices;
  std::vector<Level> levels;
  std::vector<CommodityIndex> unbounded;
};

/// Rounding keeps a gap open.
class NumericalTrouble : public Error {
 public:
  explicit NumericalTrouble(std::optional<double> gap);
};

/// Solves for the objective of the task's options.
Result solveTask(Task& task);
/// The same, from the options' start if any, and with the routes written out.
Solution solveToSolution(Task& task);

Result solveThroughput(Task& task);
Result solveCongestion(Task& task);
Result solveCost(Task& task);
Result solveFair(Task& task);
/// Replaces optimal routes with the optimal ones of least total delay.
void minimiseDelay(Task& task, Result& result);

/// Makes what it can of the flows and prices at hand before the master runs, by balancing if that pays.
void prepare(Task& task, ColumnGeneration& generation, std::span<const double> startPrices);
/// Throws `NumericalTrouble` for `Ending::Exhausted`.
Result resultOf(Ending ending, const Incumbent& incumbent);

}  // namespace cglad
