#pragma once

#include <span>

#include "base/deadline.h"
#include "cglad/failures.h"

namespace cglad {

/// `analyseFailures`, for options that are already checked.
FailureStudy sweepFailures(const Network& network, std::span<const FailureKind> kinds, const SolveOptions& options,
                           const Deadline& deadline, const FailureHandler& onFailure);

}  // namespace cglad
