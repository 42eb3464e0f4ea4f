#pragma once

#include <cstdint>
#include <string>

#include "simulation/networks.h"

namespace cglad::test {

/// A ring with chords, so that most failures leave a way round. Some links fit their traffic, and some do not.
inline Network meshedRing(std::uint64_t seed, std::size_t nodes, std::size_t commodities, std::size_t periods = 0) {
  Random random(seed);
  Sketch sketch;
  const auto join = [&](std::size_t a, std::size_t b) {
    sketch.links.push_back({.source = std::to_string(a),
                            .target = std::to_string(b),
                            .capacity = static_cast<double>(10 * (1 + random.below(3))),
                            .delay = static_cast<double>(1 + random.below(3)),
                            .bidirectional = true,
                            .metric = static_cast<double>(1 + random.below(4))});
    sketch.links.back().upgrades = {{10, static_cast<double>(1 + random.below(4))}};
  };
  const auto otherThan = [&](std::size_t node) { return (node + 1 + random.below(nodes - 1)) % nodes; };
  for (std::size_t n = 0; n < nodes; ++n) {
    sketch.nodes.push_back({.id = std::to_string(n)});
    join(n, (n + 1) % nodes);
    if (n % 2 == 0) join(n, otherThan(n));
  }
  for (std::size_t c = 0; c < commodities; ++c) {
    const std::size_t source = random.below(nodes);
    sketch.commodities.push_back({.source = std::to_string(source),
                                  .target = std::to_string(otherThan(source)),
                                  .demand = 2 + (8 * random.unit()),
                                  .maxDelay = c % 3 == 0 ? 7 : kUnlimited});
  }
  return withPeriods(sketch, periods, seed);
}

}  // namespace cglad::test
