#include "report/layout/layout.h"

#include <algorithm>
#include <iterator>

#include "report/layout/pins.h"
#include "report/layout/spacing.h"
#include "report/layout/stress.h"

namespace cglad::layout {
namespace {

/// Pivots times the size of the graph. Up to some 650 sparse nodes, every node is a pivot.
constexpr std::size_t kWork = 1'000'000;
constexpr std::size_t kFewestPivots = 40;

/// Nodes that move together when the parts of the map are packed.
struct Block {
  std::vector<std::uint32_t> nodes;
  std::vector<Point> points;
};

std::vector<Point> placeIsland(const Island& island, std::span<const Pin> pins, std::size_t pivotCount) {
  const auto freeCount = static_cast<std::size_t>(std::ranges::count(pins, Pin{}));
  std::vector<Point> points(island.size());
  if (freeCount > 0) {
    points = minimiseStress(island, pivotCount);
    separate(points);
  }
  if (freeCount < island.size()) bendToPins(island, pins, points);
  return points;
}

}  // namespace

Layout layOut(std::span<const std::optional<Position>> positions, std::span<const Edge> edges, Fit fit) {
  Layout layout{.points = std::vector<Point>(positions.size())};
  const auto [pins, metresInUnit] = project(positions, fit == Fit::ToEdges ? edges : std::span<const Edge>());
  layout.metresInUnit = metresInUnit;
  const std::size_t pivotCount = std::max(kFewestPivots, kWork / (1 + positions.size() + edges.size()));

  Block pinnedBlock;
  std::vector<Block> blocks;
  std::vector<Box> boxes;
  for (const Island& island : findIslands(positions.size(), edges)) {
    std::vector<Pin> ownPins;
    ownPins.reserve(island.size());
    for (const std::uint32_t node : island.nodes) ownPins.push_back(pins[node]);
    const std::size_t pinned = std::ranges::count_if(ownPins, [](const Pin& pin) { return pin.has_value(); });
    layout.pinned += pinned;

    Block& block = pinned > 0 ? pinnedBlock : blocks.emplace_back();
    std::ranges::copy(island.nodes, std::back_inserter(block.nodes));
    std::ranges::copy(placeIsland(island, ownPins, pivotCount), std::back_inserter(block.points));
  }
  for (const Block& block : blocks) {
    Box& box = boxes.emplace_back();
    for (const Point point : block.points) box.include(point);
  }
  if (layout.pinned > 0) {
    boxes.push_back(boxWithoutStrays(pinnedBlock.points));
    blocks.push_back(std::move(pinnedBlock));
  }

  const std::vector<Point> moves = pack(boxes);
  for (std::size_t index = 0; index < blocks.size(); ++index) {
    const auto& [nodes, points] = blocks[index];
    for (std::size_t at = 0; at < nodes.size(); ++at) layout.points[nodes[at]] = points[at] + moves[index];
    layout.frame.include(boxes[index].low + moves[index]);
    layout.frame.include(boxes[index].high + moves[index]);
  }
  return layout;
}

}  // namespace cglad::layout
