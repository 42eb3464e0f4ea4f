#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "cglad/network.h"

namespace cglad::checker {

/// For a search that takes paths in order of price: the delays and hops of those kept so far at each place. A later
/// path is no cheaper, so it is of use only if none of them is as fast and as short.
class Fronts {
 public:
  Fronts(std::size_t places, bool countsHops) : fastest_(places, kUnlimited), fronts_(countsHops ? places : 0) {}

  [[nodiscard]] double fastest(std::size_t place) const { return fastest_[place]; }

  [[nodiscard]] bool beats(std::size_t place, double delay, std::uint32_t hops) const {
    if (delay < fastest_[place]) return false;
    return fronts_.empty() || std::ranges::any_of(fronts_[place], [&](const Kept& kept) {
             return kept.delay <= delay && kept.hops <= hops;
           });
  }

  void keep(std::size_t place, double delay, std::uint32_t hops) {
    fastest_[place] = std::min(fastest_[place], delay);
    if (fronts_.empty()) return;
    std::erase_if(fronts_[place], [&](const Kept& kept) { return delay <= kept.delay && hops <= kept.hops; });
    fronts_[place].push_back({delay, hops});
  }

 private:
  struct Kept {
    double delay;
    std::uint32_t hops;
  };

  std::vector<double> fastest_;
  std::vector<std::vector<Kept>> fronts_;  ///< Empty where hops do not count.
};

}  // namespace cglad::checker
