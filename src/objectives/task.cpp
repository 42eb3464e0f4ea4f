#include "objectives/task.h"

#include <fmt/format.h>

#include "model/rules.h"

namespace cglad {
namespace {

/// Below this many, the master alone is as quick.
constexpr std::size_t kFewCommodities = 50;

}  // namespace

Terms Task::terms(double share, std::span<const double> linkCosts) const {
  Terms result{{linkCosts.begin(), linkCosts.end()}, demands, context.instance.capacities};
  result.linkCosts.resize(context.instance.linkCount());
  for (const LinkIndex link : absent) result.linkCosts[link] = kUnlimited;
  for (double& limit : result.limits) limit *= share;
  return result;
}

std::vector<double> Task::weights() const {
  std::vector<double> result;
  result.reserve(context.instance.commodities.size());
  for (const Commodity& commodity : context.instance.commodities) result.push_back(commodity.weight);
  return result;
}

std::vector<double> Task::linkCosts() const {
  std::vector<double> costs;
  for (const Link& link : context.instance.network.links()) costs.push_back(link.cost);
  return costs;
}

bool Task::wantsBalancing() const {
  if (face) return false;
  if (balancing != Balancing::BySize) return balancing == Balancing::Always;
  return context.instance.commodities.size() >= kFewCommodities;
}

Incumbent::Listener Task::progress() {
  if (!options.onProgress) return {};
  return [this](const Incumbent& incumbent) {
    options.onProgress({context.deadline.elapsed(), ++rounds, incumbent.value(), incumbent.bound(), incumbent.gap()});
  };
}

Incumbent::Listener Task::heartbeat() {
  if (!options.onProgress) return {};
  return [this](const Incumbent& /*incumbent*/) { options.onProgress({context.deadline.elapsed(), ++rounds}); };
}

void prepare(Task& task, ColumnGeneration& generation, std::span<const double> startPrices) {
  Incumbent& incumbent = generation.incumbent();
  const bool needsSearch = !startPrices.empty() && task.startLeastPrices.empty();
  if (!startPrices.empty() && !needsSearch)
    incumbent.offerPrices({startPrices.begin(), startPrices.end()}, task.startLeastPrices);
  if (task.wantsBalancing()) {
    generation.balance(startPrices, needsSearch);
    if (!task.isScenario) generation.mergeSplits();
  } else {
    incumbent.offerFlows(task.flows);
    if (needsSearch) generation.tryPrices({startPrices.begin(), startPrices.end()});
  }
}

NumericalTrouble::NumericalTrouble(std::optional<double> gap)
    : Error(gap > kRounding ? fmt::format("numerical trouble: the gap does not close below {:.2g}; allow a larger gap, "
                                          "or narrow the range of the capacities, demands and weights",
                                          *gap)
                            : "numerical trouble: narrow the range of the capacities, demands and weights") {}

Result resultOf(Ending ending, const Incumbent& incumbent) {
  if (ending == Ending::Exhausted) throw NumericalTrouble(incumbent.gap());
  return {.status = incumbent.closed() ? Status::Optimal : Status::Stopped,
          .value = incumbent.value(),
          .bound = incumbent.bound(),
          .gap = incumbent.gap(),
          .prices = incumbent.prices()};
}

}  // namespace cglad
