#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cglad/failures.h"
#include "objectives/task.h"
#include "planning/share_loss.h"

namespace cglad {

/// Solves the failures of one period, each on a fork of the engine that solved the intact network. With segments, or
/// where traffic is late, it takes a new engine that starts from the intact solution. Threads may share it.
///
/// Taking links away makes no path cheaper, so the intact least prices give each fork a bound before its first search,
/// and a failure of links that carried no flow needs no solve at all.
class FailureSolver {
 public:
  /// The engine and the solution must outlive it.
  FailureSolver(Engine& engine, const Solution& intact, SolveOptions options);

  /// Fills the failure in, and returns what went wrong if it is `Unproved`.
  std::string solve(Failure& failure) const;

 private:
  /// `rebuilt` is null for a fork.
  [[nodiscard]] Engine engineFor(const Failure& failure, const Instance* rebuilt, const Workers& alone) const;
  Result solveScenario(Failure& failure) const;
  Result solveOn(Engine& engine, Failure& failure) const;
  [[nodiscard]] std::vector<CommodityIndex> newlyUnroutable(const Engine& engine) const;
  void record(const Result& result, Failure& failure) const;

  const Engine& engine_;
  const Solution& intact_;
  SolveOptions options_;
  std::vector<double> onLinks_;
  std::optional<ShareLoss> shareLoss_;  ///< Under `Fair`.
};

}  // namespace cglad
