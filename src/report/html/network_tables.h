#pragma once

#include <functional>

#include "report/html/excerpt.h"
#include "report/html/page.h"

// What the page knows of the network, whatever the result. One table refers to another by places on the page.
namespace cglad::html {

/// The nodes where the map has them, and the links. `former` has those of another version that this one lacks.
void addNetwork(Page& page, const Excerpt& excerpt, const Excerpt* former = nullptr);

// These add the columns that name a table's rows and put them on the map.
Rows aboutResources(Rows table, const Excerpt& excerpt);
Rows aboutCommodities(Rows table, const Excerpt& excerpt);
Rows aboutFailures(Rows table, const Excerpt& excerpt, const std::function<const Outage&(std::uint32_t)>& failureAt);

/// Passes over those that are not listed.
Value::List placesIn(const Listing& listing, std::span<const std::uint32_t> indices);
Value placeIn(const Listing& listing, std::optional<std::size_t> index);
/// A commodity that the page does not list can only be named.
Value placeOrName(CommodityIndex commodity, const Excerpt& excerpt);

}  // namespace cglad::html
