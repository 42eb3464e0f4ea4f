#include "model/segments.h"

#include <fmt/format.h>

#include "base/numbers.h"
#include "cglad/error.h"

namespace cglad {

bool fitsSegments(const Network& network) {
  const std::size_t nodes = network.nodes().size();
  return nodes <= kMostSegmentNodes && nodes * network.links().size() <= kMostSegmentNodesTimesLinks;
}

void checkSizeForSegments(const Network& network) {
  if (fitsSegments(network)) return;
  const std::size_t nodes = network.nodes().size();
  const std::size_t links = network.links().size();
  throw InputError(fmt::format(
      "the network has {} nodes and {} links, too many for --segments, which takes at most {} nodes and {} for nodes "
      "times links; solve a part of it, or use --max-routes alone",
      formatCount(nodes), formatCount(links), formatCount(kMostSegmentNodes),
      formatCount(kMostSegmentNodesTimesLinks)));
}

bool needsPolicy(const Solution& solution, CommodityIndex commodity) {
  for (std::size_t position = 0; position < solution.routing.routeCount(commodity); ++position) {
    const std::span<const Segment> segments = solution.routing.route(commodity, position).segments;
    if (segments.size() > 1 || (!segments.empty() && segments.front().kind == SegmentKind::Link)) return true;
  }
  return false;
}

std::size_t policyCount(const Solution& solution) {
  std::size_t count = 0;
  for (CommodityIndex c = 0; c < solution.network.commodities().size(); ++c) count += needsPolicy(solution, c) ? 1 : 0;
  return count;
}

}  // namespace cglad
