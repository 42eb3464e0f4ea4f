#pragma once

#include <string>

#include "inputs.h"

namespace cglad::app {

/// How the network was read for a solution or a plan: with the input options that the file `solution` records, unless
/// `network` gives others.
NetworkArguments asRecorded(const NetworkArguments& network, const std::string& solution);

inline Network readAsRecorded(const NetworkArguments& network, const std::string& solution) {
  return asRecorded(network, solution).read();
}

}  // namespace cglad::app
