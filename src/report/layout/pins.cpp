#include "report/layout/pins.h"

#include <algorithm>
#include <numbers>
#include <numeric>

#include "report/layout/spacing.h"

namespace cglad::layout {
namespace {

/// A stray is this many times as far from the middle as nine points in ten.
constexpr double kStrayFactor = 8;
constexpr int kSmoothingRounds = 60;
/// In units of the layout.
constexpr double kUsualEdge = 2;
constexpr double kMostMagnified = 100;
constexpr double kMetresInDegree = 111'195;

double quantile(std::vector<double> values, double share) {
  const auto at = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size()));
  std::nth_element(values.begin(), at, values.end());
  return *at;
}

Point middleOf(std::span<const Point> points) {
  std::vector<double> across;
  std::vector<double> down;
  for (const Point point : points) {
    across.push_back(point.real());
    down.push_back(point.imag());
  }
  return {quantile(across, 0.5), quantile(down, 0.5)};
}

/// Infinite if no edge has a length.
double usualLength(std::span<const Pin> pins, std::span<const Edge> edges) {
  std::vector<double> lengths;
  for (const auto& [from, to] : edges) {
    if (pins[from] && pins[to] && pins[from] != pins[to]) lengths.push_back(length(*pins[from] - *pins[to]));
  }
  return lengths.empty() ? kUnlimited : quantile(lengths, 0.5);
}

/// Brings together a network that straddles the date line.
void unwrapLongitudes(std::vector<Point>& points) {
  double westmostEast = 360;
  double eastmostWest = -360;
  for (const Point point : points) {
    if (point.real() >= 0) westmostEast = std::min(westmostEast, point.real());
    if (point.real() < 0) eastmostWest = std::max(eastmostWest, point.real());
  }
  if (westmostEast - eastmostWest <= 180) return;
  for (Point& point : points) point += point.real() < 0 ? 360 : 0;
}

void flattenDegrees(std::vector<Point>& points) {
  unwrapLongitudes(points);
  const double narrowing = std::max(0.2, std::cos(middleOf(points).imag() * std::numbers::pi / 180));
  for (Point& point : points) point.real(point.real() * narrowing);
}

/// Moves, turns, mirrors and scales the layout as a whole to lie as its pins do.
void align(std::span<const Pin> pins, std::span<const std::uint32_t> pinned, std::vector<Point>& points) {
  Point from;
  Point to;
  for (const std::uint32_t node : pinned) {
    from += points[node] / static_cast<double>(pinned.size());
    to += *pins[node] / static_cast<double>(pinned.size());
  }
  Point direct;
  Point mirrored;
  std::vector<double> drawnRadii;
  std::vector<double> pinnedRadii;
  for (const std::uint32_t node : pinned) {
    direct += (*pins[node] - to) * std::conj(points[node] - from);
    mirrored += (*pins[node] - to) * (points[node] - from);
    drawnRadii.push_back(length(points[node] - from));
    pinnedRadii.push_back(length(*pins[node] - to));
  }
  const bool mirror = length(mirrored) > length(direct);
  const double drawnRadius = quantile(drawnRadii, 0.5);
  // Pins that are far closer or farther than their edges suggest must not crush or blow up the rest.
  const double scale = drawnRadius > 0 ? std::clamp(quantile(pinnedRadii, 0.5) / drawnRadius, 0.25, 2.0) : 0.5;
  const Point turn = std::polar(scale, std::arg(mirror ? mirrored : direct));
  for (Point& point : points) point = to + turn * (mirror ? std::conj(point - from) : point - from);
}

}  // namespace

Box boxWithoutStrays(std::span<const Point> points) {
  const Point middle = middleOf(points);
  std::vector<double> radii;
  for (const Point point : points) radii.push_back(length(point - middle));
  const double reach = kStrayFactor * quantile(radii, 0.9);
  Box box;
  for (const Point point : points) {
    if (reach == 0 || length(point - middle) <= reach) box.include(point);
  }
  return box;
}

Projection project(std::span<const std::optional<Position>> positions, std::span<const Edge> toShow) {
  std::vector<Pin> pins(positions.size());
  std::vector<Point> points;
  bool degrees = true;
  for (const auto& position : positions) {
    if (!position) continue;
    points.emplace_back(position->lon, -position->lat);
    degrees = degrees && std::abs(position->lat) <= 90 && std::abs(position->lon) <= 180;
  }
  if (points.empty()) return {pins};
  if (degrees) flattenDegrees(points);

  const Box box = boxWithoutStrays(points);
  const double extent = std::max(box.width(), box.height());
  if (extent == 0) return {pins};
  const auto pinAll = [&] {
    auto point = points.begin();
    for (std::size_t node = 0; node < pins.size(); ++node) {
      if (positions[node]) pins[node] = *point++;
    }
  };
  pinAll();
  const double evenSide = 3 * std::sqrt(static_cast<double>(positions.size()));
  const double side = std::clamp(kUsualEdge * extent / usualLength(pins, toShow), evenSide, kMostMagnified * evenSide);
  for (Point& point : points) point = (point - box.low) / extent * side;
  unstack(points);
  pinAll();
  return {pins, degrees ? kMetresInDegree * extent / side : 0};
}

void bendToPins(const Island& island, std::span<const Pin> pins, std::vector<Point>& points) {
  std::vector<std::uint32_t> outwards;
  for (std::uint32_t node = 0; node < island.size(); ++node) {
    if (pins[node]) outwards.push_back(node);
  }
  const std::size_t pinnedCount = outwards.size();
  align(pins, outwards, points);

  // A free node starts with the shift of the nearest pin, and then settles at the mean of its neighbours' shifts.
  std::vector<std::optional<Point>> shifts(island.size());
  for (const std::uint32_t node : outwards) shifts[node] = *pins[node] - points[node];
  for (std::size_t next = 0; next < outwards.size(); ++next) {
    for (const std::uint32_t neighbour : island.neighbours[outwards[next]]) {
      if (shifts[neighbour]) continue;
      shifts[neighbour] = shifts[outwards[next]];
      outwards.push_back(neighbour);
    }
  }
  for (int round = 0; round < kSmoothingRounds; ++round) {
    for (const std::uint32_t node : std::span(outwards).subspan(pinnedCount)) {
      Point sum;
      for (const std::uint32_t neighbour : island.neighbours[node]) sum += *shifts[neighbour];
      shifts[node] = sum / static_cast<double>(island.neighbours[node].size());
    }
  }
  for (std::size_t node = 0; node < island.size(); ++node) {
    points[node] = pins[node].value_or(points[node] + *shifts[node]);
  }
}

}  // namespace cglad::layout
