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
  if (confines) return false;
  if (balancing != Balancing::BySize) return balancing == Balancing::Always;
  return context.instance.commodities.size() >= kFewCommodities;
}

Record::Listener Task::progress() {
  if (!options.onProgress) return {};
  return [this](const Record& record) {
    options.onProgress({context.deadline.elapsed(), ++rounds, record.value(), record.bound(), record.gap()});
  };
}

Record::Listener Task::heartbeat() {
  if (!options.onProgress) return {};
  return [this](const Record& /*record*/) { options.onProgress({context.deadline.elapsed(), ++rounds}); };
}

void prepare(Task& task, ColumnGeneration& generation, std::span<const double> startPrices) {
  Record& record = generation.record();
  const bool needsSearch = !startPrices.empty() && task.startDists.empty();
  if (!startPrices.empty() && !needsSearch)
    record.offerPrices({startPrices.begin(), startPrices.end()}, task.startDists);
  if (task.wantsBalancing()) {
    generation.balance(startPrices, needsSearch);
    if (!task.isScenario) generation.mergeSplits();
  } else {
    record.offerFlows(task.flows);
    if (needsSearch) generation.tryPrices({startPrices.begin(), startPrices.end()});
  }
}

NumericalTrouble::NumericalTrouble(std::optional<double> gap)
    : Error(gap > kRounding ? fmt::format("numerical trouble: the gap does not close below {:.2g}; allow a larger gap, "
                                          "or narrow the range of the capacities, demands and weights",
                                          *gap)
                            : "numerical trouble: narrow the range of the capacities, demands and weights") {}

Result resultOf(Ending ending, const Record& record) {
  if (ending == Ending::Exhausted) throw NumericalTrouble(record.gap());
  return {.status = record.closed() ? Status::Optimal : Status::Stopped,
          .value = record.value(),
          .bound = record.bound(),
          .gap = record.gap(),
          .prices = record.prices()};
}

}  // namespace cglad
