#include "model/scenarios.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <utility>

#include "base/name_table.h"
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

/// A circuit fails as one, so a risk that either direction names takes both.
std::vector<Failure> riskFailures(const Network& network, const WarningHandler& warn) {
  const std::span<const Link> links = network.links();
  if (std::ranges::all_of(links, [](const Link& link) { return link.risks.empty(); })) return {};
  NameTable names;
  std::vector<Failure> failures;
  for (const Failure& circuit : circuitFailures(network, warn)) {
    for (const LinkIndex l : circuit.links) {
      for (const std::string& risk : links[l].risks) {
        const std::optional<std::uint32_t> known = names.find(risk);
        if (!known) failures.push_back({risk});
        std::vector<LinkIndex>& failed = failures[known ? *known : names.add(risk)].links;
        failed.insert(failed.end(), circuit.links.begin(), circuit.links.end());
      }
    }
  }
  for (Failure& failure : failures) {
    std::ranges::sort(failure.links);
    failure.links.erase(std::unique(failure.links.begin(), failure.links.end()), failure.links.end());
  }
  return failures;
}

}  // namespace

bool canFail(const Network& network, FailureKind kind, std::string_view id) {
  const std::optional<NodeIndex> node = kind == FailureKind::Nodes ? network.findNode(id) : std::nullopt;
  return !node || network.nodes()[*node].canFail;
}

std::vector<Failure> listFailures(const Network& network, FailureKind kind, const WarningHandler& warn) {
  if (kind == FailureKind::Links) return circuitFailures(network, warn);
  if (kind == FailureKind::Risks) return riskFailures(network, warn);
  std::vector<Failure> failures;
  const std::span<const Link> links = network.links();
  if (kind == FailureKind::Nodes) {
    for (const Node& node : network.nodes()) failures.push_back({node.id});
    for (LinkIndex l = 0; l < links.size(); ++l) {
      for (const NodeIndex end : {links[l].source, links[l].target}) failures[end].links.push_back(l);
    }
    std::erase_if(failures, [&](const Failure& one) { return !canFail(network, kind, one.failed); });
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

std::vector<SurvivedFailure> failuresOfKinds(const Network& network, std::span<const FailureKind> kinds,
                                             const WarningHandler& warn) {
  // Links and risks both pair the links up, and would warn of a guess twice.
  std::set<std::string> warnings;
  const WarningHandler warnOnce = [&](const std::string& warning) {
    if (warn && warnings.insert(warning).second) warn(warning);
  };
  std::set<FailureKind> listed;
  std::vector<SurvivedFailure> failures;
  for (const FailureKind kind : kinds) {
    if (!listed.insert(kind).second) continue;
    for (Failure& failure : listFailures(network, kind, warnOnce)) {
      failures.push_back({kind, std::move(failure.failed), std::move(failure.links)});
    }
  }
  return failures;
}

void checkEachKindFails(std::span<const FailureKind> kinds, std::span<const SurvivedFailure> failures) {
  for (const FailureKind kind : kinds) {
    if (std::ranges::find(failures, kind, &SurvivedFailure::kind) != failures.end()) continue;
    throw InputError(fmt::format("the network has no {} to fail", toString(kind)));
  }
}

}  // namespace cglad
