#pragma once

#include "cglad/upgrade.h"
#include "report/html/json.h"
#include "report/html/plan_excerpt.h"

// What the page of a plan reads besides the network; page/plan/model.js is the other side.
namespace cglad::html {

Json resourceData(const Plan& plan, const PlanExcerpt& excerpt);
Json commodityData(const Plan& plan, const PlanExcerpt& excerpt);
/// The orders, the failures, what they cut off, and the prices.
Json planData(const Plan& plan, const PlanExcerpt& excerpt);

}  // namespace cglad::html
