#pragma once

#include <optional>

#include "base/deadline.h"
#include "cglad/verify.h"

namespace cglad {

/// `verify` without its own account of the airtime, or nothing if the deadline comes first.
std::optional<Verdict> verifyInTime(const Solution& solution, int threads, const Deadline& deadline);

}  // namespace cglad
