#pragma once

#include <string>

#include "inputs.h"

namespace cglad::app {

/// Reads the network as it was read for a solution or a plan: with the input options that the file `solution` records,
/// unless `network` gives others.
Network readAsRecorded(const NetworkArguments& network, const std::string& solution);

}  // namespace cglad::app
