#pragma once

#include <span>

#include "verify/checks.h"

// A network comes with its resources of airtime. The checker takes none of them on trust: a false one would spoil a
// bound, and a missing one would let routes overfill the air.
namespace cglad::checker {

/// That each resource of airtime is one, and that no links which all conflict take over `share` of their airtime.
void checkAirtime(const Network& network, std::span<const Sum> linkFlows, double share, int threads,
                  Findings& findings);

/// That each resource of airtime is one, and that none is missing.
void checkAirtimeIsListed(const Network& network, Findings& findings);

}  // namespace cglad::checker
