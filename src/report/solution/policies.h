#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cglad/solution.h"
#include "model/naming/names.h"

// How a routing that routers can hold differs from today's, which follows the shortest paths: the commodities that need
// a policy, and what that does to the peak.
namespace cglad {

/// Each resource's utilisation under today's routing; under `--period max`, the highest of all periods. Empty where the
/// solution is not compared with that. It is with segments, and with a limit on routes under `Objective::Congestion` if
/// the links have metrics.
std::vector<double> utilisationsToday(const Solution& solution);

struct Peaks {
  double today = 0;
  double routed = 0;
  std::optional<double> bound;  ///< Only under `Objective::Congestion`: no other bound is one on the peak.
  std::string caveat;           ///< A sentence where the first two are not like for like, and else empty.
};

/// Nothing where `utilisationsToday` is empty.
std::optional<Peaks> comparePeaks(const Solution& solution);

/// Up to `most` of the commodities that need a policy, largest flow first.
std::vector<CommodityIndex> largestPolicies(const Solution& solution, std::size_t most);

/// `via Voss`, or `on shortest paths`.
std::string describeVia(const Names& names, std::span<const Segment> segments);

/// For a route of segments: `Oslo → Flam via Voss`, or `Oslo → Flam on shortest paths`.
std::string describeSegments(const Names& names, CommodityIndex commodity, const Route& route);

/// For the summary: the peaks side by side, what the routes do at other times, how many commodities need a policy, and
/// the largest of those.
std::string policySection(const Solution& solution, const Names& names);

}  // namespace cglad
