#include <algorithm>
#include <numeric>
#include <tuple>
#include <vector>

#include "paper/generate/topologies.h"

// Lengths are in spacings: the square has one node for each unit of area.
namespace cglad {
namespace {

/// About 220 m. The mesh lies at the equator, where degrees are square.
constexpr double kDegreesPerSpacing = 0.002;

struct Point {
  double x;
  double y;
};

struct Pair {
  double length;
  NodeIndex a;
  NodeIndex b;
};

/// Shortest first.
std::vector<Pair> pairsWithin(const std::vector<Point>& points, double side, double range) {
  const auto cellOf = [&](double coordinate) { return static_cast<std::size_t>(coordinate / range); };
  // An empty border gives every occupied cell eight neighbours.
  const std::size_t width = cellOf(side) + 3;
  std::vector<std::vector<NodeIndex>> cells(width * width);
  std::vector<Pair> pairs;
  for (NodeIndex b = 0; b < points.size(); ++b) {
    const std::size_t corner = (cellOf(points[b].y) * width) + cellOf(points[b].x);
    for (std::size_t near = 0; near < 9; ++near) {
      for (const NodeIndex a : cells[corner + (near / 3 * width) + (near % 3)]) {
        const double dx = points[a].x - points[b].x;
        const double dy = points[a].y - points[b].y;
        const double length = std::sqrt((dx * dx) + (dy * dy));
        if (length <= range) pairs.push_back({length, a, b});
      }
    }
    cells[corner + width + 1].push_back(b);
  }
  std::ranges::sort(pairs, {}, [](const Pair& pair) { return std::tuple(pair.length, pair.a, pair.b); });
  return pairs;
}

/// Kruskal's spanning tree and the shortest other pairs, `count` in all; fewer if the candidates do not suffice.
std::vector<Pair> connect(const std::vector<Pair>& candidates, std::size_t nodes, std::size_t count) {
  std::vector<NodeIndex> parent(nodes);
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](NodeIndex node) {
    while (parent[node] != node) node = parent[node] = parent[parent[node]];
    return node;
  };
  std::vector<Pair> chosen;
  std::size_t spare = count - (nodes - 1);
  for (const Pair& pair : candidates) {
    const NodeIndex a = root(pair.a);
    const NodeIndex b = root(pair.b);
    if (a == b && spare == 0) continue;
    if (a == b) --spare;
    parent[a] = b;
    chosen.push_back(pair);
  }
  return chosen;
}

std::string radioName(std::size_t node) { return fmt::format("radio{}", node); }

}  // namespace

void addMeshTopology(NetworkBuilder& builder, Random& random, std::size_t nodes, std::size_t links) {
  const double side = std::sqrt(static_cast<double>(nodes));
  const auto degrees = [](double spacings) { return rounded(spacings * kDegreesPerSpacing, 1e6); };
  std::vector<Point> points(nodes);
  for (std::size_t n = 0; n < nodes; ++n) {
    points[n].x = side * random.unit();
    points[n].y = side * random.unit();
    builder.addNode({.id = nodeName(n), .position = Position{degrees(points[n].y), degrees(points[n].x)}});
    builder.addTechnology(radioName(n), drawBetween(random, 20, 100));
  }
  std::vector<Pair> pairs;
  double range = 2;
  while (pairs.size() < links / 2) {
    pairs = connect(pairsWithin(points, side, range), nodes, links / 2);
    range *= 1.25;
  }
  for (const Pair& pair : pairs) {
    // A longer hop has a weaker signal, and so takes more air time.
    builder.addLink({.source = nodeName(pair.a),
                     .target = nodeName(pair.b),
                     .technologies = {radioName(pair.a), radioName(pair.b)},
                     .delay = drawBetween(random, 1, 5),
                     .overhead = rounded(1 + (pair.length * pair.length / 4), 1000),
                     .bidirectional = true});
  }
}

}  // namespace cglad
