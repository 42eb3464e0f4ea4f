#pragma once

#include "objectives/task.h"

namespace cglad::rounding {

/// For a result with routes of segments. Puts commodities back on their shortest paths, and takes segments out of the
/// routes of the others, wherever that leaves the value as good. Under `--then-delay` no route may get slower.
void simplifySegments(Task& task, Result& result);

}  // namespace cglad::rounding
