#include "engine/augmented_lagrangian.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/tolerances.h"

namespace cglad {
namespace {

// These were set by timing the benchmark's cases. They bear on speed alone: the certificate decides what is optimal.

/// The first passes' residuals say little, as new paths have had no flow yet.
constexpr int kFewestPasses = 3;
/// A run of passes ends once the residuals are this share of what pricing found, since new paths then gain more.
constexpr double kSettledShare = 0.15;
/// A choice that stays idle naps three times as long each time, up to this many passes.
constexpr int kNapGrowth = 3;
constexpr int kLongestNap = 16;
/// Averaging pays only once the first large moves are over, and needs about one whole swing of the prices.
constexpr int kPassesBeforeAveraging = 20;
constexpr int kPassesAveraged = 40;

/// Multipliers that follow the prices in full before the flows have settled make the whole oscillate. So they go at
/// least this share of the way, and further as the imbalance outweighs that many times the excess cost.
constexpr double kLeastFollowing = 0.3;
constexpr double kWeightOfExcessCost = 4;

/// Prices drift if the excess cost is below this share of the imbalance, and the imbalance keeps the second share from
/// pass to pass. They are waiting for a path that is not among the choices. That ends the passes soon if pricing has
/// more to gain than they do, and late otherwise.
constexpr double kDriftingExcessShare = 1e-3;
constexpr double kDriftingImbalanceShare = 0.95;
constexpr int kShortDrift = 3;
constexpr int kLongDrift = 50;

/// A choice is split only for a difference this many times the noise among those that are split already.
constexpr double kClearOfNoise = 5;
/// A step may be this many times the best one if that empties a route. Up to twice would still gain.
constexpr double kLongestOverstep = 1.3;
/// A step is good enough once it has divided the difference by this. Newton's method needs two or three
/// attempts for that, and the rest are for bisection.
constexpr double kDifferenceDivisor = 100;
constexpr int kMostStepAttempts = 12;
/// The level's equation is piecewise linear too, and each attempt settles at least one piece.
constexpr int kMostLevelAttempts = 50;
/// Handling an alternative takes about as long as this many of its uses.
constexpr std::size_t kWorkForAlternative = 8;

/// Fitting raises its penalty by this factor after each pass that leaves more than this share of the overload.
constexpr double kFittingPenaltyRise = 3;
constexpr double kFittingProgress = 0.7;
/// It gives up after so many passes in a row that leave more than this share, or after so many in all.
constexpr int kMostStalledPasses = 3;
constexpr double kStalledShare = 0.92;
constexpr int kMostFittingPasses = 30;

/// max(0, x) without a branch, which would be mispredicted half the time.
double positivePart(double x) { return 0.5 * (x + std::abs(x)); }

}  // namespace

AugmentedLagrangian::AugmentedLagrangian(const Terms& terms, double& level, std::vector<double> multipliers,
                                         double budget)
    : terms_(terms),
      level_(level),
      multipliers_(std::move(multipliers)),
      budget_(budget),
      rows_(multipliers_.size()),
      net_(multipliers_.size()),
      moving_(multipliers_.size()) {
  std::iota(moving_.begin(), moving_.end(), 0);
}

void AugmentedLagrangian::watch(const std::vector<bool>& watched) {
  // The level moves every price.
  if (terms_.limitsGrow()) return;
  moving_.clear();
  for (ResourceIndex r = 0; r < watched.size(); ++r) {
    if (watched[r]) moving_.push_back(r);
  }
}

void AugmentedLagrangian::calibrate(std::span<const double> loads, double penalty, double aim) {
  for (ResourceIndex r = 0; r < rows_.size(); ++r) {
    // A resource that is exactly full and has no price is in nobody's way, and aiming lower would put it there.
    const double limit = (multipliers_[r] > 0 ? aim : 1) * terms_.limitAt(r, level_);
    if (limit == 0) continue;
    rows_[r].penalty = penalty / limit;
    rows_[r].unclippedPrice = multipliers_[r] + (rows_[r].penalty * (loads[r] - limit));
  }
  adjustLevel();
  noise_ = noiseSum_ = noiseCount_ = 0;
}

std::vector<double> AugmentedLagrangian::prices() const {
  std::vector<double> result(rows_.size());
  std::ranges::transform(rows_, result.begin(),
                         [](const ResourceRow& row) { return std::max(0.0, row.unclippedPrice); });
  return result;
}

AugmentedLagrangian::Residuals AugmentedLagrangian::settle(std::span<const std::span<Alternative>> choices,
                                                           double outerExcessCost, double mostWork,
                                                           const Deadline& deadline) {
  std::vector<Nap> naps(choices.size());
  Residuals left;
  work_ = 0;
  sums_.clear();
  for (int number = 0, drifting = 0; !deadline.reached(); ++number) {
    pass(choices, naps, number);
    adjustLevel();
    const double before = std::exchange(left, {excessCost_, imbalance()}).imbalance;
    if (left.imbalance + left.excessCost == 0) break;
    followPrices(
        std::max(kLeastFollowing, left.imbalance / (left.imbalance + (kWeightOfExcessCost * left.excessCost))));
    if (number >= kPassesBeforeAveraging && average(choices)) std::ranges::fill(naps, Nap{});
    const bool drifts =
        left.excessCost < kDriftingExcessShare * left.imbalance && left.imbalance > kDriftingImbalanceShare * before;
    drifting = drifts ? drifting + 1 : 0;
    if (number < kFewestPasses) continue;
    if (left.excessCost + left.imbalance <= kSettledShare * outerExcessCost || work_ > mostWork) break;
    if (drifting >= (left.imbalance < outerExcessCost ? kShortDrift : kLongDrift)) break;
  }
  return left;
}

bool AugmentedLagrangian::fit(std::span<const std::span<Alternative>> choices, std::span<const double> loads,
                              double penalty, double clearance, const Deadline& deadline) {
  std::vector<double> aimedAt(loads.begin(), loads.end());
  for (ResourceIndex r = 0; r < rows_.size(); ++r) aimedAt[r] += clearance * terms_.limits[r];
  calibrate(aimedAt, kFittingPenaltyRise * kFittingPenaltyRise * penalty, /*aim=*/1);
  std::vector<Nap> naps(choices.size());

  double before = kUnlimited;
  for (int number = 0, stalled = 0; number < kMostFittingPasses && stalled < kMostStalledPasses; ++number) {
    // Every difference in price counts here, however small beside the others.
    noise_ = noiseSum_ = noiseCount_ = 0;
    pass(choices, naps, number);
    double overload = 0;

    for (const ResourceIndex r : moving_) {
      if (rows_[r].penalty == 0) continue;
      const double aboveAim = (rows_[r].unclippedPrice - multipliers_[r]) / (rows_[r].penalty * terms_.limits[r]);
      if (aboveAim - clearance > kOverloadTolerance / 2) overload += aboveAim - clearance;
    }
    if (overload == 0 || deadline.reached()) return overload == 0;
    const double left = overload / std::exchange(before, overload);
    stalled = left > kStalledShare ? stalled + 1 : 0;
    if (left < kFittingProgress) continue;
    for (const ResourceIndex r : moving_) {
      rows_[r].unclippedPrice = multipliers_[r] + (kFittingPenaltyRise * (rows_[r].unclippedPrice - multipliers_[r]));
      rows_[r].penalty *= kFittingPenaltyRise;
    }
    std::ranges::fill(naps, Nap{});
  }
  return false;
}

/// Flows and prices circle their optimum, so their mean over some passes is nearer than any one of them. Everything is
/// linear, so the mean is a consistent state. True when it has restarted from there.
bool AugmentedLagrangian::average(std::span<const std::span<Alternative>> choices) {
  const auto forEachNumber = [&](auto visit) {
    std::size_t i = 0;
    for (const std::span<Alternative> choice : choices) {
      for (Alternative& alternative : choice) visit(alternative.flow, i++);
    }
    for (const ResourceIndex r : moving_) {
      visit(rows_[r].unclippedPrice, i++);
      visit(multipliers_[r], i++);
    }
    visit(level_, i);
  };
  if (sums_.empty()) {
    forEachNumber([&](double number, std::size_t /*i*/) { sums_.push_back(number); });
    summed_ = 1;
    return false;
  }
  forEachNumber([&](double number, std::size_t i) { sums_[i] += number; });
  if (++summed_ < kPassesAveraged) return false;
  forEachNumber([&](double& number, std::size_t i) { number = sums_[i] / summed_; });
  sums_.clear();
  return true;
}

void AugmentedLagrangian::pass(std::span<const std::span<Alternative>> choices, std::span<Nap> naps, int number) {
  excessCost_ = 0;
  activeCount_ = 0;
  if (noiseCount_ > 0) noise_ = noiseSum_ / noiseCount_;
  noiseSum_ = noiseCount_ = 0;
  for (std::size_t i = 0; i < choices.size(); ++i) {
    Nap& nap = naps[i];
    if (nap.end > number) continue;
    const double margin = balance(choices[i]);
    if (margin < 0) {
      ++activeCount_;
      nap = {};
      continue;
    }
    const double longest = std::min((kNapGrowth * nap.length) + 1, kLongestNap);
    const double speed = std::abs(margin - nap.margin) / std::max(nap.length, 1);
    const int length = static_cast<int>(speed > 0 ? std::clamp(margin / speed / 2, 1.0, longest) : longest);
    nap = {margin, length, number + length};
  }
  work_ += static_cast<double>(moving_.size() + choices.size());
}

double AugmentedLagrangian::balance(std::span<Alternative> choice) {
  std::vector<double>& prices = alternativePrices_;
  if (prices.size() < choice.size()) prices.resize(choice.size());
  std::size_t cheapest = 0;
  for (std::size_t a = 1; a < choice.size(); ++a) {
    double price = choice[a].cost;
    for (const Use& use : choice[a].uses) {
      price += use.amount * positivePart(rows_[use.resource].unclippedPrice);
    }
    prices[a] = price;
    work_ += static_cast<double>(choice[a].uses.size() + kWorkForAlternative);
    if (price < prices[cheapest] || (price == prices[cheapest] && choice[a].flow > choice[cheapest].flow)) cheapest = a;
  }
  // Drawing from the dearest empties it outright more often than any other rule, which keeps the routes few.
  std::size_t dearest = cheapest;
  double margin = kUnlimited;
  for (std::size_t a = 0; a < choice.size(); ++a) {
    if (a == cheapest) continue;
    const double excess = prices[a] - prices[cheapest];
    margin = std::min(margin, choice[a].flow > 0 ? -1 : excess);
    if (choice[a].flow == 0) continue;
    excessCost_ += excess * (choice[a].flow < kUnlimited ? choice[a].flow : choice[cheapest].flow);
    if (prices[a] > prices[dearest]) dearest = a;
  }
  if (dearest == cheapest) return margin;
  // A difference within the noise is left to the choices that are split already, or soon all would be.
  const double excess = prices[dearest] - prices[cheapest];
  const bool isSplit = choice[cheapest].flow > 0;
  noiseSum_ += isSplit ? excess : 0;
  noiseCount_ += isSplit ? 1 : 0;
  shift(choice[dearest], choice[cheapest], isSplit || excess > kClearOfNoise * noise_);
  return margin;
}

void AugmentedLagrangian::shift(Alternative& from, Alternative& to, bool maySplit) {
  std::span<const Use> uses = to.uses;
  double sign = 1;
  if (to.uses.empty()) {
    uses = from.uses;
    sign = -1;
  } else if (!from.uses.empty()) {
    difference_.clear();
    net_.add(to.uses, 1);
    net_.add(from.uses, -1);
    net_.moveTo(difference_);
    uses = difference_;
  }
  work_ += static_cast<double>(2 * (from.uses.size() + to.uses.size()));
  double step = stepLength(uses, sign, to.cost - from.cost, from.flow);
  if (step * kLongestOverstep >= from.flow) step = from.flow;
  if (step == 0 || (step < from.flow && !maySplit)) return;
  from.flow -= step;
  to.flow += step;
  for (const Use& use : uses) {
    rows_[use.resource].unclippedPrice += rows_[use.resource].penalty * use.amount * sign * step;
  }
}

/// How much flow to move until the two cost the same. Their difference rises with it, piecewise linearly, so this is
/// Newton's method kept within a bracket.
double AugmentedLagrangian::stepLength(std::span<const Use> uses, double sign, double cost, double most) const {
  if (most == kUnlimited) {
    for (const Use& use : uses) {
      const ResourceRow& row = rows_[use.resource];
      most = std::min(most, ((-cost / use.amount) - row.unclippedPrice) / (row.penalty * use.amount));
    }
  }
  double low = 0;
  double high = kUnlimited;
  double step = 0;
  double enough = 0;
  for (int attempt = 0; attempt < kMostStepAttempts; ++attempt) {
    double difference = cost;
    double slope = 0;
    for (const Use& use : uses) {
      const ResourceRow& row = rows_[use.resource];
      const double amount = sign * use.amount;
      const double price = row.unclippedPrice + (row.penalty * amount * step);
      // The amount if the price is positive, and else 0.
      const double priced = 0.5 * amount * (1 + std::copysign(1.0, price));
      difference += priced * price;
      slope += priced * amount * row.penalty;
    }
    if (attempt == 0) enough = -difference / kDifferenceDivisor;
    if (enough <= 0 || most <= 0) return 0;
    if (std::abs(difference) <= enough || (difference < 0 && step == most)) return step;
    (difference < 0 ? low : high) = step;
    step = std::min(slope > 0 ? step - (difference / slope) : kUnlimited, most);
    if (step <= low || step >= high) step = (low + std::min(high, most)) / 2;
  }
  return low;
}

double AugmentedLagrangian::imbalance() const {
  double sum = 0;
  for (const ResourceIndex r : moving_) {
    const double price = std::max(0.0, rows_[r].unclippedPrice);
    if (price != multipliers_[r])
      sum += (price + multipliers_[r]) / 2 * std::abs(price - multipliers_[r]) / rows_[r].penalty;
  }
  return sum;
}

void AugmentedLagrangian::followPrices(double share) {
  for (const ResourceIndex r : moving_) {
    const double change =
        rows_[r].unclippedPrice > 0 ? share * (rows_[r].unclippedPrice - multipliers_[r]) : -multipliers_[r];
    rows_[r].unclippedPrice += change;
    multipliers_[r] += change;
  }
  adjustLevel();
}

void AugmentedLagrangian::adjustLevel() {
  const std::vector<double>& growth = terms_.limitGrowth;
  for (int attempt = 0; attempt < kMostLevelAttempts && terms_.limitsGrow(); ++attempt) {
    double paid = 0;
    double slope = 0;
    for (std::size_t r = 0; r < rows_.size(); ++r) {
      const double priced = rows_[r].unclippedPrice > 0 ? growth[r] : 0;
      paid += priced * rows_[r].unclippedPrice;
      slope += priced * growth[r] * rows_[r].penalty;
    }
    if (std::abs(paid - budget_) <= kRounding * budget_) return;
    double rise = slope > 0 ? (paid - budget_) / slope : riseToFirstPrice();
    // The level scales the penalty, so it must stay positive even where the loads could all vanish.
    const bool halved = rise < -level_ / 2;
    if (halved) rise = -level_ / 2;
    level_ += rise;
    for (std::size_t r = 0; r < rows_.size(); ++r) rows_[r].unclippedPrice -= rows_[r].penalty * growth[r] * rise;
    if (halved) return;
  }
}

/// With no price yet: the change of level at which the first resource alone takes the whole budget.
double AugmentedLagrangian::riseToFirstPrice() const {
  double rise = -kUnlimited;
  for (std::size_t r = 0; r < rows_.size(); ++r) {
    const double growth = terms_.limitGrowth[r];
    if (growth > 0) rise = std::max(rise, (rows_[r].unclippedPrice - (budget_ / growth)) / (rows_[r].penalty * growth));
  }
  return rise;
}

}  // namespace cglad
