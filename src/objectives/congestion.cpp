#include "objectives/congestion.h"

#include <utility>

#include "engine/sums.h"
#include "objectives/end_cuts.h"
#include "objectives/least_delay.h"

namespace cglad {

/// The optimal routings are those within the capacities times the peak.
void minimiseLengthAtPeak(Task& task, Result& result, std::span<const double> lengths) {
  const Instance& instance = task.context().instance;
  const bool isIdle = *result.value == 0;
  Terms terms = task.engine.terms(isIdle ? 1 : *result.value, lengths);
  // A limit of 0 would limit nothing, so a peak of 0 is kept by closing the links instead.
  for (LinkIndex link = 0; isIdle && link < instance.linkCount(); ++link) {
    if (!instance.uses(link).empty()) terms.linkCosts[link] = kUnlimited;
  }
  minimiseDelayWithin(task, result, std::move(terms));
  const std::vector<double> onLinks = linkFlows(task.context(), task.engine.flows(), &ColumnPool::incumbent);
  restateValue(result, peakRatio(instance.loads(onLinks), task.engine.capacities()));
}

CongestionFormulation::CongestionFormulation(Terms given) : Formulation(std::move(given)) {
  terms.limitGrowth = std::exchange(terms.limits, std::vector<double>(terms.limits.size()));
  terms.levelCost = 1;
}

std::optional<double> CongestionFormulation::bound(std::span<double> prices,
                                                   std::span<const double> leastPrices) const {
  const double paid = dot(terms.limitGrowth, prices);
  if (paid == 0) return 0;
  for (double& price : prices) price /= paid;
  return dot(terms.demands, leastPrices) / paid;
}

std::optional<double> CongestionFormulation::value(const Context& context, const Flows& /*flows*/,
                                                   std::span<const double> linkFlows) const {
  return peakRatio(context.instance.loads(linkFlows), terms.limitGrowth);
}

Result solveCongestion(Task& task) {
  if (!task.engine.findFirstPaths()) return {.status = Status::Stopped};
  if (task.lacksPathForDemand()) return {.status = Status::Infeasible};
  const CongestionFormulation peak(task.engine.terms(1));
  Question question = task.question();
  if (!task.isScenario && !task.engine.hasProof())
    question.firstPrices = priceBusiestEnd(task.context().instance, peak.terms);
  Result result = resultOf(task.engine.solve(peak, question), task);
  if (wantsLeastDelay(task, result)) minimiseLengthAtPeak(task, result, task.context().instance.delays);
  return result;
}

}  // namespace cglad
