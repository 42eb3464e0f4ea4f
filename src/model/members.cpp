#include "model/members.h"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <set>
#include <string>
#include <utility>

#include "base/text.h"
#include "model/checks.h"
#include "model/topology_edits.h"

namespace cglad {
namespace {

NodeIndex findMember(const detail::Topology& topology, NodeIndex group, const std::string& name) {
  const Element element("nodes", group, topology.nodes[group].id);
  const std::optional<NodeIndex> member = topology.nodeIds.find(name);
  if (!member) {
    element.refuse(fmt::format("the member {} is not a node of the network{}", inQuotes(name),
                               nearestIn(topology.nodeIds, name, "; name one that a link or the nodes list")));
  }
  if (isGroup(topology.nodes[*member])) {
    element.refuse(fmt::format("the member {} has members itself; list those in its place", inQuotes(name)));
  }
  return *member;
}

std::string freeMembershipId(const detail::Topology& topology, NodeIndex group, NodeIndex member) {
  const std::string plain = fmt::format("{}:{}", topology.nodes[group].id, topology.nodes[member].id);
  std::string id = plain;
  for (int number = 2; topology.linkIds.find(id) || topology.linkIds.find(id + ":rev"); ++number) {
    id = fmt::format("{}#{}", plain, number);
  }
  return id;
}

}  // namespace

void addMemberships(detail::Topology& topology) {
  const auto add = [&](std::string id, NodeIndex source, NodeIndex target) {
    topology.linkIds.add(id);
    topology.links.push_back({.id = std::move(id), .source = source, .target = target, .isMembership = true});
    ++topology.membershipCount;
  };
  for (NodeIndex group = 0; group < topology.nodes.size(); ++group) {
    if (!isGroup(topology.nodes[group])) continue;
    topology.nodes[group].transit = false;
    topology.nodes[group].canFail = false;
    std::set<NodeIndex> joined;
    for (const std::string& name : topology.nodes[group].members) {
      const NodeIndex member = findMember(topology, group, name);
      if (!joined.insert(member).second) continue;
      const std::string id = freeMembershipId(topology, group, member);
      add(id, group, member);
      add(id + ":rev", member, group);
    }
  }
}

void dropMemberships(detail::Topology& topology) {
  if (topology.membershipCount == 0) return;
  topology.links.resize(topology.links.size() - std::exchange(topology.membershipCount, 0));
  topology.linkIds = {};
  for (const Link& link : topology.links) topology.linkIds.add(link.id);
}

Network withGateways(const Network& network, std::span<const NodeIndex> gateways) {
  if (gateways.empty()) return network;
  const auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(network));
  dropMemberships(*topology);
  if (!topology->nodeIds.find(kInternet)) {
    topology->nodeIds.add(kInternet);
    topology->nodes.push_back({.id = std::string(kInternet)});
  }
  std::vector<std::string>& members = topology->nodes[topology->nodeIds.find(kInternet).value()].members;
  for (const NodeIndex gateway : gateways) {
    const std::string& id = network.nodes()[gateway].id;
    if (std::ranges::count(members, id) == 0) members.push_back(id);
  }
  addMemberships(*topology);
  return onTopology(network, topology);
}

}  // namespace cglad
