#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/random.h"
#include "rounding/goal.h"

namespace cglad::rounding {

/// A routing within the limit on routes, and its value.
struct Candidate {
  Flows routes;
  double value = 0;
};

/// Rounds with the engine's help. A *dive* fixes some commodities that have too many routes to their largest ones, and
/// solves again, so that the others make up for it. It repeats that until none has too many.
class Diver {
 public:
  /// It works on forks of the goal's engine, which must stand at the fractional optimum.
  Diver(const Goal& goal, const Workers& workers, std::uint64_t seed);

  /// The best flows over these routes alone. Nothing if none fit.
  [[nodiscard]] std::optional<Candidate> bestFlowsOver(Flows routes);

  /// From a routing that is optimal without the limit. Nothing if it ends where the demands do not fit.
  [[nodiscard]] std::optional<Candidate> dive(const Flows& fractional);

  /// Large neighbourhood search: frees a few commodities of the routing, and dives again. It goes on until so much work
  /// has brought no gain, or the value is within the gap of the bound.
  void improve(Candidate& best, double bound, double patience);

  /// A measure of time that is the same on every run: the size of the problem, for each round of each solve.
  [[nodiscard]] double work() const { return work_; }

 private:
  std::optional<Candidate> solve(Engine& engine);
  std::optional<Candidate> descend(Engine& engine, Candidate reached, std::vector<bool> isFixed,
                                   std::optional<double> toBeat);
  void shuffleSomeFlows(Flows& routes);
  [[nodiscard]] std::vector<bool> pickFixed(const Flows& routes);

  const Goal& goal_;
  const Workers& workers_;
  SolveOptions options_;
  Random random_;
  double workForRound_;
  double work_ = 0;
};

}  // namespace cglad::rounding
