#pragma once

#include <string>

#include "cglad/solution.h"
#include "model/naming/names.h"

namespace cglad {

/// What a solution's routes do if they stay installed: in the other periods, and under link failures.
struct LastingEffects {
  std::string account;  ///< Sentences that put their peaks beside those of shortest paths.
  std::string warning;  ///< Empty unless they overload a scenario or a resource that fits on shortest paths.
};

/// Both are empty unless the solution has routes that routers can hold. Of a large network it tries the failures of the
/// fullest circuits alone, and says so.
LastingEffects lastingEffects(const Solution& solution, const Names& names);

}  // namespace cglad
