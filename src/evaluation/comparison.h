#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "base/parallel.h"
#include "cglad/scenario.h"
#include "cglad/simulate.h"

// Routes are chosen for one period of the intact network, and then stay installed. This is what they do at other times.
namespace cglad::evaluation {

/// The peak of one scenario on shortest paths, and with the policies.
struct PeakChange {
  Scenario scenario;
  double before = 0;
  double after = 0;
};

/// A resource that fits on shortest paths in all periods of a scenario, and not with the policies.
struct NewOverload {
  ResourceIndex resource = 0;
  PeakChange utilisation;
};

/// Over the periods of the intact network, or over those of all failures.
struct Effects {
  double worstBefore = 0;
  PeakChange worstAfter;
  /// How many periods, or failures, fit on shortest paths at some time when they do not with the policies.
  std::size_t overloadedCount = 0;
  std::optional<PeakChange> worstOverloaded;  ///< Of those.
  /// The peaks do not show this where another resource is overloaded already.
  std::optional<NewOverload> worstNewOverload;
};

struct Comparison {
  Network network;               ///< With all its periods and commodities.
  std::vector<Outage> failures;  ///< Those that were tried.
  std::size_t circuitCount = 0;  ///< Those that could have been.
  Effects intact;
  Effects afterFailures;
};

/// The routes are for the solution's commodities, and are tried on all the traffic that its network was read with. A
/// commodity without a demand sends its flow in the solution. Of the single link failures it tries up to
/// `mostFailures`, the fullest circuits first.
Comparison compareWithShortestPaths(const Solution& solution, std::span<const InstalledRoute> routes,
                                    std::size_t mostFailures, const Workers& workers);

}  // namespace cglad::evaluation
