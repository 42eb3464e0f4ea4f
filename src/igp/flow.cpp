#include "igp/flow.h"

#include <algorithm>
#include <ranges>
#include <type_traits>

namespace cglad::igp {
namespace {

template <class Work>
void withLanes(std::size_t lanes, const Work& work) {
  if (lanes == 1) {
    work(std::integral_constant<std::size_t, 1>());
  } else {
    work(lanes);
  }
}

}  // namespace

void Flow::clear(std::size_t lanes) {
  lanes_ = lanes;
  demands_.assign(topology_->nodeCount() * lanes, 0);
}

/// The node gathers what is sent to it, in the order of the links. So its sum depends on the next hops alone, and not
/// on the order in which nodes are visited.
template <class Lanes>
void Flow::divide(NodeIndex node, const Forwarding& forwarding, std::vector<double>& perHop, Lanes lanes) const {
  double* const own = perHop.data() + (node * lanes);
  const auto hops = static_cast<double>(forwarding.nextHops(node).size());
  const double* const demand = demands_.data() + (node * lanes);
  for (std::size_t i = 0; i < lanes; ++i) own[i] = hops == 0 ? 0 : demand[i];
  if (hops == 0) return;
  for (const Arc& arc : topology_->in(node)) {
    if (!forwarding.isNextHop(arc.link)) continue;
    const double* const sent = perHop.data() + (arc.node * lanes);
    for (std::size_t i = 0; i < lanes; ++i) own[i] += sent[i];
  }
  if (hops == 1) return;
  for (std::size_t i = 0; i < lanes; ++i) own[i] /= hops;
}

void Flow::push(const ForwardingGraph& graph) {
  perHop_.assign(demands_.size(), 0);
  perHopOnDetour_.clear();
  withLanes(lanes_, [&](auto lanes) {
    for (const NodeIndex node : std::views::reverse(graph.nearestFirst())) divide(node, graph, perHop_, lanes);
  });
}

void Flow::addTo(std::span<double> linkFlows, const ForwardingGraph& graph) const {
  withLanes(lanes_, [&](auto lanes) {
    for (const NodeIndex node : graph.nearestFirst()) {
      for (const Arc& hop : graph.nextHops(node)) {
        for (std::size_t i = 0; i < lanes; ++i) linkFlows[(hop.link * lanes) + i] += perHop_[(node * lanes) + i];
      }
    }
  });
}

/// A depth-first search along the next hops, which lists a node as it leaves it.
void Flow::listDownstream(NodeIndex start, const Detour& detour) {
  const auto enter = [&](NodeIndex node) {
    if (isListed_[node] != 0) return;
    isListed_[node] = 1;
    const std::span<const Arc> hops = detour.nextHops(node);
    visits_.push_back({node, hops.data(), hops.data() + hops.size()});
  };
  enter(start);
  while (!visits_.empty()) {
    Visit& visit = visits_.back();
    if (visit.nextHop != visit.end) {
      enter((visit.nextHop++)->node);
    } else {
      downstream_.push_back(visit.node);
      visits_.pop_back();
    }
  }
}

template <class Lanes>
void Flow::addChangeAt(NodeIndex node, const Detour& detour, double* linkFlows, Lanes lanes) const {
  const double* const before = perHop_.data() + (node * lanes);
  const double* const after = perHopOnDetour_.data() + (node * lanes);
  // Where the old paths and the new ones have met again, there is mostly nothing to add.
  if (!detour.isRerouted(node) && std::equal(before, before + lanes, after)) return;
  for (const Arc& hop : detour.intact().nextHops(node)) {
    const double kept = detour.isNextHop(hop.link) ? 1 : 0;
    for (std::size_t i = 0; i < lanes; ++i) linkFlows[(hop.link * lanes) + i] += (kept * after[i]) - before[i];
  }
  if (!detour.isRerouted(node)) return;
  for (const Arc& hop : detour.nextHops(node)) {
    if (detour.intact().isNextHop(hop.link)) continue;
    for (std::size_t i = 0; i < lanes; ++i) linkFlows[(hop.link * lanes) + i] += after[i];
  }
}

void Flow::addChangeTo(std::span<double> linkFlows, const Detour& detour) {
  if (perHopOnDetour_.empty()) perHopOnDetour_ = perHop_;
  downstream_.clear();
  for (const NodeIndex node : detour.rerouted()) {
    listDownstream(node, detour);
    for (const Arc& former : detour.intact().nextHops(node)) listDownstream(former.node, detour);
  }
  withLanes(lanes_, [&](auto lanes) {
    for (const NodeIndex node : std::views::reverse(downstream_)) {
      // Each failure has link flows of its own, so they are seldom in the cache. Ask for them a pass ahead.
      for (const Arc& hop : detour.nextHops(node)) __builtin_prefetch(&linkFlows[hop.link * lanes]);
      divide(node, detour, perHopOnDetour_, lanes);
    }
    for (const NodeIndex node : downstream_) {
      addChangeAt(node, detour, linkFlows.data(), lanes);
      isListed_[node] = 0;
      for (std::size_t i = node * lanes; i < (node + 1) * lanes; ++i) perHopOnDetour_[i] = perHop_[i];
    }
  });
}

}  // namespace cglad::igp
