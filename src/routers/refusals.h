#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "cglad/error.h"
#include "cglad/solution.h"
#include "model/addressing/addresses.h"

// What all kinds of router need of a solution, and how a refusal names things.
namespace cglad::routers {

std::string nodeInMessage(const Network& network, NodeIndex node);
std::string linkInMessage(const Network& network, LinkIndex link);
std::string commodityInMessage(const Network& network, CommodityIndex commodity);

/// Throws `InputError` for a route to write that starts or ends at a group.
void checkEndsAreRouters(const Solution& solution);

/// Throws `InputError` for a solution without a routing, and for one that splits a commodity.
void checkOneRouteEach(const Solution& solution);

/// Routes steer traffic and never hold it back, so this warns of the commodities that the solution leaves short.
void warnOfUnmetDemands(const Solution& solution, const WarningHandler& warn);

/// The least congestion may still be too much.
void warnOfOverload(const Solution& solution, const WarningHandler& warn);

/// The address of an end of the commodity. Throws `InputError` if it has none.
IpPrefix addressOfEnd(const Network& network, NodeIndex node, CommodityIndex commodity);

}  // namespace cglad::routers
