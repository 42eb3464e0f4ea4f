#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "tuning/judging/standing.h"

namespace cglad::tuning {

/// What no change may break: a limit on each scenario's peak, and that no traffic becomes late. Threads may share it.
class Guarantee {
 public:
  /// Nothing that works today breaks. The question must outlive it.
  static Guarantee ofToday(const Question& question, std::shared_ptr<const Standing> today, double intactAlpha);
  /// Everything fits, which today it need not.
  static Guarantee ofFitting(const Question& question, std::shared_ptr<const Standing> today, double intactAlpha,
                             double alpha);

  /// With room for rounding, but less than the checker allows. `kUnlimited` if there is none.
  [[nodiscard]] double limit(const Scenario& scenario) const { return limits_[question_->numberOf(scenario)]; }
  [[nodiscard]] double limitIn(std::size_t scenario) const { return limits_[scenario]; }
  [[nodiscard]] bool forbidsLateness(CommodityIndex commodity, const Scenario& scenario) const {
    return !today_->isLate(commodity, scenario);
  }
  [[nodiscard]] double todaysPeak() const { return today_->worst(); }
  [[nodiscard]] bool concernsLateness() const { return concernsLateness_; }

  /// The numbers of the scenarios in which it is broken. Lateness shows only in the first period of a phase.
  [[nodiscard]] std::vector<std::size_t> brokenBy(const Standing& standing) const;
  /// Its two halves.
  [[nodiscard]] bool fits(const Standing& standing) const;
  [[nodiscard]] bool isBrokenByLateness(const Standing& standing) const;

 private:
  [[nodiscard]] bool makesLate(const Standing& standing, std::size_t number) const;

  Guarantee(const Question& question, std::shared_ptr<const Standing> today);

  const Question* question_;
  std::shared_ptr<const Standing> today_;
  std::vector<double> limits_;
  bool concernsLateness_;
};

}  // namespace cglad::tuning
