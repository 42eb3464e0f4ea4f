#pragma once

#include <string>

#include "cglad/simulate.h"
#include "model/naming/names.h"

namespace cglad {

/// It opens the summary. Empty for a simulation without a `before`.
std::string beforeAndAfterSection(const Simulation& simulation, const Names& names);

}  // namespace cglad
