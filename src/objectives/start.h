#pragma once

#include "objectives/task.h"

namespace cglad {

/// Fills the task's flows and start prices with what still holds of an earlier solution, matched by id. Nothing in the
/// solution is trusted: it bears on the time taken, and never on the answer.
void adoptStart(Task& task, const Solution& start);

}  // namespace cglad
