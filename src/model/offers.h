#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "cglad/upgrade.h"

namespace cglad {

/// What is upgraded as one: a technology, or a circuit. A module is paid once, and adds its capacity to each resource.
struct Offer {
  std::vector<ResourceIndex> resources;  ///< One or two, rising, each with a finite capacity.
  std::vector<Module> modules;           ///< At least one.
  std::optional<std::uint32_t> most;     ///< At least 1.
};

/// Each technology alone, and the own capacities of each circuit together, whether or not they offer anything.
std::vector<std::vector<ResourceIndex>> resourcesUpgradedAsOne(const Network& network);

/// All that can be bought, in the order of their first resources. Under `PlannedRouting::Igp` that leaves out whatever
/// has a resource of capacity 0, since building it would change the shortest paths.
std::vector<Offer> listOffers(const Network& network, PlannedRouting routing);

/// The network in which each resource of capacity 0 that is on offer has the capacity of its first module. It has the
/// paths that purchases could give.
Network withCandidatesBuilt(const Network& network);

}  // namespace cglad
