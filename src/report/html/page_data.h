#pragma once

#include "report/html/excerpt.h"
#include "report/html/json.h"

// The parts of what the page's script reads; page/model.js is the other side.
namespace cglad::html {

/// The nodes with their places on the map.
Json mapData(const Network& network, const Excerpt& excerpt);
Json linkData(const Network& network, const Excerpt& excerpt);
/// Null where the page can take the name of the resource's link.
Json resourceName(ResourceIndex resource, const Excerpt& excerpt);
Json resourceData(const Solution& solution, const Excerpt& excerpt);
Json bottleneckData(const Solution& solution, const Excerpt& excerpt);
Json commodityData(const Solution& solution, const Excerpt& excerpt);
Json studyData(const FailureStudy& study, const Excerpt& excerpt);

}  // namespace cglad::html
