#pragma once

#include <cstddef>

#include "cglad/network.h"
#include "cglad/solution.h"

// What all parts must agree on about routes of segments.
namespace cglad {

/// Segments take memory for each pair of nodes, and for each next hop toward each node.
inline constexpr std::size_t kMostSegmentNodes = 4000;
inline constexpr std::size_t kMostSegmentNodesTimesLinks = 200'000'000;
/// Each list under `avoid` takes a bit for each segment.
inline constexpr std::size_t kMostExclusionBits = 16'000'000'000;

/// The node at which a segment ends.
inline NodeIndex endOf(const Network& network, Segment segment) {
  return segment.kind == SegmentKind::Node ? segment.index : network.links()[segment.index].target;
}

/// Whether the network is within the first two limits.
bool fitsSegments(const Network& network);

/// Throws `InputError` if it is not.
void checkSizeForSegments(const Network& network);

/// Whether any of the commodity's routes has segments other than the one to its target, which is plain shortest-path
/// forwarding. Its source must then be given a policy.
bool needsPolicy(const Solution& solution, CommodityIndex commodity);

/// How many commodities do.
std::size_t policyCount(const Solution& solution);

}  // namespace cglad
