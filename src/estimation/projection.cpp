#include "estimation/projection.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace cglad::estimation {
namespace {

constexpr double kFirstSlack = 1e-2;
constexpr double kTightening = 0.1;
constexpr double kShareOfMisfit = 0.02;
constexpr int kMostNewtonSteps = 60;
constexpr int kMostGradientSteps = 400;
/// The part of the residual that a Newton step may leave.
constexpr double kStepAccuracy = 0.1;
/// A demand's logarithm grows by no more in one step.
constexpr double kMostGrowth = 5;

double dot(std::span<const double> one, std::span<const double> other) {
  return std::inner_product(one.begin(), one.end(), other.begin(), 0.0);
}

}  // namespace

Projection::Projection(const RoutingMatrix& matrix, std::span<const std::optional<double>> counters)
    : matrix_(matrix), counters_(counters.size()), isSilent_(matrix.isCutOff) {
  for (CommodityIndex c = 0; c < isSilent_.size(); ++c) {
    const std::span<const Entry> passed = matrix.countersOf[c];
    if (std::ranges::any_of(passed, [&](const Entry& entry) { return counters[entry.index] == 0; }))
      isSilent_[c] = true;
    if (isSilent_[c]) continue;
    for (const Entry& entry : passed) counters_[entry.index] = counters[entry.index].value_or(0);
  }
}

void Projection::scaleToCounters() {
  loads_ = matrix_.loadsUnder(demands_);
  double explained = 0;
  for (std::size_t k = 0; k < loads_.size(); ++k) explained += counters_[k] > 0 ? loads_[k] : 0;
  if (explained == 0) return;
  const double factor = std::accumulate(counters_.begin(), counters_.end(), 0.0) / explained;
  for (double& demand : demands_) demand *= factor;
  for (double& load : loads_) load *= factor;
}

std::vector<double> Projection::of(std::vector<double> prior, double precision, const Deadline& deadline) {
  demands_ = std::move(prior);
  for (CommodityIndex c = 0; c < demands_.size(); ++c) demands_[c] = isSilent_[c] ? 0 : demands_[c];
  scaleToCounters();
  multipliers_.assign(counters_.size(), 0);
  slack_ = kFirstSlack;
  std::vector<double> residuals(counters_.size());
  const auto largestResidual = [&] {
    double largest = 0;
    for (std::size_t k = 0; k < counters_.size(); ++k) {
      if (counters_[k] == 0) continue;
      residuals[k] = (counters_[k] * (1 - (slack_ * multipliers_[k]))) - loads_[k];
      largest = std::max(largest, std::abs(residuals[k]) / counters_[k]);
    }
    return largest;
  };
  for (int steps = 0; steps < kMostNewtonSteps && !deadline.reached(); ++steps) {
    // Where the counters contradict each other, there is no use in being far more precise than they are.
    const double misfit =
        slack_ * std::abs(std::ranges::max(multipliers_, {}, [](double one) { return std::abs(one); }));
    const double enough = std::max(precision, kShareOfMisfit * misfit);
    const bool isTight = slack_ <= enough;
    const double largest = largestResidual();
    if (isTight && largest <= enough) break;
    if (!isTight && largest <= std::sqrt(slack_)) {
      slack_ *= kTightening;
      largestResidual();
    }
    if (!advance(newtonStep(residuals), residuals) && isTight) break;
  }
  return std::move(demands_);
}

std::vector<double> Projection::newtonStep(std::vector<double> residuals) const {
  const std::size_t count = counters_.size();
  std::vector<double> step(count);
  std::vector<double> scaled(count);
  std::vector<double> direction(count);
  std::vector<double> effect(count);
  const auto scaleResiduals = [&] {
    for (std::size_t k = 0; k < count; ++k)
      scaled[k] = counters_[k] > 0 ? residuals[k] / (loads_[k] + (slack_ * counters_[k])) : 0;
    return dot(scaled, residuals);
  };
  double size = scaleResiduals();
  const double enough = kStepAccuracy * kStepAccuracy * size;
  direction = scaled;
  for (int steps = 0; steps < kMostGradientSteps && size > enough; ++steps) {
    for (std::size_t k = 0; k < count; ++k) effect[k] = slack_ * counters_[k] * direction[k];
    for (CommodityIndex c = 0; c < demands_.size(); ++c) {
      const std::span<const Entry> passed = matrix_.countersOf[c];
      double growth = 0;
      for (const auto [k, amount] : passed) growth += amount * direction[k];
      growth *= demands_[c];
      for (const auto [k, amount] : passed) effect[k] += amount * growth;
    }
    const double length = size / dot(direction, effect);
    for (std::size_t k = 0; k < count; ++k) {
      step[k] += length * direction[k];
      residuals[k] -= length * effect[k];
    }
    const double formerSize = std::exchange(size, scaleResiduals());
    for (std::size_t k = 0; k < count; ++k) direction[k] = scaled[k] + (size / formerSize * direction[k]);
  }
  return step;
}

bool Projection::advance(std::span<const double> step, std::span<const double> residuals) {
  constexpr int kMostHalvings = 30;
  std::vector<double> growths(demands_.size());
  double fastest = kMostGrowth;
  for (CommodityIndex c = 0; c < demands_.size(); ++c) {
    for (const auto [k, amount] : matrix_.countersOf[c]) growths[c] += demands_[c] > 0 ? amount * step[k] : 0;
    fastest = std::max(fastest, growths[c]);
  }
  double curvature = 0;
  for (std::size_t k = 0; k < step.size(); ++k) curvature += slack_ * counters_[k] * step[k] * step[k];
  const double slope = dot(step, residuals);
  std::vector<double> tried(demands_.size());
  double length = kMostGrowth / fastest;
  for (int halvings = 0; halvings < kMostHalvings && slope > 0; ++halvings, length /= 2) {
    // What the dual function loses against its tangent.
    double loss = length * length * curvature / 2;
    for (CommodityIndex c = 0; c < demands_.size(); ++c) {
      const double change = std::expm1(length * growths[c]);
      loss += demands_[c] * (change - (length * growths[c]));
      tried[c] = demands_[c] * (change > -0.5 ? 1 + change : std::exp(length * growths[c]));
    }
    if (loss > 0.9 * length * slope) continue;
    demands_ = std::move(tried);
    loads_ = matrix_.loadsUnder(demands_);
    for (std::size_t k = 0; k < step.size(); ++k) multipliers_[k] += length * step[k];
    return true;
  }
  return false;
}

}  // namespace cglad::estimation
