#pragma once

#include <cstdint>
#include <optional>
#include <span>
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

}  // namespace cglad
