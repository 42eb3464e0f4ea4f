#include "objectives/fair/level_formulation.h"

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

LevelFormulation::LevelFormulation(Terms terms, std::vector<double> weights)
    : Formulation(std::move(terms)), ceilings_(demands) {
  demandGrowth = std::move(weights);
  for (CommodityIndex c = 0; c < demands.size(); ++c) {
    if (std::exchange(demands[c], 0) == 0) demandGrowth[c] = 0;
  }
  levelCost = -1;
  maximises = true;
  restart();
}

std::optional<double> LevelFormulation::bound(std::span<double> prices, std::span<const double> leastPrices) const {
  const double rising = dot(demandGrowth, leastPrices);
  const double paid = dot(limits, prices);
  if (rising == 0 || rising * level < kLeastRisingShare * paid) return std::nullopt;
  const double proved = (paid - dot(demands, leastPrices)) / rising;
  for (double& price : prices) price /= rising;
  return proved;
}

std::optional<double> LevelFormulation::value(const Context& context, const Flows& /*flows*/,
                                              std::span<const double> linkFlows) const {
  if (peakRatio(context.instance.loads(linkFlows), limits) > 1 + kOverloadTolerance) return std::nullopt;
  return level;
}

bool LevelFormulation::revise(Flows& flows) {
  bool changed = false;
  for (ColumnPool& pool : flows) {
    forEachCommodity(pool.columns, [&](std::span<Column> columns) {
      const CommodityIndex c = columns.front().commodity;
      if (demandGrowth[c] == 0 || ceilings_[c] / demandGrowth[c] > level * (1 + 1e-13)) return;
      for (Column& column : columns) column.flow = column.flow / (demandGrowth[c] * level) * ceilings_[c];
      demands[c] = ceilings_[c];
      demandGrowth[c] = 0;
      changed = true;
    });
  }
  if (changed) restart();
  return changed;
}

void LevelFormulation::moveTo(double newLevel, const Context& context, Flows& flows) {
  level = newLevel;
  std::vector<double> amounts(demands.size());
  for (CommodityIndex c = 0; c < amounts.size(); ++c) amounts[c] = demandAt(c, level);
  routeAll(context, flows, amounts);
}

std::vector<CommodityIndex> LevelFormulation::heldByBound(std::span<const double> leastPrices, double gap) const {
  double largest = 0;
  for (CommodityIndex c = 0; c < demands.size(); ++c) largest = std::max(largest, demandGrowth[c] * leastPrices[c]);
  // The slack could all go to one commodity, and lifts it the more, the smaller its share of the price.
  const double rising = dot(demandGrowth, leastPrices);
  const double slack = (gap * rising) + (2e-14 * (rising + (dot(demands, leastPrices) / level)));
  const double least = std::min(largest, slack / kBlockedWithin);
  std::vector<CommodityIndex> held = paying(leastPrices, 0);
  std::erase_if(held, [&](CommodityIndex c) { return demandGrowth[c] * leastPrices[c] < least; });
  return held;
}

double LevelFormulation::tieNeeded(std::span<const double> prices, std::span<const double> leastPrices) const {
  long double slack = 0;
  double rounding = 0;
  for (std::size_t r = 0; r < prices.size(); ++r) {
    slack += static_cast<long double>(prices[r]) * limits[r];
    rounding += std::abs(prices[r]) * limits[r] * std::numeric_limits<double>::epsilon();
  }
  const long double rising = dot(demandGrowth, leastPrices);
  for (CommodityIndex c = 0; c < demands.size(); ++c) slack -= demandAt(c, level) * (leastPrices[c] / rising);
  // The flows will be rounded again as later levels move them.
  return leastTie(static_cast<double>(std::abs(slack)) + (1.5 * rounding), level * meanWeight());
}

std::vector<CommodityIndex> LevelFormulation::paying(std::span<const double> leastPrices, double tie) const {
  const double mean = meanWeight();
  std::vector<CommodityIndex> found;
  for (CommodityIndex c = 0; c < demands.size(); ++c) {
    if (demandGrowth[c] > 0 && leastPrices[c] > blockingPrice(tie, demandGrowth[c], mean)) found.push_back(c);
  }
  return found;
}

void LevelFormulation::block(std::span<const CommodityIndex> commodities) {
  for (const CommodityIndex c : commodities) demands[c] = std::exchange(demandGrowth[c], 0) * level;
  restart();
}

double LevelFormulation::meanWeight() const {
  const auto growing = std::ranges::count_if(demandGrowth, [](double weight) { return weight > 0; });
  return std::accumulate(demandGrowth.begin(), demandGrowth.end(), 0.0) / static_cast<double>(growing);
}

void LevelFormulation::restart() {
  levelFloor = levelCap = level;
  for (CommodityIndex c = 0; c < demands.size(); ++c) {
    if (demandGrowth[c] > 0) levelCap = std::max(levelCap, ceilings_[c] / demandGrowth[c]);
  }
}

}  // namespace cglad
