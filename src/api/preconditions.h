#pragma once

#include <string_view>

#include "cglad/network.h"

namespace cglad {

/// Throws `InputError` for the first commodity without a demand. `reason` says why it needs one, and what to do.
void checkAllHaveDemands(const Network& network, std::string_view reason);

}  // namespace cglad
