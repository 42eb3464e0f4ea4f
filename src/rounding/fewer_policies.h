#pragma once

#include <cstdint>

#include "objectives/task.h"

namespace cglad::rounding {

enum class Simplifying : std::uint8_t { WholePolicies, SingleSegmentsToo };

/// For a result with routes of segments. Puts commodities back on their shortest paths, and perhaps takes segments out
/// of the routes of the others, wherever that leaves the value as good. Under `--then-delay` no route may get slower.
void simplifySegments(Task& task, Result& result, Simplifying extent);

}  // namespace cglad::rounding
