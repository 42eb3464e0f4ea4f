#pragma once

#include <vector>

#include "cglad/tune.h"
#include "io/native/scenario_reader.h"

namespace cglad::io {

/// The table `steps` of a tuning or a plan, once `survive` has been read. A change that the network cannot take is a
/// mismatch, and is left out.
std::vector<Change> readSteps(const JsonValue& list, ScenarioReader& reader);

/// The list `change`.
std::vector<ChangeKind> readChangeKinds(const JsonValue& list, const ScenarioReader& reader);

}  // namespace cglad::io
