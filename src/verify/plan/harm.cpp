// Who is late or cut off in each scenario.
#include <algorithm>
#include <iterator>
#include <set>
#include <string_view>

#include "base/text.h"
#include "model/reach/late_traffic.h"
#include "verify/plan/plan_checks.h"
#include "verify/plan/remains.h"

namespace cglad::checker {
namespace {

using Commodities = std::vector<CommodityIndex>;

Commodities without(Commodities all, Commodities some) {
  std::ranges::sort(all);
  std::ranges::sort(some);
  Commodities rest;
  std::ranges::set_difference(all, some, std::back_inserter(rest));
  return rest;
}

void checkList(const PlanContext& context, const std::string& scenario, std::string_view state,
               const Commodities& stated, const Commodities& found, Findings& findings) {
  const Network& network = context.plan.network;
  for (const CommodityIndex c : without(stated, found)) {
    findings.fault("{}, it lists {} as {}, which it is not", scenario, commodityName(network, c), state);
  }
  for (const CommodityIndex c : without(found, stated)) {
    findings.fault("{}, {} is {}, but not listed so", scenario, commodityName(network, c), state);
  }
}

}  // namespace

Harm findHarm(const PlanContext& context) {
  const Plan& plan = context.plan;
  Harm harm{.afterFailures = std::vector<Harmed>(plan.failures.size())};
  context.workers.forEach(plan.failures.size(), [&](std::size_t f, std::size_t /*worker*/) {
    Harmed& harmed = harm.afterFailures[f];
    harmed.cutOff = Remains(context.ruleFree, plan.failures[f].links, plan.routing).stranded();
    if (context.isIgp() || !canBeLate(plan.network)) return;
    harmed.late = without(Remains(context.built, plan.failures[f].links, plan.routing).stranded(), harmed.cutOff);
  });
  return harm;
}

void findLateOnShortestPaths(const PlanContext& context, Harm& harm) {
  const Plan& plan = context.plan;
  if (!canBeLate(plan.network)) return;
  const Network upgraded = upgradedNetwork(plan);
  harm.intact.late = Remains(upgraded, {}, plan.routing).late();
  context.workers.forEach(plan.failures.size(), [&](std::size_t f, std::size_t /*worker*/) {
    harm.afterFailures[f].late =
        without(Remains(upgraded, plan.failures[f].links, plan.routing).late(), harm.intact.late);
  });
}

void checkHarm(const PlanContext& context, const Harm& harm, Findings& findings, PlanVerdict& verdict) {
  const Plan& plan = context.plan;
  const bool listsLate = plan.version > 1;
  if (listsLate) checkList(context, "in the intact network", "late", plan.late, harm.intact.late, findings);
  std::set<CommodityIndex> late(harm.intact.late.begin(), harm.intact.late.end());
  std::set<CommodityIndex> cutOff;
  for (std::size_t f = 0; f < plan.failures.size(); ++f) {
    const SurvivedFailure& failure = plan.failures[f];
    const Harmed& harmed = harm.afterFailures[f];
    const std::string name = context.nameOf(failure);
    if (listsLate) checkList(context, name, "late", failure.late, harmed.late, findings);
    const Commodities excused = listsLate ? failure.excused : without(failure.excused, harmed.late);
    checkList(context, name, "cut off", excused, harmed.cutOff, findings);
    late.insert(harmed.late.begin(), harmed.late.end());
    cutOff.insert(harmed.cutOff.begin(), harmed.cutOff.end());
  }
  verdict.lateCount = late.size();
  verdict.cutOffCount = cutOff.size();
  const auto sayWho = [&](const std::set<CommodityIndex>& commodities, std::string_view what) {
    if (commodities.empty()) return;
    verdict.remarks.push_back(fmt::format("{} {}{} {}.", counted(commodities.size(), "commodity is", "commodities are"),
                                          what, commodities.size() > 1 ? ", such as" : ":",
                                          commodityName(plan.network, *commodities.begin())));
  };
  sayWho(late, "carried late in some scenario");
  sayWho(cutOff,
         leftSomeCandidatesOut(plan) ? "cut off by some failure" : "cut off by some failure, whatever is bought");
  if (listsLate || context.isIgp() || late.empty()) return;
  verdict.remarks.emplace_back(
      "This plan of version 1 left late traffic out. Routers still forward it, so it was carried in this check; if "
      "that does not fit, plan again.");
}

}  // namespace cglad::checker
