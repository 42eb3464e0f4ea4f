#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "estimation/routing_matrix.h"

namespace cglad::estimation {

/// What a unit of each commodity adds to each resource's utilisation, which is its *need*, in the periods of one phase.
/// Threads may share it.
class Needs {
 public:
  /// The topology must outlive it.
  Needs(const igp::Topology& topology, Phase phase);

  /// By commodity, while nothing has failed.
  [[nodiscard]] std::span<const Entry> intactOn(ResourceIndex resource) const { return users_[resource]; }

  /// For each resource, the commodities whose need a failure raises, with their whole new need.
  [[nodiscard]] std::vector<std::vector<Entry>> raisedBy(const Outage& failure) const;

  /// One for each commodity. `failure` is null for the intact network.
  [[nodiscard]] std::vector<double> allOn(ResourceIndex resource, const Outage* failure) const;

 private:
  /// By resource.
  [[nodiscard]] std::vector<Entry> needsOf(CommodityIndex commodity, Paths& paths, Sums& sums) const;
  /// Calls `visit(commodity, needs)` for those that lose a link. The others keep their paths.
  template <class Visit>
  void forEachMoved(const Outage& failure, const Visit& visit) const;

  const igp::Topology& topology_;
  Phase phase_;
  Buckets<Entry> needs_;  ///< For each commodity.
  Buckets<Entry> users_;  ///< For each resource.
  Buckets<CommodityIndex> linkUsers_;
};

}  // namespace cglad::estimation
