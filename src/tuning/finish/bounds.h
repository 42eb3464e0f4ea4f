#pragma once

#include <span>
#include <vector>

#include "tuning/question.h"

namespace cglad::tuning {

/// What no routing at all can undercut, rules aside: in the scenario where that is highest, and in each failure where
/// it is above 1. Falling. `peaks` are those of some routing in each scenario, which spares the solves of most. It
/// solves the scenarios with the highest peaks first, as far as a limit on its work and the deadline allow.
std::vector<ScenarioBound> findBounds(const Question& question, std::span<const double> peaks, const Workers& workers,
                                      const Deadline& deadline);

}  // namespace cglad::tuning
