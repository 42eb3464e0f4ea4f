#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "planning/upgrade/problem.h"

namespace cglad::upgrade {

/// A metric inequality. At any prices y, the traffic of a scenario pays at least Σ demand x dist, and the capacities
/// hold at most alpha Σ capacity x y. So every plan must meet Σ `Term::worth` x addition >= `shortfall`.
struct Cut {
  struct Term {
    std::uint32_t offer;
    double worth;  ///< Alpha times the prices of its resources.
  };

  /// `paid` is at most Σ demand x dist. The prices are rescaled so that it is 1, and so it must be above 0.
  Cut(const Problem& problem, ScenarioPrices given, double paid);

  /// By how much the additions pass the shortfall. Below `-kTolerance`, they break the cut.
  [[nodiscard]] double slack(const Additions& additions) const;
  [[nodiscard]] bool isBrokenBy(const Additions& additions) const { return slack(additions) < -kTolerance; }

  /// Half of what a load may pass its limit by, so that a cut from a scenario that does not fit is broken.
  static constexpr double kTolerance = kOverloadTolerance / 2;

  ScenarioPrices prices;
  std::vector<Term> terms;  ///< By rising offer.
  double shortfall = 1;
};

/// The cuts that are known. Of those with the same terms but for a factor, only the strongest.
class CutPool {
 public:
  /// False if the cut is no stronger than one that is known, or needs nothing.
  bool add(Cut cut);

  [[nodiscard]] std::span<const Cut> all() const { return cuts_; }

 private:
  std::vector<Cut> cuts_;  ///< A cut keeps its place when a stronger one replaces it.
  std::unordered_multimap<std::uint64_t, std::size_t> byOffers_;
};

}  // namespace cglad::upgrade
