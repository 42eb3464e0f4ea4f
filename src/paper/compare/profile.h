#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "paper/compare/results.h"

namespace cglad::study {

enum class Metric : std::uint8_t { Time, Throughput };

/// Dolan and Moré's performance ratios, over the problems on which every method has run and some has finished.
struct Profile {
  std::size_t problems = 0;
  std::map<Method, std::vector<double>> ratios;  ///< Rising. A problem that the method did not solve has none.
};

Profile performanceProfile(const Results& results, Metric metric);

}  // namespace cglad::study
