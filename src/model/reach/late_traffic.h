#pragma once

#include <span>
#include <vector>

#include "cglad/network.h"

// Routers forward a packet that will be late like any other. So where a failure leaves a commodity a path but no
// feasible one, plans and failure studies carry it without its rules: its delay bound, hop limit and exclusions.
namespace cglad {

/// Whether any commodity has a rule to break.
bool canBeLate(const Network& network);

/// These commodities rise.
Network withoutRules(const Network& network, std::span<const CommodityIndex> commodities);
Network withoutRules(const Network& network);

/// Those of the commodities that have some path without the links, whatever their rules.
std::vector<CommodityIndex> withAnyPath(const Network& network, std::span<const LinkIndex> absentLinks,
                                        std::span<const CommodityIndex> commodities);

/// Those whose demand is above 0 in some period.
std::vector<CommodityIndex> withDemand(const Network& network, std::vector<CommodityIndex> commodities);

}  // namespace cglad
