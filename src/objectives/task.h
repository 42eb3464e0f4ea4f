#pragma once

#include <string>
#include <vector>

#include "cglad/solve.h"
#include "engine/engine.h"

namespace cglad {

/// One objective to be solved on an engine, as it now stands.
struct Task {
  Engine& engine;
  const SolveOptions& options;
  /// For a failure: the value alone counts, and is that of the commodities that still have a feasible path.
  bool isScenario = false;
  /// After numerical trouble an objective is tried again: without balancing, which numbers of very different sizes can
  /// lead astray, and perhaps in other ways of its own. Attempts are counted from 0.
  std::size_t attempt = 0;
  int rounds = 0;
  std::vector<Unroutable> explained;  ///< Kept by `explainUnroutable`.

  [[nodiscard]] const Context& context() const { return engine.context(); }
  /// Whether a commodity that must be routed has no feasible path. Needs the first paths.
  [[nodiscard]] bool lacksPathForDemand() const;

  /// For the objective itself: with the options' gap, and reporting its progress.
  [[nodiscard]] Question question();
  /// For a formulation whose value and bound are not the objective's: it reports the time and the round alone.
  [[nodiscard]] Question sideQuestion(double gap);
};

/// What an objective found. If it has a value, its routes are the incumbent of the engine's flows.
struct Result {
  Status status = Status::Stopped;
  std::optional<double> value;
  std::optional<double> bound;
  std::optional<double> gap;
  std::vector<double> prices;
  std::vector<Level> levels;
  std::vector<CommodityIndex> unbounded;
  std::string trouble;  ///< For `Status::Unproved`: what went wrong, as a sentence for the user.
};

Result resultOf(Answer answer, const Task& task);

/// Says that rounding keeps this gap open, and which of the user's numbers may be the cause.
std::string describeTrouble(std::optional<double> gap, const Task& task);

std::vector<double> weightsOf(const Instance& instance);
std::vector<double> costsOf(const Instance& instance);

}  // namespace cglad
