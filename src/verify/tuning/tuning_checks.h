#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/parallel.h"
#include "cglad/verify.h"
#include "verify/findings.h"
#include "verify/tuning/traffic.h"

// The steps of checking a tuning. Comparisons are written so that NaN fails them.
namespace cglad::checker {

/// What the question allows to change.
struct ChangeLimits {
  std::span<const ChangeKind> kinds;
  double maxChanges = kUnlimited;
  int segments = kDefaultSegments;
  std::optional<int> perPeriod;
  bool symmetric = false;
  std::span<const std::string> channels;
};

/// Checks that each change is a true one that the network can take, and that all keep to the limits. Returns whether
/// they can be made, as they may be even beyond the limits.
bool checkChanges(const Network& network, std::span<const Change> changes, const ChangeLimits& limits,
                  Findings& findings);

/// A place where the guarantee does not hold.
struct Breach {
  Scenario scenario;
  std::optional<CommodityIndex> madeLate;  ///< Absent if it is the peak that is too high.
  double today = 0;
  double peak = 0;
};

/// The checker's own figures for a tuning.
struct Recomputed {
  struct Step {
    double worst = 0;
    double intact = 0;
    std::optional<Breach> breach;  ///< The first.
    double before = 0;             ///< The utilisation that it claims to relieve.
    double after = 0;
  };
  struct Peaks {
    double today = 0;
    double tuned = 0;
  };

  std::vector<std::vector<Peaks>> peaks;  ///< For the intact network and then each failure, one for each period.
  std::vector<TunedResource> resources;   ///< Without their scenarios.
  std::vector<double> inWorstScenario;    ///< For each resource, its utilisation where the tuning says it is highest.
  std::vector<double> top;
  std::vector<Step> steps;       ///< After each of the first changes.
  std::vector<Breach> breaches;  ///< With all changes: for each run of periods and failure, the first.

  [[nodiscard]] const Peaks& in(const Scenario& scenario) const {
    return peaks[scenario.failure ? *scenario.failure + 1 : 0][scenario.period];
  }
};

/// How many of the first changes can be followed one by one within `work`. A unit takes a few nanoseconds.
std::size_t stepsWithin(const Tuning& tuning, double work);

/// Forwards every scenario: today, after each of the first `steps` changes, and after all.
Recomputed recompute(const Tuning& tuning, const SentTraffic& traffic, std::size_t steps, const Workers& workers);

/// Checks each bound against its prices. Returns the greatest that they prove.
double checkTuningBounds(const Tuning& tuning, const SentTraffic& traffic, const Workers& workers, Findings& findings);

/// Tries every choice of channels for the cells behind the bound. Returns what that proves, with `wiredPeak` as the
/// least. If there are too many choices, it says so among the remarks.
double checkChannelBound(const Tuning& tuning, const SentTraffic& traffic, double wiredPeak, Findings& findings,
                         TuningVerdict& verdict);

/// The links that are down by the scenario's failure, or by the planned outages of its period. They rise.
std::vector<LinkIndex> linksLostIn(const Tuning& tuning, const Scenario& scenario);

/// Some ten seconds of one core.
inline constexpr double kWorkForSteps = 3e9;

TuningVerdict checkTuning(const Tuning& tuning, int threads, double workForSteps = kWorkForSteps);

}  // namespace cglad::checker
