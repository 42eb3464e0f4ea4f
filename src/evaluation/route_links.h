#pragma once

#include <optional>
#include <vector>

#include "cglad/solution.h"
#include "igp/forwarding.h"
#include "igp/link_shares.h"
#include "igp/topology.h"
#include "model/segments.h"

// Which links the traffic takes. A route of segments does not list them, so they are worked out from the metrics.
namespace cglad {

/// The flow of all routes on each link.
std::vector<double> flowsOnLinks(const Solution& solution);

/// Finds the links of one route after another. It does no work until it meets a node segment. The network must outlive
/// it, and threads may not share it.
class RouteLinks {
 public:
  explicit RouteLinks(const Network& network) : network_(&network) {}
  RouteLinks(const RouteLinks&) = delete;
  RouteLinks& operator=(const RouteLinks&) = delete;
  RouteLinks(RouteLinks&&) = delete;
  RouteLinks& operator=(RouteLinks&&) = delete;
  ~RouteLinks() = default;

  /// The links of a segment that starts at `from`, with their shares, each after those that lead to it.
  std::vector<igp::LinkShare> ofSegment(NodeIndex from, Segment segment);
  /// Every link that carries some of the route, once for each time that the route passes it.
  std::vector<LinkIndex> of(CommodityIndex commodity, const Route& route);

 private:
  const igp::ForwardingGraph& graphTo(NodeIndex target);

  const Network* network_;
  std::optional<igp::Topology> topology_;
  /// Kept for the next segment with the same end. On a large network, several targets take turns in one place.
  std::vector<std::optional<igp::ForwardingGraph>> graphs_;
};

}  // namespace cglad
