#include "model/radios/air.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

#include "base/sorted.h"
#include "base/text.h"
#include "model/radios/cells.h"
#include "model/radios/cliques.h"
#include "model/rules.h"

namespace cglad::radios {
namespace {

NodeIndex busiestEnd(const detail::Topology& topology, std::span<const LinkIndex> links) {
  std::map<NodeIndex, std::size_t> counts;
  for (const LinkIndex l : links) {
    ++counts[topology.links[l].source];
    ++counts[topology.links[l].target];
  }
  const auto rank = [&](const auto& entry) {
    return std::pair<std::size_t, std::string_view>(SIZE_MAX - entry.second, topology.nodes[entry.first].id);
  };
  return std::ranges::min_element(counts, {}, rank)->first;
}

/// The same for the same links, in whatever order a file lists them. Each id is hashed by FNV-1a.
std::uint32_t fingerprintOf(const detail::Topology& topology, std::span<const LinkIndex> links) {
  std::uint64_t sum = 0;
  for (const LinkIndex l : links) {
    std::uint64_t hash = 0xCBF29CE484222325;
    for (const char letter : topology.links[l].id) hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001B3;
    sum += (hash ^ (hash >> 29U)) * 0x9E3779B97F4A7C15;
  }
  return static_cast<std::uint32_t>(sum >> 32U);
}

/// Its id is CHANNEL@SITE:FINGERPRINT.
void addSetIfNew(const detail::Topology& topology, std::vector<LinkIndex> links, std::size_t group, detail::Air& air) {
  const std::string& channel = topology.links[links.front()].channel;
  const NodeIndex site = busiestEnd(topology, links);
  for (std::uint32_t fingerprint = fingerprintOf(topology, links);; ++fingerprint) {
    const std::string id = fmt::format("{}@{}:{:08x}", channel, topology.nodes[site].id, fingerprint);
    const std::optional<std::uint32_t> known = air.ids.find(id);
    if (known && air.sets[*known].links == links) return;
    if (known) continue;
    air.ids.add(id);
    return air.sets.push_back({std::move(links), static_cast<std::uint32_t>(group), channel, site});
  }
}

/// Where the links of a group differ, it takes what promises least.
Resource airtimeOf(const detail::Topology& topology, const detail::ConflictGroup& group) {
  Resource airtime{.kind = ResourceKind::Airtime};
  std::optional<double> cost;
  for (const LinkIndex l : group.links) {
    const Link& link = topology.links[l];
    airtime.capacity = std::min(airtime.capacity, link.airtime);
    cost = std::max(cost, link.channelCost);
    if (link.maxUpgrades) airtime.maxUpgrades = std::min(*link.maxUpgrades, airtime.maxUpgrades.value_or(UINT32_MAX));
  }
  if (cost) airtime.upgrades = {{1, *cost}};
  return airtime;
}

}  // namespace

std::shared_ptr<const detail::Air> findAir(const detail::Topology& topology) {
  if (std::ranges::none_of(topology.links, isWireless)) return nullptr;
  // For its refusal.
  findCells(topology);
  const auto graph = std::make_shared<const ConflictGraph>(topology);
  const auto air = std::make_shared<detail::Air>();
  for (const std::vector<BundleIndex>& group : graph->groups()) {
    std::optional<std::vector<Clique>> cliques = listCliques(*graph, group);
    air->groups.push_back({graph->linksOf(group), !cliques});
    if (!cliques) {
      cliques = coverByCliques(*graph, group);
      air->conflicts = graph;
    }
    for (const Clique& clique : *cliques) addSetIfNew(topology, graph->linksOf(clique), air->groups.size() - 1, *air);
  }
  air->firstAdded = air->sets.size();
  return air;
}

void setAir(detail::Topology& topology, std::shared_ptr<const detail::Air> air) {
  if (!air && !topology.air) return;
  const ResourceIndex first = topology.technologyIds.size();
  const auto oldCount = static_cast<ResourceIndex>(topology.air ? topology.air->sets.size() : 0);
  topology.air = std::move(air);
  const detail::Air none;
  const detail::Air& now = topology.air ? *topology.air : none;
  std::vector<Resource> ofGroups;
  ofGroups.reserve(now.groups.size());
  for (const detail::ConflictGroup& group : now.groups) ofGroups.push_back(airtimeOf(topology, group));
  std::vector<Resource> resources;
  for (std::uint32_t s = 0; s < now.sets.size(); ++s)
    resources.emplace_back(ofGroups[now.sets[s].group]).id = now.ids[s];
  const auto place =
      topology.resources.erase(topology.resources.begin() + first, topology.resources.begin() + first + oldCount);
  topology.resources.insert(place, resources.begin(), resources.end());

  // Each link lists its technologies, its airtime, and last its own capacity.
  std::vector<std::pair<LinkIndex, ResourceIndex>> own;
  for (LinkIndex l = 0; l < topology.links.size(); ++l) {
    std::vector<ResourceIndex>& used = topology.links[l].resources;
    if (!used.empty() && used.back() >= first + oldCount) own.emplace_back(l, used.back() - oldCount + now.ids.size());
    std::erase_if(used, [&](ResourceIndex r) { return r >= first; });
  }
  for (std::uint32_t s = 0; s < now.sets.size(); ++s) {
    for (const LinkIndex l : now.sets[s].links) topology.links[l].resources.push_back(first + s);
  }
  for (const auto& [l, resource] : own) topology.links[l].resources.push_back(resource);
}

const detail::AirtimeSet& setOf(const Network& network, ResourceIndex airtime) {
  return airOf(network)->sets[airtime - NetworkAccess::topology(network)->technologyIds.size()];
}

void checkNotDense(const Network& network, std::string_view command) {
  if (!isDense(network)) return;
  const detail::Air& air = *airOf(network);
  const detail::AirtimeSet& set =
      *std::ranges::find_if(air.sets, [&](const detail::AirtimeSet& one) { return air.groups[one.group].isDense; });
  throw InputError(fmt::format(
      "the {} links on channel {} around node {} conflict in too many ways to list, which {} needs; use solve or "
      "simulate, or plan a part of the mesh",
      fmt::group_digits(air.groups[set.group].links.size()), inQuotes(set.channel),
      inQuotes(network.nodes()[set.site].id), command));
}

Network withSets(const Network& network, const LinkSets& sets) {
  if (sets.empty()) return network;
  const auto refuse = [] { throw InputError("airtime_sets lists links that do not all conflict; leave the key out"); };
  if (!isDense(network)) refuse();
  const auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(network));
  const auto air = std::make_shared<detail::Air>(*topology->air);
  const std::span<const Bundle> bundles = air->conflicts->bundles();
  std::vector<std::optional<BundleIndex>> bundleOf(topology->links.size());
  for (BundleIndex b = 0; b < bundles.size(); ++b) {
    for (const LinkIndex l : bundles[b].links) bundleOf[l] = b;
  }
  for (std::vector<LinkIndex> links : sets) {
    sortWithoutRepeats(links);
    Clique clique;
    for (const LinkIndex l : links) bundleOf[l] ? clique.push_back(*bundleOf[l]) : refuse();
    sortWithoutRepeats(clique);
    if (clique.empty() || !isClique(*air->conflicts, clique)) refuse();
    const auto group = std::ranges::find_if(air->groups, [&](const detail::ConflictGroup& one) {
      return std::ranges::binary_search(one.links, links.front());
    });
    addSetIfNew(*topology, std::move(links), static_cast<std::size_t>(group - air->groups.begin()), *air);
  }
  setAir(*topology, air);
  Network enlarged = network;
  NetworkAccess::topology(enlarged) = topology;
  return enlarged;
}

std::span<const detail::AirtimeSet> addedSets(const Network& network) {
  if (!isDense(network)) return {};
  return std::span(airOf(network)->sets).subspan(airOf(network)->firstAdded);
}

void checkRangeHasPositions(const detail::Topology& topology, const WarningHandler& warn) {
  const std::vector<NodeIndex> unplaced = unplacedRadios(topology);
  if (!topology.interferenceRange || unplaced.empty()) return;
  const std::string first = inQuotes(topology.nodes[unplaced.front()].id);
  const auto hasPlacedRadio = [&](const Link& link) {
    return isWireless(link) && (topology.nodes[link.source].position || topology.nodes[link.target].position);
  };
  if (std::ranges::none_of(topology.links, hasPlacedRadio)) {
    throw InputError(fmt::format(
        "the interference range needs coordinates, and no node with a radio has any, such as {}; give the nodes their "
        "lat and lon, or leave the range out",
        first));
  }
  if (!warn) return;
  warn(fmt::format("the interference range does not reach {} with a radio and no coordinates: {}{}",
                   counted(unplaced.size(), "node", "nodes"), first, unplaced.size() > 1 ? ", ..." : ""));
}

Network withInterferenceRange(const Network& network, double metres, const WarningHandler& warn) {
  const auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(network));
  topology->interferenceRange = metres;
  checkRangeHasPositions(*topology, warn);
  setAir(*topology, findAir(*topology));
  Network changed = network;
  NetworkAccess::topology(changed) = topology;
  return changed;
}

std::vector<std::vector<ResourceIndex>> successorsOf(const Network& today, const Network& tuned) {
  const bool hasSameAir = airOf(today) == airOf(tuned);
  const auto isAirtime = [&](ResourceIndex r) { return tuned.resources()[r].kind == ResourceKind::Airtime; };
  std::vector<std::vector<ResourceIndex>> successors(today.resources().size());
  for (ResourceIndex r = 0; r < successors.size(); ++r) {
    const Resource& resource = today.resources()[r];
    if (hasSameAir || resource.kind != ResourceKind::Airtime) {
      successors[r] = {hasSameAir ? r : tuned.findResource(resource.kind, resource.id).value()};
      continue;
    }
    for (const LinkIndex l : setOf(today, r).links)
      std::ranges::copy_if(tuned.links()[l].resources, std::back_inserter(successors[r]), isAirtime);
    sortWithoutRepeats(successors[r]);
  }
  return successors;
}

Network withLinksApart(const Network& network) {
  const auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(network));
  setAir(*topology, nullptr);
  for (Link& link : topology->links) {
    if (isWireless(link) && link.rate > 0) {
      link.resources.push_back(static_cast<ResourceIndex>(topology->resources.size()));
      topology->resources.push_back({ResourceKind::Link, link.id, link.rate});
    }
    link.channel.clear();
  }
  Network apart = network;
  NetworkAccess::topology(apart) = topology;
  return apart;
}

}  // namespace cglad::radios
