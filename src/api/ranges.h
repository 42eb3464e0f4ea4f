#pragma once

#include "cglad/solve.h"

namespace cglad {

/// Throws `InputError` if alpha, the gap, the time limit or the threads are out of range.
void checkRanges(const SolveOptions& options);

}  // namespace cglad
