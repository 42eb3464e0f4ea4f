#pragma once

#include <span>

#include "engine/incumbent.h"
#include "engine/master.h"
#include "engine/pricing.h"

namespace cglad {

enum class Ending : std::uint8_t {
  Closed,     ///< The gap is within the tolerance.
  Stopped,    ///< At the deadline.
  Exhausted,  ///< Pricing finds nothing more, yet the gap is open.
  Overflows,  ///< Overflow is worth its penalty: the formulation may be infeasible.
};

/// The loop that every objective and method shares: solve the master, price, and stop on the certificate's gap.
class ColumnGeneration {
 public:
  /// The flows must route the formulation's demands, within the limits or not.
  ColumnGeneration(const Context& context, Formulation& formulation, Flows& flows, double tolerance,
                   Incumbent::Listener listener = {});

  /// Prices by these rules, solves by dual simplex and keeps every column.
  void follow(const PricingRules& rules);
  /// Prices once at these prices, for their bound. False if it gave up.
  bool tryPrices(const std::vector<double>& prices);
  /// Makes `leastPrices` and `imprecision` those of the incumbent's prices, `leastPrices` up to a factor. False if it
  /// gave up.
  bool priceAtIncumbent();
  /// Optional, before `run`. Starts from these prices, if any; `provesFirst` takes their bound before they move.
  void balance(std::span<const double> prices = {}, bool provesFirst = false);
  /// Where balancing alone closed the gap, moves on to a vertex if that is cheap. A vertex splits no more commodities
  /// than there are full resources.
  void mergeSplits();
  /// Closes the gap. After `Overflows` it can go on, with higher overflowCosts.
  Ending run();
  /// Goes on through `Overflows`, for a formulation that is known to be feasible.
  Ending runUntilFeasible();
  /// Gives inexact rules a true bound: one exact search at the master's last prices. False if it gave up.
  bool proveLastPrices();
  /// For a formulation whose level starts again from where it is, with other demands growing.
  void restartLevel();
  /// For a formulation and flows that were changed from outside: what was found before counts no more.
  void restartFromFlows();
  /// From now on the gap is not closed until `imprecision` is at most this.
  void demandPrecision(double imprecision) { mostImprecision_ = imprecision; }
  /// From now on a run gives up once `steepness` is above this.
  void limitSteepness(double steepness) { mostSteepness_ = steepness; }

  [[nodiscard]] Incumbent& incumbent() { return incumbent_; }
  [[nodiscard]] std::span<const double> leastPrices() const { return pricing_.leastPrices(); }
  /// The most by which an column in use was dearer than it could be, relative to the dearest link, when last priced.
  [[nodiscard]] double imprecision() const { return imprecision_; }
  /// How many times dearer the dearest link was than the way of any growing commodity, when last priced.
  [[nodiscard]] double steepness() const { return steepness_; }
  /// The sum of `PricingResult::effort`.
  [[nodiscard]] double effort() const { return effort_; }

 private:
  LpStatus solveMaster();
  PricingResult priceAt(const std::vector<double>& prices, unsigned patience);
  /// How many columns it added; nothing if it gave up.
  std::optional<std::size_t> priceRound(bool progressed);
  void setOverflowCosts(std::span<const double> prices);
  [[nodiscard]] bool isDone() const { return incumbent_.closed() && imprecision_ <= mostImprecision_; }
  [[nodiscard]] bool overflowPays() const;

  Context context_;
  Formulation& formulation_;
  Flows& flows_;
  Pricing pricing_;
  Master master_;
  Incumbent incumbent_;
  const PricingRules* rules_ = nullptr;
  std::vector<double> balancedPrices_;
  double imprecision_ = 0;
  double mostImprecision_ = kUnlimited;
  double steepness_ = 0;
  double mostSteepness_ = kUnlimited;
  double effort_ = 0;
  double routingCost_ = 0;
  double workForMerging_ = 0;
  bool hasOverflowCosts_ = false;
  bool isPricedAtIncumbent_ = false;
};

}  // namespace cglad
