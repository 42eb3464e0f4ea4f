#pragma once

#include <functional>
#include <span>
#include <vector>

#include "base/random.h"
#include "engine/augmented_lagrangian.h"
#include "engine/incumbent.h"
#include "engine/pricing.h"

namespace cglad {

/// Lets a client change the demands and the limits after each round of balancing. The limits must grow, and the flows'
/// level must be set.
struct Steering {
  enum class Verdict : std::uint8_t {
    GoOn,    ///< The terms have changed too much for the round's error to count.
    Steady,  ///< Balancing may end by its own rules.
    Enough,  ///< It ends now.
  };

  double growingDemand = 0;  ///< The demand for which the limits' growth makes room.
  std::function<Verdict(std::span<const double> prices)> follow;
};

/// Brings flows and prices near the optimum without a linear program. Each round prices for new paths, and then lets
/// the `AugmentedLagrangian` move flow among the paths at hand. Its first digits come far more cheaply than the
/// simplex's and its last far less so, and most of this class decides when to hand over to the master.
///
/// It serves terms without equations or growing demands. No rule in it reads the clock, so runs repeat exactly.
class Balancer {
 public:
  /// Starts from the present flows and these prices, if any.
  Balancer(const Context& context, const Terms& terms, Flows& flows, Pricing& pricing, Incumbent& incumbent,
           std::span<const double> prices, Steering steering = {});

  /// Until the question is settled, time is up, or the master would do better.
  void run(bool provesFirst);

  /// Whether it ended because it got nowhere, rather than because the master would be quick.
  [[nodiscard]] bool hasGivenUp() const { return hasGivenUp_; }
  [[nodiscard]] bool leftSplits() const { return lagrangian_.activeCount() > 0; }
  /// The sum of `PricingResult::effort`.
  [[nodiscard]] double effort() const { return effort_; }
  [[nodiscard]] const std::vector<double>& prices() const { return lagrangian_.multipliers(); }

 private:
  struct Round {
    PricingResult priced;
    AugmentedLagrangian::Residuals left;  ///< After the passes.
    double imbalance = 0;                 ///< As measured afterwards, on the resources that were not watched too.
    Steering::Verdict verdict = Steering::Verdict::Steady;
    double error = 0;  ///< Excess cost and imbalance, relative to the value: an estimate of the gap.
  };

  AugmentedLagrangian startLagrangian(std::span<const double> prices);
  /// Nothing if it was cut short.
  std::optional<Round> play(std::size_t turns);
  PricingResult priceInTurns(std::size_t turns);
  void measure();
  void offerFittedFlows(double error);
  void watchFullResources();
  void adaptPenalty(const AugmentedLagrangian::Residuals& left, double outerExcessCost);

  [[nodiscard]] bool isWorthProving(const Round& round, int number, bool hasJustProved) const;
  [[nodiscard]] bool isPlunging(const Round& round, double leastError) const;
  [[nodiscard]] bool givesUp(const Round& round, int stalledRounds) const;
  [[nodiscard]] bool handsOver(const Round& round) const;
  [[nodiscard]] bool suitsMaster(double error) const;
  [[nodiscard]] double imbalance() const;
  [[nodiscard]] double fullCount() const;

  Context context_;
  const Terms& terms_;
  Flows& flows_;
  Pricing& pricing_;
  Incumbent& incumbent_;
  Steering steering_;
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
  double budget_ = 0;        ///< See `AugmentedLagrangian`.
  double effort_ = 0;
  bool hasGivenUp_ = false;

  double aim_ = 1;           ///< The share of their limits at which loads are to settle.
  double size_ = 0;          ///< What errors are relative to.
  double watchedShare_ = 1;  ///< Resources are watched once they are this full.
  AugmentedLagrangian lagrangian_;
};

}  // namespace cglad
