#pragma once

#include <span>

#include "cglad/network.h"

namespace cglad {

/// Offers a new gateway at each site: the candidate `uplink:SITE` between `internet` and it, with one of the modules.
/// By default the sites are the nodes with a radio that are no gateways yet. Throws `InputError`.
Network withUplinksOnOffer(const Network& network, std::span<const OfferedModule> modules,
                           std::span<const NodeIndex> sites);

}  // namespace cglad
