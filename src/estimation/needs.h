#pragma once

#include <cstddef>
#include <span>
#include <utility>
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

  /// The commodities that lose a link, each with its new needs by resource. The others keep their paths.
  using Moved = std::vector<std::pair<CommodityIndex, std::vector<Entry>>>;
  [[nodiscard]] Moved movedBy(const Outage& failure) const;

  /// For each resource, the commodities whose need rises, with their whole new need.
  [[nodiscard]] std::vector<std::vector<Entry>> raisedBy(const Moved& moved) const;

  /// One for each commodity.
  [[nodiscard]] std::vector<double> allOn(ResourceIndex resource, const Moved& moved) const;

 private:
  /// By resource.
  [[nodiscard]] std::vector<Entry> needsOf(CommodityIndex commodity, Paths& paths, Sums& sums) const;

  const igp::Topology& topology_;
  Phase phase_;
  Buckets<Entry> needs_;  ///< For each commodity.
  Buckets<Entry> users_;  ///< For each resource.
  Buckets<CommodityIndex> linkUsers_;
};

}  // namespace cglad::estimation
