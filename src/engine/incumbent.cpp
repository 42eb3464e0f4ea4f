#include "engine/incumbent.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/tolerances.h"

namespace cglad {
namespace {

/// The share of the gap allowed that may be given up for having fewer routes.
constexpr double kGapForAVertex = 0.01;

}  // namespace

void Incumbent::offerFlows(Flows& flows, std::span<const double> onLinks, bool atVertex) {
  // Node segments have passed their flows on to the real links.
  const std::span<const double> onRealLinks = onLinks.first(context_.instance.linkCount());
  const std::optional<double> value = formulation_.value(context_, flows, onLinks);
  // Comparisons would let a NaN through as if it were optimal.
  if (!value || !std::isfinite(*value + std::accumulate(onRealLinks.begin(), onRealLinks.end(), 0.0))) return;
  const bool wins = !value_ || isBetter(*value, *value_) || (atVertex && winsAsVertex(*value));
  if (!wins) return;
  value_ = value;
  context_.workers.forEach(flows.pools.size(), [&](std::size_t g, std::size_t /*worker*/) {
    ColumnPool& pool = flows.pools[g];
    pool.incumbent = pool.columns;
    std::erase_if(pool.incumbent, [](const Column& column) { return !column.isServed() || !(column.flow > 0); });
  });
  onLinks_.assign(onRealLinks.begin(), onRealLinks.end());
}

void Incumbent::repairRoutes(Flows& flows) const {
  if (value_) formulation_.repair(context_, flows, context_.instance.loads(onLinks_));
}

bool Incumbent::winsAsVertex(double value) const {
  const double nearness = std::clamp(kGapForAVertex * rule_.gap, kRounding, kFeasibilityTolerance);
  const bool reopensGap = isOptimal() && relativeGap(value, *bound_) > std::max(rule_.gap, kRounding);
  const bool losesEnough = rule_.enoughValue && isSettled() && isBetter(*rule_.enoughValue, value);
  return relativeGap(value, *value_) <= nearness && !reopensGap && !losesEnough;
}

bool Incumbent::offerPrices(std::vector<double> prices, std::span<const double> leastPrices) {
  std::vector<double> offered = proof_ != nullptr ? prices : std::vector<double>();
  const std::optional<double> bound = formulation_.bound(prices, leastPrices);
  if (!bound || !std::isfinite(*bound)) return false;
  // A bound says how good the optimum can be at best, so the better it sounds, the less it proves.
  if (bound_ && isBetter(*bound, *bound_)) return false;
  bound_ = bound;
  prices_ = std::move(prices);
  if (proof_ != nullptr) *proof_ = {std::move(offered), {leastPrices.begin(), leastPrices.end()}};
  return true;
}

void Incumbent::forgetBound() {
  bound_.reset();
  prices_.clear();
}

void Incumbent::endRound() const {
  if (listener_) listener_(*this);
}

std::optional<double> Incumbent::bound() const {
  return value_ && bound_ && relativeGap(*value_, *bound_) <= kRounding ? value_ : bound_;
}

std::optional<double> Incumbent::gap() const {
  if (!value_ || !bound_) return std::nullopt;
  return relativeGap(*value_, *bound());
}

bool Incumbent::isSettled() const {
  const bool isGoodEnough = value_ && rule_.enoughValue && !isBetter(*rule_.enoughValue, *value_);
  const bool isOutOfReach = bound_ && rule_.enoughBound && isBetter(*rule_.enoughBound, *bound());
  return isOptimal() || isGoodEnough || isOutOfReach;
}

}  // namespace cglad
