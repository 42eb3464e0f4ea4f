#include "objectives/cost.h"

#include <cmath>
#include <limits>

#include "engine/sums.h"
#include "engine/tolerances.h"
#include "objectives/congestion.h"
#include "objectives/least_delay.h"

namespace cglad {
namespace {

/// A least peak above this proves that the demands do not fit. One below it is an overload that the master pardons.
constexpr double kClearlyOverloaded = 1 + (kOverloadTolerance / 4);
/// A gap this small puts a peak near 1 on one side of that.
constexpr double kDecidingGap = kOverloadTolerance / 10;

/// How far the two sums of the bound may be off. It is twice what the checker takes off, so that it never proves less.
constexpr double kSumRounding = 8 * std::numeric_limits<double>::epsilon();
/// Up to this share of the bound, that is within the tolerance to which bounds are stated.
constexpr double kNegligibleRounding = kFeasibilityTolerance / 2;

/// The least congestion tells whether the demands fit, and its prices prove it if not.
std::optional<std::vector<double>> proveInfeasible(Task& task) {
  Engine trial = task.engine.fork(task.context().workers);
  trial.setStartPrices({});
  const CongestionFormulation peak(trial.terms(task.options.alpha));
  Answer answer;
  for (const double gap : {kDefaultGap, kDecidingGap}) {
    Question question = task.sideQuestion(gap);
    question.stop.enoughValue = 1;
    question.wantsAllPrices = !task.isScenario;
    answer = trial.solve(peak, question);
    if (answer.bound > kClearlyOverloaded) return std::move(answer.prices);
    if (answer.value <= kClearlyOverloaded) break;
  }
  return std::nullopt;
}

void minimiseDelayAtCost(Task& task, Result& result) {
  const Instance& instance = task.context().instance;
  const auto formulate = [&](double emphasis) {
    std::vector<double> costs = costsOf(instance);
    costs.resize(instance.delays.size());
    for (LinkIndex link = 0; link < costs.size(); ++link)
      costs[link] = (emphasis * costs[link]) + instance.delays[link];
    return std::make_unique<CostFormulation>(task.engine.terms(task.options.alpha, costs));
  };
  const auto valueOfRoutes = [&] {
    return dot(costsOf(instance), linkFlows(task.context(), task.engine.flows(), &ColumnPool::incumbent));
  };
  minimiseDelayByEmphasis(task, result, formulate, valueOfRoutes);
}

}  // namespace

std::optional<double> CostFormulation::bound(std::span<double> prices, std::span<const double> leastPrices) const {
  const double routed = dot(terms.demands, leastPrices);
  const double proved = routed - dot(terms.limits, prices);
  if (std::abs(proved) <= kZeroBoundTolerance * routed) return 0;
  // Vast prices make it a small difference of large sums, and their rounding must not pass for a proof.
  const double rounding = kSumRounding * routed;
  return rounding > kNegligibleRounding * proved ? proved - rounding : proved;
}

std::optional<double> CostFormulation::value(const Context& context, const Flows& /*flows*/,
                                             std::span<const double> linkFlows) const {
  if (peakRatio(context.instance.loads(linkFlows), terms.limits) > 1 + kOverloadTolerance) return std::nullopt;
  return dot(terms.linkCosts, linkFlows);
}

Result solveCost(Task& task) {
  const std::vector<double> costs = costsOf(task.context().instance);
  if (!task.engine.findFirstPaths(costs)) return {.status = Status::Stopped};
  if (task.lacksPathForDemand()) return {.status = Status::Infeasible};
  std::optional<std::vector<double>> proof;
  Question question = task.question();
  question.provesInfeasible = [&] {
    proof = proveInfeasible(task);
    return proof.has_value();
  };
  const CostFormulation cost(task.engine.terms(task.options.alpha, costs));
  Result result = resultOf(task.engine.solve(cost, question), task);
  if (proof) result.prices = std::move(*proof);
  if (wantsLeastDelay(task, result)) minimiseDelayAtCost(task, result);
  return result;
}

}  // namespace cglad
