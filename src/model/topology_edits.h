#pragma once

#include <memory>
#include <span>

#include "cglad/network.h"
#include "model/storage.h"

// For making one version of a topology from another, with the same nodes and technologies.
namespace cglad {

/// Takes away and adds what follows from the rest: the resources of airtime, and the memberships.
void dropDerived(detail::Topology& topology);
void addDerived(detail::Topology& topology);

/// Appends a link of `from`, with its own resource if that has a limit, and with its airtime if `to` has the same. Its
/// `reverse` is still an index of `from`.
void copyLink(const detail::Topology& from, const Link& link, detail::Topology& to);

/// Without these links, and without the links' own resources that have come to have no limit. All other resources stay
/// as they are. So it suits a scenario, but no file could state it.
Network withoutFailedLinks(const Network& network, std::span<const LinkIndex> failed);

/// The same as a network in its own right, whose airtime is that of the remaining links.
Network withoutLinks(const Network& network, std::span<const LinkIndex> removed);

/// The network's traffic on such a version. Its rules and policies lose what they name and the version lacks.
Network onTopology(Network network, std::shared_ptr<const detail::Topology> topology);

/// Marks its capacities and demands as being in Mbit/s.
Network withRatesInUnits(Network network);

}  // namespace cglad
