#pragma once

#include <cstdint>

#include "cglad/network.h"

namespace cglad {

/// A hash of all that bears on throughput, the same on every platform. Names play no part.
std::uint64_t fingerprint(const Network& network);

}  // namespace cglad
