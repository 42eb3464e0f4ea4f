#include "igp/forwarding.h"

#include <algorithm>

namespace cglad::igp {

Forwarding::Forwarding(const Topology& topology)
    : topology_(&topology),
      distances_(topology.nodeCount(), kUnlimited),
      roles_(topology.linkCount()),
      nextHops_(topology.linkCount()),
      hopCounts_(topology.nodeCount()) {}

void Forwarding::chooseNextHops(NodeIndex node) {
  const double own = distances_[node];
  const double longestTie = own * (1 + kMetricTie);
  Arc* const hops = nextHops_.data() + topology_->firstOut(node);
  std::uint32_t count = 0;
  for (const Arc& arc : topology_->out(node)) {
    if (roles_[arc.link] == Role::Absent) continue;
    const double onward = distances_[arc.node];
    // Written without a branch on the outcome, which a processor cannot predict.
    const double via = onward < own ? onward + topology_->metric(arc.link) : kUnlimited;
    const bool isChosen = via <= longestTie && via < kUnlimited;
    roles_[arc.link] = isChosen ? Role::NextHop : Role::Spare;
    hops[count] = arc;
    count += isChosen ? 1 : 0;
  }
  hopCounts_[node] = count;
}

void Forwarding::settleQueued(std::vector<NodeIndex>& settled) {
  while (!queue_.empty()) {
    const auto [distance, node] = queue_.pop();
    if (distance > distances_[node]) continue;
    settled.push_back(node);
    chooseNextHops(node);
    for (const Arc& arc : topology_->in(node)) {
      const double via = distanceVia(arc.link, distance);
      if (via >= distances_[arc.node] || roles_[arc.link] == Role::Absent) continue;
      distances_[arc.node] = via;
      queue_.push({via, arc.node});
    }
  }
}

void ForwardingGraph::build(NodeIndex target, std::span<const LinkIndex> absentLinks) {
  target_ = target;
  std::ranges::fill(distances_, kUnlimited);
  std::ranges::fill(hopCounts_, 0);
  std::ranges::fill(roles_, Role::Spare);
  for (const LinkIndex link : absentLinks) roles_[link] = Role::Absent;
  for (const NodeIndex node : topology_->endNodes()) {
    for (const Arc& arc : topology_->in(node)) {
      if (!topology_->mayTake(arc.link, target)) roles_[arc.link] = Role::Absent;
    }
  }
  nearestFirst_.clear();
  distances_[target] = 0;
  queue_.push({0, target});
  settleQueued(nearestFirst_);
}

}  // namespace cglad::igp
