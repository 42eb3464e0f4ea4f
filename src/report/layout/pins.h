#pragma once

#include <optional>
#include <span>
#include <vector>

#include "cglad/network.h"
#include "report/layout/geometry.h"
#include "report/layout/islands.h"

namespace cglad::layout {

/// Where a node must stand, if anywhere.
using Pin = std::optional<Point>;

struct Projection {
  std::vector<Pin> pins;
  double metresInUnit = 0;  ///< 0 if the positions are not degrees.
};

/// Positions on a flat map with north up. They count as degrees if they all could be, and else as plane coordinates.
/// No pins result unless two positions differ.
/// It is large enough for the ends of most edges `toShow` to stand apart.
Projection project(std::span<const std::optional<Position>> positions, std::span<const Edge> toShow);

/// The box around the points, without those that lie so far out that the rest would shrink to a dot.
Box boxWithoutStrays(std::span<const Point> points);

/// Turns, scales and bends an island's layout so that it meets its pins, of which it must have at least one.
void bendToPins(const Island& island, std::span<const Pin> pins, std::vector<Point>& points);

}  // namespace cglad::layout
