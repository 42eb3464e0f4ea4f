#pragma once

#include <optional>
#include <span>

#include "objectives/task.h"

// What this folder offers to the layers above: the solves of `objectives/solver.h`, under any limits on routes and on
// segments that the options set. Options are already checked, and the caller sets `Solution::seconds`.
namespace cglad::rounding {

/// What the instance for these options must be made with.
std::optional<SegmentChoice> segmentChoice(const SolveOptions& options, std::span<const LinkIndex> absentLinks = {});

/// `Method::Auto`, on an engine of its own. Throws `Error` for numerical trouble.
Solution solve(const Network& network, const SolveOptions& options, const Deadline& deadline);

/// As `solveToSolution`. If the search for few routes `persists`, it goes on improving until the deadline.
Solution solveWithinLimits(Task& task, bool persists);

/// As `solveTask`, for a task of which the value alone counts.
Result solveScenario(Task& task);

}  // namespace cglad::rounding
