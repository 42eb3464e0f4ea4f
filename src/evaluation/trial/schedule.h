#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "cglad/network.h"

namespace cglad::evaluation {

/// The segments that a source uses, ending at the target. Empty for shortest paths.
using Policy = std::vector<Segment>;

/// One commodity's policy in each period. Schedules that steer alike are equal.
class Schedule {
 public:
  /// Shortest paths at all times.
  Schedule() = default;
  /// The same at all times.
  explicit Schedule(Policy policy);
  /// As a network with so many periods states it.
  Schedule(std::span<const PeriodPolicy> stated, std::size_t periodCount);

  [[nodiscard]] bool isDirect() const { return policies_.empty(); }
  [[nodiscard]] bool isConstant() const { return policies_.size() <= 1; }
  [[nodiscard]] const Policy& in(std::size_t period) const {
    static const Policy direct;
    return isDirect() ? direct : policies_[isConstant() ? 0 : period];
  }
  /// With another policy in the periods from `first` to before `end`.
  [[nodiscard]] Schedule with(const Policy& policy, std::size_t first, std::size_t end, std::size_t periodCount) const;
  [[nodiscard]] std::vector<PeriodPolicy> asStated() const;

  bool operator==(const Schedule&) const = default;

 private:
  void simplify();

  std::vector<Policy> policies_;  ///< None, one for all times, or one for each period.
};

}  // namespace cglad::evaluation
