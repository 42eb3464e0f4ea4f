#pragma once

#include <span>
#include <vector>

#include "engine/choices.h"

namespace cglad {

/// The method of multipliers over the paths at hand. The limits are not enforced, but each price answers to its load:
///
///     price = max(0, multiplier + penalty x (load - limit))
///
/// A pass visits each choice, and moves flow from its dearest alternative to its cheapest until the two cost the same,
/// as gradient projection does in traffic assignment. After each pass the multipliers move toward the prices. Where
/// nothing moves any more, flows and prices are optimal. If the limits grow with the level, the level moves so that
/// the sum of limit growth x price keeps to a budget.
class AugmentedLagrangian {
 public:
  /// What is left to gain, in the objective's units: by moving flow, and by bringing the priced loads to their limits.
  struct Residuals {
    double excessCost = 0;
    double imbalance = 0;
  };

  /// It moves `level`, and needs `budget`, only if the limits grow.
  AugmentedLagrangian(const Terms& terms, double& level, std::vector<double> multipliers, double budget);

  /// The choices use only these resources, and no other has a price. At first all are watched.
  void watch(const std::vector<bool>& watched);
  /// Sets the loads. Those with a multiplier are to settle at `aim` x their limits. Doubling one from there raises its
  /// price by `penalty`.
  void calibrate(std::span<const double> loads, double penalty, double aim);

  /// Balances one choice. Returns how much dearer its next best alternative is, or a negative number if it moved or
  /// is split.
  double balance(std::span<Alternative> choice);
  /// Moves the level until the prices keep to the budget.
  void adjustLevel();

  /// Passes over the choices until the residuals are small beside `outerExcessCost`, which new paths are needed for, or
  /// until it has handled about `mostWork` uses.
  Residuals settle(std::span<const std::span<Alternative>> choices, double outerExcessCost, double mostWork,
                   const Deadline& deadline);

  /// Instead of settling, moves flow off the resources that are overloaded or nearly so, until all keep their limits.
  /// It aims this share below them, with multipliers that stand still and a penalty that rises from `penalty`. False if
  /// the choices do not seem to allow it.
  bool fit(std::span<const std::span<Alternative>> choices, std::span<const double> loads, double penalty,
           double clearance, const Deadline& deadline);

  [[nodiscard]] const std::vector<double>& multipliers() const { return multipliers_; }
  [[nodiscard]] std::vector<double> prices() const;
  /// The choices that moved or were split in the last pass.
  [[nodiscard]] std::size_t activeCount() const { return activeCount_; }

 private:
  struct ResourceRow {
    double unclippedPrice = 0;  ///< The price is this, or 0 if that is more.
    double penalty = 0;         ///< What a unit of load adds to it.
  };
  /// An idle choice is left alone for as many passes as its margin should last.
  struct Nap {
    double margin = 0;
    int length = 0;
    int end = 0;
  };

  void pass(std::span<const std::span<Alternative>> choices, std::span<Nap> naps, int number);
  bool average(std::span<const std::span<Alternative>> choices);
  void shift(Alternative& from, Alternative& to, bool maySplit);
  [[nodiscard]] double stepLength(std::span<const Use> uses, double sign, double cost, double most) const;
  [[nodiscard]] double imbalance() const;
  [[nodiscard]] double riseToFirstPrice() const;
  void followPrices(double share);

  const Terms& terms_;
  double& level_;
  std::vector<double> multipliers_;
  double budget_;
  std::vector<ResourceRow> rows_;
  NetUse net_;
  std::vector<ResourceIndex> moving_;  ///< Those whose price a pass can change.
  std::vector<Use> difference_;
  std::vector<double> alternativePrices_;
  std::vector<double> sums_;
  int summed_ = 0;

  double excessCost_ = 0;
  double work_ = 0;
  std::size_t activeCount_ = 0;
  /// The mean difference in price between alternatives that share a flow, and its running sums.
  double noise_ = 0;
  double noiseSum_ = 0;
  double noiseCount_ = 0;
};

}  // namespace cglad
