#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "cglad/network.h"

namespace cglad {

/// What can be bought for one resource.
struct Upgrades {
  std::vector<Module> modules;
  std::optional<std::uint32_t> most;

  [[nodiscard]] bool isStated() const { return !modules.empty() || most; }
};

/// The network with these modules and limits in place of the resources' own, where they are stated. Throws
/// `InputError` for a module out of range, or if the directions of a circuit then differ.
Network withUpgrades(const Network& network, std::span<const std::pair<ResourceIndex, Upgrades>> offers);

/// Offers `modules` on each technology, circuit and group of conflicting links that states none, and holds all of them
/// to `most` modules.
Network withModulesForAll(const Network& network, std::span<const OfferedModule> modules,
                          std::optional<std::uint32_t> most);

/// Whether every finite resource has modules of its own, so that `withModulesForAll` would offer none.
bool allStateModules(const Network& network);

/// Marks a network whose file gave some links no capacity, so that they were read as still to build. An empty
/// `refusal` marks nothing.
Network withMissingCapacity(const Network& network, std::string refusal);

/// For whatever takes the capacities as they are: throws the refusal of a network that is so marked.
void checkCapacitiesStated(const Network& network);

}  // namespace cglad
