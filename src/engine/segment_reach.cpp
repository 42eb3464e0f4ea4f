#include "engine/segment_reach.h"

#include <algorithm>

#include "model/members.h"
#include "model/rules.h"
#include "paths/dijkstra.h"

namespace cglad {
namespace {

/// Allowances are worked out if that takes at most so many steps for each segment.
constexpr std::size_t kStepsForSegment = 8;

struct Arrival {
  double latest;
  NodeIndex node;
  [[nodiscard]] double key() const { return -latest; }
};

/// Works back from the targets, latest first. Nodes that cannot be reached in time get a negative time.
std::vector<double> latestArrivals(const Graph& graph, const Dijkstra& earliest, std::span<const Arrival> targets) {
  std::vector<double> latest(graph.nodeCount(), -1);
  Heap<Arrival> heap;
  const auto offer = [&](const Arrival& arrival) {
    const double distance = earliest.distance(arrival.node);
    if (arrival.latest <= latest[arrival.node] || arrival.latest < distance || distance == kUnlimited) return;
    latest[arrival.node] = arrival.latest;
    heap.push(arrival);
  };
  for (const Arrival& target : targets) offer(target);
  while (!heap.empty()) {
    const Arrival arrival = heap.pop();
    if (arrival.latest < latest[arrival.node]) continue;
    for (const Arc& arc : graph.in[arrival.node]) offer({arrival.latest - arc.delay, arc.node});
  }
  return latest;
}

}  // namespace

SegmentReach::SegmentReach(const Network& network, const Workers& workers, const Deadline& deadline)
    : graph_(network, ClosedLinks::Include, EndMembers::AsTheyAre), stops_(network.nodes().size()) {
  // A member passes on its group's traffic, even if it allows no transit.
  for (const Link& link : network.links()) {
    if (link.isMembership && !isGroup(network.nodes()[link.source])) graph_.transit[link.source] = 1;
  }
  const Buckets<Arrival> targets(stops_.size(), [&](auto add) {
    for (const Commodity& commodity : network.commodities()) {
      add(commodity.source, {delayLimit(commodity) * kDelayLenience, commodity.target});
    }
  });
  std::vector<Dijkstra> searches(workers.count());
  workers.forEach(stops_.size(), [&](std::size_t source, std::size_t worker) {
    if (targets[source].empty() || deadline.reached()) return;
    const double last = std::ranges::max(targets[source], {}, &Arrival::latest).latest;
    Dijkstra& earliest = searches[worker];
    earliest.restart(graph_.nodeCount(), static_cast<NodeIndex>(source));
    earliest.grow(
        graph_, graph_.out, [](double /*radius*/) { return true; }, kDelayOf,
        [&](NodeIndex /*node*/, double delay) { return delay <= last; });
    const std::vector<double> latest = latestArrivals(graph_, earliest, targets[source]);
    for (NodeIndex node = 0; node < latest.size(); ++node) {
      if (latest[node] >= 0) stops_[source].push_back({node, earliest.distance(node), latest[node]});
    }
    stops_[source].shrink_to_fit();
  });
}

igp::SegmentTable::Allowances SegmentReach::allowances() const {
  std::size_t steps = 0;
  for (const std::vector<Stop>& stops : stops_) steps += stops.size() * stops.size();
  if (steps > kStepsForSegment * stops_.size() * stops_.size()) return nullptr;
  // Each is the latest that the routes of a source may pass the node.
  const Buckets<Arrival> passing(stops_.size(), [&](auto add) {
    for (NodeIndex source = 0; source < stops_.size(); ++source) {
      for (const Stop& stop : stops_[source]) add(stop.node, {stop.latest, source});
    }
  });
  return [this, passing](NodeIndex target) {
    std::vector<double> allowed(passing[target].empty() ? 0 : stops_.size(), -1);
    for (const auto [latest, source] : passing[target]) {
      for (const Stop& from : stops_[source]) allowed[from.node] = std::max(allowed[from.node], latest - from.earliest);
    }
    return allowed;
  };
}

}  // namespace cglad
