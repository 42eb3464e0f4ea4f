#include "model/scenarios.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <optional>
#include <set>
#include <string>

#include "base/name_table.h"
#include "base/sorted.h"
#include "base/text.h"
#include "model/circuits.h"
#include "model/storage.h"

namespace cglad {
namespace {

std::vector<Outage> circuitFailures(const Network& network, const WarningHandler& warn) {
  std::vector<Outage> failures;
  for (const auto& [link, reverse] : findCircuits(network, warn)) {
    failures.push_back({FailureKind::Links, network.links()[link].id, {link}});
    if (reverse) failures.back().links.push_back(*reverse);
  }
  return failures;
}

/// A circuit fails as one, so a risk that either direction names takes both.
std::vector<Outage> riskFailures(const Network& network, const WarningHandler& warn) {
  const std::span<const Link> links = network.links();
  if (std::ranges::all_of(links, [](const Link& link) { return link.risks.empty(); })) return {};
  NameTable names;
  std::vector<Outage> failures;
  for (const Outage& circuit : circuitFailures(network, warn)) {
    for (const LinkIndex l : circuit.links) {
      for (const std::string& risk : links[l].risks) {
        const std::optional<std::uint32_t> known = names.find(risk);
        if (!known) failures.push_back({FailureKind::Risks, risk});
        std::vector<LinkIndex>& failed = failures[known ? *known : names.add(risk)].links;
        failed.insert(failed.end(), circuit.links.begin(), circuit.links.end());
      }
    }
  }
  for (Outage& failure : failures) sortWithoutRepeats(failure.links);
  return failures;
}

std::vector<Outage> nodeFailures(const Network& network) {
  std::vector<Outage> failures;
  for (const Node& node : network.nodes()) failures.push_back({FailureKind::Nodes, node.id});
  for (LinkIndex l = 0; l < network.links().size(); ++l) {
    for (const NodeIndex end : {network.links()[l].source, network.links()[l].target}) failures[end].links.push_back(l);
  }
  return failures;
}

std::vector<Outage> technologyFailures(const Network& network) {
  std::vector<Outage> failures;
  for (const Resource& resource : network.resources()) {
    if (resource.kind == ResourceKind::Technology) failures.push_back({FailureKind::Technologies, resource.id});
  }
  for (LinkIndex l = 0; l < network.links().size(); ++l) {
    for (const ResourceIndex resource : network.links()[l].resources) {
      if (resource < failures.size()) failures[resource].links.push_back(l);
    }
  }
  return failures;
}

/// With the nodes that cannot fail, since they can still be taken out of service.
std::vector<Outage> outagesOfKind(const Network& network, FailureKind kind, const WarningHandler& warn) {
  if (kind == FailureKind::Links) return circuitFailures(network, warn);
  if (kind == FailureKind::Risks) return riskFailures(network, warn);
  return kind == FailureKind::Nodes ? nodeFailures(network) : technologyFailures(network);
}

bool policiesChangeAt(const Network& network, std::size_t period) {
  for (CommodityIndex c = 0; network.hasPolicies() && c < network.commodities().size(); ++c) {
    if (!std::ranges::equal(network.policy(c, period - 1), network.policy(c, period))) return true;
  }
  return false;
}

}  // namespace

std::vector<LinkIndex> Phase::downWith(std::span<const LinkIndex> failed) const {
  std::vector<LinkIndex> links = down;
  links.insert(links.end(), failed.begin(), failed.end());
  sortWithoutRepeats(links);
  return links;
}

std::vector<Phase> listPhases(const Network& network) {
  std::vector<Phase> phases;
  for (std::size_t period = 0; period < periodCount(network); ++period) {
    std::vector<LinkIndex> down = network.linksDownIn(period);
    const bool goesOn = period > 0 && down == phases.back().down && !policiesChangeAt(network, period);
    if (!goesOn) phases.push_back({period, period, std::move(down)});
    ++phases.back().end;
  }
  return phases;
}

std::string_view elementName(FailureKind kind) {
  constexpr std::array<std::string_view, 4> kElements{"link", "technology", "node", "risk group"};
  return kElements.at(static_cast<std::size_t>(kind));
}

bool canFail(const Network& network, FailureKind kind, std::string_view id) {
  const std::optional<NodeIndex> node = kind == FailureKind::Nodes ? network.findNode(id) : std::nullopt;
  return !node || network.nodes()[*node].canFail;
}

Outage findOutage(const Network& network, FailureKind kind, std::string_view id, const WarningHandler& warn) {
  const std::optional<LinkIndex> link = kind == FailureKind::Links ? network.findLink(id) : std::nullopt;
  std::vector<Outage> all = outagesOfKind(network, kind, warn);
  const auto found = std::ranges::find_if(
      all, [&](const Outage& one) { return link ? std::ranges::count(one.links, *link) > 0 : one.failed == id; });
  if (found != all.end()) return std::move(*found);
  Suggestion suggestion(id);
  for (const Outage& one : all) suggestion.offer(one.failed);
  throw InputError(fmt::format("the network has no {} {}{}", elementName(kind), inQuotes(id), suggestion.hint()));
}

std::vector<Outage> listFailures(const Network& network, FailureKind kind, const WarningHandler& warn) {
  std::vector<Outage> failures = outagesOfKind(network, kind, warn);
  std::erase_if(failures, [&](const Outage& one) { return !canFail(network, kind, one.failed); });
  if (NetworkAccess::topology(network)->hasLinksOutOfService) {
    std::erase_if(failures, [](const Outage& one) { return one.links.empty(); });
  }
  return failures;
}

std::vector<Outage> listFailures(const Network& network, std::span<const FailureKind> kinds,
                                 const WarningHandler& warn) {
  // Links and risks both pair the links up, and would warn of a guess twice.
  std::set<std::string> warnings;
  const WarningHandler warnOnce = [&](const std::string& warning) {
    if (warn && warnings.insert(warning).second) warn(warning);
  };
  std::set<FailureKind> listed;
  std::vector<Outage> failures;
  for (const FailureKind kind : kinds) {
    if (listed.insert(kind).second)
      std::ranges::move(listFailures(network, kind, warnOnce), std::back_inserter(failures));
  }
  return failures;
}

std::vector<Outage> failuresAskedFor(const Network& network, std::span<const FailureKind> kinds,
                                     const WarningHandler& warn) {
  std::vector<Outage> failures = listFailures(network, kinds, warn);
  for (const FailureKind kind : kinds) {
    if (std::ranges::find(failures, kind, &Outage::kind) != failures.end()) continue;
    throw InputError(fmt::format("the network has no {} to fail", toString(kind)));
  }
  return failures;
}

std::vector<Outage> pairsOf(std::span<const Outage> failures) {
  std::vector<Outage> pairs;
  for (std::size_t i = 0; i < failures.size(); ++i) {
    const Outage& first = failures[i];
    for (const Outage& second : failures.subspan(i + 1)) {
      Outage both{first.kind, fmt::format("{} + {}", first.failed, second.failed), first.links, {first, second}};
      both.links.insert(both.links.end(), second.links.begin(), second.links.end());
      sortWithoutRepeats(both.links);
      pairs.push_back(std::move(both));
    }
  }
  return pairs;
}

}  // namespace cglad
