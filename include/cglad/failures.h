#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "cglad/scenario.h"
#include "cglad/solve.h"

namespace cglad {

/// The optimum of the network without one element, in one period. Its `links` are those of the study's `intact`, which
/// lacks any that have a planned outage in its own period.
struct Failure : Outage {
  Status status = Status::Optimal;
  std::optional<double> value;
  std::optional<double> bound;
  std::optional<double> gap;
  /// How much worse `value` is than the intact one. Absent where either is.
  std::optional<double> harm;
  /// Those that had a feasible path and now have none; under `Congestion` and `Cost`, no path at all. `value` is that
  /// of the rest.
  std::vector<CommodityIndex> cutOff;
  double cutOffFlow = 0;        ///< What they carried in the intact network.
  bool provedByIntact = false;  ///< The intact prices still prove the answer.
  double seconds = 0;

  std::size_t period = 0;  ///< A position in `FailureStudy::periods`, or 0 for plain traffic.
  double intactValue = 0;  ///< In that period.
  /// Under `Congestion` and `Cost`: those that keep a path, but no feasible one. They are carried on any path.
  std::vector<CommodityIndex> late;
  double lateFlow = 0;
  /// Under `Fair`: the least flow / weight of those that are still served, but held below their demand.
  std::optional<double> lowestShare;
  /// Under `Fair`, what the failures are ranked by: the weight, such as clients, whose service is lost. Each commodity
  /// counts with the part of its share that it loses, where no share counts as higher than the intact median.
  std::optional<double> weightLost;
};

struct FailureStudy {
  /// Of the busiest period, where the value is greatest, or of the first one that has no optimum.
  Solution intact;
  std::vector<FailureKind> kinds;
  /// Each failure in each period: the finished ones, worst first. Fewer than `scenarioCount` after a stop; none unless
  /// `intact` was solved.
  std::vector<Failure> failures;
  std::size_t scenarioCount = 0;
  double seconds = 0;
  std::vector<std::string> periods;  ///< As in the network.
  std::size_t intactPeriod = 0;      ///< That of `intact`.
};

/// Called as each scenario finishes, from any thread but never from two at once.
using FailureHandler = std::function<void(const Failure& failure, std::size_t finished, std::size_t scenarioCount)>;

/// Solves every single failure of these kinds exactly, in every period. The time limit is for the whole study. Throws
/// as `solve` does.
FailureStudy analyseFailures(const Network& network, const std::vector<FailureKind>& kinds,
                             const SolveOptions& options = {}, const FailureHandler& onFailure = {});
FailureStudy analyseFailures(const Network& network, FailureKind kind, const SolveOptions& options = {},
                             const FailureHandler& onFailure = {});

}  // namespace cglad
