#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cglad/error.h"
#include "cglad/network.h"
#include "cglad/scenario.h"
#include "cglad/solution.h"

// What the routers do with the traffic, by their metrics and policies. A period is a position in `Network::periods()`,
// or 0 for plain traffic. A utilisation is a resource's load over its capacity, and a peak is the highest utilisation.
namespace cglad {

struct SimulateOptions {
  std::vector<FailureKind> failures;  ///< Every single failure of these kinds is tried.
  int atOnce = 1;                     ///< With 2, every pair of those failures is tried too.
  /// Its routes take the place of their commodities' policies. It may belong to another version of the network: ids are
  /// matched, and a commodity that has lost a link of its routes takes the shortest paths.
  const Solution* installed = nullptr;
  const Network* against = nullptr;  ///< Another version of the network, which gives `Simulation::before`.
  bool best = true;                  ///< Whether to find `Simulation::best`, which takes a solve for each period.
  double timeLimit = kUnlimited;     ///< In seconds.
  int threads = 0;                   ///< 0 for all cores.
  /// Set it from any thread or a signal handler to get what is finished so far.
  const std::atomic<bool>* stop = nullptr;
  /// Both are called on the caller's thread. The steps are the failures, and then each period's best.
  std::function<void(std::size_t finished, std::size_t steps)> onProgress;
  WarningHandler onWarning;
};

/// The segments that a source uses for a commodity, or for a share of it. They end at its target.
struct InstalledRoute {
  CommodityIndex commodity = 0;
  double share = 1;
  std::vector<Segment> segments;  ///< A path is a list of link segments.
};

/// The highest that a number gets, and where. In a tie the intact network comes first, then the earlier failure, and
/// then the earlier period.
struct WorstCase : Scenario {
  double value = 0;
};

struct SimulatedResource {
  double load = 0;         ///< The highest in the intact network.
  std::size_t period = 0;  ///< The first with that load.
  WorstCase worstLoad;
};

/// A commodity's delay is that of the slowest of its paths, in any period.
struct SimulatedCommodity {
  double delay = kUnlimited;                ///< In the intact network. `kUnlimited` if it never has a path.
  double worstDelay = kUnlimited;           ///< With or without a failure, of those that leave it a path.
  std::optional<std::size_t> worstFailure;  ///< As in `WorstCase`.
};

struct SimulatedFailure : Outage {
  double value = 0;                      ///< The peak, over all periods.
  std::size_t period = 0;                ///< The first with that peak.
  std::optional<ResourceIndex> fullest;  ///< The resource at the peak. Absent if the peak is 0.
  /// Those that the failure makes so, in a period in which they would not be. Both rise.
  std::vector<CommodityIndex> late;
  std::vector<CommodityIndex> cutOff;
};

/// One period of the intact network.
struct SimulatedPeriod {
  double value = 0;
  std::optional<double> best;
};

struct Simulation {
  Network network;  ///< What the indices refer to.
  /// The time limit or the stop flag ended it. All figures then cover the failures that are listed, and `best` may be
  /// absent.
  bool stopped = false;

  /// The peak of the intact network, over all periods. Absent, and all lists empty, only after a very early stop.
  std::optional<double> value;
  WorstCase worst;  ///< The peak with or without a failure.
  /// The least `value` that any feasible routing of the same traffic could have, so without what is cut off. It can be
  /// above `value` only if some commodities are late.
  std::optional<double> best;
  std::string whyNoBest;  ///< A sentence, if `best` was asked for and is absent.
  double seconds = 0;

  /// In some period of the intact network, those with a path in use that breaks their delay bound, hop limit or
  /// exclusions, and those with no path. Both rise.
  std::vector<CommodityIndex> late;
  std::vector<CommodityIndex> cutOff;

  std::vector<SimulatedResource> resources;     ///< One for each resource.
  std::vector<SimulatedCommodity> commodities;  ///< One for each commodity.
  std::vector<SimulatedPeriod> periods;         ///< One for each period, or one for plain traffic.
  /// Kind by kind as the options list them, and then in the network's order. Any pairs follow. Fewer than
  /// `scenarioCount` after a stop.
  std::vector<SimulatedFailure> failures;
  std::size_t scenarioCount = 0;

  std::vector<InstalledRoute> installed;  ///< Those of `SimulateOptions::installed`, by rising commodity.
  /// The same question for `SimulateOptions::against`, with nothing installed and no `best`. Null after an early stop.
  std::shared_ptr<const Simulation> before;

  /// The files and input options as a shell takes them. Set it to have the summary and the report spell out the
  /// command that finds the best routes.
  std::string inputArguments;
};

/// Each node divides what it holds for a target equally among its links on least-metric paths. A policy takes those
/// paths from segment to segment, or straight to the target if any segment cannot be followed. A commodity without a
/// demand sends its weight. Throws `InputError` for options that do not suit the network, and `std::bad_alloc`.
Simulation simulate(const Network& network, const SimulateOptions& options = {});

}  // namespace cglad
