#include <algorithm>
#include <cmath>
#include <iterator>
#include <numbers>
#include <utility>

#include "base/sorted.h"
#include "verify/air/conflicts.h"

namespace cglad::checker {
namespace {

constexpr double kMetresInDegree = 6'371'000 * std::numbers::pi / 180;

/// By the haversine formula.
double metresBetween(Position a, Position b) {
  constexpr double kRadians = std::numbers::pi / 180;
  const double north = std::sin((b.lat - a.lat) * kRadians / 2);
  const double east = std::sin((b.lon - a.lon) * kRadians / 2);
  const double haversine = (north * north) + (std::cos(a.lat * kRadians) * std::cos(b.lat * kRadians) * east * east);
  return 2 * std::asin(std::sqrt(std::clamp(haversine, 0.0, 1.0))) / kRadians * kMetresInDegree;
}

}  // namespace

Earshot::Earshot(const Network& network) : network_(&network), heard_(network.nodes().size()) {
  const std::span<const Node> nodes = network.nodes();
  const auto meet = [&](NodeIndex one, NodeIndex other) {
    heard_[one].push_back(other);
    heard_[other].push_back(one);
  };
  for (const Link& link : network.links()) {
    if (!link.channel.empty()) meet(link.source, link.target);
  }
  std::vector<NodeIndex> placed;
  for (NodeIndex n = 0; n < nodes.size(); ++n) {
    if (nodes[n].position && !heard_[n].empty()) placed.push_back(n);
  }
  const auto latitude = [&](NodeIndex n) { return nodes[n].position->lat; };
  std::ranges::sort(placed, {}, latitude);
  const std::optional<double> range = network.interferenceRange();
  for (std::size_t i = 0; range && i < placed.size(); ++i) {
    const double farthestNorth = latitude(placed[i]) + (1.001 * *range / kMetresInDegree);
    for (std::size_t j = i + 1; j < placed.size() && latitude(placed[j]) <= farthestNorth; ++j) {
      if (metresBetween(*nodes[placed[i]].position, *nodes[placed[j]].position) <= *range) meet(placed[i], placed[j]);
    }
  }
  for (NodeIndex n = 0; n < nodes.size(); ++n) {
    heard_[n].push_back(n);
    for (const std::string& name : nodes[n].hears) {
      if (const std::optional<NodeIndex> other = network.findNode(name)) meet(n, *other);
    }
  }
  for (std::vector<NodeIndex>& heard : heard_) sortWithoutRepeats(heard);
}

std::vector<NodeIndex> Earshot::of(const Link& link) const {
  std::vector<NodeIndex> nodes;
  std::ranges::set_union(heard_[link.source], heard_[link.target], std::back_inserter(nodes));
  return nodes;
}

bool Earshot::allConflict(std::span<const LinkIndex> links) const {
  const std::span<const Link> all = network_->links();
  std::vector<NodeIndex> ends;
  std::vector<std::pair<NodeIndex, NodeIndex>> pairs;
  for (const LinkIndex l : links) {
    if (all[l].channel.empty() || all[l].channel != all[links.front()].channel) return false;
    ends.insert(ends.end(), {all[l].source, all[l].target});
    pairs.emplace_back(std::minmax(all[l].source, all[l].target));
  }
  sortWithoutRepeats(ends);
  sortWithoutRepeats(pairs);
  for (const auto& [one, other] : pairs) {
    std::vector<NodeIndex> unheardByOne;
    std::vector<NodeIndex> unheard;
    std::ranges::set_difference(ends, heard_[one], std::back_inserter(unheardByOne));
    std::ranges::set_difference(unheardByOne, heard_[other], std::back_inserter(unheard));
    for (const NodeIndex first : unheard) {
      for (auto pair = std::ranges::lower_bound(pairs, std::pair(first, first));
           pair != pairs.end() && pair->first == first; ++pair) {
        if (std::ranges::binary_search(unheard, pair->second)) return false;
      }
    }
  }
  return true;
}

}  // namespace cglad::checker
