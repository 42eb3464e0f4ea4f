#include "evaluation/trial/schedule.h"

#include <algorithm>
#include <functional>
#include <utility>

namespace cglad::evaluation {

Schedule::Schedule(Policy policy) {
  policies_.push_back(std::move(policy));
  simplify();
}

Schedule::Schedule(std::span<const PeriodPolicy> stated, std::size_t periodCount) {
  for (const auto& [period, segments] : stated) {
    policies_.resize(period ? periodCount : 1);
    policies_[period.value_or(0)] = segments;
  }
  simplify();
}

Schedule Schedule::with(const Policy& policy, std::size_t first, std::size_t end, std::size_t periodCount) const {
  if (first == 0 && end == periodCount) return Schedule(policy);
  Schedule changed;
  changed.policies_.reserve(periodCount);
  for (std::size_t period = 0; period < periodCount; ++period) {
    changed.policies_.push_back(first <= period && period < end ? policy : in(period));
  }
  changed.simplify();
  return changed;
}

std::vector<PeriodPolicy> Schedule::asStated() const {
  std::vector<PeriodPolicy> stated;
  for (std::size_t period = 0; period < policies_.size(); ++period) {
    if (!policies_[period].empty()) stated.push_back({isConstant() ? std::nullopt : std::optional(period), in(period)});
  }
  return stated;
}

void Schedule::simplify() {
  for (Policy& policy : policies_) {
    if (policy.size() == 1 && policy.front().kind == SegmentKind::Node) policy.clear();
  }
  if (policies_.empty() || std::ranges::adjacent_find(policies_, std::not_equal_to()) != policies_.end()) return;
  policies_.resize(policies_.front().empty() ? 0 : 1);
}

}  // namespace cglad::evaluation
