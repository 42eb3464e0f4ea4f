#pragma once

#include <vector>

#include "cglad/error.h"
#include "cglad/solution.h"

// A solution has routes of links or of segments, and each kind of router needs one of these forms. Both functions need
// at most one route for each commodity, and give a list for each: an empty one if it has no route.
namespace cglad::routers {

/// Throws `InputError` for segments that divide their flow or that pass a node twice.
std::vector<std::vector<LinkIndex>> routesAsLinks(const Solution& solution);

/// A path becomes the fewest segments that keep all of its flow on it, using labels that the network has if it can.
/// The list is empty too where the route is plain shortest-path forwarding.
std::vector<std::vector<Segment>> routesAsPolicies(const Solution& solution, const WarningHandler& warn);

}  // namespace cglad::routers
