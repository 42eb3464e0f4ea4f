#pragma once

#include <optional>

#include "base/deadline.h"
#include "base/parallel.h"
#include "cglad/simulate.h"
#include "cglad/solve.h"

// A dense mesh has too many sets of conflicting links to list. With only some, a bound is still true, and an answer
// that overfills no other set is right. So the overfull ones are added until there is none.
namespace cglad::dense_air {

/// The solution's network has the sets that were added. If it is stopped while routes overfill the air, it has no
/// routes.
Solution solve(const Network& network, const SolveOptions& options, const Deadline& deadline);

/// The simulation's network, with the fullest set of each scenario among its resources. Absent if the deadline comes
/// first.
std::optional<Network> withFullestSets(const Simulation& simulation, const Workers& workers, const Deadline& deadline);

}  // namespace cglad::dense_air
