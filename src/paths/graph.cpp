#include "paths/graph.h"

#include <map>

#include "base/parallel.h"
#include "model/members.h"
#include "model/rules.h"

namespace cglad {
namespace {

void addShadows(const Network& network, std::vector<Adjacency::Entry>& entries, std::vector<std::uint8_t>& transit) {
  std::map<NodeIndex, NodeIndex> firstShadows;
  for (const Link& link : network.links().subspan(statedLinks(network).size())) {
    const Node& member = network.nodes()[link.source];
    if (member.transit || isGroup(member) || !firstShadows.try_emplace(link.source, transit.size()).second) continue;
    transit.insert(transit.end(), {1, 1});
  }
  if (firstShadows.empty()) return;
  for (const auto& [from, arc] : std::vector(entries)) {
    std::vector<NodeIndex> tails{from};
    std::vector<NodeIndex> heads{arc.node};
    const bool isMembership = network.links()[arc.link].isMembership;
    if (const auto shadows = firstShadows.find(from); shadows != firstShadows.end()) {
      tails.push_back(shadows->second);
      if (isMembership) tails.push_back(shadows->second + 1);
    }
    if (const auto shadows = firstShadows.find(arc.node); shadows != firstShadows.end())
      heads.push_back(shadows->second + (isMembership ? 0 : 1));
    for (const NodeIndex tail : tails) {
      for (const NodeIndex head : heads) {
        if (tail != from || head != arc.node) entries.push_back({tail, {head, arc.link, arc.delay}});
      }
    }
  }
}

}  // namespace

Adjacency::Adjacency(std::size_t nodeCount, std::span<const Entry> entries)
    : arcs_(nodeCount, [&](auto add) {
        for (const Entry& entry : entries) add(entry.at, entry.arc);
      }) {}

void Adjacency::prefetch() const {
  constexpr std::size_t kMostArcs = 20'000;
  if (arcCount() == 0 || arcCount() > kMostArcs) return;
  const Arc* const first = arcs_[0].data();
  for (std::size_t arc = 0; arc < arcCount(); arc += kCacheLine / sizeof(Arc)) __builtin_prefetch(first + arc, 0, 2);
}

Adjacency Adjacency::reversed() const {
  Adjacency other;
  other.arcs_ = Buckets<Arc>(arcs_.keyCount(), [&](auto add) {
    for (NodeIndex node = 0; node < arcs_.keyCount(); ++node) {
      for (const Arc& arc : arcs_[node]) add(arc.node, {node, arc.link, arc.delay});
    }
  });
  return other;
}

Graph::Graph(const Network& network, ClosedLinks closed, EndMembers members)
    : firstMembership(static_cast<LinkIndex>(statedLinks(network).size())) {
  const std::span<const Link> links = network.links();
  std::vector<Adjacency::Entry> entries;
  entries.reserve(links.size());
  for (LinkIndex l = 0; l < links.size(); ++l) {
    if (closed == ClosedLinks::LeaveOut && !isUsable(network, links[l])) continue;
    entries.push_back({links[l].source, {links[l].target, l, links[l].delay}});
  }
  for (const Node& node : network.nodes()) transit.push_back(node.transit ? 1 : 0);
  if (members == EndMembers::Shadowed) addShadows(network, entries, transit);
  out = Adjacency(nodeCount(), entries);
  in = out.reversed();
}

}  // namespace cglad
