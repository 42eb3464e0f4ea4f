#pragma once

#include "cglad/failures.h"
#include "cglad/simulate.h"
#include "cglad/solution.h"
#include "cglad/upgrade.h"
#include "model/naming/names.h"
#include "report/html/json.h"
#include "report/html/plan_excerpt.h"

namespace cglad::html {

/// The top of the page: the headline, what was proved, warnings, and a few figures.
Json heading(const Solution& solution);
Json heading(const FailureStudy& study, const Names& names);
/// It may have a `command` to follow the text.
Json heading(const Simulation& simulation);
Json heading(const Plan& plan, const PlanExcerpt& excerpt);

}  // namespace cglad::html
