#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/buckets.h"
#include "evaluation/policy.h"
#include "igp/explain.h"

namespace cglad::evaluation {

/// Where a commodity's traffic goes, and the worst that can be said of its paths.
struct Journey {
  CommodityIndex commodity = 0;
  std::vector<igp::LinkShare> shares;  ///< A link stands once for each segment that passes it.
  double delay = kUnlimited;           ///< `kUnlimited` if it is cut off.
  bool isLate = false;
};

/// The commodities that follow policies. Each node segment takes the shortest paths that remain. If any segment cannot
/// be followed, the whole commodity takes the shortest paths to its target, as with an invalid SR policy.
///
/// Unlike the other traffic these are followed one by one, and a failure costs time only for those that it touches.
/// Constant, so threads share it.
class SteeredTraffic {
 public:
  /// The policies come by rising commodity. `avoided` has the rising links that each class of rules excludes. All three
  /// arguments must outlive it.
  SteeredTraffic(const igp::Topology& topology, std::span<const Policy> policies,
                 std::span<const std::vector<LinkIndex>> avoided);

  /// In the intact network, by rising commodity.
  [[nodiscard]] std::span<const Journey> journeys() const { return journeys_; }

  struct Rerouted {
    const Journey* before;
    Journey after;
  };
  /// Those that used any of the links.
  [[nodiscard]] std::vector<Rerouted> reroute(AbsentLinks outage) const;

 private:
  /// One segment of a policy, from where the route then stands.
  struct Leg {
    NodeIndex from = 0;
    Segment segment;
    std::vector<igp::LinkShare> shares;  ///< Of what enters it.
    double delay = kUnlimited;           ///< `kUnlimited` if it cannot be followed.
    std::uint32_t hops = 0;
  };
  class Tracer;

  [[nodiscard]] std::vector<Leg> legsOf(std::span<const Policy> policies) const;
  /// From traced legs, one for each segment of the policies in turn.
  [[nodiscard]] Journey join(std::span<const Policy> policies, std::span<const Leg> legs) const;
  /// The journeys of these positions in `policies_`, whose legs are traced anew where the outage touches them.
  [[nodiscard]] std::vector<Journey> follow(std::span<const std::uint32_t> steered, std::vector<std::vector<Leg>>& legs,
                                            AbsentLinks outage) const;

  const igp::Topology* topology_;
  std::span<const std::vector<LinkIndex>> avoided_;
  // These three have an entry for each commodity that is steered.
  std::vector<std::span<const Policy>> policies_;
  std::vector<std::vector<Leg>> legs_;
  std::vector<Journey> journeys_;
  Buckets<std::uint32_t, std::size_t> usersOfLinks_;  ///< Positions in those.
};

}  // namespace cglad::evaluation
