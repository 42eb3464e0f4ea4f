#include "paths/two_way_search.h"

#include <algorithm>

namespace cglad {

void TwoWaySearch::restart(Side& side, NodeIndex end) {
  side.end = end;
  wayOf(side, end).length = {0, 0};
  reached_.push_back(end);
  side.heap.clear();
  side.heap.push({{0, 0}, end});
  side.work = 0;
}

void TwoWaySearch::run(const Graph& graph, std::span<const double> linkPrices, NodeIndex source, PathQuery& query) {
  query.found = kNoLabel;
  labels_.assign(1, {});
  if (query.priceToBeat <= 0) return;
  for (const NodeIndex node : reached_) ways_[node] = {};
  reached_.clear();
  if (ways_.size() < graph.nodeCount()) ways_.resize(graph.nodeCount());
  restart(forward_, source);
  restart(backward_, query.target);
  best_ = {query.priceToBeat, 0};
  meeting_.reset();
  while (!forward_.heap.empty() && !backward_.heap.empty()) {
    if (!(forward_.heap.top().length + backward_.heap.top().length < best_)) break;
    if (forward_.work <= backward_.work) {
      settleNext(graph, graph.out, linkPrices, forward_, backward_);
    } else {
      settleNext(graph, graph.in, linkPrices, backward_, forward_);
    }
  }
  if (!meeting_) return;
  const LabelIndex last = appendPath(joinWays(), linkPrices, labels_);
  if (labels_[last].price < query.priceToBeat) query.found = last;
}

void TwoWaySearch::settleNext(const Graph& graph, const Adjacency& arcs, std::span<const double> linkPrices, Side& side,
                              const Side& other) {
  const auto [length, node] = side.heap.pop();
  if (wayOf(side, node).length < length) return;
  // Whatever the other side has yet to find is at least this long.
  const Length ahead = other.heap.top().length;
  side.work += 1 + arcs[node].size();
  for (const Arc& arc : arcs[node]) {
    __builtin_prefetch(&linkPrices[arc.link]);
    __builtin_prefetch(&ways_[arc.node]);
  }
  if (!side.heap.empty()) __builtin_prefetch(arcs[side.heap.top().node].data());
  for (const Arc& arc : arcs[node]) {
    const Length further = length + Length{linkPrices[arc.link], arc.delay};
    Way& way = wayOf(side, arc.node);
    if (!(further < way.length) || (graph.transit[arc.node] == 0 && arc.node != other.end)) continue;
    const Length whole = further + wayOf(other, arc.node).length;
    const bool meets = whole < best_;
    if (!meets && !(further + ahead < best_)) continue;
    if (way.length.price == kUnlimited) reached_.push_back(arc.node);
    way = {further, node, arc.link};
    side.heap.push({further, arc.node});
    if (!meets) continue;
    best_ = whole;
    meeting_ = arc.node;
  }
}

/// Free links may let the two ways cross before they meet, so they are joined at the first node that both have.
LinkPath TwoWaySearch::joinWays() {
  std::vector<NodeIndex> onward{*meeting_};
  while (onward.back() != backward_.end) onward.push_back(wayOf(backward_, onward.back()).previous);
  std::ranges::sort(onward);
  NodeIndex joint = *meeting_;
  for (NodeIndex node = *meeting_; node != forward_.end;) {
    node = wayOf(forward_, node).previous;
    if (std::ranges::binary_search(onward, node)) joint = node;
  }

  LinkPath path;
  for (NodeIndex node = joint; node != forward_.end; node = wayOf(forward_, node).previous) {
    path.push_back(wayOf(forward_, node).link);
  }
  std::ranges::reverse(path);
  for (NodeIndex node = joint; node != backward_.end; node = wayOf(backward_, node).previous) {
    path.push_back(wayOf(backward_, node).link);
  }
  return path;
}

}  // namespace cglad
