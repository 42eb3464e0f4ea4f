#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "cglad/network.h"
#include "igp/link_shares.h"

// What the evaluator answers with.
namespace cglad::evaluation {

/// The links that a failure takes away.
using AbsentLinks = std::span<const LinkIndex>;

/// Loads that differ by less than this share are the same load, summed in different ways.
inline constexpr double kSameLoad = 1e-11;

inline bool exceeds(double load, double other) { return load > other * (1 + kSameLoad); }

/// 0 where the capacity is 0 or unlimited.
inline double utilisationAt(const Network& network, ResourceIndex resource, double load) {
  const double capacity = network.resources()[resource].capacity;
  return capacity > 0 ? load / capacity : 0;
}

/// From the flow on each link to the load on each resource.
std::vector<double> loadsOf(const Network& network, std::span<const double> linkFlows);

/// The highest load of a resource so far, and the first period that has it.
struct PeakLoad {
  double load = 0;
  std::size_t period = 0;
};

/// The lists rise. For a failure, the first two hold only what it adds to those of the intact network.
struct Harm {
  std::vector<CommodityIndex> late;
  std::vector<CommodityIndex> cutOff;
  std::vector<CommodityIndex> noLongerLate;  ///< After a failure, among the intact network's late ones.
};

enum class Detail : std::uint8_t { Peaks, AllUtilisations };

/// What forwarding comes to in the intact network or after one failure, over all periods.
struct ScenarioResult {
  std::vector<PeakLoad> peaks;       ///< One for each resource.
  std::vector<double> periodPeaks;   ///< The highest utilisation in each period.
  std::vector<double> utilisations;  ///< If that detail is asked for: each resource's, period by period.
  std::vector<Harm> harms;           ///< One for each phase.

  [[nodiscard]] Harm harmAtAnyTime() const;
};

struct IntactResult : ScenarioResult {
  std::vector<double> delays;  ///< Of each commodity's slowest path in any period. `kUnlimited` if it never has one.
};

/// Where a commodity's traffic goes, and the worst that can be said of its paths.
struct Journey {
  CommodityIndex commodity = 0;
  std::vector<igp::LinkShare> shares;  ///< A link stands once for each segment that passes it.
  double delay = kUnlimited;           ///< `kUnlimited` if it is cut off.
  std::uint32_t hops = 0;
  bool isLate = false;
  bool fallsBack = false;  ///< Its routes cannot be followed, so it takes the shortest paths.
};

/// One resource in one scenario.
struct LoadQuestion {
  ResourceIndex resource = 0;
  AbsentLinks absentLinks;
  std::size_t period = 0;
};

struct Contribution {
  CommodityIndex commodity;
  double load;  ///< With the overheads.
};

struct LoadAnswer {
  std::vector<Contribution> largest;  ///< Falling, and by commodity in a tie.
  std::size_t count = 0;              ///< Of all commodities that load the resource.
};

}  // namespace cglad::evaluation
