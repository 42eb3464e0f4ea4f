#pragma once

#include <algorithm>
#include <span>

namespace cglad {

/// The sum of a x b, where 0 x infinity is 0.
inline double dot(std::span<const double> a, std::span<const double> b) {
  long double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (a[i] != 0 && b[i] != 0) sum += a[i] * b[i];
  }
  return static_cast<double>(sum);
}

/// The largest load / limit, over the resources that have a limit.
inline double peakRatio(std::span<const double> loads, std::span<const double> limits) {
  double peak = 0;
  for (std::size_t r = 0; r < loads.size(); ++r) {
    if (limits[r] > 0) peak = std::max(peak, loads[r] / limits[r]);
  }
  return peak;
}

}  // namespace cglad
