#include "cglad/simulate.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/numbers.h"
#include "model/naming/names.h"
#include "model/purchases/upgrades.h"
#include "options/rows.h"
#include "planning/simulation/simulation.h"

namespace cglad {
namespace {

void warnOfMissingDemands(const Network& network, const WarningHandler& warn) {
  const std::span<const Commodity> commodities = network.commodities();
  const auto count = static_cast<std::size_t>(std::ranges::count(commodities, kUnlimited, &Commodity::demand));
  if (count == 0 || !warn) return;
  const auto first = std::ranges::find(commodities, kUnlimited, &Commodity::demand) - commodities.begin();
  const std::string name = Names(network).commodity(static_cast<CommodityIndex>(first)).quoted();
  warn(count == 1
           ? fmt::format("the commodity {} has no demand, and sends its weight", name)
           : fmt::format("{} commodities have no demand, such as {}; each sends its weight", formatCount(count), name));
}

}  // namespace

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
