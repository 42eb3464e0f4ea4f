#pragma once

#include <span>
#include <vector>

#include "base/random.h"
#include "engine/augmented_lagrangian.h"
#include "engine/incumbent.h"
#include "engine/pricing.h"

namespace cglad {

/// Brings flows and prices near the optimum without a linear program: rounds of pricing, each followed by sweeps of a
/// `AugmentedLagrangian`. It serves formulations whose demands do not grow. No rule in it reads the clock, so runs
/// repeat exactly.
class Balancer {
 public:
  /// Starts from the present flows and these prices, if any.
  Balancer(const Context& context, Formulation& formulation, Flows& flows, Pricing& pricing, Incumbent& incumbent,
           std::span<const double> prices);

  /// Until the gap closes, time is up, or the master would do better.
  void run(bool provesFirst);

  [[nodiscard]] bool leftSplits() const { return lagrangian_.activeCount() > 0; }
  /// The sum of `PricingResult::effort`.
  [[nodiscard]] double effort() const { return effort_; }
  [[nodiscard]] const std::vector<double>& prices() const { return lagrangian_.multipliers(); }

 private:
  struct Round {
    PricingResult priced;
    AugmentedLagrangian::Residuals left;
    double imbalance = 0;  ///< As measured afterwards, on the resources that were not watched too.
  };

  /// Nothing if it was cut short.
  std::optional<Round> play(std::size_t turns);
  [[nodiscard]] bool handsOver(const Round& round, double error, int stalled) const;
  AugmentedLagrangian startLagrangian(std::span<const double> prices);
  void measure();
  void watchFullResources();
  PricingResult priceInTurns(std::size_t turns);
  void adaptPenalty(const AugmentedLagrangian::Residuals& left, double outerExcessCost);
  [[nodiscard]] double imbalance() const;
  [[nodiscard]] double fullCount() const;
  [[nodiscard]] bool suitsMaster(double error) const;

  Context context_;
  Formulation& formulation_;
  Flows& flows_;
  Pricing& pricing_;
  Incumbent& incumbent_;
  Choices choices_;
  std::vector<bool> watched_;
  std::vector<bool> surprised_;  ///< Overloaded once while not watched, and so watched for good.
  std::vector<std::span<Alternative>> open_;
  std::vector<std::size_t> order_;
  Random random_{1};
  std::vector<double> loads_;
  double cost_ = 0;          ///< Of the present flows.
  double typicalPrice_ = 1;  ///< Of a unit of load.
  double penalty_ = 1;       ///< In typical prices.
  double budget_ = 0;
  double effort_ = 0;
  double aim_ = 1;
  double size_ = 0;  ///< What errors are relative to.
  double watchedShare_ = 1;
  AugmentedLagrangian lagrangian_;
};

}  // namespace cglad
