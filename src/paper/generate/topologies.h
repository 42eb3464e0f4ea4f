#pragma once

#include <fmt/format.h>

#include <cmath>
#include <cstddef>
#include <string>

#include "base/random.h"
#include "cglad/builder.h"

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
