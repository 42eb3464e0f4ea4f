#pragma once

#include "base/deadline.h"
#include "cglad/upgrade.h"

// `planUpgrade`, for options that are already checked. The caller sets `Plan::seconds`.
namespace cglad::upgrade {

Plan planForBestRouting(const Network& network, const UpgradeOptions& options, const Deadline& deadline);
Plan planForShortestPaths(const Network& network, const UpgradeOptions& options, const Deadline& deadline);

}  // namespace cglad::upgrade
