#include "io/out_of_service.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <memory>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include "base/text.h"
#include "io/import/node_finder.h"
#include "io/import/notes.h"
#include "model/circuits.h"
#include "model/periods.h"
#include "model/scenarios.h"
#include "model/storage.h"

namespace cglad::io {
namespace {

constexpr std::array<std::pair<std::string_view, FailureKind>, 4> kKindPrefixes{
    {{"link:", FailureKind::Links},
     {"node:", FailureKind::Nodes},
     {"technology:", FailureKind::Technologies},
     {"risk:", FailureKind::Risks}}};

bool hasElement(const Network& network, FailureKind kind, std::string_view id) {
  if (kind == FailureKind::Links) return network.findLink(id).has_value();
  if (kind == FailureKind::Nodes) return network.findNode(id).has_value();
  if (kind == FailureKind::Technologies) return network.findResource(ResourceKind::Technology, id).has_value();
  return std::ranges::any_of(network.links(), [&](const Link& link) { return std::ranges::count(link.risks, id) > 0; });
}

[[noreturn]] void refuseUnknownElement(const Network& network, std::string_view name) {
  Suggestion suggestion(name);
  for (const auto& [prefix, kind] : kKindPrefixes) {
    for (const Outage& known : listFailures(network, kind)) suggestion.offer(known.failed);
  }
  for (const Node& node : network.nodes()) {
    if (!node.label.empty()) suggestion.offer(node.label);
  }
  throw InputError(fmt::format("the network has no link, node, technology or risk group {}{}", inQuotes(name),
                               suggestion.hint("; name one by its id")));
}

/// A node may also go by its label, as it may in traffic.
Outage outageNamed(const Network& network, std::string_view name, Notes& notes) {
  const NodeFinder nodes(network);
  const auto nodeOutage = [&](std::string_view node) {
    return findOutage(network, FailureKind::Nodes, network.nodes()[nodes.find(node, notes)].id);
  };
  std::vector<Outage> bearers;
  std::vector<std::string> spellings;
  for (const auto& [prefix, kind] : kKindPrefixes) {
    if (!hasElement(network, kind, name)) continue;
    bearers.push_back(kind == FailureKind::Nodes ? nodeOutage(name) : findOutage(network, kind, name));
    std::ranges::sort(bearers.back().links);
    spellings.push_back(inQuotes(fmt::format("{}{}", prefix, name)));
  }
  for (const auto& [prefix, kind] : kKindPrefixes) {
    if (!name.starts_with(prefix)) continue;
    const std::string_view id = name.substr(prefix.size());
    // An id may itself start like this.
    if (!bearers.empty() && !hasElement(network, kind, id)) break;
    return kind == FailureKind::Nodes ? nodeOutage(id) : findOutage(network, kind, id);
  }
  if (bearers.empty()) {
    if (!nodes.knows(name)) refuseUnknownElement(network, name);
    return nodeOutage(name);
  }
  if (std::ranges::any_of(bearers, [&](const Outage& one) { return one.links != bearers.front().links; })) {
    throw InputError(
        fmt::format("{} names more than one thing; say which: {}", inQuotes(name), fmt::join(spellings, " or ")));
  }
  return bearers.front();
}

Network withoutLinksNamed(Network network, const std::set<std::string>& ids) {
  const auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(network));
  topology->hasLinksOutOfService = true;
  Changes changes;
  const auto goes = [&](LinkIndex link) { return ids.contains(topology->links[link].id); };
  bool splitsCircuit = false;
  for (const auto& [link, reverse] : findCircuits(network)) {
    if (goes(link)) changes.removedLinks.push_back(link);
    if (reverse && goes(*reverse)) changes.removedLinks.push_back(*reverse);
    // A technology may take one direction alone. The other must not then pair with a parallel link.
    if (!reverse || goes(link) == goes(*reverse)) continue;
    topology->unpairedLinks.insert(topology->links[goes(link) ? *reverse : link].id);
    splitsCircuit = true;
  }
  if (splitsCircuit) stateCircuitsOfParallelLinks(network, topology->links);
  NetworkAccess::topology(network) = topology;
  return network.with(changes);
}

}  // namespace

Network withOutOfService(const Network& network, std::span<const std::string> names, const WarningHandler& warn) {
  // It still has the links that the chosen period leaves out.
  const Network whole = wholeTraffic(network);
  Notes notes;
  notes.setFile("--down");
  std::set<std::string> ids;
  bool restsOnCircuits = false;
  for (const std::string& name : names) {
    const Outage outage = outageNamed(whole, name, notes);
    for (const LinkIndex link : outage.links) ids.insert(whole.links()[link].id);
    restsOnCircuits = restsOnCircuits || outage.kind == FailureKind::Links || outage.kind == FailureKind::Risks;
    if (outage.links.empty()) notes.warn(fmt::format("{} has no links to take away", inQuotes(name)));
  }
  // For its warning about a guess.
  if (restsOnCircuits) findCircuits(whole, [&](const std::string& guess) { notes.warn(guess); });
  notes.flush(warn);
  const Network rest = withoutLinksNamed(network, ids);
  return isNarrowed(network) ? asPartOf(rest, withoutLinksNamed(whole, ids)) : rest;
}

}  // namespace cglad::io
