#pragma once

#include "engine/engine.h"

namespace cglad {

/// Gives a new engine, as its flows and start prices, what still holds of an earlier solution, matched by id. Nothing
/// in the solution is trusted: it bears on the time taken, and never on the answer.
void adoptStart(Engine& engine, const Solution& start, Objective objective);

}  // namespace cglad
