#pragma once

#include <fmt/format.h>

#include <cmath>
#include <cstddef>
#include <string>

#include "base/random.h"
#include "cglad/builder.h"

// The paper gives the delays: 75% of links take 1 to 10 ms, 20% take 10 to 20, and 5% take 20 to 30. The rest is our
// choice. Links join distinct random ordered pairs, each on a random technology, which has a capacity of 10 to 20 and
// an overhead of 1 to 1.1.
//
// A mesh scatters its nodes over a square. It links the shortest spanning tree and then the nearest other pairs, both
// ways, with delays of 1 to 5 ms. Each node has a radio of capacity 20 to 100, and a link uses the radios at both its
// ends, with an overhead that grows with the square of its length.
//
// Only correctly rounded arithmetic is used, and one draw in each expression, so that every platform agrees.
namespace cglad {

/// Needs `links` <= nodes * (nodes - 1).
void addRandomTopology(NetworkBuilder& builder, Random& random, std::size_t nodes, std::size_t links,
                       std::size_t technologies);

/// Needs an even number of `links`, from 2 * (nodes - 1) to nodes * (nodes - 1).
void addMeshTopology(NetworkBuilder& builder, Random& random, std::size_t nodes, std::size_t links);

inline std::string nodeName(std::size_t node) { return fmt::format("n{}", node); }

/// Rounds to a multiple of 1 / `parts`, which keeps files short.
inline double rounded(double number, double parts) { return std::round(number * parts) / parts; }

inline double drawBetween(Random& random, double low, double high, double parts = 100) {
  return rounded(low + ((high - low) * random.unit()), parts);
}

}  // namespace cglad
