#pragma once

#include "objectives/task.h"

// What the objectives offer to the layers above. Options are already checked, and the caller sets `Solution::seconds`.
namespace cglad {

/// `Method::Auto`, on an engine of its own. Throws `Error` for numerical trouble.
Solution solveExactly(const Network& network, const SolveOptions& options, const Deadline& deadline);

/// Solves for the objective of the task's options, from their start if any, and writes the routes out. The engine must
/// have no changes, as the solution is the network's. Throws `Error` for numerical trouble.
Solution solveToSolution(Task& task);

/// Solves for the objective of the task's options, from where the engine stands. Numerical trouble is a result.
Result solveTask(Task& task);

/// Sets `task.explained` to why the engine's unroutable commodities are so. False, and none, if the deadline comes
/// first.
bool explainUnroutable(Task& task);

/// Writes out the routes of a result that the task's engine has just found. Throws `Error` if it is `Unproved`.
Solution toSolution(Task& task, Result result);

}  // namespace cglad
