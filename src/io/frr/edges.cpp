// Fills in and checks the edges from the rest of the database.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>

#include "io/frr/adjacencies.h"
#include "io/frr/printout.h"

namespace cglad::io::frr {
namespace {

constexpr Note kNoRouter{"dropped", "edge", "edges", " from a router that the database does not list",
                         NoteKind::Dropped};
constexpr Note kEdgeAgain{"dropped", "edge", "edges", " listed again", NoteKind::Dropped};
constexpr Note kInterAs{"dropped", "edge", "edges", " to another autonomous system", NoteKind::Dropped};
constexpr Note kTeMetric{"took the te-metric of", "edge", "edges",
                         " for the routing metric, which the database lacks or has cut short"};
constexpr Note kNoEdge{"found no edge for", "subnet",
                       "subnets",           " that may join routers",
                       NoteKind::Assumed,   "a link is in the database only if its interfaces have link-params"};

/// ospfd passes a cost to the database in one byte, in 8.4 as in 10.7.
constexpr std::uint32_t kOspfCostModulus = 256;

using Owners = std::map<IpPrefix, std::string>;

/// The vertex that has each address, or nothing where several have it.
Owners ownersOfAddresses(const Database& database) {
  Owners owners;
  for (const Edge& edge : database.edges) {
    for (const std::optional<IpPrefix>& address : {edge.local.ipv4, edge.local.ipv6}) {
      if (!address || address->isLinkLocal()) continue;
      std::string& owner = owners.try_emplace(*address, edge.local.vertex).first->second;
      if (owner != edge.local.vertex) owner.clear();
    }
  }
  return owners;
}

bool isInOtherAs(const Vertex& vertex) { return vertex.type == "Remote ASBR"; }

}  // namespace

void connectEdges(Database& database, Notes& notes) {
  std::map<std::string_view, const Vertex*> vertices;
  for (const Vertex& vertex : database.vertices) vertices.emplace(vertex.id, &vertex);
  const auto mayBePseudonode = [&](const std::string& id) {
    const auto found = vertices.find(id);
    return found != vertices.end() && (found->second->type == "Pseudo" || !found->second->routerId);
  };
  const Owners owners = ownersOfAddresses(database);
  std::set<std::pair<Interface, Interface>> seen;
  std::vector<Edge> kept;
  for (Edge& edge : database.edges) {
    // FRR sets `remote-vertex-id` once, if at all, while it keeps the address up to date.
    const bool touchesPseudonode = mayBePseudonode(edge.local.vertex) || mayBePseudonode(edge.remote.vertex);
    const auto owner = edge.remote.address() ? owners.find(*edge.remote.address()) : owners.end();
    if ((!touchesPseudonode || edge.remote.vertex.empty()) && owner != owners.end() && !owner->second.empty())
      edge.remote.vertex = owner->second;
    const auto remote = vertices.find(edge.remote.vertex);
    if (remote == vertices.end()) edge.remote.vertex.clear();

    const bool isIdentified = edge.local.address() || edge.local.identifier;
    const auto local = vertices.find(edge.local.vertex);
    if (local == vertices.end()) {
      notes.count(kNoRouter, edge.name());
    } else if (isInOtherAs(*local->second) ||
               (remote == vertices.end() ? edge.leavesAs : isInOtherAs(*remote->second))) {
      notes.count(kInterAs, edge.name());
    } else if (isIdentified && !seen.emplace(edge.local, edge.remote).second) {
      notes.count(kEdgeAgain, edge.name());
    } else {
      kept.push_back(std::move(edge));
    }
  }
  database.edges = std::move(kept);
  std::erase_if(database.vertices, isInOtherAs);
}

void settleMetrics(Database& database, Notes& notes) {
  std::map<std::pair<std::string_view, IpPrefix>, std::uint32_t> subnetMetrics;
  for (const Subnet& subnet : database.subnets) {
    if (subnet.metric) subnetMetrics[{subnet.vertex, subnet.prefix.host()}] = *subnet.metric;
  }
  const auto isOspf = [](const Edge& edge) { return edge.origin == Origin::Ospf; };
  const bool mayBeCut =
      std::ranges::any_of(database.edges, isOspf) &&
      std::ranges::all_of(database.edges, [](const Edge& edge) { return edge.metric < kOspfCostModulus; });
  for (Edge& edge : database.edges) {
    // OSPF has no cost of 0, so there it stands for an unknown one.
    if (isOspf(edge) && edge.metric == 0U) edge.metric.reset();
    if (!edge.metric && edge.local.address()) {
      const auto found = subnetMetrics.find({edge.local.vertex, *edge.local.address()});
      if (found != subnetMetrics.end() && found->second > 0) edge.metric = found->second;
    }
    const std::uint32_t teMetric = edge.teMetric.value_or(0);
    const bool showsCut = mayBeCut && teMetric >= kOspfCostModulus && edge.metric == teMetric % kOspfCostModulus;
    if (teMetric > 0 && (!edge.metric || showsCut)) {
      edge.metric = teMetric;
      notes.count(kTeMetric, edge.name());
    }
  }
  if (!mayBeCut) return;
  notes.warn(fmt::format(
      "took the OSPF costs as printed, though FRR prints one above 255 as its remainder by 256; add {} to the file",
      kOspfRoutersCommand));
}

void warnOfMissingEdges(const Database& database, Notes& notes) {
  std::set<std::pair<std::string_view, IpPrefix>> interfaces;
  for (const Edge& edge : database.edges) {
    if (edge.local.ipv4) interfaces.emplace(edge.local.vertex, *edge.local.ipv4);
  }
  std::set<IpPrefix> linkSubnets;
  for (const Subnet& subnet : database.subnets) {
    if (interfaces.contains({subnet.vertex, subnet.prefix.host()})) linkSubnets.insert(subnet.prefix.network());
  }
  for (const Subnet& subnet : database.subnets) {
    const IpPrefix network = subnet.prefix.network();
    const std::string text = network.text();
    const bool isForLink = text.ends_with("/30") || text.ends_with("/31") || linkSubnets.contains(network);
    if (network.isIpv6() || !isForLink) continue;
    const auto next = interfaces.lower_bound({subnet.vertex, network});
    if (next == interfaces.end() || next->first != subnet.vertex || !network.contains(next->second))
      notes.name(kNoEdge, text);
  }
}

}  // namespace cglad::io::frr
