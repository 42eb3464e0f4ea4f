#include "verify/metric_graph.h"

#include <algorithm>
#include <cmath>
#include <queue>

#include "model/members.h"
#include "model/rules.h"

namespace cglad::checker {
namespace {

/// Sums of metrics this near each other, relative to their size, are equal.
constexpr double kEqualMetrics = 1e-9;

struct ReachedNode {
  double distance;
  NodeIndex node;

  /// For a queue that gives the nearest first.
  bool operator<(const ReachedNode& other) const { return distance > other.distance; }
};

}  // namespace

MetricGraph::MetricGraph(const Network& network, std::span<const LinkIndex> absentLinks)
    : links_(network.links()), outgoing_(network.nodes().size()), incoming_(network.nodes().size()) {
  for (const Node& node : network.nodes()) {
    transit_.push_back(node.transit);
    isGroup_.push_back(isGroup(node));
  }
  for (const Link& link : links_) metrics_.push_back(isUsable(network, link) ? metricOf(link) : kUnlimited);
  for (const LinkIndex l : absentLinks) metrics_[l] = kUnlimited;
  for (LinkIndex l = 0; l < links_.size(); ++l) {
    if (!has(l)) continue;
    outgoing_[links_[l].source].push_back({links_[l].target, l});
    incoming_[links_[l].target].push_back({links_[l].source, l});
  }
}

// Dijkstra's search from the target. A node's next hops are known once it is settled, as they lead to nearer ones.
ShortestPaths MetricGraph::toward(NodeIndex target) const {
  std::vector<bool> isOpen = transit_;
  isOpen[target] = true;
  for (const Edge& edge : incoming_[target]) {
    if (isGroup_[target] && links_[edge.link].isMembership) isOpen[edge.node] = true;
  }
  // Traffic from a group starts at its member.
  const auto mayEnter = [&](NodeIndex node, LinkIndex by) {
    return isOpen[node] || (links_[by].isMembership && !isGroup_[node]);
  };
  ShortestPaths paths{std::vector(transit_.size(), kUnlimited)};
  std::vector<double>& distances = paths.distances;
  paths.nextHops.reserve(transit_.size());
  std::priority_queue<ReachedNode> queue;
  queue.push({distances[target] = 0, target});
  while (!queue.empty()) {
    const auto [own, node] = queue.top();
    queue.pop();
    if (own > distances[node]) continue;
    for (const Edge& edge : outgoing_[node]) {
      const double onward = distances[edge.node];
      const bool isShortest = onward < own && onward + metrics_[edge.link] <= own * (1 + kEqualMetrics);
      if (isShortest && mayEnter(edge.node, edge.link)) paths.nextHops.push_back(edge.link);
    }
    for (const Edge& edge : incoming_[node]) {
      if (!mayEnter(node, edge.link)) continue;
      double via = own + metrics_[edge.link];
      // Members that tie must be nearer than their group, and each link must add something that is not rounded away.
      if (isGroup_[edge.node]) via *= 1 + (kEqualMetrics / 2);
      if (via == own) via = std::nextafter(own, kUnlimited);
      if (via < distances[edge.node]) queue.push({distances[edge.node] = via, edge.node});
    }
  }
  return paths;
}

bool MetricGraph::mayChange(const ShortestPaths& paths, LinkIndex link, double newMetric) const {
  const double via = paths.distances[links_[link].target] + std::min(metrics_[link], newMetric);
  return has(link) && via < kUnlimited && via <= paths.distances[links_[link].source] * (1 + kEqualMetrics);
}

}  // namespace cglad::checker
