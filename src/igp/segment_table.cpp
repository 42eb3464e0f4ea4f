#include "igp/segment_table.h"

#include <algorithm>

#include "base/large_vector.h"
#include "igp/forwarding.h"

namespace cglad::igp {

SegmentTable::SegmentTable(const Topology& topology, std::span<const LinkIndex> absentLinks, const Workers& workers,
                           const Deadline& deadline, const Allowances& allowances)
    : nodeCount_(topology.nodeCount()), linkCount_(topology.linkCount()), toward_(nodeCount_) {
  resizeLarge(delays_, size(), kUnlimited);
  resizeLarge(hops_, size(), 1U);
  for (LinkIndex link = 0; link < linkCount_; ++link) {
    heads_.push_back(topology.network().links()[link].target);
    delays_[link] = topology.delay(link);
    hops_[link] = topology.hops(link);
  }
  std::vector<ForwardingGraph> graphs(workers.count(), ForwardingGraph(topology));
  workers.forEach(nodeCount_, [&](std::size_t target, std::size_t worker) {
    if (deadline.reached()) return;
    const std::vector<double> allowed = allowances ? allowances(static_cast<NodeIndex>(target)) : std::vector<double>();
    if (allowances && allowed.empty()) return;
    graphs[worker].build(static_cast<NodeIndex>(target), absentLinks);
    measure(graphs[worker]);
    if (allowances) dropUseless(graphs[worker], allowed);
    record(graphs[worker]);
  });
}

void SegmentTable::measure(const ForwardingGraph& graph) {
  const NodeIndex target = graph.target();
  for (const NodeIndex node : graph.nearestFirst()) {
    double slowest = 0;
    std::uint32_t longest = 0;
    for (const Arc& hop : graph.nextHops(node)) {
      slowest = std::max(slowest, delays_[hop.link] + delays_[nodeSegment(hop.node, target)]);
      longest = std::max(longest, hops_[hop.link] + hops_[nodeSegment(hop.node, target)]);
    }
    delays_[nodeSegment(node, target)] = slowest;
    hops_[nodeSegment(node, target)] = longest;
  }
}

/// The nodes that a useful segment passes keep theirs too.
void SegmentTable::dropUseless(const ForwardingGraph& graph, std::span<const double> allowances) {
  std::vector<bool> isPassed(nodeCount_);
  for (std::size_t rank = graph.nearestFirst().size(); rank-- > 1;) {
    const NodeIndex node = graph.nearestFirst()[rank];
    double& delay = delays_[nodeSegment(node, graph.target())];
    if (!isPassed[node] && delay > allowances[node]) {
      delay = kUnlimited;
      continue;
    }
    for (const Arc& hop : graph.nextHops(node)) isPassed[hop.node] = true;
  }
}

void SegmentTable::record(const ForwardingGraph& graph) {
  Toward& toward = toward_[graph.target()];
  toward.ranks.resize(nodeCount_);
  toward.hopsBegin.push_back(0);
  for (const NodeIndex node : graph.nearestFirst()) {
    if (delays_[nodeSegment(node, graph.target())] == kUnlimited) continue;
    toward.ranks[node] = static_cast<std::uint32_t>(toward.nearestFirst.size());
    toward.nearestFirst.push_back(node);
    for (const Arc& hop : graph.nextHops(node)) toward.hops.push_back({toward.ranks[hop.node], hop.link});
    toward.hopsBegin.push_back(static_cast<std::uint32_t>(toward.hops.size()));
  }
  toward.nearestFirst.shrink_to_fit();
  toward.hopsBegin.shrink_to_fit();
  toward.hops.shrink_to_fit();
}

template <typename Combine>
void SegmentTable::append(std::vector<double>& values, double atTarget, Combine combine) const {
  values.resize(linkCount_);
  resizeLarge(values, size(), kUnlimited);
  std::vector<double> byRank(nodeCount_);
  for (NodeIndex target = 0; target < nodeCount_; ++target) {
    const Toward& toward = toward_[target];
    for (std::size_t rank = 0; rank < toward.nearestFirst.size(); ++rank) {
      byRank[rank] = rank == 0 ? atTarget : combine(toward.nextHops(rank), byRank);
      values[nodeSegment(toward.nearestFirst[rank], target)] = byRank[rank];
    }
  }
}

void SegmentTable::appendMeans(std::vector<double>& values) const {
  append(values, 0, [&](std::span<const Hop> hops, std::span<const double> onward) {
    double sum = 0;
    for (const Hop& hop : hops) sum += values[hop.link] + onward[hop.rank];
    return hops.size() == 1 ? sum : sum / static_cast<double>(hops.size());
  });
}

void SegmentTable::appendLeast(std::vector<double>& values) const {
  append(values, kUnlimited, [&](std::span<const Hop> hops, std::span<const double> onward) {
    double least = kUnlimited;
    for (const Hop& hop : hops) least = std::min({least, values[hop.link], onward[hop.rank]});
    return least;
  });
}

void SegmentTable::spread(std::span<double> flows) const {
  std::vector<double> arriving;
  for (NodeIndex target = 0; target < nodeCount_; ++target) {
    const Toward& toward = toward_[target];
    arriving.assign(toward.nearestFirst.size(), 0);
    for (std::size_t rank = arriving.size(); rank-- > 1;) {
      const double held = arriving[rank] + flows[nodeSegment(toward.nearestFirst[rank], target)];
      if (held == 0) continue;
      const std::span<const Hop> hops = toward.nextHops(rank);
      const double each = hops.size() == 1 ? held : held / static_cast<double>(hops.size());
      for (const Hop& hop : hops) {
        flows[hop.link] += each;
        arriving[hop.rank] += each;
      }
    }
  }
}

std::span<const LinkShare> SegmentTable::shares(LinkIndex segment, std::vector<LinkShare>& found) const {
  found.clear();
  if (!isNodeSegment(segment)) return found = {{segment, 1}};
  if (delay(segment) == kUnlimited) return found;
  struct Held {
    std::uint32_t rank;
    double share;
  };
  // The nodes that hold some of the flow, farthest last. Few do at one time, so a sorted list is quickest.
  thread_local std::vector<Held> holders;
  const Toward& toward = toward_[target(segment)];
  holders.assign(1, {toward.ranks[(segment - linkCount_) % nodeCount_], 1});
  while (holders.back().rank != 0) {
    const std::span<const Hop> hops = toward.nextHops(holders.back().rank);
    if (holders.size() == 1 && hops.size() == 1) {
      found.push_back({hops.front().link, 1});
      holders.back() = {hops.front().rank, 1};
      continue;
    }
    const double each = holders.back().share / static_cast<double>(hops.size());
    holders.pop_back();
    for (const Hop& hop : hops) {
      found.push_back({hop.link, each});
      auto place = std::ranges::lower_bound(holders, hop.rank, {}, &Held::rank);
      if (place == holders.end() || place->rank != hop.rank) place = holders.insert(place, {hop.rank, 0});
      place->share += each;
    }
  }
  return found;
}

}  // namespace cglad::igp
