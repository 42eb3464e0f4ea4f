#pragma once

#include "cglad/upgrade.h"

namespace cglad {

/// The plan's changes, as a tuning of the network with its purchases made. It has the question, the failures, the
/// changes and `today`, but no other figures.
Tuning changesAsTuning(const Plan& plan);

}  // namespace cglad
