#pragma once

#include <atomic>
#include <functional>
#include <optional>

#include "cglad/error.h"
#include "cglad/network.h"
#include "cglad/solution.h"

namespace cglad {

struct Progress {
  double seconds = 0;
  int round = 0;
  std::optional<double> value;
  std::optional<double> bound;
  std::optional<double> gap;
};

struct SolveOptions {
  Objective objective = Objective::Throughput;
  Method method = Method::Auto;
  double alpha = 1;               ///< The share of each capacity that may be used, in (0, 1].
  double gap = kDefaultGap;       ///< The relative gap that counts as optimal.
  double timeLimit = kUnlimited;  ///< In seconds.
  int threads = 0;                ///< 0 for all cores.
  bool thenDelay = false;         ///< Among optimal routings, take the one of least total delay.
  /// Earlier routes and prices to start from. They may belong to another version of the network: ids are matched.
  const Solution* start = nullptr;
  /// Set it from any thread or a signal handler to get the best result so far.
  const std::atomic<bool>* stop = nullptr;
  /// Both are called on the caller's thread; progress after each round.
  std::function<void(const Progress&)> onProgress;
  WarningHandler onWarning;
  /// The most routes of a commodity. The search then ends by itself, or goes on improving until a time limit.
  std::optional<int> maxRoutes;
  /// Routes are lists of at most this many segments, in place of paths. It does not serve `Objective::Fair`.
  std::optional<int> segments;
};

/// `Status` says what the result means. Throws `InputError` for options that do not suit the network, `Error` for
/// numerical trouble, and `std::bad_alloc`.
Solution solve(const Network& network, const SolveOptions& options = {});

}  // namespace cglad
