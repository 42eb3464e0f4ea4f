#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "estimation/routing_matrix.h"

namespace cglad::estimation {

/// A `Dual`'s weights, by counter.
using Weights = std::vector<Entry>;

/// Makes duals without a linear program, and tells what they prove. A dual *covers* a commodity's need if the weighted
/// sum of what the commodity adds to the counters is no less. It serves one thread.
class Ceilings {
 public:
  /// Both must outlive it.
  Ceilings(const RoutingMatrix& matrix, const Counters& counters)
      : matrix_(matrix),
        counters_(counters),
        weights_(matrix.counterCount),
        gains_(matrix.counterCount),
        steps_(matrix.counterCount) {}

  /// `kUnlimited` if one of its counters has no reading.
  [[nodiscard]] double provedBy(const Weights& weights, std::size_t period, double tolerance) const;

  /// The counter that lets the commodity send least. Absent if it passes none with a reading.
  [[nodiscard]] std::optional<Entry> tightestOf(CommodityIndex commodity, std::size_t period) const;

  /// Adds to the weights until they cover each of the needs, which are by commodity. It adds to each one's tightest
  /// counter, after so many `broadSteps` with counters that many share. Absent if a commodity passes no counter.
  std::optional<Weights> covering(std::span<const Entry> needs, const Weights& start, std::size_t period,
                                  std::size_t broadSteps = 0);

 private:
  [[nodiscard]] double shortfallOf(const Entry& need) const;
  void takeBroadStep(std::span<const Entry> shortfalls, std::size_t period);

  const RoutingMatrix& matrix_;
  const Counters& counters_;
  Sums weights_;
  Sums gains_;
  std::vector<double> steps_;  ///< For each counter. All 0 between calls.
};

}  // namespace cglad::estimation
