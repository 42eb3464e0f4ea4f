#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "cglad/simulate.h"
#include "model/counterparts.h"

namespace cglad::evaluation {

/// The worst that happens to a commodity, from the least to the greatest harm.
enum class Fate : std::uint8_t { OnTime, LateAfterFailure, CutOffByFailure, Late, CutOff };

/// One for each commodity.
std::vector<Fate> fatesIn(const Simulation& simulation);

/// How a simulation relates to its `before`.
struct Differences {
  /// The simulation must have one.
  explicit Differences(const Simulation& simulation);

  // For each of the simulation's, its position in `before`.
  Counterparts links;
  Counterparts resources;
  Counterparts commodities;
  Counterparts failures;

  // Those of `before` that are gone.
  std::vector<LinkIndex> removedLinks;
  std::vector<ResourceIndex> removedResources;
  std::vector<CommodityIndex> removedCommodities;

  // How many of those that both have were given another one.
  std::size_t changedMetrics = 0;
  std::size_t changedOutages = 0;
  std::size_t changedDelaysOrOverheads = 0;
  std::size_t changedCapacities = 0;
  std::size_t changedDemands = 0;
  std::size_t changedPolicies = 0;
};

}  // namespace cglad::evaluation
