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

/// Those that are so in any period: in the intact network, or on top of that after a failure.
Commodities inAnyPeriod(const PlanContext& context, const Harm& harm, std::optional<std::size_t> failure,
                        Commodities Harmed::* list) {
  std::set<CommodityIndex> found;
  for (const Phase& phase : context.phases) {
    const Commodities& intact = harm[context.openingOf({std::nullopt, phase.first})].*list;
    const Commodities own = failure ? without(harm[context.openingOf({failure, phase.first})].*list, intact) : intact;
    found.insert(own.begin(), own.end());
  }
  return {found.begin(), found.end()};
}

}  // namespace

Harm findHarm(const PlanContext& context) {
  const Plan& plan = context.plan;
  const bool findsLate = !context.isIgp() && canBeLate(plan.network);
  // Nothing excuses those that have no path with every link up.
  const Commodities hopeless = Remains(context.built, {}, plan.routing).stranded();
  Harm harm(context.openings.size());
  context.workers.forEach(harm.size(), [&](std::size_t i, std::size_t /*worker*/) {
    const auto strandedIn = [&](const Network& network) {
      return without(context.remainsOf(network, context.openings[i], plan.routing).stranded(), hopeless);
    };
    harm[i].cutOff = strandedIn(context.ruleFree);
    if (findsLate) harm[i].late = without(strandedIn(context.built), harm[i].cutOff);
  });
  return harm;
}

void findLateOnShortestPaths(const PlanContext& context, Harm& harm) {
  if (!canBeLate(context.plan.network)) return;
  const Network upgraded = upgradedNetwork(context.plan);
  context.workers.forEach(harm.size(), [&](std::size_t i, std::size_t /*worker*/) {
    harm[i].late = context.remainsOf(upgraded, context.openings[i], PlannedRouting::Igp).late();
  });
}

void checkHarm(const PlanContext& context, const Harm& harm, Findings& findings, PlanVerdict& verdict) {
  const Plan& plan = context.plan;
  const bool listsLate = plan.version > 1;
  std::set<CommodityIndex> late;
  std::set<CommodityIndex> cutOff;
  const auto check = [&](std::optional<std::size_t> failure, const Harmed& stated) {
    const Harmed found{inAnyPeriod(context, harm, failure, &Harmed::late),
                       inAnyPeriod(context, harm, failure, &Harmed::cutOff)};
    const std::string name = failure ? context.nameOf(plan.failures[*failure]) : "in the intact network";
    if (listsLate) checkList(context, name, "late", stated.late, found.late, findings);
    const Commodities excused = listsLate ? stated.cutOff : without(stated.cutOff, found.late);
    checkList(context, name, "cut off", excused, found.cutOff, findings);
    late.insert(found.late.begin(), found.late.end());
    cutOff.insert(found.cutOff.begin(), found.cutOff.end());
  };
  check(std::nullopt, {plan.late, plan.excused});
  for (std::size_t f = 0; f < plan.failures.size(); ++f) check(f, {plan.failures[f].late, plan.failures[f].excused});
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
         leftSomeCandidatesOut(plan) ? "cut off in some scenario" : "cut off in some scenario, whatever is bought");
  if (listsLate || context.isIgp() || late.empty()) return;
  verdict.remarks.emplace_back(
      "This plan of version 1 left late traffic out. Routers still forward it, so it was carried in this check; if "
      "that does not fit, plan again.");
}

}  // namespace cglad::checker
