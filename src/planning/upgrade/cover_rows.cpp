#include "planning/upgrade/cover_rows.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/tolerances.h"

namespace cglad::upgrade {
namespace {

/// Coefficients within this of whole multiples of the smallest count as such. They are rounded with a margin to match.
constexpr double kNearlyWhole = 1e-7;
constexpr double kGreatestMultiple = 1e5;

}  // namespace

ScaledNeed scaleForWholeCounts(CoverProgram::Need need) {
  auto& [entries, needed] = need;
  for (CoverProgram::Entry& entry : entries) entry.value = std::min(entry.value, needed);
  const auto [smallest, largest] = std::ranges::minmax(entries, {}, &CoverProgram::Entry::value);
  double excess = 0;  // The most by which rounding makes a coefficient smaller, as a share.
  bool areMultiples = largest.value < kGreatestMultiple * smallest.value;
  for (const CoverProgram::Entry& entry : entries) {
    const double multiple = entry.value / smallest.value;
    if (entry.value == needed) continue;
    areMultiples = areMultiples && std::abs(multiple - std::round(multiple)) <= kNearlyWhole;
    excess = std::max(excess, (multiple / std::round(multiple)) - 1);
  }
  const double unit = areMultiples ? smallest.value : largest.value;
  const double lower = areMultiples ? std::ceil(needed / unit / (1 + excess + kCancellation)) : needed / unit;
  for (CoverProgram::Entry& entry : entries) {
    const double coefficient = areMultiples ? std::round(entry.value / unit) : entry.value / unit;
    entry.value = entry.value == needed ? lower : coefficient;
  }
  return {std::move(entries), lower};
}

}  // namespace cglad::upgrade
