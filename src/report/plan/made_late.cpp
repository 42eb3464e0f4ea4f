#include "report/plan/made_late.h"

#include <algorithm>
#include <set>

#include "evaluation/evaluator.h"

namespace cglad {

std::vector<CommodityIndex> madeLateByNewLinks(const Plan& plan) {
  const auto builds = [&](const Purchase& one) { return plan.network.resources()[one.resource].capacity == 0; };
  if (plan.routing == PlannedRouting::Best || std::ranges::none_of(plan.purchases, builds) || lateCount(plan) == 0) {
    return {};
  }
  const evaluation::Evaluator today(plan.network, evaluation::configurationOf(plan.network));
  const Workers workers(0);
  const evaluation::Harm intact = today.intact(workers)->harmAtAnyTime();
  std::set<CommodityIndex> madeLate;
  const auto keepIfOnTime = [&](std::span<const CommodityIndex> late, const evaluation::Harm& harm) {
    for (const CommodityIndex c : late) {
      const auto has = [c](const std::vector<CommodityIndex>& list) { return std::ranges::binary_search(list, c); };
      if (!has(intact.late) && !has(intact.cutOff) && !has(harm.late) && !has(harm.cutOff)) madeLate.insert(c);
    }
  };
  keepIfOnTime(plan.late, intact);
  today.afterFailures(evaluation::absentLinksOf(plan.failures), workers, Deadline(),
                      [&](std::size_t f, const evaluation::ScenarioResult& result) {
                        keepIfOnTime(plan.failures[f].late, result.harmAtAnyTime());
                      });
  return {madeLate.begin(), madeLate.end()};
}

}  // namespace cglad
