#pragma once

#include <functional>
#include <span>

#include "base/deadline.h"
#include "base/parallel.h"
#include "cglad/simulate.h"
#include "evaluation/results.h"

namespace cglad::simulation {

/// Solves for the least peak in each period, and fills in `best`, that of each period, `whyNoBest` and `stopped`. Needs
/// the intact network's results. Calls `onPeriod` as each is finished.
/// `harms` are those of the intact network in each phase.
void findBest(Simulation& simulation, std::span<const evaluation::Harm> harms, const Workers& workers,
              const Deadline& deadline, const std::function<void()>& onPeriod);

}  // namespace cglad::simulation
