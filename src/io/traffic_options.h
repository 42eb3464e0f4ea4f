#pragma once

#include <vector>

#include "cglad/error.h"
#include "cglad/io.h"
#include "cglad/network.h"

namespace cglad::io {

/// Those for which no commodity leads from the target to the source.
std::vector<CommodityIndex> commoditiesWithoutReverse(const Network& network);

/// Refuses values out of range, and options that exclude each other.
void checkOptions(const InputOptions& options);

/// In this order: `allPairs` or `gravity`, `period`, `mirrorDemands`, `demandPerWeight`, `scaleDemands`, `maxHops` and
/// `avoid`, `metric`.
Network applyTrafficOptions(Network network, const InputOptions& options, const WarningHandler& warn);

/// The delay bounds, `down` and `skipUnroutable`, in this order. They come last, as two of them search for paths.
/// Throws `SearchStopped`.
Network applySearchOptions(Network network, const InputOptions& options, const WarningHandler& warn,
                           const SearchLimits& limits);

}  // namespace cglad::io
