#pragma once

#include <cstdint>

namespace cglad {

/// How a search for a path ended. Only `None` proves anything: treating `GaveUp` as `None` would be a false proof.
enum class SearchOutcome : std::uint8_t { Found, None, GaveUp };

}  // namespace cglad
