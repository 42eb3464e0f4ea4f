#include "results/tables.h"

namespace cglad {

Description describe(const Verdict& verdict) {
  return {{{"accepted", verdict.accepted},
           {"status", toString(verdict.status)},
           {"objective", toString(verdict.objective)},
           {"alpha", verdict.alpha},
           {"value", verdict.value},
           {"bound", verdict.bound},
           {"gap", verdict.gap},
           {"late_routes", verdict.lateRoutes},
           {"faults", results::listFrom(verdict.faults, printable)},
           {"remarks", results::listFrom(verdict.remarks, printable)}}};
}

Description describe(const PlanVerdict& verdict) {
  return {{{"accepted", verdict.accepted},
           {"status", toString(verdict.status)},
           {"claimed_status", toString(verdict.claimedStatus)},
           {"value", verdict.value},
           {"bound", verdict.bound},
           {"price_bound", verdict.priceBound},
           {"peak", verdict.peak},
           {"scenarios", verdict.scenarioCount},
           {"late", verdict.lateCount},
           {"cut_off", verdict.cutOffCount},
           {"faults", results::listFrom(verdict.faults, printable)},
           {"remarks", results::listFrom(verdict.remarks, printable)}}};
}

Description describe(const TuningVerdict& verdict) {
  return {{{"accepted", verdict.accepted},
           {"status", toString(verdict.status)},
           {"value", verdict.value},
           {"intact", verdict.intact},
           {"today", verdict.today},
           {"today_intact", verdict.todayIntact},
           {"bound", verdict.bound},
           {"scenarios", verdict.scenarioCount},
           {"changes", verdict.changeCount},
           {"steps_checked", verdict.stepsChecked},
           {"faults", results::listFrom(verdict.faults, printable)},
           {"remarks", results::listFrom(verdict.remarks, printable)}}};
}

Description describe(const EstimateVerdict& verdict) {
  return {{{"accepted", verdict.accepted},
           {"misfit", verdict.misfit},
           {"value", verdict.value},
           {"worst", verdict.worst},
           {"worst_at_most", verdict.worstAtMost},
           {"scenarios", verdict.scenarioCount},
           {"faults", results::listFrom(verdict.faults, printable)},
           {"remarks", results::listFrom(verdict.remarks, printable)}}};
}

}  // namespace cglad
