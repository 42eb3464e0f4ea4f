#pragma once

#include <span>
#include <vector>

#include "base/deadline.h"
#include "base/parallel.h"
#include "igp/segment_table.h"
#include "paths/graph.h"

namespace cglad {

/// Where the routes of each source can pass and still keep some commodity's delay bound. Every path of a route's
/// segments is a real one, so searches over the real links bound what any route can do.
class SegmentReach {
 public:
  struct Stop {
    NodeIndex node;
    double earliest;  ///< The least delay from the source.
    double latest;    ///< After this, no commodity's target can be reached in time.
  };

  /// It is incomplete if the deadline is reached.
  SegmentReach(const Network& network, const Workers& workers, const Deadline& deadline);

  /// By rising node. None for a node that is no source.
  [[nodiscard]] std::span<const Stop> of(NodeIndex source) const { return stops_[source]; }
  /// Null where most segments are of use, so that telling them apart would not pay. It must not outlive this.
  [[nodiscard]] igp::SegmentTable::Allowances allowances() const;
  /// It has every path that a segment may have.
  [[nodiscard]] const Graph& graph() const { return graph_; }

 private:
  Graph graph_;
  std::vector<std::vector<Stop>> stops_;
};

}  // namespace cglad
