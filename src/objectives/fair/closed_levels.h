#pragma once

#include <span>

#include "cglad/solution.h"
#include "engine/engine.h"

namespace cglad {

/// `priceClosedResources` for each level of the fair routes that are the engine's incumbent.
void priceClosedResources(const Engine& engine, std::span<Level> levels);

}  // namespace cglad
