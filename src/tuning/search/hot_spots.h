#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "base/random.h"
#include "tuning/search/aim.h"

namespace cglad::tuning {

/// A whole number below `count`. Each doubling of the rank is as likely as the first place.
std::size_t drawRank(Random& random, std::size_t count);

/// The resources under the most strain, which the search tries to relieve.
class HotSpots {
 public:
  void measure(const Trial& trial, const Aim& aim);
  /// After these have been committed.
  void update(const Trial& trial, const Aim& aim, std::span<const Shift> shifts);

  /// A resource's highest over the watched scenarios.
  [[nodiscard]] double strain(ResourceIndex resource) const { return strains_[resource]; }
  /// That of the resource at this rank, or of the last one above the floor.
  [[nodiscard]] double strainAtRank(std::size_t rank) const {
    return hottest_.empty() ? floor_ : strains_[hottest_[std::min(rank, hottest_.size() - 1)]];
  }
  [[nodiscard]] bool isCalm() const { return hottest_.empty(); }

  /// Among the first `ranks` resources, the hotter the likelier. There must be one.
  [[nodiscard]] Cell draw(const Trial& trial, const Aim& aim, std::size_t ranks, Random& random);

 private:
  void measure(const Trial& trial, const Aim& aim, ResourceIndex resource);
  void sortHottest();
  void listHottest();

  double floor_ = 0;
  std::vector<double> strains_;
  std::vector<ResourceIndex> hottest_;  ///< All above `threshold_`, falling.
  double threshold_ = 0;
  evaluation::Stamps isUpdated_;
  std::vector<std::pair<double, std::uint32_t>> scenarios_;
};

}  // namespace cglad::tuning
