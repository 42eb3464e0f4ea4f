#include "model/radios/hearing.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <set>
#include <utility>

#include "base/sorted.h"
#include "base/text.h"
#include "model/checks.h"
#include "model/rules.h"

namespace cglad::radios {
namespace {

constexpr double kEarthRadius = 6'371'000;
/// Each takes eight bytes.
constexpr std::size_t kMostPairsInRange = 60'000'000;

/// On the sphere of radius 1, where the chord rises with the great circle and is much quicker to find.
struct Point {
  std::array<double, 3> at;
  NodeIndex node;
};

Point pointOf(Position position, NodeIndex node) {
  const double lat = position.lat * std::numbers::pi / 180;
  const double lon = position.lon * std::numbers::pi / 180;
  return {{std::cos(lat) * std::cos(lon), std::cos(lat) * std::sin(lon), std::sin(lat)}, node};
}

void addNodesInRange(const detail::Topology& topology, double range, Hearing& heard) {
  std::vector<Point> points;
  for (NodeIndex node = 0; node < heard.size(); ++node) {
    const std::optional<Position>& position = topology.nodes[node].position;
    if (position && !heard[node].empty()) points.push_back(pointOf(*position, node));
  }
  std::ranges::sort(points, {}, [](const Point& point) { return point.at[2]; });
  const double chord = 2 * std::sin(std::min(range / kEarthRadius, std::numbers::pi) / 2);
  std::size_t pairs = 0;
  for (auto one = points.begin(); one != points.end(); ++one) {
    for (auto other = one + 1; other != points.end() && other->at[2] - one->at[2] <= chord; ++other) {
      double squares = 0;
      for (std::size_t axis = 0; axis < 3; ++axis) squares += std::pow(one->at.at(axis) - other->at.at(axis), 2);
      if (squares > chord * chord) continue;
      if (++pairs > kMostPairsInRange) {
        throw InputError(
            fmt::format("over {} pairs of nodes lie within the interference range; it is in metres, so "
                        "give a shorter one, or plan a part of the network",
                        fmt::group_digits(kMostPairsInRange)));
      }
      heard[one->node].push_back(other->node);
      heard[other->node].push_back(one->node);
    }
  }
}

void addStatedPairs(const detail::Topology& topology, Hearing& heard) {
  for (NodeIndex node = 0; node < heard.size(); ++node) {
    for (const std::string& name : topology.nodes[node].hears) {
      const std::optional<NodeIndex> other = topology.nodeIds.find(name);
      if (!other) {
        Element("nodes", node, topology.nodes[node].id)
            .refuse(fmt::format("it hears {}, which is not a node of the network{}", inQuotes(name),
                                nearestIn(topology.nodeIds, name, "; name one that a link or the nodes list")));
      }
      if (heard[node].empty() || heard[*other].empty()) continue;
      heard[node].push_back(*other);
      heard[*other].push_back(node);
    }
  }
}

}  // namespace

Hearing findHearing(const detail::Topology& topology) {
  Hearing heard(topology.nodes.size());
  for (const Link& link : topology.links) {
    if (!isWireless(link)) continue;
    for (const NodeIndex end : {link.source, link.target})
      heard[end].insert(heard[end].end(), {link.source, link.target});
  }
  addStatedPairs(topology, heard);
  if (topology.interferenceRange) addNodesInRange(topology, *topology.interferenceRange, heard);
  for (std::vector<NodeIndex>& nodes : heard) sortWithoutRepeats(nodes);
  return heard;
}

std::vector<NodeIndex> unplacedRadios(const detail::Topology& topology) {
  std::vector<NodeIndex> unplaced;
  for (const Link& link : topology.links) {
    for (const NodeIndex end : {link.source, link.target}) {
      if (isWireless(link) && !topology.nodes[end].position) unplaced.push_back(end);
    }
  }
  sortWithoutRepeats(unplaced);
  return unplaced;
}

void keepHearing(const detail::Topology& old, const std::vector<bool>& isRemoved, std::vector<Node>& nodes) {
  std::set<std::pair<NodeIndex, NodeIndex>> parted;
  for (const bool ofRemoved : {true, false}) {
    for (LinkIndex l = 0; l < old.links.size(); ++l) {
      const Link& link = old.links[l];
      if (!isWireless(link) || isRemoved[l] != ofRemoved) continue;
      const std::pair<NodeIndex, NodeIndex> ends = std::minmax(link.source, link.target);
      ofRemoved ? (void)parted.insert(ends) : (void)parted.erase(ends);
    }
  }
  for (const auto& [one, other] : parted) {
    if (std::ranges::count(nodes[one].hears, nodes[other].id) == 0) nodes[one].hears.push_back(nodes[other].id);
  }
}

}  // namespace cglad::radios
