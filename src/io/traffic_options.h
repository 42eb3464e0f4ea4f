#pragma once

#include <vector>

#include "cglad/error.h"
#include "cglad/network.h"

namespace cglad::io {

/// Those for which no commodity leads from the target to the source.
std::vector<CommodityIndex> commoditiesWithoutReverse(const Network& network);

/// Refuses values out of range, and options that exclude each other.
void checkOptions(const InputOptions& options);

/// In this order: `allPairs` or `gravity`, `period`, `mirrorDemands`, `demandPerWeight`, `scaleDemands`, `maxDelay` and
/// `stretch`, `maxHops` and `avoid`, `metric`, `skipUnroutable`.
Network applyTrafficOptions(Network network, const InputOptions& options, const WarningHandler& warn);

}  // namespace cglad::io
