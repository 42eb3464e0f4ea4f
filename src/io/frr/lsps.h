#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/frr/database.h"
#include "io/frr/printout.h"
#include "io/frr/values.h"

// IS-IS's link-state packets (LSPs) as isisd prints them, gathered by the router that sent them.
namespace cglad::io::frr {

/// An entry in an LSP's list of neighbours. Its edge lacks the vertices.
struct Neighbour {
  SystemId system = 0;
  std::uint8_t pseudonode = 0;  ///< 0 for the router itself, or else a LAN for which that router speaks.
  bool isForIpv6Topology = false;
  Edge edge;
};

/// All that one router says in one level, without what it has purged.
struct System {
  std::optional<SystemId> id;
  bool isViewer = false;
  bool isAttached = false;  ///< It offers level 1 a way to level 2.
  std::string areaAddress;
  Vertex vertex;  ///< Without its id.
  std::vector<Neighbour> neighbours;
  std::vector<Subnet> prefixes;
  std::map<std::uint8_t, std::vector<Neighbour>> pseudonodes;
};

struct Level {
  std::uint32_t number = 0;
  std::vector<System> systems;  ///< In the order printed, which is that of their ids.
};

/// Those of the one instance that has neighbours, level 1 first.
std::vector<Level> parseLevels(const Source& json);

/// FRR prints a host name for an LSP's own system id, yet plain ids for its neighbours. This gives the systems theirs.
/// One that no router names may stay without. Refuses a level in which they are in doubt.
void findSystemIds(Level& level, const HostNames& hostNames, const Source& source);

}  // namespace cglad::io::frr
