#include "objectives/least_delay.h"

#include <algorithm>

#include "engine/sums.h"
#include "engine/tolerances.h"
#include "objectives/cost.h"

namespace cglad {
namespace {

/// How much of the optimum may be given up for less delay. The manual promises it.
constexpr double kKeptWithin = 1e-9;
/// The objective first outweighs the delay by this factor, and by as much more at each try. A greater emphasis than
/// needed costs the delay its digits, and ten tries use up all that a double has.
constexpr double kEmphasisStep = 30;
constexpr int kMostTries = 10;
/// The delay is a small part of the weighted sum, so that is solved to this share of the gap, as far as rounding
/// allows.
constexpr double kWeightedGapShare = 1e-3;
constexpr double kLeastWeightedGap = 10 * kRounding;
/// Beside an optimum of 0, this much flow on every link stands for the objective's size.
constexpr double kSmallFlow = 1e-6;

void giveUpOnDelay(const Task& task, Result& result) {
  result.status = Status::Unproved;
  result.trouble =
      describeTrouble(std::nullopt, task) + "; or leave out --then-delay, as only the least delay is in doubt";
}

/// Starts from the incumbent, which is feasible, and so always leaves feasible routes.
void improve(Task& task, Result& result, const Formulation& formulation, const Question& question,
             std::vector<double> startPrices) {
  resumeFromIncumbent(task.engine.flows());
  task.engine.setStartPrices(std::move(startPrices));
  const Answer answer = task.engine.solve(formulation, question);
  if (answer.outcome == Outcome::Stopped) result.status = Status::Stopped;
  if (answer.outcome == Outcome::Unproved && answer.gap.value_or(1) > std::max(task.options.gap, kDefaultGap))
    giveUpOnDelay(task, result);
}

}  // namespace

void minimiseDelayWithin(Task& task, Result& result, Terms terms, Pricer* pricer) {
  Question question = task.sideQuestion(task.options.gap);
  question.pricer = pricer;
  improve(task, result, CostFormulation(std::move(terms)), question, {});
}

/// In a linear program, an optimum of the weighted sum that keeps the objective's value is the one of least delay, and
/// a finite emphasis is enough for that.
void minimiseDelayByEmphasis(Task& task, Result& result,
                             const std::function<std::unique_ptr<Formulation>(double emphasis)>& formulate,
                             const std::function<double()>& valueOfRoutes) {
  const Instance& instance = task.context().instance;
  const double delay = dot(instance.delays, linkFlows(task.context(), task.engine.flows(), &ColumnPool::incumbent));
  if (delay == 0) return;
  const double gap = task.options.gap;
  const double allowedGap = std::min(gap, std::max(*result.gap + kKeptWithin, gap - kDefaultGap));
  const Question question = task.sideQuestion(std::max(kWeightedGapShare * gap, kLeastWeightedGap));
  double size = *result.value;
  if (size == 0) size = dot(costsOf(instance), std::vector<double>(instance.linkCount(), kSmallFlow));

  const Flows optimal = task.engine.flows();
  double emphasis = size > 0 ? kEmphasisStep * delay / size : 1;
  for (int tries = 0; tries < kMostTries; ++tries, emphasis *= kEmphasisStep) {
    std::vector<double> prices = result.prices;
    for (double& price : prices) price *= emphasis;
    improve(task, result, *formulate(emphasis), question, std::move(prices));
    const double value = valueOfRoutes();
    if (relativeGap(value, *result.bound) <= std::max(allowedGap, kRounding)) return restateValue(result, value);
    task.engine.flows() = optimal;
    if (result.status != Status::Optimal) return;
  }
  giveUpOnDelay(task, result);
}

void restateValue(Result& result, double value) {
  result.value = value;
  if (relativeGap(value, *result.bound) <= kRounding) result.bound = value;
  result.gap = relativeGap(value, *result.bound);
}

}  // namespace cglad
