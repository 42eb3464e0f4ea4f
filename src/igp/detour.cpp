#include "igp/detour.h"

#include <algorithm>

namespace cglad::igp {

void Detour::startFrom(const ForwardingGraph& intact) {
  for (const NodeIndex node : rerouted_) isRerouted_[node] = 0;
  rerouted_.clear();
  failed_.clear();
  intact_ = &intact;
  Forwarding::operator=(intact);
}

void Detour::fail(std::span<const LinkIndex> links) {
  restore();
  failed_.assign(links.begin(), links.end());
  for (const LinkIndex link : links) {
    if (isNextHop(link)) suspects_.push_back(topology_->source(link));
    roles_[link] = Role::Absent;
  }
  findAffected();
  queueAffected();
  settleQueued(rerouted_);
  for (const auto& [start, node] : affected_) {
    if (reaches(node)) continue;
    chooseNextHops(node);
    rerouted_.push_back(node);
  }
}

void Detour::restore() {
  for (const NodeIndex node : rerouted_) {
    isRerouted_[node] = 0;
    distances_[node] = intact_->distance(node);
    for (const Arc& hop : nextHops(node)) roles_[hop.link] = Role::Spare;
    Arc* slot = nextHops_.data() + topology_->firstOut(node);
    for (const Arc& hop : intact_->nextHops(node)) {
      roles_[hop.link] = Role::NextHop;
      *slot++ = hop;
    }
    hopCounts_[node] = intact_->hopCounts_[node];
  }
  rerouted_.clear();
  for (const LinkIndex link : failed_) roles_[link] = intact_->roles_[link];
}

/// A next hop that only ties is not enough: by it the distance would grow, however little.
bool Detour::keepsDistance(NodeIndex node) const {
  for (const Arc& hop : nextHops(node)) {
    if (isNextHop(hop.link) && distanceVia(hop.link, distances_[hop.node]) == distances_[node]) return true;
  }
  return false;
}

/// A suspect has lost a next hop, or one of them has lost its distance. If it has no other way to keep its own, it
/// loses that too, and the nodes that send to it are suspects.
void Detour::findAffected() {
  affected_.clear();
  while (!suspects_.empty()) {
    const NodeIndex node = suspects_.back();
    suspects_.pop_back();
    if (!isRerouted(node)) affected_.push_back({kUnlimited, node});
    isRerouted_[node] = 1;
    if (!reaches(node) || keepsDistance(node)) continue;
    distances_[node] = kUnlimited;
    for (const Arc& arc : topology_->in(node)) {
      if (isNextHop(arc.link)) suspects_.push_back(arc.node);
    }
  }
}

/// Each starts from its best link to a node that kept its distance.
void Detour::queueAffected() {
  for (auto& [start, node] : affected_) {
    for (const Arc& arc : topology_->out(node)) {
      if (roles_[arc.link] != Role::Absent) start = std::min(start, distanceVia(arc.link, distances_[arc.node]));
    }
  }
  for (const QueuedNode& entry : affected_) {
    distances_[entry.node] = entry.distance;
    if (entry.distance < kUnlimited) queue_.push(entry);
  }
}

}  // namespace cglad::igp
