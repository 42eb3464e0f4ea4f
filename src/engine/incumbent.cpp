#include "engine/incumbent.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/rules.h"

namespace cglad {

void Incumbent::offerFlows(Flows& flows, std::span<const double> onLinks, bool atVertex) {
  const std::optional<double> value = formulation_.value(context_, flows, onLinks);
  // Comparisons would let a NaN through as if it were optimal.
  if (!value || !std::isfinite(*value + std::accumulate(onLinks.begin(), onLinks.end(), 0.0))) return;
  if (value_ && (*value == *value_ || (*value < *value_) == formulation_.maximises)) {
    const bool nearTie = relativeGap(*value, *value_) <= std::clamp(tolerance_ / 100, kRounding, kFeasibilityTolerance);
    const bool reopens = closed() && relativeGap(*value, *bound_) > std::max(tolerance_, kRounding);
    if (!atVertex || !nearTie || reopens) return;
  }
  value_ = value;
  context_.workers.forEach(flows.size(), [&](std::size_t g, std::size_t /*worker*/) {
    std::vector<Column>& best = flows[g].best;
    best.clear();
    best.reserve(context_.instance.groups[g].members.size());
    std::ranges::copy_if(flows[g].columns, std::back_inserter(best),
                         [](const Column& column) { return column.isServed() && column.flow > 0; });
  });
  formulation_.repair(context_, flows, context_.instance.loads(onLinks));
}

std::optional<double> Incumbent::offerPrices(std::vector<double> prices, std::span<const double> leastPrices) {
  const std::optional<double> bound = formulation_.bound(prices, leastPrices);
  if (!bound || !std::isfinite(*bound)) return std::nullopt;
  if (isBest(*bound)) {
    bound_ = bound;
    prices_ = std::move(prices);
  }
  return bound;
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

}  // namespace cglad
