#pragma once

#include <string>

#include "cglad/simulate.h"

namespace cglad {

/// How to get nearer to `Simulation::best`, or to relieve the failures.
struct WayToBest {
  std::string sentence;  ///< Empty if there is nothing to gain.
  std::string command;   ///< To follow the sentence. Empty without `Simulation::inputArguments`.
  std::string variant;   ///< A sentence to follow the command. Empty without one.
};

WayToBest wayToBest(const Simulation& simulation);

}  // namespace cglad
