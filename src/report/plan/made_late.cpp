#include "report/plan/made_late.h"

#include <algorithm>
#include <set>

#include "evaluation/failure_sweep.h"

namespace cglad {

std::vector<CommodityIndex> madeLateByNewLinks(const Plan& plan) {
  const auto builds = [&](const Purchase& one) { return plan.network.resources()[one.resource].capacity == 0; };
  if (plan.routing != PlannedRouting::Igp || std::ranges::none_of(plan.purchases, builds) || lateCount(plan) == 0) {
    return {};
  }
  const evaluation::Setting today(plan.network, {});
  const Workers workers(0);
  const evaluation::IntactResult intact = *simulateIntact(today, workers, Deadline());
  std::set<CommodityIndex> madeLate;
  const auto keepIfOnTime = [&](std::span<const CommodityIndex> late, const evaluation::ScenarioResult& result) {
    for (const CommodityIndex c : late) {
      const auto has = [c](const std::vector<CommodityIndex>& list) { return std::ranges::binary_search(list, c); };
      if (!has(intact.late) && !has(intact.cutOff) && !has(result.late) && !has(result.cutOff)) madeLate.insert(c);
    }
  };
  keepIfOnTime(plan.late, intact);
  simulateFailures(
      today, evaluation::outagesOf(plan.failures), workers, Deadline(), {},
      [&](std::size_t f, const evaluation::ScenarioResult& result) { keepIfOnTime(plan.failures[f].late, result); });
  return {madeLate.begin(), madeLate.end()};
}

}  // namespace cglad
