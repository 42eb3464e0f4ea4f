#pragma once

#include "base/deadline.h"
#include "cglad/solve.h"

// From the paper to the code. Numbers in parentheses are its equations.
//
//   the problem (1): k, r, u and Δ           a link's `overhead` and `delay`, a resource's `capacity`, and `maxDelay`
//   the first paths Q                        paper/paths/yen.cpp
//   Algorithm 1                              engine/column_generation.cpp, set up by paper/methods.cpp
//   A₂ and the restricted master (2)         engine/master.cpp, lp/linear_program.cpp
//   the condition (3), and Theorem 2         engine/pricing.cpp, paper/paper_pricer.cpp
//   the subproblem (5)                       paper/paths/bilad.cpp, exact_bilad.cpp and branch_and_bound.cpp
//   the dual (6)                             made in objectives/throughput.cpp, and checked in verify/
//   CGDB and ViLBaS                          paper/methods.cpp, paper/vilbas.cpp
//   the random problems; Tables II to IV     paper/generate/; paper/published.cpp
//   the ratios r and profiles ρ; figures     paper/compare/profile.cpp; figures.cpp
//
// Algorithm 1 leaves k out of a path's cost in its last steps; we follow Theorem 2, which has it. Every method searches
// the whole graph, and stops a search as soon as it is clear that no path is cheap enough. CGBB uses Cbc's plain branch
// and bound, with no cuts. CGDB ends when its searches find no improving path, and one exact search then gives the
// bound.
namespace cglad {

/// Any `options.method` but `Method::Auto`, for `Objective::Throughput`. Options are already checked, and the caller
/// sets `Solution::seconds`. ViLBaS reports progress for the last time when its routes are final, before its bound.
Solution solveByPaperMethod(const Network& network, const SolveOptions& options, const Deadline& deadline);

}  // namespace cglad
