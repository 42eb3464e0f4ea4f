#pragma once

#include <functional>

#include "base/deadline.h"
#include "base/parallel.h"
#include "cglad/simulate.h"

namespace cglad::simulation {

/// Solves for the least peak in each period, and fills in `best`, that of each period, `whyNoBest` and `stopped`. Needs
/// the intact network's results. Calls `onPeriod` as each is finished.
void findBest(Simulation& simulation, const Workers& workers, const Deadline& deadline,
              const std::function<void()>& onPeriod);

}  // namespace cglad::simulation
