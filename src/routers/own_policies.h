#pragma once

#include "cglad/export.h"

namespace cglad::routers {

/// The network's policies as a solution with a route for each commodity that has one. Throws `InputError` if there are
/// none, if they differ by period, or if one cannot be followed.
Solution solutionOfPolicies(const Network& network, const ExportOptions& options);

}  // namespace cglad::routers
