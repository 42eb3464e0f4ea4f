#pragma once

#include "base/deadline.h"
#include "cglad/upgrade.h"

// `planUpgrade`, for options that are already checked. Each fills in the answer of a `blankPlan`.
namespace cglad::upgrade {

/// `mostWork` is as in `Finding::work`. Once it is used up, the search ends as it would at a time limit.
void planForBestRouting(Plan& plan, const UpgradeOptions& options, const Deadline& deadline,
                        double mostWork = kUnlimited);

/// With or without changes to the metrics and policies.
void planForShortestPaths(Plan& plan, const UpgradeOptions& options, const Deadline& deadline);

}  // namespace cglad::upgrade
