#include "planning/scenarios.h"

#include "model/circuits.h"

namespace cglad {
namespace {

std::vector<Failure> circuitFailures(const Network& network, const WarningHandler& warn) {
  std::vector<Failure> failures;
  for (const auto& [link, reverse] : findCircuits(network, warn)) {
    failures.push_back({network.links()[link].id, {link}});
    if (reverse) failures.back().links.push_back(*reverse);
  }
  return failures;
}

}  // namespace

std::vector<Failure> listFailures(const Network& network, FailureKind kind, const WarningHandler& warn) {
  if (kind == FailureKind::Links) return circuitFailures(network, warn);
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
