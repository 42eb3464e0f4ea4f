#pragma once

#include "objectives/task.h"

namespace cglad::rounding {

/// Solves the task without any limit on routes. If it has one, the progress shows no value, since no routing within the
/// limit may have that.
Result solveFractionally(Task& task);

}  // namespace cglad::rounding
