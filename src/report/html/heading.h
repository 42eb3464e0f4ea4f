#pragma once

#include "cglad/failures.h"
#include "cglad/solution.h"
#include "model/names.h"
#include "report/html/json.h"

namespace cglad::html {

/// The top of the page: the headline, what was proved, warnings, and a few figures.
Json heading(const Solution& solution);
Json heading(const FailureStudy& study, const Names& names);

}  // namespace cglad::html
