#pragma once

#include "base/deadline.h"
#include "cglad/solve.h"

namespace cglad {

/// Any `options.method` but `Method::Auto`, for `Objective::Throughput`. Options are already checked, and the caller
/// sets `Solution::seconds`. ViLBaS reports progress for the last time when its routes are final, before its bound.
Solution solveByPaperMethod(const Network& network, const SolveOptions& options, const Deadline& deadline);

}  // namespace cglad
