#include "model/purchases/planned_changes.h"

#include "model/purchases/offers.h"

namespace cglad {

Tuning changesAsTuning(const Plan& plan) {
  Tuning tuning{.network = upgradedNetwork({.network = plan.network, .purchases = plan.purchases}),
                .change = plan.change,
                .survive = plan.survive,
                .maxChanges = plan.maxChanges,
                .intactAlpha = alphaIn(plan, {}),
                .segments = plan.segments,
                .today = plan.peakBeforeChanges.value_or(0),
                .changes = plan.changes};
  for (const Outage& failure : plan.failures) tuning.failures.push_back({failure});
  return tuning;
}

}  // namespace cglad
