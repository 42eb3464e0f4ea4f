#include "io/frr/areas.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <utility>

#include "base/text.h"

namespace cglad::io::frr {
namespace {

constexpr Note kUnseenAreas{"the network lacks what lies in other areas behind", "border router", "border routers", ""};

/// Which routers the links so far have connected.
class Connections {
 public:
  /// False if its ends were connected already.
  bool add(const Edge& edge) {
    const std::size_t one = rootOf(edge.local.vertex);
    const std::size_t other = rootOf(edge.remote.vertex);
    parents_[one] = other;
    return one != other;
  }

 private:
  std::size_t rootOf(const std::string& router) {
    const auto [entry, isNew] = positions_.try_emplace(router, parents_.size());
    if (isNew) parents_.push_back(entry->second);
    std::size_t at = entry->second;
    while (parents_[at] != at) at = parents_[at] = parents_[parents_[at]];
    return at;
  }

  std::map<std::string, std::size_t> positions_;
  std::vector<std::size_t> parents_;
};

struct LinkInAreas {
  Adjacency adjacency;
  std::set<std::string> areas;
};

/// As between routers that are left at FRR's default of both levels. Their routes of level 1 then always win.
bool levelOneHasAll(const std::vector<AreaLinks>& areas) {
  if (areas.size() != 2 || areas.front().area->isBackbone) return false;
  const auto endsOf = [](const AreaLinks& links) {
    std::multiset<std::pair<Interface, Interface>> ends;
    for (const Adjacency& link : links.adjacencies) ends.emplace(link.edge.local, link.edge.remote);
    return ends;
  };
  return std::ranges::includes(endsOf(areas.front()), endsOf(areas.back()));
}

/// A link that two levels list with the same metric is one.
std::vector<LinkInAreas> merged(const std::vector<AreaLinks>& areas) {
  using Likeness = std::tuple<Interface, Interface, std::optional<std::uint32_t>>;
  std::vector<LinkInAreas> links;
  std::map<std::pair<Likeness, std::size_t>, std::size_t> positions;
  for (const auto& [area, adjacencies] : areas) {
    std::map<Likeness, std::size_t> parallels;
    for (const Adjacency& link : adjacencies) {
      const Likeness likeness(link.edge.local, link.edge.remote, link.edge.metric);
      const auto [entry, isNew] = positions.try_emplace({likeness, parallels[likeness]++}, links.size());
      if (isNew) links.push_back({link});
      links[entry->second].areas.insert(area->name);
    }
  }
  return links;
}

/// A router has a choice of routes only within a ring. So if all links of each ring are in the same areas, no
/// preference for an area can matter. A ring is mixed if a link closes it among all links, but closes none among those
/// of its areas.
void refuseMixedRings(const std::vector<LinkInAreas>& links, const LinkState& state, const Source& source) {
  Connections all;
  std::map<std::set<std::string>, Connections> byAreas;
  for (const auto& [adjacency, areas] : links) {
    const Edge& edge = adjacency.edge;
    if (!byAreas[areas].add(edge) || all.add(edge)) continue;
    const auto names = state.routerNames();
    source.refuse(edge.offset,
                  fmt::format("{0} and {1} are joined in {2} and also by a way through {3}. Routers prefer a route "
                              "within their {4} to a shorter one, which is not modelled; plan one {4} at a time, from "
                              "the database of a router that is in no other",
                              inQuotes(names.at(edge.local.vertex)), inQuotes(names.at(edge.remote.vertex)),
                              fmt::join(areas, " and "), state.isOspf ? "another area" : "one level alone",
                              state.isOspf ? "area" : "level"));
  }
}

/// OSPF's border routers tell each area of the others. FRR's IS-IS tells level 2 only what it is configured to, and
/// level 1 only whether a router is attached.
void refuseUnknownRouters(const Area& level, const Area& other, const LinkState& state, const Source& source) {
  const auto isBorder = [&](const std::string& router) { return other.routers.contains(router); };
  if (std::ranges::any_of(level.borders, isBorder)) return;
  std::set<IpPrefix> passedOn;
  for (const Subnet& subnet : level.prefixes) {
    if (isBorder(subnet.vertex)) passedOn.insert(subnet.prefix);
  }
  for (const Vertex& router : state.routers) {
    if (!other.routers.contains(router.id) || level.routers.contains(router.id) || !router.routerId) continue;
    if (std::ranges::any_of(passedOn, [&](const IpPrefix& prefix) { return prefix.contains(*router.routerId); }))
      continue;
    source.refuse(
        router.offset,
        fmt::format("{} has no route to {} of {}; announce its address there from the router that is in both, "
                    "or plan one level at a time, from the database of a router that is in no other",
                    level.name, inQuotes(router.shownName()), other.name));
  }
}

/// With two ways out of the file, routers may reach a border router's address by either, unless it lies within.
void checkBorders(const LinkState& state, const Source& source, Notes& notes) {
  std::map<std::string, std::size_t> areaCounts;
  for (const Area& area : state.areas) {
    for (const std::string& router : area.routers) ++areaCounts[router];
  }
  std::map<std::string, const Area*> outer;
  for (const Area& area : state.areas) {
    for (const std::string& router : area.borders) {
      if (area.routers.contains(router) && areaCounts[router] == 1) outer.emplace(router, &area);
    }
  }
  std::set<std::pair<std::string, std::optional<IpPrefix>>> announced;
  for (const Subnet& loopback : state.loopbacks) announced.emplace(loopback.vertex, loopback.prefix);
  for (const Vertex& router : state.routers) {
    const auto border = outer.find(router.id);
    if (border == outer.end()) continue;
    notes.name(kUnseenAreas, router.shownName());
    if (outer.size() == 1 || announced.contains({router.id, router.routerId})) continue;
    source.refuse(
        router.offset,
        fmt::format("the border router {0} does not announce its own address in {1}, so routes to it may "
                    "run through an area that the file lacks; plan the area that has it, or announce it in {1}",
                    inQuotes(router.shownName()), border->second->name));
  }
}

}  // namespace

std::vector<Adjacency> asOneNetwork(const LinkState& state, std::vector<AreaLinks> areas, const Source& source,
                                    Notes& notes) {
  const bool hasBackbone = std::ranges::any_of(state.areas, &Area::isBackbone);
  std::erase_if(areas, [](const AreaLinks& links) { return links.adjacencies.empty(); });
  if (areas.size() > 1 && !hasBackbone) {
    source.refuse(
        fmt::format("routers pass no traffic between {} and {} but through the backbone, which the file lacks; save "
                    "the database on a router in area 0",
                    areas[0].area->name, areas[1].area->name));
  }
  if (!state.isOspf && levelOneHasAll(areas)) areas.pop_back();
  std::vector<LinkInAreas> links = merged(areas);
  refuseMixedRings(links, state, source);
  if (!state.isOspf && areas.size() == 2) {
    refuseUnknownRouters(*areas.front().area, *areas.back().area, state, source);
    refuseUnknownRouters(*areas.back().area, *areas.front().area, state, source);
  }
  checkBorders(state, source, notes);
  std::vector<Adjacency> adjacencies;
  adjacencies.reserve(links.size());
  for (LinkInAreas& link : links) adjacencies.push_back(std::move(link.adjacency));
  return adjacencies;
}

void refuseSeveralAreas(const Database& trafficEngineering, const Source& source) {
  const std::vector<Edge>& edges = trafficEngineering.edges;
  const auto hasOrigin = [&](Origin origin) { return std::ranges::find(edges, origin, &Edge::origin) != edges.end(); };
  if (hasOrigin(Origin::IsisLevel1) && hasOrigin(Origin::IsisLevel2)) {
    source.refuse(
        fmt::format("the traffic-engineering database mixes IS-IS levels 1 and 2, loses links between them, and hides "
                    "which routes are preferred; save {} instead, or this database on a router of one level",
                    kIsisCommand));
  }
  const std::vector<Vertex>& vertices = trafficEngineering.vertices;
  const auto borders = std::ranges::count(vertices, "ABR", &Vertex::type);
  // Areas that meet at one router offer no choice, but FRR may keep its costs for only one of them.
  const bool lacksCosts = std::ranges::any_of(edges, [](const Edge& edge) { return edge.metric == 0U; });
  if (borders == 0 || (borders == 1 && !lacksCosts)) return;
  const Vertex& border = *std::ranges::find(vertices, "ABR", &Vertex::type);
  source.refuse(border.offset,
                fmt::format("{} joins several OSPF areas. Routers prefer a route within their area, and the "
                            "traffic-engineering database does not say which that is; add {} to the file",
                            inQuotes(border.shownName()), kOspfRoutersCommand));
}

}  // namespace cglad::io::frr
