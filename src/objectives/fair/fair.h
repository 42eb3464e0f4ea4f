#pragma once

#include "objectives/task.h"

namespace cglad {

/// The first attempt proves levels against all paths while it can. The others nest them from the first, with other
/// ties.
inline constexpr std::size_t kFairAttempts = 4;

/// Max-min fair shares, by progressive filling: one level after another in the same master.
/// If the engine has fixed any commodity that has a path, it must have fixed them all.
Result solveFair(Task& task);

}  // namespace cglad
