#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "base/parallel.h"
#include "igp/forwarding.h"
#include "igp/topology.h"

// What lies behind a simulation's figures, for a report.
namespace cglad::igp {

struct LinkShare {
  LinkIndex link;
  double share;  ///< Of all that the source sends, in (0, 1].
};

/// The links of all paths from `source` to the target, each after those that lead to it. None if there is no path. The
/// work grows with their number, so build the graph once for all sources of a target.
std::vector<LinkShare> linkShares(const Forwarding& forwarding, NodeIndex source);

/// One resource in one scenario.
struct LoadQuestion {
  ResourceIndex resource = 0;
  std::span<const LinkIndex> absentLinks;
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

/// For each question, the `most` commodities that put the most load on its resource. A question for every resource
/// costs about as much as simulating every link failure, provided that they are asked together.
std::vector<LoadAnswer> trafficBehind(const Topology& topology, std::span<const LoadQuestion> questions,
                                      std::size_t most, const Workers& workers);

}  // namespace cglad::igp
