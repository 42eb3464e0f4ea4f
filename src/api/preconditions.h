#pragma once

#include <string_view>
#include <vector>

#include "cglad/error.h"
#include "cglad/tune.h"

namespace cglad {

/// Throws `InputError` for the first commodity without a demand. `reason` says why it needs one, and what to do.
void checkAllHaveDemands(const Network& network, std::string_view reason);

/// For whatever forwards traffic as routers do.
void warnOfMissingDemands(const Network& network, const WarningHandler& warn);
/// Likewise. `consequence` leads up to "the 3 commodities".
void warnOfSkippedTraffic(const Network& network, std::string_view consequence, const WarningHandler& warn);

/// Each once, or the default.
std::vector<ChangeKind> changeKindsIn(std::vector<ChangeKind> given);

}  // namespace cglad
