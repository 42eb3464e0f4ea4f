#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/buckets.h"
#include "cglad/simulate.h"
#include "evaluation/results.h"

namespace cglad::evaluation {

/// The commodities that follow routes of their own. Each node segment takes the shortest paths that remain. If any
/// segment cannot be followed, the whole commodity takes the shortest paths to its target, as with an invalid SR
/// policy.
///
/// Unlike the other traffic these are followed one by one, and a failure costs time only for those that it touches.
class SteeredTraffic {
 public:
  /// The routes come by rising commodity. `avoided` has the rising links that each class of rules excludes. It and the
  /// topology must outlive this.
  SteeredTraffic(const igp::Topology& topology, std::span<const std::vector<LinkIndex>> avoided,
                 std::vector<LinkIndex> down, std::span<const InstalledRoute> routes);

  /// With nothing failed, by rising commodity.
  [[nodiscard]] std::span<const Journey> journeys() const { return journeys_; }
  /// None if it is not steered.
  [[nodiscard]] std::span<const InstalledRoute> routesOf(CommodityIndex commodity) const;

  struct Rerouted {
    const Journey* before;
    Journey after;
  };
  /// Those that used any of the links, by rising commodity.
  [[nodiscard]] std::vector<Rerouted> reroute(AbsentLinks failed) const;

 private:
  /// One segment of a route, from where the route then stands.
  struct Leg {
    NodeIndex from = 0;
    Segment segment;
    bool isBarred = false;               ///< It would pass through a node that allows no transit.
    std::vector<igp::LinkShare> shares;  ///< Of what enters it.
    double delay = kUnlimited;           ///< `kUnlimited` if it cannot be followed.
    std::uint32_t hops = 0;
  };
  class Tracer;

  [[nodiscard]] std::size_t positionOf(CommodityIndex commodity) const;
  [[nodiscard]] std::vector<Leg> legsOf(std::span<const InstalledRoute> routes) const;
  /// From traced legs, one for each segment of the routes in turn.
  [[nodiscard]] Journey join(std::span<const InstalledRoute> routes, std::span<const Leg> legs) const;
  /// The journeys at these positions, whose legs are traced anew where the failure touches them.
  [[nodiscard]] std::vector<Journey> follow(std::span<const std::uint32_t> positions, std::span<std::vector<Leg>> legs,
                                            AbsentLinks failed) const;

  const igp::Topology* topology_;
  std::span<const std::vector<LinkIndex>> avoided_;
  std::vector<LinkIndex> down_;
  // These three have an entry for each commodity that is steered.
  std::vector<std::vector<InstalledRoute>> routes_;
  std::vector<std::vector<Leg>> legs_;
  std::vector<Journey> journeys_;
  Buckets<std::uint32_t, std::size_t> usersOfLinks_;  ///< Positions in those.
};

}  // namespace cglad::evaluation
