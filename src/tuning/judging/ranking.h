#pragma once

#include <compare>
#include <vector>

#include "model/rules.h"

namespace cglad::tuning {

/// Whether one utilisation is above another by more than rounding.
inline bool isAbove(double one, double other) { return one > other * (1 + kFeasibilityTolerance); }

/// Compares two lists of utilisations, each as if sorted with the highest first. What both have in common cancels, so
/// it takes only the places where they differ.
class Ranking {
 public:
  void clear() {
    own_.clear();
    others_.clear();
  }
  void add(double own, double other) {
    if (!isAbove(own, other) && !isAbove(other, own)) return;
    own_.push_back(own);
    others_.push_back(other);
  }
  /// Less if the own list is the better. It uses the lists up.
  [[nodiscard]] std::weak_ordering order();

 private:
  std::vector<double> own_;
  std::vector<double> others_;
};

}  // namespace cglad::tuning
