#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cglad/scenario.h"
#include "cglad/solve.h"

// What to change on the routers: a few metrics, policies or channels that hold in every period and after every single
// failure.
// "Today" is the network as it is given. A utilisation is a resource's load over its capacity, and a peak is the
// highest.
namespace cglad {

enum class ChangeKind : std::uint8_t { Policies, Metrics, Channels };

std::string_view toString(ChangeKind kind);
ChangeKind parseChangeKind(std::string_view word);

inline constexpr double kDefaultMostChanges = 20;
inline constexpr int kDefaultSegments = 2;

struct TuneOptions {
  std::vector<ChangeKind> change;  ///< What may change. By default, policies.
  /// Every single failure of these kinds. By default links, and risks if there are any. Empty for none.
  std::optional<std::vector<FailureKind>> survive;
  std::optional<double> maxChanges;  ///< `kUnlimited` for all. By default 20, or all with `perPeriod`.
  double target = 0;                 ///< Utilisations below this count as equal, and fewer changes then decide.
  double intactAlpha = 0.8;          ///< While nothing has failed, a period's peak may rise up to this.
  int segments = kDefaultSegments;   ///< The most of a policy.
  /// Policies may differ by period, and at most so many segments may come or go from each period to the next.
  std::optional<int> perPeriod;
  std::vector<std::string> channels;  ///< Under `Channels`, those of which each cell gets one.
  bool symmetric = false;             ///< Both directions of a circuit get one metric, as one change.
  double timeLimit = kUnlimited;      ///< In seconds. With one, it goes on improving until then.
  int threads = 0;                    ///< 0 for all cores.
  /// Set it from any thread or a signal handler to get the best so far.
  const std::atomic<bool>* stop = nullptr;
  /// Both are called on the caller's thread.
  std::function<void(const Progress&)> onProgress;
  WarningHandler onWarning;
};

/// The highest utilisation that a change lowers.
struct Relief {
  Scenario scenario;
  ResourceIndex resource = 0;
  double before = 0;
  double after = 0;
};

/// A commodity's new policy, a link's new metric, or the new channel of a link's cell.
struct Change {
  ChangeKind kind = ChangeKind::Policies;
  std::uint32_t index = 0;             ///< A `CommodityIndex` or a `LinkIndex`.
  std::vector<PeriodPolicy> policies;  ///< In place of all that the commodity has. With none, it takes shortest paths.
  double metric = 0;
  std::optional<LinkIndex> reverse;  ///< It gets that metric too.
  std::string channel;

  // Once this change and all earlier ones are made.
  double worst = 0;   ///< The peak over all scenarios.
  double intact = 0;  ///< The peak while nothing has failed.
  /// If not, no order was found in which one may stop here, and the next changes must be made together with it.
  bool keepsGuarantee = true;
  std::optional<Relief> relief;  ///< Absent if it only prepares the way for later changes.
};

Network withChanges(const Network& network, std::span<const Change> changes);

struct TunedFailure : Outage {
  double today = 0;        ///< The peak over all periods, before the changes.
  double value = 0;        ///< The same after them.
  std::size_t period = 0;  ///< The first with that peak.
  /// Set if it is proved that no routing fits: the peak that none can undercut, which is above 1.
  std::optional<double> bound;
};

/// A resource's highest utilisations: while nothing has failed, and over all scenarios. New channels make new sets of
/// conflicting links, so today's airtime then counts as full as the fullest set that any of its links has come to be
/// in.
struct TunedResource {
  double todayIntact = 0;
  double today = 0;
  double intact = 0;
  double value = 0;
  Scenario worstScenario;  ///< That of `value`.
};

/// Prices which prove that no routing at all, rules aside, has a lower peak in their scenario.
struct ScenarioBound : ScenarioPrices {
  double bound = 0;
};

struct Tuning {
  Network network;  ///< Today's: what the indices refer to.
  /// `Optimal` if `value` meets `bound`; `Feasible`; or `Stopped` by the stop flag.
  Status status = Status::Stopped;

  // The question, as in the options, with the defaults filled in.
  std::vector<ChangeKind> change;
  std::vector<FailureKind> survive;
  double maxChanges = kDefaultMostChanges;
  double target = 0;
  double intactAlpha = 0.8;
  int segments = kDefaultSegments;
  std::optional<int> perPeriod;
  bool symmetric = false;
  std::vector<std::string> channels;
  int threads = 0;  ///< For the report, which simulates both networks. No file holds it.

  /// The peak over all scenarios. Absent, and all lists empty, only if it was stopped before it knew today's.
  std::optional<double> value;
  double intact = 0;  ///< The peak while nothing has failed.
  double today = 0;   ///< The same two before any change.
  double todayIntact = 0;
  Scenario worstScenario;      ///< That of `value`.
  double bound = 0;            ///< The greatest of `bounds`, or 0; or what no choice of channels can undercut.
  std::vector<double> top;     ///< The 30 highest utilisations of all resources in all scenarios, falling.
  std::size_t overloaded = 0;  ///< How many scenarios peak above 1.
  std::size_t todayOverloaded = 0;
  double seconds = 0;

  std::vector<Change> changes;  ///< In the order in which to make them.
  /// Kind by kind as `survive` lists them, and then in the network's order.
  std::vector<TunedFailure> failures;
  std::vector<TunedResource> resources;  ///< One for each resource.
  /// Behind `bound`, and behind each failure's. Falling.
  std::vector<ScenarioBound> bounds;
  /// Under `Channels`, a link of each of the cells that reach `bound` among themselves, whichever channels they get.
  std::vector<LinkIndex> boundCells;
};

/// Sorts the utilisations of all resources in all scenarios, highest first, and seeks the changes that make that list
/// lexicographically least. They keep a guarantee:
///  - a failure that peaks at or below 1 in some period today still does;
///  - no period of the intact network peaks above the higher of its peak today and `intactAlpha`;
///  - no commodity is late in a scenario where it is not today.
/// Only where cells must leave a channel that is not among `channels` may the last change not keep it.
///
/// Without a time limit, the result is the same on every run and for any number of threads. Throws `InputError` for
/// options that do not suit the network, or a network that is too large.
Tuning tune(const Network& network, const TuneOptions& options = {});

/// The tuning's network with its changes made.
inline Network tunedNetwork(const Tuning& tuning) { return withChanges(tuning.network, tuning.changes); }

}  // namespace cglad
