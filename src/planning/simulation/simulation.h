#pragma once

#include "base/deadline.h"
#include "cglad/simulate.h"

namespace cglad::simulation {

/// `simulate`, for options that are already checked. The caller sets `Simulation::seconds`.
Simulation run(const Network& network, const SimulateOptions& options, const Deadline& deadline);

}  // namespace cglad::simulation
