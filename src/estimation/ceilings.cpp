#include "estimation/ceilings.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace cglad::estimation {
namespace {

/// Far below what the checker allows.
constexpr double kCoverRounding = 1e-13;
/// Where a weight cancels a negative one, rounding must leave it above 0.
constexpr double kCoverMargin = 1e-12;

}  // namespace

double Ceilings::provedBy(const Weights& weights, std::size_t period, double tolerance) const {
  double sum = 0;
  for (const auto [k, weight] : weights) {
    const std::optional<double> load = counters_.all[k].loads[period];
    if (!load) return kUnlimited;
    sum += (weight + (std::abs(weight) * tolerance)) * *load;
  }
  return sum;
}

std::optional<Entry> Ceilings::tightestOf(CommodityIndex commodity, std::size_t period) const {
  std::optional<Entry> tightest;
  double least = kUnlimited;
  for (const Entry& entry : matrix_.countersOf[commodity]) {
    const double most = counters_.all[entry.index].loads[period].value_or(kUnlimited) / entry.amount;
    if (most < least) tightest = entry;
    least = std::min(least, most);
  }
  return tightest;
}

double Ceilings::shortfallOf(const Entry& need) const {
  double covered = 0;
  for (const auto [k, amount] : matrix_.countersOf[need.index]) covered += amount * weights_[k];
  return covered < need.amount * (1 - kCoverRounding) ? need.amount - covered : 0;
}

/// With the counter that covers most for its load.
void Ceilings::takeBroadStep(std::span<const Entry> shortfalls, std::size_t period) {
  for (const auto [c, shortfall] : shortfalls) {
    for (const auto [k, amount] : matrix_.countersOf[c]) {
      gains_.add(k, shortfall * std::min(amount, 1.0));
      steps_[k] = std::max(steps_[k], shortfall / std::max(amount, 1.0));
    }
  }
  std::optional<Entry> best;
  double leastCost = kUnlimited;
  for (const auto [k, gain] : gains_.take()) {
    const double step = std::exchange(steps_[k], 0);
    const double cost = step * counters_.all[k].loads[period].value_or(kUnlimited) / gain;
    if (cost < leastCost) best = {k, step};
    leastCost = std::min(leastCost, cost);
  }
  if (best) weights_.add(best->index, best->amount);
}

std::optional<Weights> Ceilings::covering(std::span<const Entry> needs, const Weights& start, std::size_t period,
                                          std::size_t broadSteps) {
  for (const auto [k, weight] : start) weights_.add(k, weight);
  std::vector<Entry> open(needs.begin(), needs.end());
  for (std::vector<Entry> shortfalls; broadSteps > 0 && !open.empty(); --broadSteps) {
    shortfalls.clear();
    std::erase_if(open, [&](const Entry& need) {
      const double shortfall = shortfallOf(need);
      if (shortfall > 0) shortfalls.push_back({need.index, shortfall});
      return shortfall == 0;
    });
    takeBroadStep(shortfalls, period);
  }
  bool coversAll = true;
  for (const Entry& need : open) {
    const double shortfall = shortfallOf(need);
    if (shortfall == 0) continue;
    const std::optional<Entry> tightest = tightestOf(need.index, period);
    if (tightest) weights_.add(tightest->index, (1 + kCoverMargin) * shortfall / tightest->amount);
    coversAll = coversAll && tightest;
  }
  Weights weights = weights_.take();
  return coversAll ? std::optional(std::move(weights)) : std::nullopt;
}

}  // namespace cglad::estimation
