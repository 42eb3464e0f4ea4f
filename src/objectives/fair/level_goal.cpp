#include "objectives/fair/level_goal.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "model/rules.h"
#include "objectives/seed.h"

namespace cglad {
namespace {

/// A commodity is blocked where the prices hold it within this of the level.
constexpr double kBlockedWithin = 2e-7;
/// Where the growing commodities pay less than this of all that is paid, a bound is the others' rounding.
constexpr double kLeastRisingShare = 1e-8;

}  // namespace

LevelGoal::LevelGoal(Terms terms, std::vector<double> weights) : Goal(std::move(terms)), ceilings_(demands) {
  demandGrowth = std::move(weights);
  for (CommodityIndex c = 0; c < demands.size(); ++c) {
    if (std::exchange(demands[c], 0) == 0) demandGrowth[c] = 0;
  }
  levelCost = -1;
  maximises = true;
  restart();
}

std::optional<double> LevelGoal::bound(std::span<double> prices, std::span<const double> dists) const {
  const double rising = dot(demandGrowth, dists);
  const double paid = dot(limits, prices);
  if (rising == 0 || rising * level < kLeastRisingShare * paid) return std::nullopt;
  const double proved = (paid - dot(demands, dists)) / rising;
  for (double& price : prices) price /= rising;
  return proved;
}

std::optional<double> LevelGoal::value(const Context& context, const Flows& /*flows*/,
                                       std::span<const double> linkFlows) const {
  if (peakRatio(context.instance.loads(linkFlows), limits) > 1 + kOverloadTolerance) return std::nullopt;
  return level;
}

bool LevelGoal::revise(Flows& flows) {
  bool changed = false;
  for (Bundle& bundle : flows) {
    forEachCommodity(bundle.options, [&](std::span<Option> options) {
      const CommodityIndex c = options.front().commodity;
      if (demandGrowth[c] == 0 || ceilings_[c] / demandGrowth[c] > level * (1 + 1e-13)) return;
      for (Option& option : options) option.flow = option.flow / (demandGrowth[c] * level) * ceilings_[c];
      demands[c] = ceilings_[c];
      demandGrowth[c] = 0;
      changed = true;
    });
  }
  if (changed) restart();
  return changed;
}

void LevelGoal::moveTo(double newLevel, const Context& context, Flows& flows) {
  level = newLevel;
  std::vector<double> amounts(demands.size());
  for (CommodityIndex c = 0; c < amounts.size(); ++c) amounts[c] = demandAt(c, level);
  routeAll(context, flows, amounts);
}

std::vector<CommodityIndex> LevelGoal::heldByBound(std::span<const double> dists, double gap) const {
  double largest = 0;
  for (CommodityIndex c = 0; c < demands.size(); ++c) largest = std::max(largest, demandGrowth[c] * dists[c]);
  // The slack could all go to one commodity, and lifts it the more, the smaller its share of the price.
  const double rising = dot(demandGrowth, dists);
  const double slack = (gap * rising) + (2e-14 * (rising + (dot(demands, dists) / level)));
  const double least = std::min(largest, slack / kBlockedWithin);
  std::vector<CommodityIndex> held = paying(dists, 0);
  std::erase_if(held, [&](CommodityIndex c) { return demandGrowth[c] * dists[c] < least; });
  return held;
}

double LevelGoal::tieNeeded(std::span<const double> prices, std::span<const double> dists) const {
  long double slack = 0;
  double rounding = 0;
  for (std::size_t r = 0; r < prices.size(); ++r) {
    slack += static_cast<long double>(prices[r]) * limits[r];
    rounding += std::abs(prices[r]) * limits[r] * std::numeric_limits<double>::epsilon();
  }
  const long double rising = dot(demandGrowth, dists);
  for (CommodityIndex c = 0; c < demands.size(); ++c) slack -= demandAt(c, level) * (dists[c] / rising);
  // The flows will be rounded again as later levels move them.
  return leastTie(static_cast<double>(std::abs(slack)) + (1.5 * rounding), level * meanWeight());
}

std::vector<CommodityIndex> LevelGoal::paying(std::span<const double> dists, double tie) const {
  const double mean = meanWeight();
  std::vector<CommodityIndex> found;
  for (CommodityIndex c = 0; c < demands.size(); ++c) {
    if (demandGrowth[c] > 0 && dists[c] > blockingPrice(tie, demandGrowth[c], mean)) found.push_back(c);
  }
  return found;
}

void LevelGoal::block(std::span<const CommodityIndex> commodities) {
  for (const CommodityIndex c : commodities) demands[c] = std::exchange(demandGrowth[c], 0) * level;
  restart();
}

double LevelGoal::meanWeight() const {
  const auto growing = std::ranges::count_if(demandGrowth, [](double weight) { return weight > 0; });
  return std::accumulate(demandGrowth.begin(), demandGrowth.end(), 0.0) / static_cast<double>(growing);
}

void LevelGoal::restart() {
  levelFloor = levelCap = level;
  for (CommodityIndex c = 0; c < demands.size(); ++c) {
    if (demandGrowth[c] > 0) levelCap = std::max(levelCap, ceilings_[c] / demandGrowth[c]);
  }
}

}  // namespace cglad
