#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/deadline.h"
#include "cglad/network.h"
#include "cglad/solution.h"
#include "model/naming/names.h"

// Whatever takes a deadline here may throw `DeadlineReached`, as `shortestLengths` does.
namespace cglad {

/// Each commodity's least delay over usable links and transit nodes, whatever its rules; `kUnlimited` if cut off.
std::vector<double> leastDelays(const Network& network, int threads = 0, const Deadline& deadline = Deadline());

/// The commodities that have no path within their delay bound, hop limit and exclusions.
std::vector<CommodityIndex> unroutableCommodities(const Network& network, int threads, const Deadline& deadline);

/// The same, each with its obstacle.
std::vector<Unroutable> findUnroutable(const Network& network, int threads = 0);

/// The same account of commodities that are known to have no feasible path, in the order given.
std::vector<Unroutable> explainUnroutable(const Network& network, std::span<const CommodityIndex> commodities,
                                          int threads = 0, const Deadline& deadline = Deadline());

/// For commodities without a route of segments: those that do have a feasible path get `Obstacle::Segments`.
void blameSegments(const Network& network, std::span<Unroutable> unroutable, int threads = 0,
                   const Deadline& deadline = Deadline());

/// The words of the solution file, in the order of `Obstacle`.
inline constexpr std::array<std::string_view, 6> kObstacles{"cut_off", "max_delay",   "max_hops",
                                                            "avoid",   "combination", "segments"};

/// Why it has no feasible path, as in `its least delay is 10, above its bound of 5`.
std::string whyUnroutable(const Network& network, const Unroutable& unroutable);

/// The same for a person: with labels for ids, and rounded.
std::string whyUnroutable(const Names& names, const Unroutable& unroutable);

/// `2 commodities have no feasible path: "a" (why), "b" (why)`, naming the first few.
std::string describeUnroutable(const Network& network, std::span<const Unroutable> unroutable);

/// The same of commodities still to explain. It searches only for those that it names.
std::string describeUnroutable(const Network& network, std::span<const CommodityIndex> commodities, int threads);

}  // namespace cglad
