#pragma once

#include <span>

#include "base/deadline.h"
#include "cglad/upgrade.h"

// Each plan is shown beside what the other kind of routing would make of it.
namespace cglad::upgrade {

/// For a plan under `Best` that has a value: fills in `onShortestPaths`, unless it is interrupted.
void findShortestPathPeaks(Plan& plan, const UpgradeOptions& options);

/// Plans for the best routing with no rules, for a limited amount of work. Shortest paths are such a routing whatever
/// is built, so its bounds, its prices and any proof that there is no plan hold for `plan` too. Its purchases are of no
/// use: it may leave out the failures whose peaks are lowest.
Plan boundUnderAnyRouting(const Plan& plan, std::span<const double> failurePeaks, const UpgradeOptions& options,
                          const Deadline& deadline);

}  // namespace cglad::upgrade
