#pragma once

#include "objectives/task.h"

namespace cglad::rounding {

/// `fair` under a limit on routes. The routes are chosen to raise the lowest shares, and the levels prove that the
/// shares are fair over those routes. If the search `persists`, it goes on until the deadline.
Result searchForFairRoutes(Task& task, bool persists);

}  // namespace cglad::rounding
