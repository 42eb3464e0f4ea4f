#pragma once

#include "planning/upgrade/cover_program.h"

namespace cglad::upgrade {

/// For a program whose counts may run into the millions, where Cbc's absolute tolerances would be below the rounding of
/// its sums. The columns therefore count from near the relaxation's optimum.
///
/// It has a limit on nodes of its own, so the bound may stay below the answer's cost, by about a module for each
/// column. The answer may be above the cutoff, and the bound is infinite if there is none at all.
IntegerAnswer solveFineCover(const CoverProgram& program, const CoverSearch& search);

}  // namespace cglad::upgrade
