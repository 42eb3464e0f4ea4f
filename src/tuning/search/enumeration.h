#pragma once

#include <optional>
#include <span>
#include <vector>

#include "tuning/search/workbench.h"

namespace cglad::tuning {

/// The best changes of all, by branch and bound over every commodity's policies. Absent if the question has too many,
/// or allows changes of another kind. `known` are good changes that keep the guarantee.
std::optional<std::vector<Change>> bestOfAllPolicies(Workbench& bench, std::span<const Change> known,
                                                     const Deadline& deadline);

}  // namespace cglad::tuning
