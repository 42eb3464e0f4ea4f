#include "objectives/fair/level_formulation.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "engine/sums.h"
#include "engine/tolerances.h"

namespace cglad {
namespace {

/// A commodity is blocked where the prices hold it within this of the level. The checker allows five times as much.
constexpr double kBlockedWithin = 2e-7;
/// Where the growing commodities pay less than this of all that is paid, a bound is the others' rounding.
constexpr double kLeastRisingShare = 1e-8;
/// A level this near a demand has reached it. It must exceed the rounding of demand / weight x weight.
constexpr double kReachedWithin = 1e-13;
/// The slack is a difference of two sums, each of which may be rounded.
constexpr double kSlackRounding = 2 * kCancellation;
/// The flows will be rounded again as later levels move them, so a tie allows for this many times their rounding.
constexpr double kLaterRounding = 1.5;

}  // namespace

LevelFormulation::LevelFormulation(Terms given, std::vector<double> weights, Flows& flows)
    : Formulation(std::move(given)), flows_(&flows), ceilings_(terms.demands) {
  terms.demandGrowth = std::move(weights);
  for (CommodityIndex c = 0; c < ceilings_.size(); ++c) {
    terms.demands[c] = 0;
    if (ceilings_[c] == 0) terms.demandGrowth[c] = 0;
  }
  terms.levelCost = -1;
  policy = kPolicyFarFromLevel;
  maximises = true;
  flows.level = 0;
  resetLevelRange();
}

std::optional<double> LevelFormulation::bound(std::span<double> prices, std::span<const double> leastPrices) const {
  const double rising = dot(terms.demandGrowth, leastPrices);
  const double paid = dot(terms.limits, prices);
  if (rising == 0 || rising * level() < kLeastRisingShare * paid) return std::nullopt;
  const double proved = (paid - dot(terms.demands, leastPrices)) / rising;
  for (double& price : prices) price /= rising;
  return proved;
}

std::optional<double> LevelFormulation::value(const Context& context, const Flows& flows,
                                              std::span<const double> linkFlows) const {
  if (peakRatio(context.instance.loads(linkFlows), terms.limits) > 1 + kOverloadTolerance) return std::nullopt;
  return flows.level;
}

bool LevelFormulation::fixSatisfied() {
  bool hasFixedAny = false;
  for (ColumnPool& pool : flows_->pools) {
    forEachCommodity(pool.columns, [&](std::span<Column> columns) {
      const CommodityIndex c = columns.front().commodity;
      const double weight = terms.demandGrowth[c];
      if (weight == 0 || ceilings_[c] / weight > level() * (1 + kReachedWithin)) return;
      for (Column& column : columns) column.flow = column.flow / (weight * level()) * ceilings_[c];
      terms.demands[c] = ceilings_[c];
      terms.demandGrowth[c] = 0;
      hasFixedAny = true;
    });
  }
  if (hasFixedAny) resetLevelRange();
  return hasFixedAny;
}

void LevelFormulation::block(std::span<const CommodityIndex> commodities) {
  for (const CommodityIndex c : commodities) {
    terms.demands[c] = terms.demandGrowth[c] * level();
    terms.demandGrowth[c] = 0;
  }
  resetLevelRange();
}

void LevelFormulation::moveTo(double level, const Context& context) {
  flows_->level = level;
  std::vector<double> amounts(ceilings_.size());
  for (CommodityIndex c = 0; c < amounts.size(); ++c) amounts[c] = terms.demandAt(c, level);
  routeAll(context, *flows_, amounts);
}

std::vector<double> LevelFormulation::amountsAt(double level) const {
  std::vector<double> amounts(ceilings_.size());
  for (CommodityIndex c = 0; c < amounts.size(); ++c) amounts[c] = std::min(terms.demandAt(c, level), ceilings_[c]);
  return amounts;
}

std::vector<CommodityIndex> LevelFormulation::heldByBound(std::span<const double> leastPrices, double gap) const {
  const auto stakeOf = [&](CommodityIndex c) { return terms.demandGrowth[c] * leastPrices[c]; };
  double largest = 0;
  for (CommodityIndex c = 0; c < ceilings_.size(); ++c) largest = std::max(largest, stakeOf(c));
  // The slack could all go to one commodity, and lifts it the more, the smaller its share of the price.
  const double rising = dot(terms.demandGrowth, leastPrices);
  const double fixed = dot(terms.demands, leastPrices) / level();
  const double slack = (gap * rising) + (kSlackRounding * (rising + fixed));
  const double least = std::min(largest, slack / kBlockedWithin);
  std::vector<CommodityIndex> held = paying(leastPrices, 0);
  std::erase_if(held, [&](CommodityIndex c) { return stakeOf(c) < least; });
  return held;
}

double LevelFormulation::tieNeeded(std::span<const double> prices, std::span<const double> leastPrices) const {
  long double slack = 0;
  double rounding = 0;
  for (std::size_t r = 0; r < prices.size(); ++r) {
    slack += static_cast<long double>(prices[r]) * terms.limits[r];
    rounding += std::abs(prices[r]) * terms.limits[r] * std::numeric_limits<double>::epsilon();
  }
  const long double rising = dot(terms.demandGrowth, leastPrices);
  for (CommodityIndex c = 0; c < ceilings_.size(); ++c) slack -= terms.demandAt(c, level()) * (leastPrices[c] / rising);
  return leastTie(static_cast<double>(std::abs(slack)) + (kLaterRounding * rounding), level() * meanWeight());
}

std::vector<CommodityIndex> LevelFormulation::paying(std::span<const double> leastPrices, double tie) const {
  const double mean = meanWeight();
  std::vector<CommodityIndex> found;
  for (CommodityIndex c = 0; c < ceilings_.size(); ++c) {
    const double weight = terms.demandGrowth[c];
    if (weight > 0 && leastPrices[c] > blockingPrice(tie, weight, mean)) found.push_back(c);
  }
  return found;
}

double LevelFormulation::meanWeight() const {
  const std::vector<double>& weights = terms.demandGrowth;
  const auto growing = std::ranges::count_if(weights, [](double weight) { return weight > 0; });
  return std::accumulate(weights.begin(), weights.end(), 0.0) / static_cast<double>(growing);
}

void LevelFormulation::resetLevelRange() {
  terms.levelFloor = terms.levelCap = level();
  for (CommodityIndex c = 0; c < ceilings_.size(); ++c) {
    if (terms.demandGrowth[c] > 0) terms.levelCap = std::max(terms.levelCap, ceilings_[c] / terms.demandGrowth[c]);
  }
}

}  // namespace cglad
