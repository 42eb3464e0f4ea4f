// Finds the edges that tell of one link: its two address families, and its two directions.
#include <algorithm>
#include <cstdint>
#include <map>
#include <set>
#include <string_view>
#include <tuple>
#include <utility>

#include "io/frr/adjacencies.h"

namespace cglad::io::frr {
namespace {

constexpr Note kTwins{"took", "IPv6 edge", "IPv6 edges", " for the same link as an IPv4 edge beside it"};

/// Nothing in the database ties twins together but what they share. These are tried in turn, the strictest first.
enum class Likeness : std::uint8_t { Metric, Delay, Bandwidth, Ipv6HasNoBandwidth, Ipv4HasNoBandwidth };

auto twinKey(const Edge& edge, Likeness likeness) {
  return std::tuple(std::string_view(edge.local.vertex), std::string_view(edge.remote.vertex),
                    likeness <= Likeness::Bandwidth ? edge.bytesPerSecond : std::nullopt,
                    likeness <= Likeness::Delay ? edge.microseconds : std::nullopt,
                    likeness <= Likeness::Metric ? edge.metric : std::nullopt);
}

/// Marks both edges of each pair of twins that it finds.
void matchTwins(std::vector<Adjacency>& adjacencies, Likeness likeness, std::vector<bool>& isMatched) {
  std::multimap<decltype(twinKey(Edge(), likeness)), std::size_t> waiting;
  for (std::size_t a = 0; a < adjacencies.size(); ++a) {
    const Edge& edge = adjacencies[a].edge;
    if (isMatched[a] || edge.isIpv6Only() || (likeness == Likeness::Ipv4HasNoBandwidth && edge.bytesPerSecond))
      continue;
    waiting.emplace(twinKey(edge, likeness), a);
  }
  for (std::size_t a = 0; a < adjacencies.size(); ++a) {
    const Edge& edge = adjacencies[a].edge;
    if (isMatched[a] || !edge.isIpv6Only() || (likeness == Likeness::Ipv6HasNoBandwidth && edge.bytesPerSecond))
      continue;
    const auto found = waiting.find(twinKey(edge, likeness));
    if (found == waiting.end()) continue;
    Edge& twin = adjacencies[found->second].edge;
    if (!twin.bytesPerSecond) twin.bytesPerSecond = edge.bytesPerSecond;
    if (!twin.microseconds) twin.microseconds = edge.microseconds;
    isMatched[a] = isMatched[found->second] = true;
    waiting.erase(found);
  }
}

/// What the two directions of a circuit are told by, the surest first.
enum class Clue : std::uint8_t { Ipv4AndIdentifier, Ipv4, Ipv6, Identifier, RoutersOfIpv6, Routers };

/// The ends, with all that the clue does not look at left out. Absent if the edge lacks the clue.
std::optional<std::pair<Interface, Interface>> endsBy(const Edge& edge, Clue clue) {
  const auto reduced = [&](const Interface& end) {
    return Interface{end.vertex, clue <= Clue::Ipv4 ? end.ipv4 : std::nullopt,
                     clue == Clue::Ipv6 ? end.ipv6 : std::nullopt,
                     clue == Clue::Ipv4AndIdentifier || clue == Clue::Identifier ? end.identifier : std::nullopt};
  };
  std::pair ends(reduced(edge.local), reduced(edge.remote));
  const auto isTold = [](const Interface& end) { return end.address() || end.identifier; };
  const bool isLastResort =
      clue == Clue::RoutersOfIpv6 ? !edge.local.ipv4 : clue == Clue::Routers && !edge.isIpv6Only();
  if (isLastResort || (isTold(ends.first) && isTold(ends.second))) return ends;
  return std::nullopt;
}

/// Whether the addresses show that two opposite edges are of different links.
bool contradict(const Edge& one, const Edge& other) {
  const auto differ = [](const Interface& a, const Interface& b) {
    return (a.ipv4 && b.ipv4) ? a.ipv4 != b.ipv4 : (a.ipv6 && b.ipv6 && a.ipv6 != b.ipv6);
  };
  return differ(one.local, other.remote) || differ(one.remote, other.local);
}

}  // namespace

void mergeIpv6Twins(std::vector<Adjacency>& adjacencies, Notes& notes) {
  if (std::ranges::none_of(adjacencies, [](const Adjacency& one) { return one.edge.isIpv6Only(); })) return;
  std::vector<bool> isMatched(adjacencies.size());
  // An edge with addresses of both families names its twin, and is that of no other.
  std::set<std::tuple<std::string_view, std::string_view, IpPrefix>> dualStack;
  for (std::size_t a = 0; a < adjacencies.size(); ++a) {
    const Edge& edge = adjacencies[a].edge;
    isMatched[a] = edge.local.ipv4 && edge.local.ipv6;
    if (isMatched[a]) dualStack.emplace(edge.local.vertex, edge.remote.vertex, *edge.local.ipv6);
  }
  for (std::size_t a = 0; a < adjacencies.size(); ++a) {
    const Edge& edge = adjacencies[a].edge;
    if (edge.isIpv6Only()) isMatched[a] = dualStack.contains({edge.local.vertex, edge.remote.vertex, *edge.local.ipv6});
  }
  for (const Likeness likeness : {Likeness::Metric, Likeness::Delay, Likeness::Bandwidth, Likeness::Ipv6HasNoBandwidth,
                                  Likeness::Ipv4HasNoBandwidth}) {
    matchTwins(adjacencies, likeness, isMatched);
  }
  std::vector<Adjacency> kept;
  for (std::size_t a = 0; a < adjacencies.size(); ++a) {
    if (isMatched[a] && adjacencies[a].edge.isIpv6Only()) {
      notes.count(kTwins, adjacencies[a].edge.name());
    } else {
      kept.push_back(std::move(adjacencies[a]));
    }
  }
  adjacencies = std::move(kept);
}

std::vector<std::optional<std::size_t>> findReverses(const std::vector<Adjacency>& adjacencies) {
  std::vector<std::optional<std::size_t>> reverses(adjacencies.size());
  for (const Clue clue :
       {Clue::Ipv4AndIdentifier, Clue::Ipv4, Clue::Ipv6, Clue::Identifier, Clue::RoutersOfIpv6, Clue::Routers}) {
    std::multimap<std::pair<Interface, Interface>, std::size_t> waiting;
    for (std::size_t a = 0; a < adjacencies.size(); ++a) {
      const Edge& edge = adjacencies[a].edge;
      const auto ends = reverses[a] ? std::nullopt : endsBy(edge, clue);
      if (!ends) continue;
      const std::pair opposite(ends->second, ends->first);
      const auto found = waiting.lower_bound(opposite);
      if (found == waiting.end() || found->first != opposite || contradict(edge, adjacencies[found->second].edge)) {
        waiting.emplace(*ends, a);
        continue;
      }
      reverses[a] = found->second;
      reverses[found->second] = a;
      waiting.erase(found);
    }
  }
  return reverses;
}

}  // namespace cglad::io::frr
