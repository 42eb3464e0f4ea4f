#pragma once

#include "objectives/task.h"

namespace cglad {

/// The first attempt proves levels against all paths while it can. The others nest them from the first, with other
/// ties.
inline constexpr std::size_t kFairAttempts = 4;

/// Max-min fair shares, by progressive filling: one level after another in the same master.
Result solveFair(Task& task);

}  // namespace cglad
