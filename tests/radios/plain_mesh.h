#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <numbers>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "base/random.h"
#include "cglad/builder.h"
#include "support/path_lp.h"

// Small meshes, and what the definitions say of them, worked out by brute force from what a file would state.
namespace cglad::test {

struct Mesh {
  std::vector<Node> nodes;
  std::vector<LinkSpec> links;  ///< One direction each.
  std::vector<CommoditySpec> commodities;
  std::optional<double> range;

  [[nodiscard]] Network build() const {
    NetworkBuilder builder;
    if (range) builder.setInterferenceRange(*range);
    for (const Node& node : nodes) builder.addNode(node);
    for (const LinkSpec& link : links) builder.addLink(link);
    for (const CommoditySpec& commodity : commodities) builder.addCommodity(commodity);
    return builder.build();
  }

  [[nodiscard]] const Node& node(const std::string& id) const { return *std::ranges::find(nodes, id, &Node::id); }

  /// Itself, and its members.
  [[nodiscard]] std::set<std::string> standsFor(const std::string& id) const {
    std::set<std::string> all(node(id).members.begin(), node(id).members.end());
    all.insert(id);
    return all;
  }

  /// By the spherical law of cosines.
  [[nodiscard]] bool hear(const std::string& one, const std::string& other) const {
    const auto joins = [&](const LinkSpec& link) {
      return !link.channel.empty() && std::minmax(link.source, link.target) == std::minmax(one, other);
    };
    if (one == other || std::ranges::any_of(links, joins)) return true;
    if (!range) return false;
    const Position a = *node(one).position;
    const Position b = *node(other).position;
    constexpr double kRadians = std::numbers::pi / 180;
    const double cosine =
        (std::sin(a.lat * kRadians) * std::sin(b.lat * kRadians)) +
        (std::cos(a.lat * kRadians) * std::cos(b.lat * kRadians) * std::cos((a.lon - b.lon) * kRadians));
    return 6'371'000 * std::acos(std::min(cosine, 1.0)) <= *range;
  }

  [[nodiscard]] bool conflict(const LinkSpec& a, const LinkSpec& b) const {
    return !a.channel.empty() && a.channel == b.channel &&
           (hear(a.source, b.source) || hear(a.source, b.target) || hear(a.target, b.source) ||
            hear(a.target, b.target));
  }

  /// Grows the maximal sets of the first links by one link at a time.
  [[nodiscard]] std::set<std::set<LinkIndex>> conflictSets() const {
    std::set<std::set<LinkIndex>> sets;
    for (LinkIndex l = 0; l < links.size(); ++l) {
      if (links[l].channel.empty()) continue;
      std::set<std::set<LinkIndex>> grown = sets;
      grown.insert({l});
      for (std::set<LinkIndex> set : sets) {
        std::erase_if(set, [&](LinkIndex other) { return !conflict(links[l], links[other]); });
        set.insert(l);
        grown.insert(set);
      }
      sets.clear();
      for (const std::set<LinkIndex>& set : grown) {
        const auto holdsIt = [&](const auto& other) { return other != set && std::ranges::includes(other, set); };
        if (std::ranges::none_of(grown, holdsIt)) sets.insert(set);
      }
    }
    return sets;
  }

  /// All simple paths from any node that the source stands for to any that the target does, whatever the rules.
  [[nodiscard]] std::vector<Path> paths(const CommoditySpec& commodity) const {
    std::vector<Path> found;
    Path path;
    std::set<std::string> visited;
    const std::function<void(const std::string&)> walk = [&](const std::string& at) {
      if (standsFor(commodity.target).contains(at)) found.push_back(path);
      if (!path.empty() && (!node(at).transit || !node(at).members.empty())) return;
      visited.insert(at);
      for (LinkIndex l = 0; l < links.size(); ++l) {
        if (links[l].source != at || visited.contains(links[l].target)) continue;
        path.push_back(l);
        walk(links[l].target);
        path.pop_back();
      }
      visited.erase(at);
    };
    for (const std::string& start : standsFor(commodity.source)) walk(start);
    return found;
  }

  /// The same problem with neither radios nor groups. Each feasible path is a chain of its own, over technologies.
  [[nodiscard]] Network plainTwin() const {
    NetworkBuilder builder;
    std::vector<std::vector<std::string>> uses(links.size());
    std::size_t count = 0;
    for (const std::set<LinkIndex>& set : conflictSets()) {
      builder.addTechnology("air" + std::to_string(++count), 1);
      for (const LinkIndex l : set) uses[l].push_back("air" + std::to_string(count));
    }
    for (LinkIndex l = 0; l < links.size(); ++l) {
      if (links[l].channel.empty()) builder.addTechnology(uses[l].emplace_back("wire" + std::to_string(l)), 1);
    }
    for (std::size_t c = 0; c < commodities.size(); ++c) {
      const CommoditySpec& commodity = commodities[c];
      const std::string source = "from" + std::to_string(c);
      const std::string target = "to" + std::to_string(c);
      builder.addNode({source});
      builder.addNode({target});
      for (const Path& path : paths(commodity)) {
        double delay = 0;
        for (const LinkIndex l : path) delay += links[l].delay;
        if (delay > commodity.maxDelay || path.size() > commodity.maxHops) continue;
        std::string at = source;
        for (const LinkIndex l : path) {
          const std::string next = "n" + std::to_string(++count);
          builder.addLink({.source = std::exchange(at, next),
                           .target = next,
                           .technologies = uses[l],
                           .delay = links[l].delay,
                           .overhead = links[l].overhead / links[l].capacity});
        }
        builder.addLink({.source = at, .target = target});
      }
      builder.addCommodity(
          {.source = source, .target = target, .demand = commodity.demand, .weight = commodity.weight});
    }
    return builder.build();
  }
};

/// Sites within a square kilometre, with wires and radios on a few channels. Two groups have members that may allow no
/// transit, and one has a link of its own.
inline Mesh randomMesh(std::uint64_t seed, std::size_t sites = 6, std::size_t circuits = 7) {
  Random random(seed);
  Mesh mesh;
  if (seed % 3 != 0) mesh.range = 500 * random.unit();
  for (std::size_t n = 0; n < sites; ++n) {
    mesh.nodes.push_back({.id = "s" + std::to_string(n),
                          .transit = random.below(5) > 0,
                          .position = Position{53 + (0.009 * random.unit()), 8 + (0.015 * random.unit())}});
  }
  const auto anySite = [&] { return mesh.nodes[random.below(sites)].id; };
  const auto addCircuit = [&](const std::string& one, const std::string& other, const std::string& channel) {
    LinkSpec link{.source = one,
                  .target = other,
                  .capacity = 10.0 * static_cast<double>(1 + random.below(6)),
                  .delay = static_cast<double>(1 + random.below(3)),
                  .overhead = random.below(3) == 0 ? 1.5 : 1,
                  .metric = static_cast<double>(1 + random.below(2)),
                  .channel = channel};
    mesh.links.push_back(link);
    std::swap(link.source, link.target);
    if (random.below(8) > 0) mesh.links.push_back(link);
  };
  for (std::size_t n = 1; n <= circuits; ++n) {
    const std::string one = n < sites ? mesh.nodes[n].id : anySite();
    const std::string other = mesh.nodes[random.below(std::min(n, sites))].id;
    if (one != other) addCircuit(one, other, std::array{"36", "36", "36", "40", ""}.at(random.below(5)));
  }
  mesh.nodes.push_back({.id = "internet", .members = {"s0", anySite()}});
  mesh.nodes.push_back({.id = "caches", .members = {anySite(), anySite()}});
  if (seed % 2 == 0) addCircuit("internet", anySite(), "");
  for (int c = 0; c < 5; ++c) {
    CommoditySpec commodity{.source = c < 3 ? "internet" : anySite(),
                            .target = c == 0 ? "caches" : anySite(),
                            .demand = static_cast<double>(1 + random.below(20)),
                            .weight = static_cast<double>(1 + random.below(3))};
    if (random.below(3) == 0) std::swap(commodity.source, commodity.target);
    if (random.below(3) == 0) commodity.maxDelay = static_cast<double>(2 + random.below(5));
    if (random.below(3) == 0) commodity.maxHops = static_cast<std::uint32_t>(1 + random.below(2));
    if (commodity.source != commodity.target) mesh.commodities.push_back(commodity);
  }
  return mesh;
}

/// Each site has a link from the nearest earlier one, and asks for traffic from any gateway. Each feeds its sites from
/// one radio.
inline Mesh rooftops(std::uint64_t seed, std::size_t sites, double range) {
  Random random(seed);
  Mesh mesh{.range = range};
  Node internet{.id = "internet"};
  const double side = 0.0027 * std::sqrt(static_cast<double>(sites));
  for (std::size_t n = 0; n < sites; ++n) {
    const Node site{.id = "s" + std::to_string(n), .position = Position{side * random.unit(), side * random.unit()}};
    const auto distance = [&](const Node& other) {
      return std::hypot(other.position->lat - site.position->lat, other.position->lon - site.position->lon);
    };
    if (n > 0) {
      mesh.links.push_back({.source = std::ranges::min(mesh.nodes, {}, distance).id,
                            .target = site.id,
                            .capacity = 50.0 * static_cast<double>(1 + random.below(4)),
                            .metric = 1,
                            .channel = "36",
                            .sourceRadio = "ap",
                            .targetRadio = "station"});
    }
    mesh.nodes.push_back(site);
    if (n % 10 == 0) {
      internet.members.push_back(site.id);
    } else {
      mesh.commodities.push_back(
          {.source = "internet", .target = site.id, .demand = static_cast<double>(1 + random.below(30))});
    }
  }
  mesh.nodes.push_back(internet);
  return mesh;
}

}  // namespace cglad::test
