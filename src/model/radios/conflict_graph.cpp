#include "model/radios/conflict_graph.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <string_view>
#include <utility>

#include "base/disjoint_sets.h"
#include "base/sorted.h"
#include "model/rules.h"

namespace cglad::radios {
namespace {

constexpr SpotIndex kNoSpot = UINT32_MAX;

}  // namespace

ConflictGraph::ConflictGraph(const detail::Topology& topology, Channels channels) {
  std::map<std::string_view, std::size_t> positions;
  std::vector<std::vector<LinkIndex>> byChannel;
  for (LinkIndex l = 0; l < topology.links.size(); ++l) {
    const Link& link = topology.links[l];
    if (!isWireless(link) || link.rate == 0) continue;
    const std::string_view channel = channels == Channels::AllAlike ? "" : std::string_view(link.channel);
    const auto [entry, isNew] = positions.try_emplace(channel, byChannel.size());
    if (isNew) byChannel.emplace_back();
    byChannel[entry->second].push_back(l);
  }
  const Hearing hearing = findHearing(topology);
  std::vector<SpotIndex> spotOf(topology.nodes.size(), kNoSpot);
  for (const std::vector<LinkIndex>& links : byChannel) addChannel(topology, hearing, links, spotOf);
  bundlesAt_ = {spotCount(), [&](auto add) {
                  for (BundleIndex b = 0; b < bundles_.size(); ++b) {
                    add(bundles_[b].one, b);
                    if (bundles_[b].other != bundles_[b].one) add(bundles_[b].other, b);
                  }
                }};
}

/// `spotOf` is all `kNoSpot` between calls.
void ConflictGraph::addChannel(const detail::Topology& topology, const Hearing& hearing,
                               std::span<const LinkIndex> links, std::vector<SpotIndex>& spotOf) {
  std::vector<NodeIndex> nodes;
  for (const LinkIndex l : links) nodes.insert(nodes.end(), {topology.links[l].source, topology.links[l].target});
  sortWithoutRepeats(nodes);
  for (const NodeIndex node : nodes) spotOf[node] = 0;
  std::map<std::vector<NodeIndex>, SpotIndex> spots;
  for (const NodeIndex node : nodes) {
    std::vector<NodeIndex> onChannel;
    std::ranges::copy_if(hearing[node], std::back_inserter(onChannel),
                         [&](NodeIndex other) { return spotOf[other] != kNoSpot; });
    const auto next = static_cast<SpotIndex>(heard_.size() + spots.size());
    spotOf[node] = spots.try_emplace(std::move(onChannel), next).first->second;
  }
  heard_.resize(heard_.size() + spots.size());
  for (const auto& [heardNodes, spot] : spots) {
    for (const NodeIndex node : heardNodes) heard_[spot].push_back(spotOf[node]);
    sortWithoutRepeats(heard_[spot]);
  }
  std::map<std::pair<SpotIndex, SpotIndex>, std::size_t> positions;
  for (const LinkIndex l : links) {
    const auto [one, other] = std::minmax(spotOf[topology.links[l].source], spotOf[topology.links[l].target]);
    const auto [entry, isNew] = positions.try_emplace({one, other}, bundles_.size());
    if (isNew) bundles_.push_back({one, other});
    bundles_[entry->second].links.push_back(l);
  }
  for (const NodeIndex node : nodes) spotOf[node] = kNoSpot;
}

std::vector<BundleIndex> ConflictGraph::conflictsOf(BundleIndex bundle) const {
  std::vector<SpotIndex> spots;
  std::ranges::set_union(heard_[bundles_[bundle].one], heard_[bundles_[bundle].other], std::back_inserter(spots));
  std::vector<BundleIndex> found;
  for (const SpotIndex spot : spots) std::ranges::copy(bundlesAt_[spot], std::back_inserter(found));
  sortWithoutRepeats(found);
  return found;
}

std::vector<std::vector<BundleIndex>> ConflictGraph::groups() const {
  DisjointSets connected(spotCount());
  for (SpotIndex spot = 0; spot < spotCount(); ++spot) {
    for (const SpotIndex other : heard_[spot]) connected.join(spot, other);
  }
  std::vector<std::vector<BundleIndex>> groups(spotCount());
  for (BundleIndex b = 0; b < bundles_.size(); ++b) groups[connected.find(bundles_[b].one)].push_back(b);
  std::erase_if(groups, [](const std::vector<BundleIndex>& group) { return group.empty(); });
  return groups;
}

std::vector<LinkIndex> ConflictGraph::linksOf(std::span<const BundleIndex> bundles) const {
  std::vector<LinkIndex> links;
  for (const BundleIndex b : bundles) std::ranges::copy(bundles_[b].links, std::back_inserter(links));
  std::ranges::sort(links);
  return links;
}

}  // namespace cglad::radios
