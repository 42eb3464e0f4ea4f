#include "cglad/upgrade.h"

#include <fmt/format.h>

#include <algorithm>

#include "api/preconditions.h"
#include "base/text.h"
#include "model/naming/names.h"
#include "model/purchases/offers.h"
#include "model/radios/air.h"
#include "model/rules.h"
#include "options/rows.h"
#include "planning/upgrade/other_routing.h"
#include "planning/upgrade/planner.h"
#include "planning/upgrade/plans.h"

namespace cglad {
namespace {

void checkCanBeUpgraded(const Network& network) {
  radios::checkNotDense(network, "upgrade");
  if (std::ranges::all_of(network.resources(), [](const Resource& resource) { return resource.upgrades.empty(); })) {
    throw InputError(
        "nothing is on offer; give links or technologies \"upgrades\", or offer a module on each with --module "
        "CAPACITY[:COST]; for a further channel, that is --module same");
  }
  checkAllHaveDemands(network,
                      "a plan must know what to make room for; give it a \"demand\", or all such commodities one with "
                      "--demand-per-weight");
}

void checkCombination(const UpgradeOptions& options) {
  if (options.routing == PlannedRouting::Tuned) {
    if (options.fractional) throw InputError("--routing tuned buys whole modules; leave out --fractional");
    if (std::ranges::count(options.change, ChangeKind::Channels) > 0)
      throw InputError("upgrade does not choose channels; do that first, with tune --change channels");
  } else if (!options.change.empty() || options.maxChanges || options.segments) {
    throw InputError("--change, --max-changes and --segments concern changes to the routers; add --routing tuned");
  }
}

void warnOfCandidatesLeftOut(const Plan& plan, const WarningHandler& warn) {
  if (!warn || !leavesCandidatesOut(plan)) return;
  const std::size_t count = candidatesAmong(listOffers(plan.network)).size();
  if (count == 0) return;
  warn(fmt::format("on shortest paths, a fractional plan builds no candidates; {} left out",
                   counted(count, "is", "are")));
}

void checkCounts(const Plan& plan) {
  for (const Purchase& purchase : plan.purchases) {
    if (purchase.count <= kLargestNumber) continue;
    throw InputError(
        fmt::format("{} would need over 1e15 modules of capacity {}; check the units of modules and demands",
                    Names(plan.network).resource(purchase.resource).quoted(), purchase.module.capacity));
  }
}

}  // namespace

Plan planUpgrade(const Network& network, const UpgradeOptions& options) {
  const Deadline deadline(options.timeLimit, options.stop);
  options::checkRanges(options);
  checkCombination(options);
  checkCanBeUpgraded(network);
  Plan plan = upgrade::blankPlan(network, options);
  warnOfCandidatesLeftOut(plan, options.onWarning);
  if (plan.routing != PlannedRouting::Best)
    warnOfSkippedTraffic(network, "the plan has no room for", options.onWarning);
  if (plan.routing == PlannedRouting::Tuned) {
    plan.change = changeKindsIn(options.change);
    plan.maxChanges = options.maxChanges.value_or(kDefaultMostChanges);
    plan.segments = options.segments.value_or(kDefaultSegments);
  }
  if (plan.routing != PlannedRouting::Best) {
    upgrade::planForShortestPaths(plan, options, deadline);
  } else {
    upgrade::planForBestRouting(plan, options, deadline);
  }
  const bool isUnfinished = plan.status == Status::Feasible || plan.status == Status::Stopped;
  plan.timedOut = isUnfinished && deadline.reached() && !deadline.isInterrupted();
  checkCounts(plan);
  if (plan.routing == PlannedRouting::Best && plan.value) upgrade::findShortestPathPeaks(plan, options);
  plan.seconds = deadline.elapsed();
  return plan;
}

}  // namespace cglad
