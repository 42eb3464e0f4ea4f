#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "cglad/network.h"
#include "report/layout/geometry.h"
#include "report/layout/islands.h"

namespace cglad::layout {

struct Layout {
  std::vector<Point> points;  ///< One for each node.
  Box frame;                  ///< What to show first: everything but the few nodes that lie far from all others.
  std::size_t pinned = 0;     ///< How many nodes stand at their coordinates.
  double metresInUnit = 0;    ///< Among those. 0 if they are not degrees.
};

/// How large a map by coordinates is drawn: so that all its nodes would fill it evenly, or so that those with an edge
/// between them mostly stand apart, as a city's scattered cells need.
enum class Fit : std::uint8_t { ToWhole, ToEdges };

/// Places the nodes that have a position by it, and the others by their edges. The same input gives the same layout.
Layout layOut(std::span<const std::optional<Position>> positions, std::span<const Edge> edges, Fit fit = Fit::ToWhole);

}  // namespace cglad::layout
