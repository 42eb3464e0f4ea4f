#include "objectives/task.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/tolerances.h"

namespace cglad {
namespace {

std::string_view numbersThatMatter(const SolveOptions& options) {
  if (options.objective == Objective::Cost) return options.thenDelay ? "costs, delays" : "costs";
  if (options.objective == Objective::Congestion) return options.thenDelay ? "delays, overheads" : "overheads";
  return options.thenDelay ? "weights, delays" : "weights";
}

}  // namespace

bool Task::lacksPathForDemand() const {
  const auto hasDemand = [&](CommodityIndex c) { return engine.demand(c) > 0; };
  return !isScenario && std::ranges::any_of(engine.unroutable(), hasDemand);
}

Question Task::question() {
  Question result{.stop = {.gap = options.gap},
                  .mayBalance = attempt == 0,
                  .wantsFewRoutes = !isScenario || options.maxRoutes.has_value(),
                  .wantsAllPrices = !isScenario};
  if (!options.onProgress) return result;
  result.onRound = [this](const Incumbent& best) {
    options.onProgress({context().deadline.elapsed(), ++rounds, best.value(), best.bound(), best.gap()});
  };
  return result;
}

Question Task::sideQuestion(double gap) {
  Question result{
      .stop = {.gap = gap}, .mayBalance = attempt == 0, .wantsFewRoutes = !isScenario, .wantsAllPrices = false};
  if (!options.onProgress) return result;
  result.onRound = [this](const Incumbent& /*best*/) { options.onProgress({context().deadline.elapsed(), ++rounds}); };
  return result;
}

Result resultOf(Answer answer, const Task& task) {
  Result result{.value = answer.value, .bound = answer.bound, .gap = answer.gap, .prices = std::move(answer.prices)};
  if (answer.outcome == Outcome::Optimal) result.status = Status::Optimal;
  if (answer.outcome == Outcome::Infeasible) result.status = Status::Infeasible;
  if (answer.outcome == Outcome::Unproved) {
    result.status = Status::Unproved;
    result.trouble = describeTrouble(answer.gap, task);
  }
  return result;
}

std::string describeTrouble(std::optional<double> gap, const Task& task) {
  const std::string remedy =
      fmt::format("narrow the range of the {}, capacities and demands", numbersThatMatter(task.options));
  if (gap.value_or(0) <= kRounding) return fmt::format("numerical trouble: {}", remedy);
  return fmt::format("numerical trouble: the gap does not close below {:.2g}; allow a larger gap, or {}", *gap, remedy);
}

std::vector<double> weightsOf(const Instance& instance) {
  std::vector<double> weights(instance.commodities.size());
  std::ranges::transform(instance.commodities, weights.begin(), &Commodity::weight);
  return weights;
}

std::vector<double> costsOf(const Instance& instance) {
  std::vector<double> costs(instance.linkCount());
  std::ranges::transform(instance.network.links(), costs.begin(), &Link::cost);
  return costs;
}

}  // namespace cglad
