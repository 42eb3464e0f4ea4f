#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cglad/error.h"
#include "cglad/network.h"
#include "cglad/scenario.h"

// From counters to traffic: demands that explain what was measured, if the network forwards as in `simulate`.
namespace cglad {

enum class CounterKind : std::uint8_t {
  Links,    ///< The sum of the loads of some links. A link's load is its flow times its overhead.
  Ingress,  ///< All the traffic that enters the network at a node.
  Egress,   ///< All that leaves it there.
};

struct Counter {
  CounterKind kind = CounterKind::Links;
  std::vector<LinkIndex> links;
  NodeIndex node = 0;  ///< Where it is measured. Each end of a link may have a counter of its own.
  /// One for each period, or one if there are none. Absent where the reading is missing.
  std::vector<std::optional<double>> loads;
};

struct Counters {
  std::vector<std::string> periods;
  std::vector<Counter> all;
};

inline constexpr double kDefaultTolerance = 0.03;

struct EstimateOptions {
  double tolerance = kDefaultTolerance;  ///< The share of a counter by which the true load may differ from it.
  /// Every single failure of these kinds is tried. With any, it also proves `Estimate::worstAtMost`.
  std::vector<FailureKind> failures;
  const Network* against = nullptr;  ///< With the true traffic, which gives `Estimate::error`.
  double timeLimit = kUnlimited;     ///< In seconds.
  int threads = 0;                   ///< 0 for all cores.
  /// Set it from any thread or a signal handler to get what is finished so far.
  const std::atomic<bool>* stop = nullptr;
  /// Both are called on the caller's thread. The steps are the periods, and then the failures.
  std::function<void(std::size_t finished, std::size_t steps)> onProgress;
  WarningHandler onWarning;
};

struct EstimatedFailure : Outage {
  double value = 0;        ///< The estimated traffic's peak, over all periods.
  std::size_t period = 0;  ///< The first with that peak.
  /// No traffic that fits the counters peaks higher, in the periods of `Estimate::limit`. Absent if that is.
  std::optional<double> atMost;
};

/// Weights on counters, which prove how full a resource can get. For each commodity, the weighted sum of what it adds
/// to the counters is at least what it adds to the resource's utilisation. So that utilisation is at most the weighted
/// sum of the counters, each taken at the end of its tolerance that gives more.
struct Dual {
  /// It also holds in the neighbouring periods that have the same outages and policies, and readings of its counters.
  /// That of the intact network also holds after each failure that adds nothing to the resource.
  Scenario scenario;
  ResourceIndex resource = 0;
  std::vector<std::pair<std::uint32_t, double>> weights;  ///< By position in `Counters::all`.
};

struct Estimate {
  Network network;  ///< With the estimated traffic, in the counters' periods.
  Counters counters;
  std::vector<FailureKind> fail;
  /// The time limit or the stop flag ended it. Some periods may then fit poorly, and `worstAtMost` may be absent or
  /// higher than need be.
  bool stopped = false;
  double seconds = 0;

  std::vector<std::vector<double>> explained;  ///< For each counter, the estimate's load in each period.
  double misfit = 0;                           ///< The largest relative difference from a counter above 0.
  /// Σ |estimate − true| / Σ true, over all pairs and periods.
  std::optional<double> error;

  double value = 0;  ///< The estimated traffic's peak while nothing has failed.
  double worst = 0;  ///< The same with or without a failure.
  Scenario worstScenario;
  std::vector<EstimatedFailure> failures;  ///< Kind by kind as `fail` lists them, and then in the network's order.

  double askedTolerance = kDefaultTolerance;
  /// That of `worstAtMost`: as asked, or else the least with which any traffic fits the counters.
  double tolerance = kDefaultTolerance;
  /// The highest peak, in any scenario, of any traffic that fits the counters within the tolerance. `kUnlimited` if
  /// there are `unlimitedPeriods`. Absent without failures.
  std::optional<double> worstAtMost;
  /// Those in which some commodity passes no counter that has a reading, so that it could send anything. They rise.
  std::vector<std::size_t> unlimitedPeriods;
  /// The same as `worstAtMost` over the other periods, if there are any.
  std::optional<double> limit;
  Scenario limitScenario;  ///< Where that is.
  ResourceIndex limitResource = 0;
  std::vector<Dual> duals;
};

/// If the network has commodities, only those carry traffic, and their demands are the prior. Otherwise every pair of
/// nodes does. Throws `InputError` for counters or options that do not suit the network, or a network that is too
/// large.
Estimate estimate(const Network& network, const Counters& counters, const EstimateOptions& options = {});

}  // namespace cglad
