#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "base/deadline.h"
#include "base/parallel.h"
#include "cglad/solution.h"
#include "igp/link_shares.h"
#include "igp/topology.h"

namespace cglad::igp {

/// All segments of a network, as *virtual links*. The links keep their indices and are the link segments. After them
/// comes a node segment for each pair of nodes, which draws on the links of its shortest paths, each by its share.
///
/// The shares are not stored. A value for every node segment follows from those of the links in one pass for each
/// target, and flows go back the same way. Constant, so threads share it.
class SegmentTable {
 public:
  /// For a target, the greatest delay that a segment from each node may have and be of use. None if no segment is.
  using Allowances = std::function<std::vector<double>(NodeIndex target)>;

  /// Segments of no use may count as having no path. It is incomplete if the deadline is reached.
  SegmentTable(const Topology& topology, std::span<const LinkIndex> absentLinks, const Workers& workers,
               const Deadline& deadline, const Allowances& allowances = {});

  [[nodiscard]] std::size_t size() const { return linkCount_ + (nodeCount_ * nodeCount_); }
  /// Those of one target stand together, in the order of the nodes.
  [[nodiscard]] LinkIndex nodeSegment(NodeIndex from, NodeIndex target) const {
    return static_cast<LinkIndex>(linkCount_ + (target * nodeCount_) + from);
  }
  [[nodiscard]] bool isNodeSegment(LinkIndex segment) const { return segment >= linkCount_; }
  /// Where it ends.
  [[nodiscard]] NodeIndex target(LinkIndex segment) const {
    return isNodeSegment(segment) ? static_cast<NodeIndex>((segment - linkCount_) / nodeCount_) : heads_[segment];
  }
  /// As users see it.
  [[nodiscard]] Segment describe(LinkIndex segment) const {
    return isNodeSegment(segment) ? Segment{SegmentKind::Node, target(segment)} : Segment{SegmentKind::Link, segment};
  }

  /// Of its worst path. The delay is `kUnlimited` where there is no path.
  [[nodiscard]] double delay(LinkIndex segment) const { return delays_[segment]; }
  [[nodiscard]] std::span<const double> delays() const { return delays_; }
  [[nodiscard]] std::uint32_t hops(LinkIndex segment) const { return hops_[segment]; }

  // Each of these takes a value for every link, and appends one for every node segment.

  /// The mean over its paths of their sums, as for a price. `kUnlimited` where there is no path.
  void appendMeans(std::vector<double>& values) const;
  /// The least value on any of its paths.
  void appendLeast(std::vector<double>& values) const;

  /// Takes a flow for every segment, and adds those of the node segments to their links.
  void spread(std::span<double> flows) const;

  /// The links of any segment, with their shares of its flow. `found` is a workspace, and holds the result.
  std::span<const LinkShare> shares(LinkIndex segment, std::vector<LinkShare>& found) const;

 private:
  /// A next hop, whose node is given by its rank: its place in `Toward::nearestFirst`.
  struct Hop {
    std::uint32_t rank;
    LinkIndex link;
  };

  /// The forwarding toward one target.
  struct Toward {
    std::vector<NodeIndex> nearestFirst;
    std::vector<std::uint32_t> ranks;  ///< For each node. 0 if it has no path.
    std::vector<std::uint32_t> hopsBegin;
    std::vector<Hop> hops;

    [[nodiscard]] std::span<const Hop> nextHops(std::size_t rank) const {
      return {hops.data() + hopsBegin[rank], hops.data() + hopsBegin[rank + 1]};
    }
  };

  void measure(const ForwardingGraph& graph);
  void dropUseless(const ForwardingGraph& graph, std::span<const double> allowances);
  void record(const ForwardingGraph& graph);
  /// `combine(next hops, values by rank)` gives a node's value.
  template <typename Combine>
  void append(std::vector<double>& values, double atTarget, Combine combine) const;

  std::size_t nodeCount_;
  std::size_t linkCount_;
  std::vector<NodeIndex> heads_;
  std::vector<Toward> toward_;
  std::vector<double> delays_;
  std::vector<std::uint32_t> hops_;
};

}  // namespace cglad::igp
