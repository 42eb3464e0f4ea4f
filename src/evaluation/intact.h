#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "base/deadline.h"
#include "base/parallel.h"
#include "evaluation/setting.h"

namespace cglad::evaluation {

/// Takes a period with the flow on each link, and the load on each resource.
using PeriodHandler =
    std::function<void(std::size_t period, std::span<const double> flows, std::span<const double> loads)>;

/// See `Evaluator::intact`.
std::optional<IntactResult> simulateIntact(const Setting& setting, const Workers& workers, const Deadline& deadline,
                                           const PeriodHandler& onPeriod);

/// One lane of values that lie side by side, as in an `igp::Flow`.
std::vector<double> laneOf(std::span<const double> values, std::size_t lane, std::size_t lanes);

}  // namespace cglad::evaluation
