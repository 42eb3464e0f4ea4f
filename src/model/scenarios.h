#pragma once

#include <span>
#include <vector>

#include "cglad/failures.h"
#include "cglad/upgrade.h"

namespace cglad {

/// Every single failure of this kind, each with its name and the links that it takes away, and not yet solved.
std::vector<Failure> listFailures(const Network& network, FailureKind kind, const WarningHandler& warn);

/// The failures of a plan that survives these kinds, with nothing excused yet. A repeated kind counts once.
std::vector<SurvivedFailure> failuresToSurvive(const Network& network, std::span<const FailureKind> kinds);

}  // namespace cglad
