#pragma once

#include <string>
#include <string_view>

#include "cglad/tune.h"
#include "model/naming/names.h"

namespace cglad {

/// The changes in their order, and where one must not stop. Empty if there are none.
std::string stepSection(const Tuning& tuning, const Names& names, std::string_view heading);

}  // namespace cglad
