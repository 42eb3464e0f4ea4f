#pragma once

#include "base/deadline.h"
#include "cglad/tune.h"

namespace cglad::tuning {

/// Throws `InputError` if the search would need more memory than it allows itself, or if today's policies break the
/// limit on segments from period to period.
void checkCanBeTuned(const Tuning& asked);

/// Fills in the answer of a tuning that has its question and its failures.
void answer(Tuning& tuning, const TuneOptions& options, const Deadline& deadline);

}  // namespace cglad::tuning
