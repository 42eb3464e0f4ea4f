#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cglad/scenario.h"
#include "cglad/solve.h"
#include "cglad/tune.h"

// What to buy: the cheapest modules with which every demand fits, in every period and after every single failure.
namespace cglad {

/// How the traffic of each scenario is routed.
enum class PlannedRouting : std::uint8_t {
  Best,   ///< In any feasible way.
  Igp,    ///< By the metrics and policies, as `simulate` has it.
  Tuned,  ///< The same, after some changes to those, which the plan chooses together with its purchases.
};

std::string_view toString(PlannedRouting routing);
PlannedRouting parsePlannedRouting(std::string_view word);

struct UpgradeOptions {
  std::vector<FailureKind> survive;  ///< Every single failure of these kinds.
  double alpha = 1;                  ///< The share of each capacity that may be used, in (0, 1].
  /// By default `Igp` if any link has a metric, since the network then says how its routers forward, and else `Best`.
  std::optional<PlannedRouting> routing;
  bool fractional = false;        ///< Allows parts of modules. Under `Igp` it builds no candidates.
  double gap = kDefaultGap;       ///< The relative gap that counts as optimal.
  double timeLimit = kUnlimited;  ///< In seconds.
  int threads = 0;                ///< 0 for all cores.
  /// Set it from any thread or a signal handler to get the best plan so far.
  const std::atomic<bool>* stop = nullptr;
  /// Both are called on the caller's thread.
  std::function<void(const Progress&)> onProgress;
  WarningHandler onWarning;
  std::optional<double> intactAlpha;  ///< In place of `alpha` while nothing has failed.
  // Only for `Tuned`, and as in `TuneOptions`.
  std::vector<ChangeKind> change;
  std::optional<double> maxChanges;
  std::optional<int> segments;
};

struct SurvivedFailure : Outage {
  /// The commodities with a demand that it cuts off, whatever is bought. They rise.
  std::vector<CommodityIndex> excused;
  /// Those with a demand that are then carried on paths which break their rules, besides `Plan::late`. They rise.
  std::vector<CommodityIndex> late;
};

/// Modules of one size, for a technology or for both directions of a circuit.
struct Purchase {
  ResourceIndex resource = 0;  ///< For a circuit, the earlier of its directions' own capacities.
  Module module;
  double count = 0;  ///< Whole, unless the plan is fractional.
  /// A scenario that does not fit with one module fewer. If none is known, one that uses the most of what is bought.
  Scenario neededFor;
};

/// The highest utilisations that shortest paths would have on the upgraded network.
struct ShortestPathPeaks {
  double intact = 0;
  double worst = 0;  ///< With or without a failure.
  Scenario worstScenario;
};

struct Plan {
  Network network;  ///< Before the purchases: what the indices refer to.
  /// `Optimal`; `Feasible`, if the search ended without that proof; `Infeasible`; or `Stopped`, by the stop flag or
  /// without a plan.
  Status status = Status::Stopped;

  // The question, as in the options.
  std::vector<FailureKind> survive;
  double alpha = 1;
  PlannedRouting routing = PlannedRouting::Best;
  bool fractional = false;
  double gapTolerance = kDefaultGap;

  std::optional<double> value;       ///< The cost of the purchases. Absent without a plan.
  std::optional<double> bound;       ///< No plan costs less. Above `priceBound`, it rests on a search.
  std::optional<double> priceBound;  ///< What `prices` prove, for parts of modules too.
  std::optional<double> gap;
  double seconds = 0;

  std::vector<Purchase> purchases;
  /// Kind by kind as `survive` lists them, and then in the network's order. What they excuse is complete only if there
  /// is a plan.
  std::vector<SurvivedFailure> failures;
  /// For the scenarios that have any. If there is no plan, the one scenario that does not fit however much is bought.
  std::vector<ScenarioPrices> prices;

  // If it is `Infeasible`, one of these says why.
  std::vector<Unroutable> unroutable;  ///< In the intact network, with every candidate built.
  /// In the scenario of `prices`, with every module that is allowed. Under `Igp`, with the candidates that come nearest
  /// to a plan; it is also set if the search for those ends without one.
  std::vector<ResourceIndex> tooSmall;

  std::optional<double> intactAlpha;  ///< As in the options.
  bool timedOut = false;              ///< The time limit ended the search.
  /// The commodities with a demand whose paths break their rules while nothing has failed. Under `Best`, only a planned
  /// outage can make them.
  std::vector<CommodityIndex> late;
  std::vector<CommodityIndex> excused;  ///< Those with a demand that a planned outage cuts off, whatever is bought.

  // The other kind of routing, for comparison. Both are absent without a plan, and may be after a stop.
  std::optional<double> bestRoutingBound;            ///< Unless `Best`: no plan for any routing costs less.
  std::optional<ShortestPathPeaks> onShortestPaths;  ///< Under `Best`.

  /// Of its file. A plan of version 1 excuses late traffic instead of carrying it, and under `Igp` has no candidates
  /// for sale.
  int version = 2;

  // Under `Tuned`: the rest of the question, and what to change once the purchases are made.
  std::vector<ChangeKind> change;
  double maxChanges = kDefaultMostChanges;
  int segments = kDefaultSegments;
  std::vector<Change> changes;  ///< In the order in which to make them. They make no traffic late.
  std::optional<double> peakBeforeChanges;
};

/// How many commodities are so in at least one scenario.
std::size_t lateCount(const Plan& plan);
std::size_t cutOffCount(const Plan& plan);

/// Throws `InputError` if nothing is on offer or a commodity has no demand, `Error` for numerical trouble, and
/// `std::bad_alloc`.
Plan planUpgrade(const Network& network, const UpgradeOptions& options = {});

/// The plan's network with its purchases and changes made. What is bought counts against `maxUpgrades`.
Network upgradedNetwork(const Plan& plan);

}  // namespace cglad
