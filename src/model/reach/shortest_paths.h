#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/deadline.h"
#include "cglad/error.h"
#include "cglad/network.h"

namespace cglad {

enum class PathLength : std::uint8_t { Delay, Hops };

/// Which of a commodity's `PathRules` its paths must keep.
enum class RulesKept : std::uint8_t { None, Exclusions, All };

struct DeadlineReached : Error {
  DeadlineReached() : Error("the search for shortest paths was stopped") {}
};

/// The length of each commodity's shortest path over usable links and transit nodes, or `kUnlimited` if it has none.
/// Delay bounds play no part. Throws `DeadlineReached`, but never before a moment's work, so that a result which was
/// stopped can still be explained if that is quick.
std::vector<double> shortestLengths(const Network& network, std::span<const CommodityIndex> commodities,
                                    PathLength length, RulesKept kept, int threads,
                                    const Deadline& deadline = Deadline());

}  // namespace cglad
