#include "model/periods.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "base/text.h"
#include "model/checks.h"
#include "model/circuits.h"
#include "model/storage.h"
#include "model/topology_edits.h"

namespace cglad {
namespace {

constexpr std::string_view kMax = "max";
constexpr std::string_view kGreatestMax = "greatest:max";
constexpr std::string_view kNamePrefix = "name:";

std::string listed(std::span<const std::string> periods) {
  constexpr std::size_t kMostShown = 4;
  std::vector<std::string> shown;
  for (const std::string& name : periods.first(std::min(periods.size(), kMostShown))) {
    shown.push_back(inQuotes(name == kMax ? fmt::format("{}{}", kNamePrefix, name) : name));
  }
  if (periods.size() > kMostShown) shown.emplace_back("...");
  return fmt::format("{}", fmt::join(shown, ", "));
}

std::optional<std::size_t> findPeriod(const Network& network, std::string_view name) {
  const std::span<const std::string> periods = network.periods();
  const auto found = std::ranges::find(periods, name);
  return found == periods.end() ? std::nullopt : std::optional<std::size_t>(found - periods.begin());
}

Network withOneDemandEach(const Network& network, const auto& demandOf, Changes changes = {}) {
  changes.demands.reserve(network.commodities().size());
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) changes.demands.push_back(demandOf(c));
  return network.with(changes);
}

/// `part` has the links of `whole`, and no periods.
Network withoutLinksDown(Network part, const Network& whole, std::vector<LinkIndex> down) {
  if (!down.empty()) {
    // A direction that is down could hand its reverse on to a parallel link.
    const auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(part));
    stateCircuitsOfParallelLinks(whole, topology->links);
    NetworkAccess::topology(part) = topology;
  }
  return asPartOf(withoutOutages(part.with({.removedLinks = std::move(down)})), whole);
}

Network atGreatestDemands(const Network& network, const WarningHandler& warn) {
  if (network.periods().empty()) return network;
  std::vector<LinkIndex> down = linksEverDown(network);
  if (!down.empty() && warn) {
    warn(fmt::format("--period max leaves out {} down in some period: {}{}; name a period to use what is up in it",
                     counted(down.size(), "link that is", "links that are"), inQuotes(network.links()[down.front()].id),
                     down.size() > 1 ? ", ..." : ""));
  }
  const Network part = withOneDemandEach(network, [&](CommodityIndex c) { return network.commodities()[c].demand; });
  return withoutLinksDown(part, network, std::move(down));
}

/// The links of `network` as they are now, and after them those that were left out.
std::shared_ptr<const detail::Topology> wholeTopology(const Network& network, const detail::Whole& whole) {
  if (linksEverDown(whole.network).empty()) return NetworkAccess::topology(network);
  const detail::Topology& old = *NetworkAccess::topology(whole.network);
  auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(network));
  dropDerived(*topology);
  const std::size_t keptCount = topology->links.size();
  for (const LinkIndex l : whole.linksLeftOut) {
    if (!topology->linkIds.find(old.links[l].id)) copyLink(old, old.links[l], *topology);
  }
  for (std::size_t l = keptCount; l < topology->links.size(); ++l) topology->links[l].reverse.reset();
  for (Link& link : topology->links) {
    const std::optional<LinkIndex> same = old.linkIds.find(link.id);
    if (!same) continue;
    link.down = old.links[*same].down;
    if (const auto reverse = old.links[*same].reverse) link.reverse = topology->linkIds.find(old.links[*reverse].id);
  }
  addDerived(*topology);
  return topology;
}

}  // namespace

std::vector<LinkIndex> linksEverDown(const Network& network) {
  std::vector<LinkIndex> down;
  for (LinkIndex l = 0; l < network.links().size(); ++l) {
    if (!network.links()[l].down.empty()) down.push_back(l);
  }
  return down;
}

void checkOutages(const Network& network, const WarningHandler& warn) {
  const std::vector<LinkIndex> down = linksEverDown(network);
  if (!network.periods().empty()) {
    for (const LinkIndex l : down) {
      const Element element("links", l, network.links()[l].id);
      for (const std::string& name : network.links()[l].down)
        std::ignore = element.findPeriod("down", network.periods(), name);
    }
    return;
  }
  if (down.empty() || network.commodities().empty() || !warn) return;
  warn(fmt::format("took {} with \"down\" to be up, since the traffic has no periods: {}{}",
                   counted(down.size(), "link", "links"), inQuotes(network.links()[down.front()].id),
                   down.size() > 1 ? ", ..." : ""));
}

Network withoutOutages(Network network) {
  if (linksEverDown(network).empty()) return network;
  const auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(network));
  for (Link& link : topology->links) link.down.clear();
  NetworkAccess::topology(network) = topology;
  return network;
}

Network inPeriod(const Network& network, std::size_t period) {
  if (network.periods().empty()) return network;
  Changes changes;
  for (const auto& [c, policies] : NetworkAccess::traffic(network)->policies) {
    const std::span<const Segment> segments = network.policy(c, period);
    changes.policies.push_back({c, {{std::nullopt, {segments.begin(), segments.end()}}}});
  }
  const auto demandOf = [&](CommodityIndex c) { return network.periodDemands(c)[period]; };
  return asPartOf(withOneDemandEach(network, demandOf, std::move(changes)), network);
}

Network inPeriod(const Network& network, std::string_view word, const WarningHandler& warn) {
  if (word == kMax || word == kGreatestMax) return atGreatestDemands(network, warn);
  std::optional<std::size_t> period;
  if (word.starts_with(kNamePrefix)) period = findPeriod(network, word.substr(kNamePrefix.size()));
  if (!period) period = findPeriod(network, word);
  if (period) return withoutLinksDown(inPeriod(network, *period), network, network.linksDownIn(*period));
  if (network.periods().empty()) throw InputError("the traffic has no periods; leave the option out");
  throw InputError(
      fmt::format("the traffic has no period {}; give max, or one of {}", inQuotes(word), listed(network.periods())));
}

std::string unambiguousPeriod(const Network& network, const InputOptions& options) {
  if (options.period != kMax || !findPeriod(network, kMax)) return options.period;
  return options.maxMayNamePeriod ? fmt::format("{}{}", kNamePrefix, kMax) : std::string(kGreatestMax);
}

Network wholeTraffic(const Network& network) {
  if (!isNarrowed(network)) return network;
  const detail::Whole& stored = *NetworkAccess::whole(network);
  Network whole = onTopology(stored.network, wholeTopology(network, stored));
  // Reading the file with these options would narrow it.
  NetworkAccess::recordInputOptions(whole, {});
  return whole;
}

bool isNarrowed(const Network& network) { return NetworkAccess::whole(network) != nullptr; }

Network asPartOf(Network part, const Network& whole) {
  detail::Whole stored{wholeTraffic(whole)};
  for (const LinkIndex l : linksEverDown(stored.network)) {
    if (!part.findLink(stored.network.links()[l].id)) stored.linksLeftOut.push_back(l);
  }
  NetworkAccess::whole(part) = std::make_shared<detail::Whole>(std::move(stored));
  return part;
}

void checkOnePeriod(const Network& network) {
  if (network.periods().size() == 1 && !linksEverDown(network).empty()) {
    throw InputError(fmt::format("links are down in the traffic's one period; choose it with --period {}",
                                 listed(network.periods())));
  }
  if (network.periods().size() <= 1) return;
  throw InputError(
      fmt::format("the traffic has {} periods ({}); choose one with --period NAME, or take each commodity's greatest "
                  "demand with --period max",
                  network.periods().size(), listed(network.periods())));
}

}  // namespace cglad
