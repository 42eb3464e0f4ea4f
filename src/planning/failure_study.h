#pragma once

#include "base/deadline.h"
#include "cglad/failures.h"

namespace cglad {

/// `analyseFailures`, for options that are already checked.
FailureStudy sweepFailures(const Network& network, FailureKind kind, const SolveOptions& options,
                           const Deadline& deadline, const FailureHandler& onFailure);

}  // namespace cglad
