#pragma once

#include "model/rules.h"

// The engine's tolerances, each relative to the size of what it compares. Constants that bear on speed alone stand in
// the files that use them.
namespace cglad {

/// Values this close differ by rounding alone: a sum over millions of flows loses about four of a double's 16 digits.
inline constexpr double kRounding = 1e-12;

/// Loads within this of their limits count as feasible. It is half of what users are promised, which leaves the other
/// half for the rounding of later sums. It must exceed the simplex's primal tolerance.
inline constexpr double kOverloadTolerance = kFeasibilityTolerance / 2;

/// What is left of a short sum whose terms should cancel, such as a demand less the flows that make it up. It is some
/// fifty units in the last place.
inline constexpr double kCancellation = 1e-14;

/// The share of the greatest price that rounding alone may give to another price. It matches the precision that
/// `LinearProgram::needsFinePrices` reaches.
inline constexpr double kPriceNoise = 2e-15;

/// A round has made progress if the master's value moved by this much. It must exceed `kRounding`, or noise would pass
/// for progress, and columns could be dropped and found again for ever.
inline constexpr double kLeastProgress = 1e-11;

}  // namespace cglad
