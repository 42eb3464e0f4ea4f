#include "rounding/fair_walk.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace cglad::rounding {
namespace {

/// A step aims at this many times the commodity's share. At 1 it gains nothing itself, but may leave more to others.
constexpr std::array kAims{1 - kFeasibilityTolerance, 1.02, 1.2, 2.0};
/// An overload costs this many times what any resource does otherwise.
constexpr double kOverloadPenalty = 1e3;
/// Any resource costs at least this much, where the lowest bottleneck costs 1.
constexpr double kPriceOfAnyResource = 0.02;

/// Steps have long failed after so many for each commodity. The walk ends after so many kicks in vain, or so much work.
constexpr std::size_t kStepsForCommodity = 6;
constexpr std::size_t kFruitlessKicks = 100;
constexpr double kMostWalkingWork = 1e8;
constexpr std::size_t kMostKicked = 3;
/// Filling takes about this long for each use, where looking at one takes 1.
constexpr double kFillingWorkForUse = 8;

Placement placeAll(const Goal& goal, const Flows& routes) {
  Placement placement(goal, routes, [](const ColumnPool& /*pool*/, const Column& /*route*/) { return true; });
  placement.listUsers();
  return placement;
}

}  // namespace

bool isFairer(std::span<const double> shares, std::span<const double> others) {
  const auto [own, other] = std::ranges::mismatch(
      shares, others, [](double a, double b) { return relativeGap(a, b) <= kFeasibilityTolerance; });
  return own != shares.end() && other != others.end() && *own > *other;
}

FairWalk::FairWalk(const Goal& goal, const Flows& routes)
    : goal_(goal),
      placement_(placeAll(goal, routes)),
      rerouter_(goal),
      filling_(goal, placement_),
      bestShares_(risingShares(filling_)),
      useCount_(static_cast<double>(placement_.tariffs.size())) {
  for (const Parcel& parcel : placement_.parcels) useCount_ += static_cast<double>(1 + parcel.route.uses.size());
}

double FairWalk::weightOf(const Parcel& parcel) const {
  return goal_.context.instance.commodities[parcel.commodity].weight;
}

std::vector<double> FairWalk::risingShares(const WaterFilling& filling) {
  std::vector<double> shares;
  shares.reserve(filling.order.size());
  for (const std::uint32_t parcel : filling.order) shares.push_back(filling.shares[parcel]);
  return shares;
}

void FairWalk::run(bool persists) {
  const std::size_t patience = kStepsForCommodity * placement_.parcels.size();
  std::size_t failures = 0;
  std::size_t kicks = 0;
  while (!goal_.context.deadline.reached() && (persists || (kicks < kFruitlessKicks && work() < kMostWalkingWork))) {
    // Where all have their demands, nothing is fairer.
    if (undo_.empty() && filling_.bottlenecks.empty()) break;
    if (step()) {
      failures = 0;
    } else if (++failures > patience) {
      returnToBest();
      kick();
      failures = 0;
      ++kicks;
    } else {
      continue;
    }
    std::vector<double> shares = risingShares(filling_);
    if (!isFairer(shares, bestShares_)) continue;
    bestShares_ = std::move(shares);
    undo_.clear();
    kicks = 0;
  }
  returnToBest();
}

/// The loads are those at which nobody has more than this level, and a bottleneck is the dearer the lower it is.
void FairWalk::setTariffs(double level) {
  for (ResourceIndex r = 0; r < goal_.limits.size(); ++r) {
    const double limit = goal_.limits[r];
    if (limit > 0) placement_.tariffs[r] = {0, limit, kPriceOfAnyResource / limit, kOverloadPenalty / limit};
  }
  for (const WaterFilling::Bottleneck& full : filling_.bottlenecks) {
    placement_.tariffs[full.resource].price +=
        filling_.bottlenecks.front().level / full.level / goal_.limits[full.resource];
  }
  for (std::uint32_t p = 0; p < placement_.parcels.size(); ++p) {
    Parcel& parcel = placement_.parcels[p];
    parcel.flow = std::min(filling_.shares[p], level) * weightOf(parcel);
    placement_.drop(parcel);
  }
  fillingWork_ += useCount_;
}

bool FairWalk::step() {
  // The lowest shares get the most turns.
  const double rank = random_.unit() * random_.unit() * static_cast<double>(filling_.order.size());
  const std::uint32_t p = filling_.order[static_cast<std::size_t>(rank)];
  Parcel& parcel = placement_.parcels[p];
  const double level = filling_.shares[p] * kAims.at(random_.below(kAims.size()));
  setTariffs(level);
  placement_.lift(parcel);
  parcel.flow = std::min(level * weightOf(parcel), goal_.engine.demand(parcel.commodity));
  if (rerouter_.improve(placement_, parcel, random_) == 0) return false;

  move(p);
  WaterFilling after(goal_, placement_);
  fillingWork_ += kFillingWorkForUse * useCount_;
  if (isFairer(risingShares(after), risingShares(filling_))) {
    filling_ = std::move(after);
    return true;
  }
  placement_.swapRoute(p, undo_.back().second);
  undo_.pop_back();
  return false;
}

void FairWalk::kick() {
  for (std::size_t left = 1 + random_.below(kMostKicked); left > 0; --left) {
    const auto p = static_cast<std::uint32_t>(random_.below(placement_.parcels.size()));
    Parcel& parcel = placement_.parcels[p];
    for (Tariff& tariff : placement_.tariffs) tariff = {.price = random_.unit()};
    for (const Use& use : parcel.route.uses) placement_.tariffs[use.resource].price += 2 * random_.unit();
    parcel.flow = 1;
    if (rerouter_.improve(placement_, parcel, random_) > 0) move(p);
  }
  filling_ = WaterFilling(goal_, placement_);
  fillingWork_ += kFillingWorkForUse * useCount_;
}

void FairWalk::move(std::uint32_t parcel) {
  placement_.swapRoute(parcel, rerouter_.found());
  undo_.emplace_back(parcel, rerouter_.found());
}

void FairWalk::returnToBest() {
  if (undo_.empty()) return;
  for (; !undo_.empty(); undo_.pop_back()) placement_.swapRoute(undo_.back().first, undo_.back().second);
  filling_ = WaterFilling(goal_, placement_);
}

std::vector<Level> FairWalk::writeBest(Flows& routes) {
  for (std::uint32_t p = 0; p < placement_.parcels.size(); ++p) {
    Parcel& parcel = placement_.parcels[p];
    const double demand = goal_.engine.demand(parcel.commodity);
    parcel.flow = filling_.shares[p] >= demand / weightOf(parcel) ? demand : filling_.shares[p] * weightOf(parcel);
    Placement::writeBack(parcel, parcel.route.links, routes);
  }
  return filling_.levels(placement_);
}

}  // namespace cglad::rounding
