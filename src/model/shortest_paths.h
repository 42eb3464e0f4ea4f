#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "cglad/network.h"

namespace cglad {

enum class PathLength : std::uint8_t { Delay, Hops };

/// Which of a commodity's `PathRules` its paths must keep.
enum class RulesKept : std::uint8_t { None, Exclusions, All };

/// The length of each commodity's shortest path over usable links and transit nodes, or `kUnlimited` if it has none.
/// Delay bounds play no part.
std::vector<double> shortestLengths(const Network& network, std::span<const CommodityIndex> commodities,
                                    PathLength length, RulesKept kept, int threads);

}  // namespace cglad
