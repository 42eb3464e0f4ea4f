#pragma once

#include <cstddef>
#include <functional>
#include <span>

#include "base/deadline.h"
#include "base/parallel.h"
#include "cglad/simulate.h"
#include "evaluation/setting.h"

namespace cglad::evaluation {

using ResultHandler = std::function<void(std::size_t failure, ScenarioResult& result)>;

/// See `Evaluator::afterFailures`.
void simulateFailures(const Setting& setting, std::span<const AbsentLinks> failures, const Workers& workers,
                      const Deadline& deadline, std::span<SimulatedCommodity> commodities, const ResultHandler& handle);

}  // namespace cglad::evaluation
