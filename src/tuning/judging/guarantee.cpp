#include "tuning/judging/guarantee.h"

#include <algorithm>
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

std::vector<std::size_t> Guarantee::brokenBy(const Standing& standing) const {
  std::vector<std::size_t> broken;
  for (std::size_t s = 0; s < limits_.size(); ++s) {
    const Scenario scenario = question_->scenario(s);
    const bool hasOtherPaths = standing.opensPhase(scenario.period) || today_->opensPhase(scenario.period);
    const bool makesLate =
        concernsLateness_ && hasOtherPaths && !std::ranges::includes(today_->late(scenario), standing.late(scenario));
    if (makesLate || standing.peaks()[s] > limits_[s]) broken.push_back(s);
  }
  return broken;
}

}  // namespace cglad::tuning
