#pragma once

#include <cstddef>
#include <functional>
#include <span>

#include "igp/topology.h"

namespace cglad {

/// Takes a period with the flow on each link.
using LinkFlowHandler = std::function<void(std::size_t period, std::span<const double> flows)>;

/// Works out the flows of the intact network in these periods, one after another. A simulation keeps only the highest
/// load of each resource, so that its size does not grow with the periods.
void forEachLinkFlows(const igp::Topology& topology, std::span<const std::size_t> periods,
                      const LinkFlowHandler& handle);

}  // namespace cglad
