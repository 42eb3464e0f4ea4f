#pragma once

#include "report/html/excerpt.h"
#include "report/html/json.h"

// The parts of what the page's script reads; page/model.js is the other side.
namespace cglad::html {

/// The nodes with their places on the map.
Json mapData(const Network& network, const Excerpt& excerpt);
/// A commodity that the page does not list can only be named.
Json placeOrName(CommodityIndex commodity, const Excerpt& excerpt);
/// Null if there are none.
Json ruleData(const PathRules& rules);
Json linkData(const Network& network, const Excerpt& excerpt);
/// Null where the page can make the name from the two ends, which keeps a large page small.
Json unlessPlainEnds(const Name& name, NodeIndex source, NodeIndex target, const Excerpt& excerpt);
/// Null where the page can take the name of the resource's link.
Json resourceName(ResourceIndex resource, const Excerpt& excerpt);
Json resourceData(const Solution& solution, const Excerpt& excerpt);
/// The limits on routes, how many commodities need a policy, and each resource's utilisation on shortest paths.
Json limitData(const Solution& solution, const Excerpt& excerpt);
Json bottleneckData(const Solution& solution, const Excerpt& excerpt);
Json commodityData(const Solution& solution, const Excerpt& excerpt);
Json studyData(const FailureStudy& study, const Excerpt& excerpt);

}  // namespace cglad::html
