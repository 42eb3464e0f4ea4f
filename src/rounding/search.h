#pragma once

#include "objectives/task.h"

namespace cglad::rounding {

/// Solves the task under its limit on routes, for any objective but `fair`. The bound is that of the fractional
/// optimum. If the search `persists`, it goes on until the deadline, unless it finds that no routing is better.
Result searchForRoutes(Task& task, bool persists);

}  // namespace cglad::rounding
