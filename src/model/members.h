#pragma once

#include <span>
#include <string_view>

#include "cglad/network.h"
#include "model/storage.h"

// A group stands for any of its members. It has a *membership*, a free link, to each of them and one back, so that
// traffic to it or from it is routed like any other. Nothing may pass through it.
namespace cglad {

/// The group of the gateways.
inline constexpr std::string_view kInternet = "internet";

/// The tag of a mesh's tunnels to its gateways.
inline constexpr std::string_view kTunnelTag = "vpn";

inline bool isGroup(const Node& node) { return !node.members.empty(); }

/// All but the memberships, which come last.
inline std::span<const Link> statedLinks(const Network& network) {
  return network.links().first(network.links().size() - NetworkAccess::topology(network)->membershipCount);
}

/// Whether a path may go on from one link over the next. For traffic to or from its group, a member is the path's end,
/// so it need not allow transit.
inline bool mayFollow(const Network& network, const Link& first, const Link& next) {
  const Node& between = network.nodes()[next.source];
  return between.transit || (!isGroup(between) && (first.isMembership || next.isMembership));
}

/// Throws `InputError` for a member that is no node, or a group itself.
void addMemberships(detail::Topology& topology);
void dropMemberships(detail::Topology& topology);

/// With these nodes among the members of `internet`, which is added if it is new.
Network withGateways(const Network& network, std::span<const NodeIndex> gateways);

}  // namespace cglad
