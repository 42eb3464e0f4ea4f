#pragma once

#include <cstddef>
#include <string_view>

#include "cglad/network.h"

// What the project's own files say that they are.
namespace cglad {

inline constexpr std::string_view kNetworkFormat = "cglad-network";
inline constexpr std::string_view kSolutionFormat = "cglad-solution";
inline constexpr std::string_view kSimulationFormat = "cglad-simulation";
inline constexpr std::string_view kPlanFormat = "cglad-plan";
inline constexpr std::string_view kTuningFormat = "cglad-tuning";
inline constexpr std::string_view kEstimateFormat = "cglad-estimate";
inline constexpr std::size_t kFileVersion = 1;
inline constexpr std::size_t kPlanVersion = 2;

inline std::string_view toString(ResourceKind kind) {
  if (kind == ResourceKind::Airtime) return "airtime";
  return kind == ResourceKind::Link ? "link" : "technology";
}

}  // namespace cglad
