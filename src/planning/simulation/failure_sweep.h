#pragma once

#include <cstddef>
#include <functional>
#include <span>

#include "base/deadline.h"
#include "base/parallel.h"
#include "cglad/simulate.h"
#include "planning/simulation/intact.h"
#include "planning/simulation/setting.h"

namespace cglad::simulation {

using ResultHandler = std::function<void(std::size_t failure, ScenarioResult& result)>;

/// Simulates each failure, of which it reads the links alone, and hands the results over in order and on the caller's
/// thread. They do not depend on the number of threads. At the deadline it leaves the rest out.
///
/// `commodities` is empty, or has one for each with its intact delays. It then gets the worst delays under the failures
/// that were handed over.
void simulateFailures(const Setting& setting, std::span<const SimulatedFailure> failures, const Workers& workers,
                      const Deadline& deadline, std::span<SimulatedCommodity> commodities, const ResultHandler& handle);

}  // namespace cglad::simulation
