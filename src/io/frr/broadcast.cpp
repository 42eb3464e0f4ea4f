#include "io/frr/broadcast.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <string_view>
#include <utility>

namespace cglad::io::frr {
namespace {

constexpr Note kBroadcast{"took", "broadcast network", "broadcast networks",
                          " for a switch that limits nothing, with a link for each pair of its routers"};
constexpr Note kNoFarEnd{"dropped", "edge", "edges", " with no router at the far end", NoteKind::Dropped};
constexpr Note kOspfBroadcast{"the network lacks the links of",
                              "OSPF interface",
                              "OSPF interfaces",
                              " whose neighbours FRR does not print, as on a broadcast network",
                              NoteKind::Assumed,
                              "add `show ip ospf database router json` to the file"};

/// Their number grows as the square of the routers', so a small file could fill the memory.
constexpr std::size_t kMostBroadcastLinks = 250'000;

using EdgesBySubnet = std::map<std::optional<IpPrefix>, std::vector<const Edge*>>;

/// Whether the edges of one subnet are the ports of a broadcast network, and not just the two ends of a link.
bool sharesMedium(const std::vector<const Edge*>& edges) {
  std::set<std::string_view> routers;
  for (const Edge* edge : edges) routers.insert(edge->local.vertex);
  if (routers.size() != 2) return routers.size() > 2;
  // The designated router of a broadcast network faces itself.
  const auto facesOther = [&](const Edge* edge) {
    return edge->remote.vertex != edge->local.vertex && routers.contains(edge->remote.vertex);
  };
  return !std::ranges::all_of(edges, facesOther);
}

/// The edges of two routers that are alone on their subnet lead to each other, whatever the type of the interfaces.
/// This gives each the other, where FRR prints no far address.
std::map<const Edge*, const Edge*> farEndsIn(const Database& database, const EdgesBySubnet& members) {
  std::map<std::optional<IpPrefix>, std::set<std::string_view>> announcers;
  for (const Subnet& subnet : database.subnets) announcers[subnet.prefix.network()].insert(subnet.vertex);
  std::map<const Edge*, const Edge*> farEnds;
  for (const auto& [subnet, edges] : members) {
    if (!subnet || edges.size() != 2 || announcers[subnet].size() != 2) continue;
    const Edge* one = edges.front();
    const Edge* other = edges.back();
    if (one->local.vertex == other->local.vertex || one->remote.address() || other->remote.address()) continue;
    farEnds[one] = other;
    farEnds[other] = one;
  }
  return farEnds;
}

}  // namespace

Topology::Topology(const Source& source, const Database& database, Notes& notes) : source_(source), notes_(notes) {
  findPseudonodes(database);
  std::vector<Adjacency> ports;
  std::vector<const Edge*> others;
  for (const Edge& edge : database.edges) {
    if (isPseudonode(edge.local.vertex) == isPseudonode(edge.remote.vertex)) {
      others.push_back(&edge);
    } else if (!edge.remote.vertex.empty()) {
      ports.push_back({edge});
    } else {
      notes_.count(kNoFarEnd, edge.name());
    }
  }
  addSubnetNetworks(database, others);
  addPseudonodeNetworks(std::move(ports));
  mergeIpv6Twins(adjacencies_, notes_);
}

/// The type alone does not tell: OSPF calls a router Pseudo if a virtual link ends at it. Leaving a network is free.
void Topology::findPseudonodes(const Database& database) {
  std::set<std::string_view> charging;
  std::set<std::string_view> free;
  std::set<std::string_view> reached;
  for (const Edge& edge : database.edges) {
    if (edge.metric.value_or(0) > 0) charging.insert(edge.local.vertex);
    if (edge.metric == 0U) free.insert(edge.local.vertex);
    reached.insert(edge.remote.vertex);
  }
  for (const Vertex& vertex : database.vertices) {
    const bool looksLikeOne = vertex.type == "Pseudo" || (!vertex.routerId && free.contains(vertex.id));
    if (looksLikeOne && reached.contains(vertex.id) && !charging.contains(vertex.id)) pseudonodes_.insert(vertex.id);
  }
}

void Topology::addPseudonodeNetworks(std::vector<Adjacency> ports) {
  mergeIpv6Twins(ports, notes_);
  const auto reverses = findReverses(ports);
  std::map<std::string, std::vector<Attachment>> networks;
  for (std::size_t p = 0; p < ports.size(); ++p) {
    if (isPseudonode(ports[p].edge.local.vertex)) {
      if (!reverses[p]) notes_.count(kNoFarEnd, ports[p].edge.name());
      continue;
    }
    const Edge& sending = ports_.emplace_back(ports[p].edge);
    // A port is full duplex, so it receives as fast as it sends unless the pseudonode says otherwise.
    Edge& receiving = ports_.emplace_back(sending);
    if (reverses[p] && ports[*reverses[p]].edge.bytesPerSecond)
      receiving.bytesPerSecond = ports[*reverses[p]].edge.bytesPerSecond;
    receiving.microseconds = reverses[p] ? ports[*reverses[p]].edge.microseconds : std::nullopt;
    networks[sending.remote.vertex].push_back({&sending, &receiving});
  }
  for (const auto& [pseudonode, attachments] : networks) addNetwork(attachments);
}

void Topology::addSubnetNetworks(const Database& database, const std::vector<const Edge*>& edges) {
  std::map<std::pair<std::string_view, IpPrefix>, IpPrefix> subnets;
  for (const Subnet& subnet : database.subnets) {
    if (!subnet.prefix.isLinkLocal()) subnets[{subnet.vertex, subnet.prefix.host()}] = subnet.prefix.network();
  }
  const auto subnetOf = [&](const Edge& edge) {
    const auto found = edge.local.address() ? subnets.find({edge.local.vertex, *edge.local.address()}) : subnets.end();
    return found != subnets.end() && found->second != found->second.host() ? std::optional(found->second)
                                                                           : std::nullopt;
  };
  EdgesBySubnet members;
  for (const Edge* edge : edges) members[subnetOf(*edge)].push_back(edge);
  const auto farEnds = farEndsIn(database, members);
  std::erase_if(members, [&](const auto& entry) {
    return !entry.first || farEnds.contains(entry.second.front()) || !sharesMedium(entry.second);
  });
  for (const Edge* edge : edges) {
    if (members.contains(subnetOf(*edge))) continue;
    Edge link = *edge;
    if (const auto farEnd = farEnds.find(edge); farEnd != farEnds.end()) link.remote = farEnd->second->local;
    addPointToPoint(link);
  }
  for (const auto& [subnet, ports] : members) {
    std::vector<Attachment> attachments;
    for (const Edge* port : ports) {
      Edge& receiving = ports_.emplace_back(*port);
      // The sender's delay is that of the whole way.
      receiving.microseconds.reset();
      attachments.push_back({port, &receiving});
    }
    addNetwork(attachments);
  }
}

void Topology::addNetwork(const std::vector<Attachment>& attachments) {
  const Edge& first = *attachments.front().sending;
  if (attachments.size() == 1) return notes_.count(kNoFarEnd, first.name());
  broadcastLinks_ += attachments.size() * (attachments.size() - 1);
  if (broadcastLinks_ > kMostBroadcastLinks) {
    source_.refuse(first.offset,
                   fmt::format("with this one of {} routers, the broadcast networks pass the limit of {} links",
                               attachments.size(), fmt::group_digits(kMostBroadcastLinks)));
  }
  notes_.name(kBroadcast, first.local.address() ? first.name() : first.remote.vertex);
  for (const Attachment& from : attachments) {
    for (const Attachment& to : attachments) {
      if (from.sending->local.vertex == to.sending->local.vertex) continue;
      Edge edge = *from.sending;
      edge.remote = to.receiving->local;
      // Each neighbour has a label of its own. FRR prints one of them, and not whose it is.
      edge.label.reset();
      if (to.receiving->microseconds) edge.microseconds = edge.microseconds.value_or(0) + *to.receiving->microseconds;
      // What befalls a port befalls the links that arrive by it.
      edge.riskGroups.insert(edge.riskGroups.end(), to.receiving->riskGroups.begin(), to.receiving->riskGroups.end());
      adjacencies_.push_back({std::move(edge), from.sending, to.receiving});
    }
  }
}

void Topology::addPointToPoint(const Edge& edge) {
  if (!edge.remote.vertex.empty() && !isPseudonode(edge.local.vertex)) return adjacencies_.push_back({edge});
  const bool lacksNeighbours = edge.origin == Origin::Ospf && !edge.remote.address();
  notes_.count(lacksNeighbours ? kOspfBroadcast : kNoFarEnd, edge.name());
}

}  // namespace cglad::io::frr
