#pragma once

#include <functional>
#include <span>

#include "engine/balancer.h"
#include "engine/incumbent.h"
#include "engine/master.h"
#include "engine/pricing.h"

namespace cglad {

/// How a run of column generation ended.
enum class Ending : std::uint8_t {
  Settled,    ///< The stop rule is met, or the level has reached its cap.
  Stopped,    ///< At the deadline.
  Exhausted,  ///< Pricing finds nothing more, or the simplex fails, yet the gap is open.
  Overflows,  ///< Overflow is worth what it costs, so the program may be infeasible.
};

/// The loop for one formulation: solve the master, price, and stop on the certificate's gap. `Engine::solve` runs it
/// once. A client that changes the terms a little many times, as fair sharing does, keeps it, and with it the basis.
class ColumnGeneration {
 public:
  /// Where such a client has a say. Each is optional.
  struct Hooks {
    /// Called after each solve of the master. True if it changed the terms, so that earlier bounds are void.
    std::function<bool()> reviseTerms;
    /// If set, only the latest prices count, and a closed gap ends the run only if this accepts them.
    std::function<bool()> acceptsPrices;
    /// Called after each round of pricing. True ends the run as `Exhausted`.
    std::function<bool()> givesUp;
  };

  /// The flows must route the formulation's demands, within the limits or not.
  ColumnGeneration(const Context& context, const Formulation& formulation, Flows& flows, Pricer& pricer,
                   const StopRule& rule, Incumbent::Listener listener = {});

  /// Optional, before all else: lower bounds on each commodity's least price where resources are free. Prices only add
  /// to that, so these are a first bound, and spare the search for any commodity that has a column as cheap.
  void knowLeastCosts(std::span<const double> leastCosts);
  /// Optional, before `run`: comes near the optimum by the augmented Lagrangian. It starts from these prices, if any,
  /// and `provesFirst` takes their bound before they move. It serves programs without equations or growing demands.
  void balance(std::span<const double> prices = {}, bool provesFirst = false);
  /// Balances under terms that change as it goes, and returns the prices at which it ends.
  std::vector<double> balanceSteered(std::span<const double> prices, Steering steering);
  /// Optional, before `run`: the flows are near the optimum, and these prices, if any, say which resources will be
  /// full.
  void startNear(std::span<const double> prices) { master_.startNear(prices); }
  /// Where balancing alone closed the gap, moves on to a vertex if that is cheap. A vertex splits no more commodities
  /// than there are full resources.
  void mergeSplits();
  /// The master's solves end as `Stopped` once they have used this up between them; see `LinearProgram::workLeft`.
  void allowWork(double work) { master_.allowWork(work); }
  /// After `Overflows` it can be run again, and overflow then costs more.
  Ending run();

  /// Prices once at these prices, for their bound. False if it gave up.
  bool tryPrices(const std::vector<double>& prices);
  /// Makes `lastPricing` and `leastPrices` those of the incumbent's prices, up to a factor. False if it gave up.
  bool priceAtIncumbent();
  void usePricer(Pricer& pricer) { pricing_.usePricer(pricer); }
  /// For terms whose level starts again from where it is, with other demands growing.
  void restartLevel();
  /// For terms and flows that were changed from outside: what was found before counts no more.
  void restartFromFlows(std::span<const double> prices = {});

  /// See `Balancer::hasGivenUp`.
  [[nodiscard]] bool hasBalancingGivenUp() const { return hasBalancingGivenUp_; }
  [[nodiscard]] Hooks& hooks() { return hooks_; }
  [[nodiscard]] Incumbent& incumbent() { return incumbent_; }
  [[nodiscard]] const std::vector<double>& masterPrices() const { return master_.prices(); }
  [[nodiscard]] std::span<const double> leastPrices() const { return pricing_.leastPrices(); }
  [[nodiscard]] const PricingResult& lastPricing() const { return lastPricing_; }
  /// The size of the dearest link's price, when last priced.
  [[nodiscard]] double dearestLinkPrice() const { return dearestLinkPrice_; }
  /// The sum of `PricingResult::effort`, without balancing's.
  [[nodiscard]] double effort() const { return effort_; }

 private:
  // The steps of a round. Each returns how the run ends, or nothing if it goes on.
  std::optional<Ending> masterStep();
  std::optional<Ending> pricingStep();
  std::optional<Ending> breakStall();

  LpStatus solveMaster();
  bool priceAt(const std::vector<double>& prices, unsigned patience, std::size_t enoughColumns = SIZE_MAX);
  void setOverflowCosts(std::span<const double> prices);
  [[nodiscard]] double masterValue() const;
  [[nodiscard]] bool overflowPays() const;

  Context context_;
  const Formulation& formulation_;
  const Terms& terms_;
  Flows& flows_;
  Pricing pricing_;
  Master master_;
  Incumbent incumbent_;
  Hooks hooks_;

  /// How the present run is getting on.
  struct Course {
    double masterValue = kUnlimited;
    bool hasProgressed = false;  ///< In this round.
    int idleRounds = 0;          ///< In a row, without progress or a single pivot.
    std::size_t added = 0;       ///< Columns, in this round.
  } course_;

  PricingResult lastPricing_;
  std::vector<double> balancedPrices_;
  double dearestLinkPrice_ = 0;
  double effort_ = 0;
  double routingCost_ = 0;  ///< Of the master's flows, without their overflow.
  double workForMerging_ = 0;
  bool hasBalancingGivenUp_ = false;
  bool hasOverflowCosts_ = false;
  bool isPricedAtIncumbent_ = false;
};

}  // namespace cglad
