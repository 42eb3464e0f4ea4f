#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "cglad/upgrade.h"
#include "verify/checks.h"
#include "verify/next_hops.h"

namespace cglad::checker {

/// What a failure leaves of a network, and the paths that the traffic may take there. It works on one thread.
class Remains {
 public:
  /// Under `Igp` the traffic follows the policies of the period.
  Remains(const Network& whole, std::span<const LinkIndex> failedLinks, PlannedRouting routing, std::size_t period = 0);

  /// Its commodities are those of the whole network, but links and resources have moved up.
  [[nodiscard]] const Network& network() const { return network_; }

  /// For each commodity, the least price of a feasible path, or under `Igp` the mean price of the paths in use.
  /// `kUnlimited` where there is no path. The prices are for the links of the whole network.
  [[nodiscard]] std::vector<double> dists(std::span<const double> wholeLinkPrices) const;

  /// The commodities with a demand and no path, rising.
  [[nodiscard]] std::vector<CommodityIndex> stranded() const;

  /// Under `Igp`: those with a demand and a path in use that breaks their rules, rising.
  [[nodiscard]] std::vector<CommodityIndex> late() const;

  /// For a resource of `network()`, its index in the whole network.
  [[nodiscard]] ResourceIndex inWhole(ResourceIndex resource, const Network& whole) const;

  /// Under `Igp`: the load on each resource of `network()`. What has no path is not sent.
  [[nodiscard]] std::vector<Sum> forwardedLoads(std::span<const double> demands) const;

  /// Under `Igp`: for each commodity that is wanted, the links of the whole network with its share on each.
  [[nodiscard]] std::vector<std::vector<std::pair<LinkIndex, double>>> shares(const std::vector<bool>& isWanted) const;

 private:
  /// A part of a commodity's way: from a node, over the shortest paths or over one link.
  struct Leg {
    CommodityIndex commodity;
    NodeIndex from;
  };

  [[nodiscard]] bool canFollow(CommodityIndex commodity, std::span<const Segment> policy) const;
  /// For each commodity, the sum over its legs. `sumsTo` is a member of `NextHops`.
  [[nodiscard]] std::vector<double> overLegs(std::span<const double> linkValues,
                                             void (NextHops::*sumsTo)(NodeIndex, std::span<const double>,
                                                                      std::span<double>) const) const;
  [[nodiscard]] std::vector<double> distsAt(std::span<const double> linkPrices) const;

  Network network_;
  std::vector<LinkIndex> keptLinks_;      ///< Their indices in the whole network.
  std::optional<NextHops> nextHops_;      ///< Under `Igp`.
  std::vector<std::vector<Leg>> legsTo_;  ///< Likewise, for each node.
  std::vector<std::pair<CommodityIndex, LinkIndex>> linkLegs_;
};

}  // namespace cglad::checker
