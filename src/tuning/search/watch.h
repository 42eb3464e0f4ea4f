#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "tuning/search/aim.h"

// Which scenarios a search watches. A few of the hundreds decide, and a move costs as much as it has scenarios, so the
// search starts with the worst and takes in each that turns out to matter.
namespace cglad::tuning {

/// What the tables of all searches together may take.
inline constexpr std::size_t kMostBytesWatched = std::size_t{6} << 30U;

std::vector<Scenario> scenariosToStartWith(const Question& question, const Standing& today);

/// What is known of the changes in hand, beside the best so far.
struct Review {
  const Standing& standing;
  std::span<const std::size_t> broken;
  const Standing& best;
  double level;  ///< Only utilisations above this matter.
};

/// Those that the trial lacks and that matter most, as far as `bytes` in all allow.
std::vector<Scenario> scenariosToAdd(const Question& question, const Trial& trial, const Review& review,
                                     std::size_t bytes);

}  // namespace cglad::tuning
