#pragma once

#include <vector>

#include "cglad/failures.h"

namespace cglad {

/// Every single failure of this kind, each with its name and the links that it takes away, and not yet solved.
std::vector<Failure> listFailures(const Network& network, FailureKind kind, const WarningHandler& warn);

}  // namespace cglad
