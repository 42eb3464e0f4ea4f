#pragma once

#include "rounding/goal.h"

namespace cglad::rounding {

/// Gives one route for each commodity flows that fit, in a few passes over the trees of paths. The lowest share is the
/// fair one, and nothing is claimed of the others. It serves where no time is left for `WaterFilling`.
void shareRoughly(const Goal& goal, Flows& routes);

}  // namespace cglad::rounding
