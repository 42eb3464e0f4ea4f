#pragma once

#include <cstdint>
#include <vector>

#include "rounding/placement.h"

namespace cglad::rounding {

/// Max-min fair shares where each commodity has one route. All rise together; a commodity stops at its demand, or when
/// a resource on its route is full.
struct WaterFilling {
  struct Bottleneck {
    ResourceIndex resource;
    double level;
    double stake;                        ///< The load that a unit more of the level would have added.
    std::vector<std::uint32_t> parcels;  ///< Those that it stops.
  };

  /// For a placement whose parcels are all the routes, with its users listed. Flows and loads play no part.
  WaterFilling(const Goal& goal, const Placement& placement);

  /// With prices that prove them over these routes.
  [[nodiscard]] std::vector<Level> levels(const Placement& placement) const;

  std::vector<double> shares;        ///< Flow / weight, for each parcel.
  std::vector<std::uint32_t> order;  ///< The parcels, by rising share.
  std::vector<Bottleneck> bottlenecks;
};

}  // namespace cglad::rounding
