#pragma once

#include "base/deadline.h"
#include "paper/paths/lightest_tree.h"
#include "paper/paths/path_problem.h"
#include "paper/paths/search_outcome.h"

namespace cglad {

/// Solves subproblem (5) as the 0-1 program that the paper states. The path is the cheapest to within 1e-11 of
/// `priceToBeat`, which must be finite.
SearchOutcome findByBranchAndBound(const Network& network, const Graph& graph, const PathProblem& problem,
                                   const Deadline& deadline, LinkPath& path);

}  // namespace cglad
