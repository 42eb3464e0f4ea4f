#pragma once

#include "planning/upgrade/cover_program.h"

namespace cglad::upgrade {

/// The values are whole counts that meet every need. Throws `Error` for numerical trouble.
///
/// Cbc alone cannot do that where leased megabits stand beside waves of 400 Gbit/s. So the large modules are chosen
/// first, with any amount of the small ones, and the small ones are then made whole. That choice is excluded, and the
/// next is tried, until none could be cheaper.
IntegerAnswer cheapestCover(CoverProgram program, CoverSearch search);

}  // namespace cglad::upgrade
