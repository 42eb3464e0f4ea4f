#pragma once

#include <optional>
#include <vector>

#include "base/deadline.h"
#include "base/parallel.h"
#include "evaluation/setting.h"

namespace cglad::evaluation {

struct IntactResult : ScenarioResult {
  std::vector<double> delays;  ///< Of each commodity's slowest path, or `kUnlimited`.
};

/// Absent if the deadline came first.
std::optional<IntactResult> simulateIntact(const Setting& setting, const Workers& workers, const Deadline& deadline);

}  // namespace cglad::evaluation
