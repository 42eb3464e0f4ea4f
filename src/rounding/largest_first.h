#pragma once

#include "objectives/task.h"

namespace cglad::rounding {

/// For an optimal result with segments under `congestion`: looks for another optimum that needs fewer policies.
///
/// The engine moves small commodities as readily as large ones, yet each policy counts the same. So this begins again
/// from the shortest paths, lets a local search move only the largest commodities, and more of them only while that is
/// not enough. The engine then has little left to move. If it finds none, the result and its routes stay.
void moveLargestFirst(Task& task, Result& result);

}  // namespace cglad::rounding
