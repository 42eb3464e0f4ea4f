#include "tuning/judging/guarantee.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "model/reach/late_traffic.h"
#include "model/rules.h"

namespace cglad::tuning {
namespace {

constexpr double kRoomForRounding = 1 + (kFeasibilityTolerance / 10);

}  // namespace

Guarantee::Guarantee(const Question& question, std::shared_ptr<const Standing> today)
    : question_(&question), today_(std::move(today)), concernsLateness_(canBeLate(question.network)) {}

Guarantee Guarantee::ofToday(const Question& question, std::shared_ptr<const Standing> today, double intactAlpha) {
  Guarantee guarantee(question, std::move(today));
  for (std::size_t s = 0; s < question.scenarioCount(); ++s) {
    const double peak = guarantee.today_->peaks()[s];
    const bool isIntact = !question.scenario(s).failure;
    const double limit =
        isIntact ? std::max(peak, intactAlpha) : (isOverloaded(peak) ? kUnlimited : std::max(peak, 1.0));
    guarantee.limits_.push_back(limit * kRoomForRounding);
  }
  return guarantee;
}

Guarantee Guarantee::ofFitting(const Question& question, std::shared_ptr<const Standing> today, double intactAlpha,
                               double alpha) {
  Guarantee guarantee(question, std::move(today));
  guarantee.limits_.assign(question.periods, intactAlpha * kRoomForRounding);
  guarantee.limits_.resize(question.scenarioCount(), alpha * kRoomForRounding);
  return guarantee;
}

bool Guarantee::makesLate(const Standing& standing, std::size_t number) const {
  const Scenario scenario = question_->scenario(number);
  const bool hasOtherPaths = standing.opensPhase(scenario.period) || today_->opensPhase(scenario.period);
  return concernsLateness_ && hasOtherPaths && !std::ranges::includes(today_->late(scenario), standing.late(scenario));
}

std::vector<std::size_t> Guarantee::brokenBy(const Standing& standing) const {
  std::vector<std::size_t> broken;
  for (std::size_t s = 0; s < limits_.size(); ++s) {
    if (standing.peaks()[s] > limits_[s] || makesLate(standing, s)) broken.push_back(s);
  }
  return broken;
}

bool Guarantee::fits(const Standing& standing) const {
  return std::ranges::equal(standing.peaks(), limits_, std::less_equal());
}

bool Guarantee::isBrokenByLateness(const Standing& standing) const {
  for (std::size_t s = 0; s < limits_.size(); ++s) {
    if (makesLate(standing, s)) return true;
  }
  return false;
}

}  // namespace cglad::tuning
