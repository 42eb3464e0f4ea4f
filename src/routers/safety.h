#pragma once

#include <span>
#include <vector>

#include "cglad/error.h"
#include "cglad/export.h"

// Routes that the routers can hold may still do harm once they are installed. The solve knew only one period of the
// intact network, and a model of the routers.
namespace cglad::routers {

/// For each commodity, the segments that its source pushes. Empty if it stays on its shortest paths.
using InstalledPolicies = std::span<const std::vector<Segment>>;

/// Throws `InputError` for a period that fits on shortest paths and not on the routes; with `force`, it only warns.
void checkPathsAreSafe(const Solution& solution, const ExportOptions& options);

/// Likewise, and for such a failure of one link.
void checkPoliciesAreSafe(const Solution& solution, InstalledPolicies policies, const ExportOptions& options);

/// For harm that `force` overrules.
void refuseUnlessForced(const std::string& harm, std::string_view remedy, const ExportOptions& options);

}  // namespace cglad::routers
