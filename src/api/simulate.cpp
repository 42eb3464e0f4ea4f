#include "cglad/simulate.h"

#include "api/preconditions.h"
#include "model/purchases/upgrades.h"
#include "options/rows.h"
#include "planning/simulation/simulation.h"

namespace cglad {

Simulation simulate(const Network& network, const SimulateOptions& options) {
  const Deadline deadline(options.timeLimit, options.stop);
  checkCapacitiesStated(network);
  if (options.against != nullptr) checkCapacitiesStated(*options.against);
  options::checkRanges(options);
  if (options.atOnce > 1 && options.failures.empty()) {
    throw InputError("--at-once pairs the failures that --fail names, and none is named; add --fail links");
  }
  warnOfMissingDemands(network, options.onWarning);
  Simulation result = simulation::run(network, options, deadline);
  result.seconds = deadline.elapsed();
  return result;
}

}  // namespace cglad
