#pragma once

#include <span>
#include <vector>

#include "engine/choices.h"

namespace cglad {

/// Prices that answer to loads, by an augmented Lagrangian on the limits:
///
///     price = max(0, anchor + stiffness x (load - limit))
///
/// A choice moves flow to its cheapest alternative until the prices level, and the anchors follow the prices. Where the
/// limits grow with the goal's level, the level moves so that their prices keep a constant sum.
class Market {
 public:
  /// What is left to gain, in the goal's units: by moving flow, and by bringing the priced loads to their limits.
  struct Residuals {
    double regret = 0;
    double imbalance = 0;
  };

  /// `budget` is the sum of limit growth x price to keep, if the limits grow.
  Market(Goal& goal, std::vector<double> anchors, double budget);

  /// Sets the loads, which are to settle at `aim` x their limits. Doubling one from there raises its price by
  /// `firmness`.
  void calibrate(std::span<const double> loads, double firmness, double aim);

  /// Balances one choice. Returns how much dearer its next best alternative is, or a negative number if it moved or
  /// is split.
  double balance(std::span<Alternative> choice);
  void relevel();

  /// Sweeps over the choices until the residuals are small beside `outerRegret`, which new paths are needed for, or
  /// until it has handled about `mostWork` uses.
  Residuals settle(std::span<const std::span<Alternative>> choices, double outerRegret, double mostWork,
                   const Deadline& deadline);

  [[nodiscard]] const std::vector<double>& anchors() const { return anchors_; }
  [[nodiscard]] std::vector<double> prices() const;
  /// The choices that moved or were split in the last sweep.
  [[nodiscard]] std::size_t activeCount() const { return activeCount_; }

 private:
  struct Gauge {
    double pressure = 0;  ///< The price before it is clipped at 0.
    double stiffness = 0;
  };
  /// An idle choice is left alone for as many sweeps as its margin should last.
  struct Nap {
    double margin = 0;
    int length = 0;
    int end = 0;
  };

  void sweep(std::span<const std::span<Alternative>> choices, std::span<Nap> naps, int number);
  bool average(std::span<const std::span<Alternative>> choices);
  void shift(Alternative& from, Alternative& to, bool maySplit);
  [[nodiscard]] double stepLength(std::span<const Use> uses, double sign, double cost, double most) const;
  [[nodiscard]] double imbalance() const;
  void followPrices(double share);

  Goal& goal_;
  std::vector<double> anchors_;
  double budget_;
  std::vector<Gauge> gauges_;
  NetUse net_;
  std::vector<Use> difference_;
  std::vector<double> alternativePrices_;
  std::vector<double> sums_;
  int summed_ = 0;

  double regret_ = 0;
  double work_ = 0;
  std::size_t activeCount_ = 0;
  /// The mean difference in price between alternatives that share a flow, and its running sums.
  double noise_ = 0;
  double noiseSum_ = 0;
  double noiseCount_ = 0;
};

}  // namespace cglad
