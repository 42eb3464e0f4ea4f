// From the LSPs of IS-IS to routers, edges and LANs.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include "io/frr/link_state.h"
#include "io/frr/lsps.h"

namespace cglad::io::frr {
namespace {

constexpr Note kUnseenLevelOne{"took the routers of", "IS-IS area", "IS-IS areas",
                               " to run level 2 alone, since the file does not show their level 1"};

/// A LAN keeps the id that FRR prints, since users see it in the names of ports that have no address.
std::string vertexOf(SystemId system, std::uint8_t pseudonode) {
  if (pseudonode == 0) return std::to_string(system);
  const std::string digits = fmt::format("{:012x}", system);
  return fmt::format("{}.{}.{}.{:02x}", digits.substr(0, 4), digits.substr(4, 4), digits.substr(8), pseudonode);
}

/// The standard topology is IPv4's, and IPv6's too unless that has its own.
bool hasStandardTopology(const std::vector<Level>& levels) {
  for (const Level& level : levels) {
    for (const System& system : level.systems) {
      if (!std::ranges::all_of(system.neighbours, &Neighbour::isForIpv6Topology)) return true;
    }
  }
  return false;
}

/// Two routers of another area would prefer its level 1 between them. Nothing printed says whether they run that.
void warnOfUnseenLevels(const std::vector<Level>& levels, Notes& notes) {
  if (levels.empty() || levels.back().number != 2) return;
  std::map<std::string, std::size_t> routerCounts;
  for (const System& system : levels.back().systems) ++routerCounts[system.areaAddress];
  if (routerCounts.size() == 1) return;
  if (levels.size() == 2) {
    for (const System& system : levels.front().systems) routerCounts.erase(system.areaAddress);
  }
  for (const auto& [address, count] : routerCounts) {
    if (count > 1) notes.name(kUnseenLevelOne, address);
  }
}

void addLinks(const System& system, const std::string& vertex, bool usesIpv6Topology, Area& area) {
  for (const Neighbour& neighbour : system.neighbours) {
    if (neighbour.isForIpv6Topology != usesIpv6Topology) continue;
    Edge& edge = area.edges.emplace_back(neighbour.edge);
    edge.local.vertex = vertex;
    // On a LAN, the far address is that of any one neighbour.
    if (neighbour.pseudonode != 0) edge.remote = {};
    edge.remote.vertex = vertexOf(neighbour.system, neighbour.pseudonode);
  }
  for (const auto& [number, members] : system.pseudonodes) {
    std::set<std::string>& lan = area.lans[vertexOf(*system.id, number)];
    for (const Neighbour& member : members) lan.insert(vertexOf(member.system, 0));
  }
}

}  // namespace

LinkState parseIsis(const Source& json, const HostNames& hostNames, Notes& notes) {
  std::vector<Level> levels = parseLevels(json);
  warnOfUnseenLevels(levels, notes);
  const bool usesIpv6Topology = !hasStandardTopology(levels);
  LinkState state;
  std::map<std::string, std::size_t> positions;
  for (Level& level : levels) {
    findSystemIds(level, hostNames, json);
    Area area{.name = fmt::format("level {}", level.number), .isBackbone = level.number == 2};
    for (System& system : level.systems) {
      const std::string vertex = system.id ? vertexOf(*system.id, 0) : fmt::format("?{}", state.routers.size());
      system.vertex.id = vertex;
      const auto [entry, isNew] = positions.try_emplace(vertex, state.routers.size());
      if (isNew) state.routers.push_back(system.vertex);
      state.routers[entry->second].isOverloaded |= system.vertex.isOverloaded;
      // No router lists it, so it has no link here.
      if (!system.id) continue;
      if (system.isViewer) state.viewer = vertex;
      area.routers.insert(vertex);
      if (system.isAttached && level.number == 1) area.borders.insert(vertex);
      for (Subnet& subnet : system.prefixes) {
        subnet.vertex = vertex;
        area.prefixes.push_back(subnet);
        if (subnet.prefix == subnet.prefix.host()) state.loopbacks.push_back(subnet);
      }
      addLinks(system, vertex, usesIpv6Topology, area);
    }
    const auto isLoneViewer = [](const System& system) { return system.isViewer && !system.id; };
    if (std::ranges::none_of(level.systems, isLoneViewer)) state.areas.push_back(std::move(area));
  }
  return state;
}

}  // namespace cglad::io::frr
