#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "base/deadline.h"
#include "base/parallel.h"
#include "cglad/simulate.h"
#include "evaluation/intact.h"
#include "evaluation/setting.h"

namespace cglad::evaluation {

using ResultHandler = std::function<void(std::size_t failure, ScenarioResult& result)>;

/// Simulates each failure, and hands the results over in order and on the caller's
/// thread. They do not depend on the number of threads. At the deadline it leaves the rest out.
///
/// `commodities` is empty, or has one for each with its intact delays. It then gets the worst delays under the failures
/// that were handed over.
void simulateFailures(const Setting& setting, std::span<const AbsentLinks> failures, const Workers& workers,
                      const Deadline& deadline, std::span<SimulatedCommodity> commodities, const ResultHandler& handle);

/// The links of any list of failures, which must outlive the result.
template <class Failures>
std::vector<AbsentLinks> outagesOf(const Failures& failures) {
  std::vector<AbsentLinks> outages;
  outages.reserve(failures.size());
  for (const auto& failure : failures) outages.emplace_back(failure.links);
  return outages;
}

}  // namespace cglad::evaluation
