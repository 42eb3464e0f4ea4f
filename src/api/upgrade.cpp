#include "cglad/upgrade.h"

#include <fmt/format.h>

#include <algorithm>

#include "api/preconditions.h"
#include "model/names.h"
#include "model/rules.h"
#include "planning/upgrade/planner.h"

namespace cglad {
namespace {

void checkCanBeUpgraded(const Network& network) {
  if (std::ranges::all_of(network.resources(), [](const Resource& resource) { return resource.upgrades.empty(); })) {
    throw InputError(
        "nothing is on offer; give links or technologies \"upgrades\", or offer a module on each with --module "
        "CAPACITY[:COST]");
  }
  checkAllHaveDemands(network,
                      "a plan must know what to make room for; give it a \"demand\", or all such commodities one with "
                      "--demand-per-weight");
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
  checkRanges({.alpha = options.alpha, .gap = options.gap, .timeLimit = options.timeLimit, .threads = options.threads});
  checkCanBeUpgraded(network);
  Plan plan = options.routing == PlannedRouting::Igp ? upgrade::planForShortestPaths(network, options, deadline)
                                                     : upgrade::planForBestRouting(network, options, deadline);
  checkCounts(plan);
  plan.seconds = deadline.elapsed();
  return plan;
}

}  // namespace cglad
