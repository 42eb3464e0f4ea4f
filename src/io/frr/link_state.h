#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "io/frr/database.h"
#include "io/frr/printout.h"

// The databases by which IS-IS and OSPF route. They say which links there are and what each costs. A dead router's
// entries stay in them until they expire, but its neighbours no longer confirm them.
namespace cglad::io::frr {

/// An area of OSPF, or a level of IS-IS. Routers and LANs are named by the ids of vertices.
struct Area {
  std::string name;  ///< Such as `level 1` or `area 0.0.0.1`.
  bool isBackbone = false;
  std::set<std::string> routers;
  /// Those of its routers that say they are in another area too.
  std::set<std::string> borders;
  /// From a router to a router or to a LAN.
  std::vector<Edge> edges;
  /// The routers that each LAN's designated router sees on it.
  std::map<std::string, std::set<std::string>> lans;
  /// What the routers of an IS-IS level announce in it.
  std::vector<Subnet> prefixes;
};

struct LinkState {
  bool isOspf = false;
  /// The router that printed it, if it says so.
  std::string viewer;
  std::vector<Vertex> routers;
  /// The host prefixes that the routers announce.
  std::vector<Subnet> loopbacks;
  std::vector<Area> areas;

  /// By the ids of the vertices, for messages.
  [[nodiscard]] std::map<std::string, std::string> routerNames() const;
};

/// Reads `show isis database detail json`.
LinkState parseIsis(const Source& json, const HostNames& hostNames, Notes& notes);
/// Reads `show ip ospf database router json`, and `show ip ospf database network json` if that is there too.
LinkState parseOspf(const std::vector<Source>& jsons, Notes& notes);

/// Keeps the edges that both ends report and that the viewer can reach, and gives each its far interface.
void keepLiveLinks(LinkState& state, Notes& notes);

/// Adds what only the traffic-engineering database has: risk groups, and under OSPF bandwidths, delays and labels.
void supplement(LinkState& state, const Database& trafficEngineering, const Source& source);

/// Its live edges as `Topology` takes them: a LAN of two routers is a plain link, and a larger one a pseudonode.
Database databaseOf(const Area& area);

}  // namespace cglad::io::frr
