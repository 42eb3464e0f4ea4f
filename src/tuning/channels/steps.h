#pragma once

#include <span>
#include <vector>

#include "tuning/channels/contests.h"

namespace cglad::tuning::channels {

/// The changes from today's channels to these, with their figures. Each step is the one that relieves the highest sum
/// among those that are safe, or else the one that does least harm.
std::vector<Change> stepsTo(std::span<const Channel> channels, const Contests& contests, const Tuning& asked);

}  // namespace cglad::tuning::channels
