#include "tuning/search/draft.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace cglad::tuning {

void Draft::Listed::set(std::uint32_t item, bool isIn) {
  if (isIn == contains(item)) return;
  if (isIn) {
    positions[item] = static_cast<std::uint32_t>(items.size());
    items.push_back(item);
    return;
  }
  positions[items.back()] = positions[item];
  items[std::exchange(positions[item], kAbsent)] = items.back();
  items.pop_back();
}

Draft::Draft(const Question& question, const Guarantee& guarantee, Trial trial)
    : question_(&question),
      guarantee_(&guarantee),
      trial_(std::move(trial)),
      commodities_{std::vector(question.network.commodities().size(), Listed::kAbsent)},
      links_{std::vector(question.network.links().size(), Listed::kAbsent)},
      segmentsApart_(question.mostSegmentsApart ? question.periods : 0),
      isUndone_(question.network.commodities().size()) {
  for (CommodityIndex c = 0; c < commodities_.positions.size(); ++c) countSegments(c, 1);
}

std::vector<Change> Draft::changes() const {
  std::vector<Change> all;
  all.reserve(changeCount());
  for (const CommodityIndex c : commodities_.items) all.push_back(policyChange(c, trial_.schedule(c)));
  for (const LinkIndex l : links_.items) all.push_back(metricChange(*question_, l, trial_.topology().metric(l)));
  std::ranges::sort(all, {}, [](const Change& change) { return std::tie(change.kind, change.index); });
  return all;
}

std::optional<std::size_t> Draft::crowdedPeriod() const {
  for (std::size_t period = 1; period < segmentsApart_.size(); ++period) {
    if (std::cmp_greater(segmentsApart_[period], *question_->mostSegmentsApart)) return period;
  }
  return std::nullopt;
}

bool Draft::hasRoomFor(CommodityIndex commodity, const Schedule& schedule) const {
  const Schedule& present = trial_.schedule(commodity);
  for (std::size_t period = 1; period < segmentsApart_.size() && !schedule.isConstant(); ++period) {
    const std::size_t freed = question_->segmentsApart(commodity, present.in(period - 1), present.in(period));
    const std::size_t taken = question_->segmentsApart(commodity, schedule.in(period - 1), schedule.in(period));
    if (static_cast<std::size_t>(segmentsApart_[period]) + taken > *question_->mostSegmentsApart + freed) return false;
  }
  return true;
}

const Trial::Preview* Draft::preview(CommodityIndex commodity, const Schedule& schedule, double ceiling) {
  const Trial::Preview* found = trial_.preview(commodity, schedule, ceiling);
  const auto forbids = [&](std::uint32_t s) { return guarantee_->forbidsLateness(commodity, trial_.scenarios()[s]); };
  return found == nullptr || std::ranges::any_of(found->lateIn, forbids) ? nullptr : found;
}

void Draft::setSchedule(CommodityIndex commodity, Schedule schedule) {
  countSegments(commodity, -1);
  trial_.setSchedule(commodity, std::move(schedule));
  countSegments(commodity, 1);
  recount(steps_.emplace_back(Step{ChangeKind::Policies, commodity}));
}

void Draft::setMetric(LinkIndex link, double metric) {
  for (const LinkIndex l : {link, question_->partners[link]}) trial_.setMetric(l, metric);
  recount(steps_.emplace_back(Step{ChangeKind::Metrics, link}));
}

void Draft::restoreMetric(LinkIndex link) {
  for (const LinkIndex l : {link, question_->partners[link]}) trial_.setMetric(l, question_->todaysMetrics[l]);
  recount(steps_.emplace_back(Step{ChangeKind::Metrics, link}));
}

void Draft::make(const Change& change) {
  if (change.kind == ChangeKind::Metrics) return setMetric(change.index, change.metric);
  setSchedule(change.index, Schedule(change.policies, question_->periods));
}

void Draft::takeBack(const Change& change) {
  if (change.kind == ChangeKind::Metrics) return restoreMetric(change.index);
  setSchedule(change.index, question_->todaysSchedule(change.index));
}

void Draft::setMetrics(std::span<const double> metrics) {
  commit();
  bool differs = false;
  for (LinkIndex l = 0; l < metrics.size(); ++l) differs |= metrics[l] != trial_.topology().metric(l);
  if (!differs) return;
  trial_.setMetrics(metrics);
  for (LinkIndex l = 0; l < metrics.size(); ++l) recount({ChangeKind::Metrics, l});
}

void Draft::adopt(std::span<const Change> changes) {
  std::vector<double> metrics = question_->todaysMetrics;
  std::vector<bool> isWanted(commodities_.positions.size());
  for (const Change& change : changes) {
    if (change.kind == ChangeKind::Metrics) {
      metrics[change.index] = metrics[change.reverse.value_or(change.index)] = change.metric;
    } else {
      isWanted[change.index] = true;
      make(change);
      commit();
    }
  }
  for (const CommodityIndex c : std::vector(commodities_.items)) {
    if (!isWanted[c]) setSchedule(c, question_->todaysSchedule(c));
    commit();
  }
  setMetrics(metrics);
}

void Draft::undo(const Mark& mark) {
  const std::span<const Step> steps = std::span(steps_).subspan(mark.steps);
  const auto countEachOnce = [&](int sign) {
    isUndone_.clear();
    for (const auto [kind, index] : steps) {
      if (kind == ChangeKind::Policies && isUndone_.insert(index)) countSegments(index, sign);
    }
  };
  countEachOnce(-1);
  trial_.undo(mark.inTrial);
  countEachOnce(1);
  for (const Step step : steps) recount(step);
  steps_.resize(mark.steps);
}

void Draft::commit() {
  trial_.commit();
  steps_.clear();
}

Trial::Matters Draft::isForbidden() const {
  return [this](CommodityIndex c, std::uint32_t s) { return guarantee_->forbidsLateness(c, trial_.scenarios()[s]); };
}

bool Draft::isLate(CommodityIndex commodity) {
  return guarantee_->concernsLateness() && trial_.isLate(commodity, isForbidden());
}

bool Draft::metricsMakeLate(const Mark& mark) {
  return guarantee_->concernsLateness() && trial_.metricsMakeLate(mark.inTrial, isForbidden());
}

void Draft::recount(Step step) {
  if (step.kind == ChangeKind::Policies) {
    return commodities_.set(step.index, trial_.schedule(step.index) != question_->todaysSchedule(step.index));
  }
  const LinkIndex partner = question_->partners[step.index];
  const auto differs = [&](LinkIndex l) { return trial_.topology().metric(l) != question_->todaysMetrics[l]; };
  links_.set(std::min(step.index, partner), differs(step.index) || differs(partner));
}

void Draft::countSegments(CommodityIndex commodity, int sign) {
  const Schedule& schedule = trial_.schedule(commodity);
  for (std::size_t period = 1; period < segmentsApart_.size() && !schedule.isConstant(); ++period) {
    segmentsApart_[period] += sign * static_cast<std::ptrdiff_t>(question_->segmentsApart(
                                         commodity, schedule.in(period - 1), schedule.in(period)));
  }
}

}  // namespace cglad::tuning
