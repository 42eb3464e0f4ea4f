#pragma once

#include <vector>

#include "io/frr/adjacencies.h"
#include "io/frr/link_state.h"

// Routers prefer a route within their area or level to a shorter one, while a network here has only shortest paths.
namespace cglad::io::frr {

struct AreaLinks {
  const Area* area = nullptr;
  std::vector<Adjacency> adjacencies;
};

/// The links of all areas, each once. Refuses areas in which that preference could change a route, after any failure.
std::vector<Adjacency> asOneNetwork(const LinkState& state, std::vector<AreaLinks> areas, const Source& source,
                                    Notes& notes);

/// The traffic-engineering database does not say which areas a link is in, so there any sign of several is refused.
void refuseSeveralAreas(const Database& trafficEngineering, const Source& source);

}  // namespace cglad::io::frr
