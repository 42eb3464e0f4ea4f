// The changes of a plan: whether they are allowed, and do what it says on the way to the last.
#include "model/purchases/planned_changes.h"

#include <algorithm>
#include <cmath>

#include "verify/plan/plan_checks.h"
#include "verify/tuning/tuning_checks.h"

namespace cglad::checker {

void checkPlannedChanges(const PlanContext& context, Findings& findings) {
  const Plan& plan = context.plan;
  if (plan.changes.empty()) return;
  if (plan.routing != PlannedRouting::Tuned)
    return findings.fault("it has changes, but its routing is \"{}\"", toString(plan.routing));
  Tuning tuning = changesAsTuning(plan);
  if (!checkChanges(tuning.network, tuning.changes, {plan.change, plan.maxChanges, plan.segments}, findings)) return;
  tuning.resources.resize(tuning.network.resources().size());
  const Recomputed found =
      recompute(tuning, SentTraffic(tuning.network), stepsWithin(tuning, kWorkForSteps), context.workers);
  for (const Breach& breach : found.breaches) {
    if (!breach.madeLate) continue;
    findings.fault("{}, its changes make {} late", context.nameOf(breach.scenario),
                   commodityName(plan.network, *breach.madeLate));
  }
  const double before = std::ranges::max(found.resources, {}, &TunedResource::today).today;
  const auto isNear = [&](double stated, double own) {
    return std::abs(stated - own) <= kGapRounding * (own + before);
  };
  if (!isNear(tuning.today, before))
    findings.fault("it states a peak of {} before its changes, but that is {}", tuning.today, before);
  for (std::size_t i = 0; i < found.steps.size(); ++i) {
    const Change& stated = plan.changes[i];
    if (!isNear(stated.worst, found.steps[i].worst))
      findings.fault("after step {}, it states a worst peak of {}, but that is {}", i + 1, stated.worst,
                     found.steps[i].worst);
    if (stated.keepsGuarantee && found.steps[i].breach)
      findings.fault("step {} says that it keeps the guarantee, but does not {}", i + 1,
                     context.nameOf(found.steps[i].breach->scenario));
  }
}

}  // namespace cglad::checker
