#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/deadline.h"
#include "base/parallel.h"
#include "cglad/tune.h"

// Tuning for a plan, whose traffic must fit: within `alpha` after a failure, and else within the question's
// `intactAlpha`. The changes make no traffic late, and nor must those that they start from.
namespace cglad::tuning {

/// A short search. Where it finds no changes that fit, it gives those that come nearest.
std::vector<Change> changesToFit(Tuning asked, double alpha, std::span<const Change> start, std::uint64_t seed,
                                 const Workers& workers, const Deadline& deadline);

/// From changes that fit, as few as it can find, in their order. Of the result, only `changes` and `today` are set.
Tuning fewestThatFit(Tuning asked, double alpha, std::span<const Change> start, const Workers& workers,
                     const Deadline& deadline);

}  // namespace cglad::tuning
