#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/segment_reach.h"
#include "igp/segment_table.h"

namespace cglad {

/// Asks an `Instance` for routes of segments in place of paths.
struct SegmentChoice {
  std::uint32_t most = 1;  ///< Segments in a route.
  /// Shortest paths go around these, so each failure needs an instance of its own.
  std::span<const LinkIndex> absentLinks;
};

/// Which routes of segments there are. To the engine such a route is a path of virtual links; see `igp::SegmentTable`.
class SegmentRouting {
 public:
  /// `avoidedLinks` has each set of links that some commodity avoids. Throws `InputError` if they are too many.
  SegmentRouting(const Network& network, const SegmentChoice& choice,
                 std::span<const std::vector<LinkIndex>> avoidedLinks, const Workers& workers,
                 const Deadline& deadline);

  /// For each segment, whether any of its paths touches that set of links. Empty for the empty set.
  [[nodiscard]] const std::vector<bool>& touching(std::size_t avoidedSet) const { return touching_[avoidedSet]; }

  const SegmentReach reach;
  const igp::SegmentTable table;
  const std::uint32_t most;

 private:
  std::vector<std::vector<bool>> touching_;
};

}  // namespace cglad
