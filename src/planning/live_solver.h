#pragma once

#include <cstdint>
#include <memory>

#include "base/deadline.h"
#include "cglad/solve.h"

namespace cglad {

/// Solves one version of a network after another. While only demands and capacities change, it keeps its engine, with
/// the flows and the last proof. After any other change, a new engine starts from the last routes and prices.
class LiveSolver {
 public:
  LiveSolver();
  ~LiveSolver();

  /// Versions of one `shape` may differ in their demands and their resources' capacities alone. The options are
  /// checked, and have no limit on routes.
  Solution solve(const Network& network, std::uint64_t shape, const SolveOptions& options, const Deadline& deadline);

 private:
  struct Running;
  std::unique_ptr<Running> running_;
};

}  // namespace cglad
