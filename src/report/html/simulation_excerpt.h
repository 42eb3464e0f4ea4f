#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "cglad/simulate.h"
#include "evaluation/evaluator.h"
#include "report/html/excerpt.h"
#include "report/simulation/troubles.h"

namespace cglad::html {

/// The largest commodities on a resource. Both are absent if it never has a load, or the page has no room for them.
struct TrafficOnResource {
  std::optional<evaluation::LoadAnswer> today;
  std::optional<evaluation::LoadAnswer> worst;  ///< Absent too if no failure adds to its load.
};

struct PeriodLoads {
  std::optional<ResourceIndex> fullest;
  std::vector<double> utilisations;  ///< Of the listed resources. Empty if the page has no room for them.
};

/// What the page of a simulation shows, with the figures that the simulation itself does not keep.
struct SimulationExcerpt : Excerpt {
  SimulationExcerpt(const Simulation& simulation, const evaluation::Evaluator& evaluator);

  Listing failures;
  std::vector<std::size_t> ranks;  ///< Of all failures, from 1 for the worst.
  std::vector<Trouble> troubles;
  std::vector<ResourceIndex> explained;    ///< The fullest, whose traffic the page has.
  std::vector<TrafficOnResource> traffic;  ///< For each resource of the network.
  Listing periods;                         ///< Empty for plain traffic.
  std::vector<PeriodLoads> loads;          ///< One for each of those.
};

}  // namespace cglad::html
