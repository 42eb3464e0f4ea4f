#include "verify/next_hops.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <queue>
#include <ranges>
#include <utility>

#include "model/rules.h"
#include "verify/path_search.h"

namespace cglad::checker {
namespace {

/// Sums of metrics this near each other, relative to their size, are equal.
constexpr double kEqualMetrics = 1e-9;

/// The usable links, with their metrics.
class MetricGraph {
 public:
  explicit MetricGraph(const Network& network)
      : nodes_(network.nodes()), outgoing_(nodes_.size()), incoming_(nodes_.size()) {
    for (LinkIndex l = 0; l < network.links().size(); ++l) {
      const Link& link = network.links()[l];
      if (!isUsable(network, link)) continue;
      outgoing_[link.source].push_back({link.target, l, link.metric.value_or(1)});
      incoming_[link.target].push_back({link.source, l, link.metric.value_or(1)});
    }
  }

  /// Dijkstra's search from the target. A node's next hops are known once it is settled, as they lead to nearer ones.
  [[nodiscard]] std::vector<LinkIndex> nextHopsToward(NodeIndex target) const {
    const auto mayEnter = [&](NodeIndex node) { return node == target || nodes_[node].transit; };
    std::vector<LinkIndex> hops;
    std::vector<double> distances(nodes_.size(), kUnlimited);
    using Reached = std::pair<double, NodeIndex>;
    std::priority_queue<Reached, std::vector<Reached>, std::greater<>> queue;
    queue.emplace(distances[target] = 0, target);
    while (!queue.empty()) {
      const auto [own, node] = queue.top();
      queue.pop();
      if (own > distances[node]) continue;
      for (const Edge& edge : outgoing_[node]) {
        const double onward = distances[edge.node];
        const bool isShortest = onward < own && onward + edge.metric <= own * (1 + kEqualMetrics);
        if (isShortest && mayEnter(edge.node)) hops.push_back(edge.link);
      }
      if (!mayEnter(node)) continue;
      for (const Edge& edge : incoming_[node]) {
        // Every metric is above 0, so it must add something even where the sum would round it away.
        const double via = std::max(own + edge.metric, std::nextafter(own, kUnlimited));
        if (via < distances[edge.node]) queue.emplace(distances[edge.node] = via, edge.node);
      }
    }
    hops.shrink_to_fit();
    return hops;
  }

 private:
  struct Edge {
    NodeIndex node;  ///< The link's other end.
    LinkIndex link;
    double metric;
  };

  std::span<const Node> nodes_;
  std::vector<std::vector<Edge>> outgoing_;
  std::vector<std::vector<Edge>> incoming_;
};

}  // namespace

NextHops::NextHops(const Network& network, const Workers& workers, const Deadline& deadline)
    : toward_(network.nodes().size()) {
  for (const Link& link : network.links()) {
    sources_.push_back(link.source);
    targets_.push_back(link.target);
  }
  const MetricGraph graph(network);
  workers.forEach(toward_.size(), [&](std::size_t target, std::size_t /*worker*/) {
    if (deadline.reached()) throw OutOfTime();
    toward_[target] = graph.nextHopsToward(static_cast<NodeIndex>(target));
  });
}

std::span<const LinkIndex> NextHops::takeNearest(std::span<const LinkIndex>& hops) const {
  std::size_t count = 1;
  while (count < hops.size() && sources_[hops[count]] == sources_[hops.front()]) ++count;
  return std::exchange(hops, hops.subspan(count)).first(count);
}

void NextHops::meanSums(NodeIndex target, std::span<const double> linkValues, std::span<double> sums) const {
  std::ranges::fill(sums, kUnlimited);
  sums[target] = 0;
  for (std::span<const LinkIndex> rest = toward_[target]; !rest.empty();) {
    const std::span<const LinkIndex> own = takeNearest(rest);
    double total = 0;
    for (const LinkIndex l : own) total += linkValues[l] + sums[targets_[l]];
    sums[sources_[own.front()]] = total / static_cast<double>(own.size());
  }
}

void NextHops::worstSums(NodeIndex target, std::span<const double> linkValues, std::span<double> sums) const {
  std::ranges::fill(sums, kUnlimited);
  sums[target] = 0;
  for (std::span<const LinkIndex> rest = toward_[target]; !rest.empty();) {
    const std::span<const LinkIndex> own = takeNearest(rest);
    double worst = 0;
    for (const LinkIndex l : own) worst = std::max(worst, linkValues[l] + sums[targets_[l]]);
    sums[sources_[own.front()]] = worst;
  }
}

void NextHops::forward(NodeIndex target, std::span<long double> held, std::span<long double> linkFlows) const {
  std::vector<int> hopCounts(held.size());
  for (const LinkIndex l : toward_[target]) ++hopCounts[sources_[l]];
  for (const LinkIndex l : std::views::reverse(toward_[target])) {
    const long double part = held[sources_[l]] / hopCounts[sources_[l]];
    linkFlows[l] += part;
    held[targets_[l]] += part;
  }
}

std::vector<LinkIndex> NextHops::linksBetween(NodeIndex from, NodeIndex target) const {
  std::vector<LinkIndex> links;
  std::vector<bool> isReached(toward_.size());
  isReached[from] = true;
  for (const LinkIndex l : std::views::reverse(toward_[target])) {
    if (!isReached[sources_[l]]) continue;
    isReached[targets_[l]] = true;
    links.push_back(l);
  }
  return links;
}

}  // namespace cglad::checker
