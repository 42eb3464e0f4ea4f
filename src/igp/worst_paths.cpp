#include "igp/worst_paths.h"

#include <algorithm>
#include <utility>

namespace cglad::igp {

bool WorstPaths::measureAt(NodeIndex node, const Forwarding& forwarding) {
  const std::span<const Arc> nextHops = forwarding.nextHops(node);
  Length worst{.delay = forwarding.reaches(node) ? 0 : kUnlimited};
  for (const Arc& hop : nextHops) {
    const Length& onward = now_.lengths[hop.node];
    worst.delay = std::max(worst.delay, topology_->delay(hop.link) + onward.delay);
    worst.hops = std::max(worst.hops, onward.hops + topology_->hops(hop.link));
  }
  bool hasChanged = std::exchange(now_.lengths[node], worst) != worst;
  for (std::size_t word = 0; word < words_; ++word) {
    std::uint64_t touched = 0;
    for (const Arc& hop : nextHops) {
      touched |= setsOfLinks_[(hop.link * words_) + word] | now_.touched[(hop.node * words_) + word];
    }
    if (std::exchange(now_.touched[(node * words_) + word], touched) != touched) hasChanged = true;
  }
  return hasChanged;
}

void WorstPaths::measure(const ForwardingGraph& graph, std::span<const std::span<const LinkIndex>> watchedSets) {
  words_ = (watchedSets.size() + kBits - 1) / kBits;
  setsOfLinks_.assign(topology_->linkCount() * words_, 0);
  for (std::size_t set = 0; set < watchedSets.size(); ++set) {
    const std::uint64_t bit = std::uint64_t{1} << (set % kBits);
    for (const LinkIndex link : watchedSets[set]) setsOfLinks_[(link * words_) + (set / kBits)] |= bit;
  }
  now_.lengths.assign(topology_->nodeCount(), {});
  now_.touched.assign(topology_->nodeCount() * words_, 0);
  for (const NodeIndex node : graph.nearestFirst()) measureAt(node, graph);
  intact_ = now_;
  changed_.clear();
}

void WorstPaths::restore() {
  for (const NodeIndex node : changed_) {
    now_.lengths[node] = intact_.lengths[node];
    for (std::size_t i = node * words_; i < (node + 1) * words_; ++i) now_.touched[i] = intact_.touched[i];
  }
  changed_.clear();
}

std::span<const NodeIndex> WorstPaths::follow(const Detour& detour) {
  restore();
  // A node that keeps its next hops is measured again only if one of those has changed.
  const auto remeasure = [&](NodeIndex node) {
    if (!measureAt(node, detour)) return;
    changed_.push_back(node);
    for (const Arc& arc : topology_->in(node)) {
      if (detour.isRerouted(arc.node) || !detour.isNextHop(arc.link) || isQueued_[arc.node] != 0) continue;
      isQueued_[arc.node] = 1;
      upstream_.push({detour.distance(arc.node), arc.node});
    }
  };
  const auto catchUpTo = [&](double distance) {
    while (!upstream_.empty() && upstream_.top().distance < distance) {
      const NodeIndex node = upstream_.top().node;
      upstream_.pop();
      isQueued_[node] = 0;
      remeasure(node);
    }
  };
  for (const NodeIndex node : detour.rerouted()) {
    catchUpTo(detour.distance(node));
    remeasure(node);
  }
  catchUpTo(kUnlimited);
  return changed_;
}

}  // namespace cglad::igp
