#pragma once

#include <memory>

#include "cglad/network.h"
#include "model/storage.h"

// For making one version of a topology from another, with the same nodes and technologies.
namespace cglad {

/// Appends a link of `from`, with its own resource if that has a limit. Its `reverse` is still an index of `from`.
void copyLink(const detail::Topology& from, const Link& link, detail::Topology& to);

/// The network's traffic on such a version. Its rules and policies lose what they name and the version lacks.
Network onTopology(Network network, std::shared_ptr<const detail::Topology> topology);

/// Marks its capacities and demands as being in Mbit/s.
Network withRatesInUnits(Network network);

}  // namespace cglad
