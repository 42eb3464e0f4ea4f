// Takes from the traffic-engineering database what the protocol's own lacks. It never adds a router, a link or a
// metric.
#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>

#include "io/frr/link_state.h"

namespace cglad::io::frr {
namespace {

/// Finds what the traffic-engineering database says of an edge. It has at most one entry for each address.
class EdgeFinder {
 public:
  EdgeFinder(const LinkState& state, const Database& trafficEngineering) {
    std::map<IpPrefix, std::string> owners;
    for (const Subnet& loopback : state.loopbacks) owners.emplace(loopback.prefix, loopback.vertex);
    for (const Edge& edge : trafficEngineering.edges) {
      if (!edge.local.address()) continue;
      byAddress_.emplace(std::pair(edge.local.vertex, *edge.local.address()), &edge);
      const auto far = edge.remote.address() ? owners.find(*edge.remote.address()) : owners.end();
      if (far != owners.end()) unnumbered_.emplace(std::pair(edge.local.vertex, far->second), &edge);
    }
    for (const Area& area : state.areas) {
      for (const Edge& edge : area.edges) {
        if (!edge.local.address()) ++unnumberedCounts_[{edge.local.vertex, edge.remote.vertex}];
      }
    }
  }

  [[nodiscard]] const Edge* find(const Edge& edge) const {
    if (!edge.local.address()) {
      // An unnumbered interface is listed under the loopback's address, so parallel ones cannot be told apart.
      const std::pair ends(edge.local.vertex, edge.remote.vertex);
      const auto found = unnumbered_.find(ends);
      return found != unnumbered_.end() && unnumberedCounts_.at(ends) == 1 ? found->second : nullptr;
    }
    const auto found = byAddress_.find({edge.local.vertex, *edge.local.address()});
    if (found == byAddress_.end()) return nullptr;
    const std::optional<IpPrefix>& far = found->second->remote.address();
    return !far || !edge.remote.address() || far == edge.remote.address() ? found->second : nullptr;
  }

 private:
  using Ends = std::pair<std::string, std::string>;

  std::map<std::pair<std::string, IpPrefix>, const Edge*> byAddress_;
  std::map<Ends, const Edge*> unnumbered_;
  std::map<Ends, std::size_t> unnumberedCounts_;
};

void takeAttributes(const Edge& from, Edge& edge) {
  edge.isOfLaterRelease = from.isOfLaterRelease;
  edge.bytesPerSecond = from.bytesPerSecond;
  edge.microseconds = from.microseconds;
  edge.label = from.label;
  edge.adminGroups = from.adminGroups;
  if (edge.local.address()) return;
  edge.local.ipv4 = from.local.ipv4;
  edge.remote.ipv4 = from.remote.ipv4;
}

void takeNodeSegments(const Database& trafficEngineering, LinkState& state) {
  std::map<std::string, Vertex*> routers;
  for (Vertex& router : state.routers) routers.emplace(router.id, &router);
  for (const Vertex& vertex : trafficEngineering.vertices) {
    const auto found = routers.find(vertex.id);
    if (found == routers.end()) continue;
    found->second->srgbLower = vertex.srgbLower;
    found->second->srgbSize = vertex.srgbSize;
    found->second->maxSidDepth = vertex.maxSidDepth;
  }
  std::map<std::pair<std::string, IpPrefix>, PrefixSid> sids;
  for (const Subnet& subnet : trafficEngineering.subnets) {
    if (subnet.sid) sids.emplace(std::pair(subnet.vertex, subnet.prefix), *subnet.sid);
  }
  for (Subnet& loopback : state.loopbacks) {
    if (const auto sid = sids.find({loopback.vertex, loopback.prefix}); sid != sids.end()) loopback.sid = sid->second;
  }
}

}  // namespace

void supplement(LinkState& state, const Database& trafficEngineering, const Source& source) {
  for (const Edge& edge : trafficEngineering.edges) {
    if (edge.origin != Origin::Unknown && (edge.origin == Origin::Ospf) != state.isOspf)
      source.refuse(edge.offset, "the file holds databases of both IS-IS and OSPF; keep one protocol in each file");
  }
  const EdgeFinder finder(state, trafficEngineering);
  for (Area& area : state.areas) {
    for (Edge& edge : area.edges) {
      const Edge* found = finder.find(edge);
      if (found == nullptr) continue;
      edge.riskGroups = found->riskGroups;
      // IS-IS carries these itself, and there they are never stale.
      if (state.isOspf) takeAttributes(*found, edge);
    }
  }
  if (state.isOspf) takeNodeSegments(trafficEngineering, state);
}

}  // namespace cglad::io::frr
