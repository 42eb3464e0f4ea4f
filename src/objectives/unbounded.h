#pragma once

#include <optional>

#include "objectives/task.h"

namespace cglad {

/// `Engine::findFirstPaths` for the objectives that may leave demand unserved. Gives a result if that ends the solve:
/// time ran out, or a commodity with no demand has a feasible path that uses no capacity.
std::optional<Result> findFirstPathsIfBounded(Engine& engine);

}  // namespace cglad
