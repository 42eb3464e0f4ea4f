#pragma once

#include <optional>
#include <vector>

#include "base/deadline.h"
#include "base/parallel.h"
#include "planning/simulation/setting.h"

namespace cglad::simulation {

/// What forwarding comes to in one scenario, over all periods.
struct ScenarioResult {
  std::vector<PeakLoad> peaks;  ///< One for each resource.
  /// Both rise. For a failure, they hold only what it adds to those of the intact network.
  std::vector<CommodityIndex> late;
  std::vector<CommodityIndex> cutOff;
};

struct IntactResult : ScenarioResult {
  std::vector<double> periodPeaks;  ///< The highest utilisation in each period.
  std::vector<double> delays;       ///< Of each commodity's slowest path, or `kUnlimited`.
};

/// Absent if the deadline came first.
std::optional<IntactResult> simulateIntact(const Setting& setting, const Workers& workers, const Deadline& deadline);

}  // namespace cglad::simulation
