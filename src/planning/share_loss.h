#pragma once

#include <span>
#include <vector>

#include "cglad/failures.h"

namespace cglad {

/// What a failure does to the lowest fair shares. The total flow would not tell: most of it goes to the few who are
/// best off.
class ShareLoss {
 public:
  ShareLoss(Network network, std::vector<double> intactFlows);

  [[nodiscard]] const std::vector<double>& intactFlows() const { return intactFlows_; }

  /// Fills in `lowestShare` and `weightLost`, from each commodity's flow after the failure.
  void measure(std::span<const double> flows, Failure& failure) const;

 private:
  Network network_;
  std::vector<double> intactFlows_;
  double medianShare_ = 0;  ///< By weight, of those that are served.
};

}  // namespace cglad
