#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/buckets.h"
#include "model/radios/hearing.h"

namespace cglad::radios {

using BundleIndex = std::uint32_t;
/// Nodes of one channel that hear just the same nodes of it are one *spot*.
using SpotIndex = std::uint32_t;

/// Links between the same two spots. They conflict with each other, and with just the same others.
struct Bundle {
  SpotIndex one;
  SpotIndex other;
  std::vector<LinkIndex> links;
};

enum class Channels : std::uint8_t { AsTheyAre, AllAlike };

/// Which wireless links conflict. The pairs can number billions, so it keeps only who hears whom: all the links in one
/// room are one bundle. Links of rate 0 are left out.
class ConflictGraph {
 public:
  explicit ConflictGraph(const detail::Topology& topology, Channels channels = Channels::AsTheyAre);

  [[nodiscard]] std::span<const Bundle> bundles() const { return bundles_; }
  [[nodiscard]] std::size_t spotCount() const { return heard_.size(); }
  /// With itself. They rise, like the next.
  [[nodiscard]] std::span<const SpotIndex> heardBy(SpotIndex spot) const { return heard_[spot]; }
  [[nodiscard]] std::vector<BundleIndex> conflictsOf(BundleIndex bundle) const;

  /// The bundles that conflicts connect, directly or through others.
  [[nodiscard]] std::vector<std::vector<BundleIndex>> groups() const;
  /// Rising.
  [[nodiscard]] std::vector<LinkIndex> linksOf(std::span<const BundleIndex> bundles) const;

 private:
  void addChannel(const detail::Topology& topology, const Hearing& hearing, std::span<const LinkIndex> links,
                  std::vector<SpotIndex>& spotOf);

  std::vector<Bundle> bundles_;
  std::vector<std::vector<SpotIndex>> heard_;
  Buckets<BundleIndex> bundlesAt_;
};

}  // namespace cglad::radios
