#pragma once

#include <string>

#include "inputs.h"

namespace cglad::app {

/// How the network was read for a result: with the input options that the file `solution` records, unless
/// `network` gives others.
NetworkArguments asRecorded(const NetworkArguments& network, const std::string& solution);

}  // namespace cglad::app
