#pragma once

#include <algorithm>

#include "cglad/tune.h"

namespace cglad {

/// Such a tuning changes nothing else.
inline bool changesChannels(const Tuning& tuning) {
  return std::ranges::count(tuning.change, ChangeKind::Channels) > 0;
}

/// How many cells are on a channel that is not among the tuning's, and so must change.
std::size_t countForcedChanges(const Tuning& tuning);

/// The word for one change in files: `policy`, `metric` or `channel`.
std::string_view stepWord(ChangeKind kind);

}  // namespace cglad
