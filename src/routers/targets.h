#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cglad/export.h"

// The files for each kind of router. Both need a verified solution in which no commodity has more than one route, and
// throw `InputError` where the routers could not hold it.
namespace cglad::routers {

/// Every file begins with this, as a comment.
inline constexpr std::string_view kSignature = "Written by cglad export.";

Export linuxRoutes(const Solution& solution, const WarningHandler& warn);
/// `policies` has the segments that each commodity's source pushes.
Export frrPolicies(const Solution& solution, std::span<const std::vector<Segment>> policies,
                   const ExportOptions& options);

/// Lines of FRR's, within the commands that enter and leave their part of its configuration. Empty if there are none.
std::string underTrafficEngineering(std::string_view lines);

}  // namespace cglad::routers
