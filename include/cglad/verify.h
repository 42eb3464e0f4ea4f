#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "cglad/io.h"
#include "cglad/solution.h"

namespace cglad {

/// What the checker found. Its numbers are recomputed from the routes and prices, never copied from the claims.
struct Verdict {
  /// The routes are feasible, and the solution claims no more than it proves. That need not be optimality: see
  /// `status`.
  bool accepted = false;
  std::vector<std::string> faults;   ///< Why not, as sentences: the first few of each kind, and a count of the rest.
  std::vector<std::string> remarks;  ///< What to know before relying on it, such as a loose gap tolerance.

  Status status = Status::Stopped;  ///< As claimed.
  Objective objective = Objective::Throughput;
  double alpha = 1;

  std::optional<double> value;  ///< Absent without a routing.
  std::optional<double> bound;  ///< Absent under `Fair`, and where the prices prove nothing.
  std::optional<double> gap;
  std::size_t lateRoutes = 0;  ///< Routes that break their delay bound; any is a fault, whatever the method.
};

/// Checks a solution against its network, sharing no search or LP code with the solver. 0 threads is all cores.
Verdict verify(const Solution& solution, int threads = 0);

/// The same for a file, each of whose mismatches is a fault.
Verdict verify(const SolutionFile& file, int threads = 0);

/// What the checker found of a plan. Its numbers are recomputed from the purchases and prices.
struct PlanVerdict {
  /// Every scenario fits, and the plan claims no more than its prices prove, but for what `remarks` say.
  bool accepted = false;
  std::vector<std::string> faults;
  std::vector<std::string> remarks;

  /// As claimed, but an accepted plan is `Optimal` only if the checker has proved that, and else `Feasible`.
  Status status = Status::Stopped;
  std::optional<double> value;       ///< The cost. Absent without a plan.
  std::optional<double> priceBound;  ///< Absent where the prices prove nothing.
  std::optional<double> peak;        ///< The highest utilisation in the routings that were checked.
  std::size_t scenarioCount = 0;     ///< That were routed and checked.
  Status claimedStatus = Status::Stopped;
  std::optional<double> bound;  ///< What the checker has proved that no plan can undercut.
  /// How many commodities are so in at least one scenario.
  std::size_t lateCount = 0;
  std::size_t cutOffCount = 0;
};

/// Checks the cost, the limits and the prices without the solver. Then it has each scenario routed anew, and checks
/// those routes as `verify` would. A plan that claims to be optimal must have no paid module to spare.
PlanVerdict verifyPlan(const Plan& plan, int threads = 0);
PlanVerdict verifyPlan(const PlanFile& file, int threads = 0);

/// What the checker found of a tuning. Its numbers are recomputed from the changes and prices.
struct TuningVerdict {
  /// The changes are within the question and keep the guarantee, and the figures are true, but for what `remarks` say.
  bool accepted = false;
  std::vector<std::string> faults;
  std::vector<std::string> remarks;

  Status status = Status::Stopped;  ///< As claimed.
  /// The peaks over all scenarios and over the intact ones, with the changes and today. Absent if it was stopped before
  /// it had any, or is too malformed to be followed.
  std::optional<double> value;
  std::optional<double> intact;
  std::optional<double> today;
  std::optional<double> todayIntact;
  double bound = 0;  ///< What the prices prove that no routing can undercut.
  std::size_t scenarioCount = 0;
  std::size_t changeCount = 0;
  /// After so many of the first changes, and after the last, it checked the peaks and the guarantee.
  std::size_t stepsChecked = 0;
};

/// Forwards the traffic of every scenario itself: today, after each change, and with all of them.
TuningVerdict verifyTuning(const Tuning& tuning, int threads = 0);
TuningVerdict verifyTuning(const TuningFile& file, int threads = 0);

/// What the checker found of an estimate. Its numbers are recomputed from the traffic, the counters and the duals.
struct EstimateVerdict {
  /// The loads and peaks are those of its traffic, and the duals prove its limits.
  bool accepted = false;
  std::vector<std::string> faults;
  std::vector<std::string> remarks;

  /// As in the estimate. All are absent if it is too malformed to be followed.
  std::optional<double> misfit;
  std::optional<double> value;
  std::optional<double> worst;
  std::optional<double> worstAtMost;  ///< Also absent if it claims no limit.
  std::size_t scenarioCount = 0;
};

/// Forwards the traffic itself. With `measured`, the estimate's counters must be those.
EstimateVerdict verifyEstimate(const Estimate& estimate, const Counters* measured = nullptr, int threads = 0);
EstimateVerdict verifyEstimate(const EstimateFile& file, const Counters* measured = nullptr, int threads = 0);

}  // namespace cglad
