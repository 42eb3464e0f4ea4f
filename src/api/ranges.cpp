#include "api/ranges.h"

#include <fmt/format.h>

#include "model/rules.h"

namespace cglad {

void checkRanges(const SolveOptions& options) {
  if (!(options.alpha > 0 && options.alpha <= 1)) {
    throw InputError(fmt::format("alpha is {}; it must be above 0 and at most 1", options.alpha));
  }
  if (options.alpha < 1 / kLargestNumber) throw InputError(fmt::format("alpha is {}, below 1e-15", options.alpha));
  if (!(options.gap >= 0 && options.gap < 1)) {
    throw InputError(fmt::format("the gap is {}; it must be at least 0 and below 1", options.gap));
  }
  if (!(options.timeLimit >= 0)) {
    throw InputError(fmt::format("the time limit is {}; it must not be negative", options.timeLimit));
  }
  if (options.threads < 0) {
    throw InputError(fmt::format("threads is {}; it must be 1 or more, or 0 for all cores", options.threads));
  }
}

}  // namespace cglad
