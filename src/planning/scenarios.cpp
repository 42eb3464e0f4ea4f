#include "planning/scenarios.h"

#include <algorithm>
#include <map>

namespace cglad {
namespace {

/// Pairs each link with its reverse: `ID:rev` if there is one, or else the next unpaired link the other way, one on the
/// same technologies first.
std::vector<Failure> linkFailures(const Network& network) {
  const std::span<const Link> links = network.links();
  std::vector<std::optional<LinkIndex>> reverses(links.size());
  const auto pair = [&](LinkIndex a, LinkIndex b) {
    reverses[a] = b;
    reverses[b] = a;
  };
  for (LinkIndex l = 0; l < links.size(); ++l) {
    const std::optional<LinkIndex> named = network.findLink(links[l].id + ":rev");
    if (!named || reverses[l] || reverses[*named]) continue;
    if (links[*named].source == links[l].target && links[*named].target == links[l].source) pair(l, *named);
  }
  for (const bool byTechnology : {true, false}) {
    std::multimap<std::tuple<NodeIndex, NodeIndex, std::vector<ResourceIndex>>, LinkIndex> waiting;
    for (LinkIndex l = 0; l < links.size(); ++l) {
      if (reverses[l]) continue;
      std::vector<ResourceIndex> shared = links[l].resources;
      std::erase_if(shared, [&](auto r) { return !byTechnology || network.resources()[r].kind == ResourceKind::Link; });
      std::ranges::sort(shared);
      if (const auto [first, end] = waiting.equal_range({links[l].target, links[l].source, shared}); first != end) {
        pair(first->second, l);
        waiting.erase(first);
      } else {
        waiting.emplace(std::tuple(links[l].source, links[l].target, shared), l);
      }
    }
  }
  std::vector<Failure> failures;
  for (LinkIndex l = 0; l < links.size(); ++l) {
    if (!reverses[l]) failures.push_back({links[l].id, {l}});
    if (reverses[l] > l) failures.push_back({links[l].id, {l, *reverses[l]}});
  }
  return failures;
}

}  // namespace

std::vector<Failure> listFailures(const Network& network, FailureKind kind) {
  if (kind == FailureKind::Links) return linkFailures(network);
  std::vector<Failure> failures;
  const std::span<const Link> links = network.links();
  if (kind == FailureKind::Nodes) {
    for (const Node& node : network.nodes()) failures.push_back({node.id});
    for (LinkIndex l = 0; l < links.size(); ++l) {
      for (const NodeIndex end : {links[l].source, links[l].target}) failures[end].links.push_back(l);
    }
    return failures;
  }
  for (const Resource& resource : network.resources()) {
    if (resource.kind == ResourceKind::Technology) failures.push_back({resource.id});
  }
  for (LinkIndex l = 0; l < links.size(); ++l) {
    for (const ResourceIndex resource : links[l].resources) {
      if (resource < failures.size()) failures[resource].links.push_back(l);
    }
  }
  return failures;
}

}  // namespace cglad
