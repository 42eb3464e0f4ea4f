#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/deadline.h"
#include "estimation/routing_matrix.h"

namespace cglad::estimation {

/// Of the demands that explain one period's counters, finds those nearest to a prior by relative entropy. Where none
/// explain them, it makes Σ (load − counter)² / counter least, which shares a contradiction out evenly in percent.
///
/// Each demand is its prior times exp(the sum of the multipliers of the counters that it passes). Newton's method finds
/// the multipliers, by conjugate gradients. The counters are at first only loosely binding, and then ever more so.
class Projection {
 public:
  /// The matrix must outlive it.
  Projection(const RoutingMatrix& matrix, std::span<const std::optional<double>> counters);

  /// `precision` is the share of a counter that need not be explained.
  [[nodiscard]] std::vector<double> of(std::vector<double> prior, double precision, const Deadline& deadline);

 private:
  void scaleToCounters();
  /// Solves for the step in the multipliers, roughly.
  [[nodiscard]] std::vector<double> newtonStep(std::vector<double> residuals) const;
  /// As far along it as helps. False if that is nowhere.
  bool advance(std::span<const double> step, std::span<const double> residuals);

  const RoutingMatrix& matrix_;
  std::vector<double> counters_;  ///< 0 for those that take no part.
  std::vector<bool> isSilent_;    ///< For each commodity: it is cut off, or passes a counter of 0.

  double slack_ = 0;  ///< A load may fall short of its counter by this share for each unit of its multiplier.
  std::vector<double> multipliers_;
  std::vector<double> demands_;
  std::vector<double> loads_;
};

}  // namespace cglad::estimation
