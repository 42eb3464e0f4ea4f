#include "planning/share_loss.h"

#include <algorithm>
#include <utility>

namespace cglad {
namespace {

/// Shares are proved to about this part of themselves.
constexpr double kSameShare = 1e-5;

}  // namespace

ShareLoss::ShareLoss(Network network, std::vector<double> intactFlows)
    : network_(std::move(network)), intactFlows_(std::move(intactFlows)) {
  std::vector<std::pair<double, double>> sharesAndWeights;
  double total = 0;
  for (CommodityIndex c = 0; c < intactFlows_.size(); ++c) {
    const double weight = network_.commodities()[c].weight;
    if (intactFlows_[c] == 0) continue;
    sharesAndWeights.emplace_back(intactFlows_[c] / weight, weight);
    total += weight;
  }
  std::ranges::sort(sharesAndWeights);
  double below = 0;
  for (const auto& [share, weight] : sharesAndWeights) {
    if (2 * below < total) medianShare_ = share;
    below += weight;
  }
}

void ShareLoss::measure(std::span<const double> flows, Failure& failure) const {
  failure.weightLost = 0;
  for (CommodityIndex c = 0; c < flows.size(); ++c) {
    const Commodity& commodity = network_.commodities()[c];
    const double share = flows[c] / commodity.weight;
    const bool isHeldDown = flows[c] > 0 && flows[c] < commodity.demand * (1 - kSameShare);
    if (isHeldDown) failure.lowestShare = std::min(share, failure.lowestShare.value_or(share));
    const double before = std::min(intactFlows_[c] / commodity.weight, medianShare_);
    if (share < before * (1 - kSameShare)) *failure.weightLost += commodity.weight * (1 - (share / before));
  }
}

}  // namespace cglad
