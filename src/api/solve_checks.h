#pragma once

#include "cglad/solve.h"

namespace cglad {

/// Throws `InputError` for options that are out of range, or do not suit the network or each other.
void checkSolvable(const Network& network, const SolveOptions& options);

void warnOfUnroutable(const Solution& solution, const SolveOptions& options);

}  // namespace cglad
