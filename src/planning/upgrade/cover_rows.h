#pragma once

#include <vector>

#include "planning/upgrade/cover_program.h"

namespace cglad::upgrade {

/// A need as a row that Cbc can read well.
struct ScaledNeed {
  std::vector<CoverProgram::Entry> entries;
  double lower = 0;
};

/// For whole counts. No module counts for more than all that is needed. Where all count for whole multiples of the
/// smallest, as across a cut-set, the need is rounded up to the next. Every answer that meets the need meets the row.
ScaledNeed scaleForWholeCounts(CoverProgram::Need need);

}  // namespace cglad::upgrade
