#pragma once

#include <string>

#include "cglad/simulate.h"

namespace cglad {

/// How to get the routes that have `Simulation::best`.
struct WayToBest {
  std::string sentence;  ///< Empty if there is no best, or today's routing is as good and breaks no rule.
  std::string command;   ///< To follow the sentence. Empty without `Simulation::inputArguments`.
  std::string variant;   ///< A sentence to follow the command, on routes that routers can hold. Empty without one.
};

WayToBest wayToBest(const Simulation& simulation);

}  // namespace cglad
