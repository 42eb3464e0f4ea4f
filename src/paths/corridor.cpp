#include "paths/corridor.h"

namespace cglad {
namespace {

/// A corridor is too wide to copy if the searches from its ends cover the graph within this share of the bound.
constexpr double kWideShare = 0.7;
/// A graph of so few nodes is copied whatever the share.
constexpr std::size_t kFewNodes = 100;
/// Each end settles this many nodes before the two are compared again, which spreads the cost of comparing.
constexpr int kNodesInTurn = 8;
/// The search from the target is the dearer one where the delay bound does not prune it, as in a wide corridor.
constexpr double kWideGuideShare = 0.35;

constexpr auto kToTheEnd = [](double /*radius*/) { return true; };

struct CorridorGuide {
  const Corridor& corridor;
  const Dijkstra& priceToTarget;
  PathQuery& query;
  bool bounded = query.delayLimit < kUnlimited;
  std::uint32_t hopLimit = query.hopLimit;
  bool countsHops = hopLimit != kAnyHops;
  double radius = priceToTarget.radius();

  [[nodiscard]] double priceAhead(NodeIndex node) const { return std::min(priceToTarget.distance(node), radius); }
  [[nodiscard]] double delayAhead(NodeIndex node) const {
    return corridor.delayToTarget.empty() ? 0 : corridor.delayToTarget[node];
  }
  [[nodiscard]] bool admits(NodeIndex node, double price, double delay) const {
    return price + priceAhead(node) < query.priceToBeat &&
           delay + delayAhead(node) <= query.delayLimit * kDelayLenience;
  }
  bool settle(LabelIndex index, const Label& label) {
    if (label.node != corridor.target || !query.allows(label)) return true;
    query.found = index;
    return false;
  }
};

}  // namespace

Corridor CorridorSearch::build(const Graph& graph, NodeIndex source, NodeIndex target, double delayLimit) {
  if (delayLimit == kUnlimited) return {.source = source, .target = target};
  const double reach = delayLimit * kDelayLenience;
  const auto withinReach = [&](NodeIndex /*node*/, double delay) { return delay <= reach; };
  // From both ends until the radii add up, the smaller ball first, so that neither search covers the graph.
  forward_.restart(graph.nodeCount(), source);
  backward_.restart(graph.nodeCount(), target);
  const auto isWide = [&] {
    return forward_.reached().size() + backward_.reached().size() > graph.nodeCount() + kFewNodes &&
           forward_.radius() + backward_.radius() < kWideShare * reach;
  };
  while (!isWide()) {
    if (forward_.radius() + backward_.radius() > reach) return narrowed(graph, source, target, reach);
    const bool forwards = forward_.reached().size() < backward_.reached().size();
    int steps = 0;
    (forwards ? forward_ : backward_)
        .grow(
            graph, forwards ? graph.out : graph.in, [&](double /*radius*/) { return ++steps <= kNodesInTurn; },
            kDelayOf, withinReach);
  }
  backward_.grow(graph, graph.in, kToTheEnd, kDelayOf, withinReach);
  Corridor wide{.source = source, .target = target, .delayToTarget = std::vector<double>(graph.nodeCount())};
  for (NodeIndex node = 0; node < graph.nodeCount(); ++node) wide.delayToTarget[node] = backward_.distance(node);
  return wide;
}

Corridor CorridorSearch::narrowed(const Graph& graph, NodeIndex source, NodeIndex target, double reach) {
  forward_.grow(graph, graph.out, kToTheEnd, kDelayOf,
                [&](NodeIndex node, double delay) { return delay + backward_.lowerBound(node) <= reach; });
  backward_.restart(graph.nodeCount(), target);
  backward_.grow(graph, graph.in, kToTheEnd, kDelayOf,
                 [&](NodeIndex node, double delay) { return forward_.distance(node) + delay <= reach; });

  Corridor corridor{.narrow = Graph()};
  Graph& narrow = *corridor.narrow;
  narrow.firstMembership = graph.firstMembership;
  localIndex_.resize(graph.nodeCount());
  const auto include = [&](NodeIndex node) {
    localIndex_[node] = static_cast<NodeIndex>(narrow.nodeCount());
    narrow.transit.push_back(graph.transit[node]);
    corridor.delayToTarget.push_back(backward_.distance(node));
  };
  for (const NodeIndex node : backward_.reached()) include(node);
  if (backward_.distance(source) == kUnlimited) include(source);
  arcs_.clear();
  for (const NodeIndex node : backward_.reached()) {
    for (const Arc& arc : graph.out[node]) {
      if (forward_.distance(node) + arc.delay + backward_.distance(arc.node) > reach) continue;
      arcs_.push_back({localIndex_[node], {localIndex_[arc.node], arc.link, arc.delay}});
    }
  }
  narrow.out = Adjacency(narrow.nodeCount(), arcs_);
  narrow.in = narrow.out.reversed();
  corridor.source = localIndex_[source];
  corridor.target = localIndex_[target];
  return corridor;
}

bool CorridorSearch::run(const Graph& graph, const Corridor& corridor, std::span<const double> linkPrices,
                         PathQuery& query, const Deadline& deadline) {
  query.found = kNoLabel;
  search_.clear();
  if (query.priceToBeat <= 0) return true;
  const Graph& searched = corridor.narrow ? *corridor.narrow : graph;
  if (corridor.narrow) searched.in.prefetch();
  // Least prices from the target, out to a part of the price to beat, then guide the labels from the source.
  const double guideShare = corridor.narrow ? 1 : kWideGuideShare;
  backward_.restart(searched.nodeCount(), corridor.target);
  backward_.grow(
      searched, searched.in,
      [&](double radius) {
        return radius < std::min(query.priceToBeat * guideShare, backward_.distance(corridor.source));
      },
      [&](const Arc& arc) { return linkPrices[arc.link]; },
      [&](NodeIndex /*node*/, double price) { return price < query.priceToBeat; });
  CorridorGuide guide{corridor, backward_, query};
  if (!guide.admits(corridor.source, 0, 0)) return true;
  if (corridor.narrow) searched.out.prefetch();
  return search_.run(searched, linkPrices, corridor.source, guide, deadline);
}

}  // namespace cglad
