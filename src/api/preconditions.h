#pragma once

#include <string_view>

#include "cglad/solve.h"

namespace cglad {

void checkAlpha(std::string_view name, double alpha);

/// Throws `InputError` if alpha, the gap, the time limit or the threads are out of range.
void checkRanges(const SolveOptions& options);

/// Throws `InputError` for the first commodity without a demand. `reason` says why it needs one, and what to do.
void checkAllHaveDemands(const Network& network, std::string_view reason);

}  // namespace cglad
