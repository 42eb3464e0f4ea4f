#include "io/frr/link_state.h"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "io/frr/adjacencies.h"

namespace cglad::io::frr {
namespace {

constexpr Note kUnconfirmed{"dropped", "link", "links", " that only one end reports", NoteKind::Dropped};
constexpr Note kOutOfReach{"found no live link to", "router", "routers", ", likely down or cut off"};

using RouterNames = std::map<std::string, std::string>;

void noteUnconfirmed(const Edge& edge, const RouterNames& names, Notes& notes) {
  const auto far = names.find(edge.remote.vertex);
  std::string name = names.at(edge.local.vertex);
  if (far != names.end()) name += "-" + far->second;
  if (edge.local.address()) name += "@" + edge.name();
  notes.name(kUnconfirmed, name);
}

/// The edges between routers that have a way back.
std::vector<Edge> confirmedLinks(std::vector<Adjacency> links, const RouterNames& names, Notes& notes) {
  // Parallel links that nothing else tells apart pair off in this order.
  std::ranges::stable_sort(links, {}, [](const Adjacency& link) {
    return std::tie(link.edge.local.ipv4, link.edge.local.ipv6, link.edge.metric, link.edge.local.identifier);
  });
  // Routers look only for each other's ids, so addresses that disagree do not take a link down.
  const auto byAddress = findReverses(links);
  for (std::size_t l = 0; l < links.size(); ++l) {
    if (Interface& far = links[l].edge.remote; !byAddress[l]) far = {.vertex = far.vertex};
  }
  const auto reverses = findReverses(links);
  std::vector<Edge> confirmed;
  for (std::size_t l = 0; l < links.size(); ++l) {
    if (!reverses[l]) {
      noteUnconfirmed(links[l].edge, names, notes);
      continue;
    }
    Edge& edge = confirmed.emplace_back(links[l].edge);
    const Interface& far = links[*reverses[l]].edge.local;
    if (far.address() || !edge.remote.address()) edge.remote = far;
  }
  return confirmed;
}

void dropUnconfirmed(Area& area, const RouterNames& names, Notes& notes) {
  std::vector<Adjacency> links;
  std::vector<Edge> ports;
  for (Edge& edge : area.edges) {
    const auto lan = area.lans.find(edge.remote.vertex);
    if (lan == area.lans.end()) {
      links.push_back({std::move(edge)});
    } else if (lan->second.contains(edge.local.vertex)) {
      ports.push_back(std::move(edge));
    } else {
      noteUnconfirmed(edge, names, notes);
    }
  }
  area.edges = confirmedLinks(std::move(links), names, notes);
  std::map<std::string, std::set<std::string>> attached;
  for (const Edge& port : ports) attached[port.remote.vertex].insert(port.local.vertex);
  std::erase_if(attached, [](const auto& lan) { return lan.second.size() < 2; });
  for (Edge& port : ports) {
    if (attached.contains(port.remote.vertex)) area.edges.push_back(std::move(port));
  }
  area.lans = std::move(attached);
}

/// Routers that died together still confirm the links between them.
void dropOutOfReach(Area& area, const std::string& viewer) {
  if (!area.routers.contains(viewer)) return;
  std::map<std::string, std::set<std::string>> neighbours = area.lans;
  for (const Edge& edge : area.edges) neighbours[edge.local.vertex].insert(edge.remote.vertex);
  std::set<std::string> reached{viewer};
  for (std::vector<std::string> waiting{viewer}; !waiting.empty();) {
    const std::set<std::string>& next = neighbours[waiting.back()];
    waiting.pop_back();
    for (const std::string& vertex : next) {
      if (reached.insert(vertex).second) waiting.push_back(vertex);
    }
  }
  std::erase_if(area.edges, [&](const Edge& edge) { return !reached.contains(edge.local.vertex); });
  std::erase_if(area.lans, [&](const auto& lan) { return !reached.contains(lan.first); });
  std::erase_if(area.routers, [&](const std::string& router) { return !reached.contains(router); });
}

/// A dead router stays as a node, so that its traffic shows as cut off, unless another has taken its name.
void settleDeadRouters(LinkState& state, Notes& notes) {
  std::set<std::string> linked;
  for (const Area& area : state.areas) {
    for (const Edge& edge : area.edges) linked.insert(edge.local.vertex);
  }
  std::set<std::string> takenNames;
  for (const Vertex& router : state.routers) {
    if (linked.contains(router.id)) takenNames.insert(router.shownName());
  }
  std::vector<Vertex> kept;
  for (Vertex& router : state.routers) {
    const bool isLinked = linked.contains(router.id);
    if (!isLinked && !takenNames.insert(router.shownName()).second) continue;
    if (!isLinked) notes.name(kOutOfReach, router.shownName());
    kept.push_back(std::move(router));
  }
  state.routers = std::move(kept);
  // Its label, too, may be another's by now.
  std::erase_if(state.loopbacks, [&](const Subnet& loopback) { return !linked.contains(loopback.vertex); });
}

}  // namespace

std::map<std::string, std::string> LinkState::routerNames() const {
  std::map<std::string, std::string> names;
  for (const Vertex& router : routers) names.emplace(router.id, router.shownName());
  return names;
}

void keepLiveLinks(LinkState& state, Notes& notes) {
  const RouterNames names = state.routerNames();
  for (Area& area : state.areas) {
    dropUnconfirmed(area, names, notes);
    dropOutOfReach(area, state.viewer);
    std::ranges::stable_sort(area.edges, {}, &Edge::offset);
  }
  settleDeadRouters(state, notes);
}

Database databaseOf(const Area& area) {
  Database database{.edges = area.edges};
  std::map<std::string, std::vector<Edge*>> portsOfLans;
  for (Edge& edge : database.edges) {
    if (area.lans.contains(edge.remote.vertex)) portsOfLans[edge.remote.vertex].push_back(&edge);
  }
  for (const auto& [lan, ports] : portsOfLans) {
    if (ports.size() == 2) {
      ports.front()->remote = ports.back()->local;
      ports.back()->remote = ports.front()->local;
    } else {
      database.vertices.push_back({.id = lan, .type = "Pseudo"});
    }
  }
  return database;
}

}  // namespace cglad::io::frr
