#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/engine.h"
#include "objectives/fair/level_formulation.h"

namespace cglad {

/// Flows that keep every limit, at a level just below the next one, or with all demands met.
struct Approach {
  Flows flows;                 ///< Each growing commodity has its share at their level, or its demand if that is less.
  std::vector<double> prices;  ///< Near those of the next level.
};

/// Brings the engine's flows near the next level without the master, which finds the bottlenecks on the way there one
/// at a time. It balances first, and then removes the little overload that balancing leaves. Returns nothing if time
/// ran out, or if that overload would not go. `floor` is a level above 0 that is known to be feasible.
std::optional<Approach> approachNextLevel(const Engine& engine, const LevelFormulation& levels, double floor,
                                          std::span<const Level> earlier, const Incumbent::Listener& onRound);

/// Keeps the program small: the master needs only a few columns to finish from near the optimum.
void dropUnusedColumns(Flows& flows);

}  // namespace cglad
