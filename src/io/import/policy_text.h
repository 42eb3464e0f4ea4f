#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "cglad/builder.h"

namespace cglad::io {

/// The policy in a table's cell: as the network file has it, `[{"node": "den"}]`, or as Python prints it,
/// `(('node', 'den'),)`; or such lists by period. Absent for any other text.
std::optional<std::vector<PolicySpec>> findPolicyIn(std::string_view text);
bool fitsPolicy(std::string_view text);

}  // namespace cglad::io
