#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "base/deadline.h"
#include "base/parallel.h"
#include "cglad/upgrade.h"

namespace cglad::upgrade {

/// What the metrics and policies do in the scenarios of a plan, on one version of its network.
struct Forwarded {
  /// The scenario that asks the most of a resource.
  struct Need {
    double capacity = 0;  ///< The load over that scenario's alpha.
    double load = 0;
    Scenario scenario;
  };
  /// Commodities with a demand, rising. Those of a failure come on top of the intact network's.
  struct Harmed {
    std::vector<CommodityIndex> late;
    std::vector<CommodityIndex> cutOff;
    std::size_t strandings = 0;  ///< As many as `cutOff`, but counted in each phase.
  };

  std::vector<Need> needs;  ///< One for each resource.
  ShortestPathPeaks peaks;
  Harmed intact;
  std::vector<Harmed> afterFailures;  ///< One for each failure that was tried.
  std::vector<double> failurePeaks;   ///< Likewise.
};

/// `failures` are positions in the plan's. Absent if the deadline comes first.
std::optional<Forwarded> forward(const Network& network, const Plan& plan, std::span<const std::size_t> failures,
                                 const Workers& workers, const Deadline& deadline);

std::vector<std::size_t> everyFailure(const Plan& plan);

}  // namespace cglad::upgrade
