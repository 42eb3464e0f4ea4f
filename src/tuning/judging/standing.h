#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "evaluation/results.h"
#include "model/scenarios.h"
#include "tuning/question.h"

namespace cglad::tuning {

/// What some changes come to in every scenario, as `simulate` would find it. Scenarios go by their numbers.
class Standing {
 public:
  /// Absent if the deadline comes first.
  static std::optional<Standing> after(std::span<const Change> changes, const Question& question,
                                       const Workers& workers, const Deadline& deadline);

  /// One for each resource.
  [[nodiscard]] std::span<const double> utilisations(std::size_t scenario) const {
    return std::span(utilisations_).subspan(scenario * resourceCount_, resourceCount_);
  }
  [[nodiscard]] std::span<const double> allUtilisations() const { return utilisations_; }
  /// One for each scenario.
  [[nodiscard]] std::span<const double> peaks() const { return peaks_; }
  [[nodiscard]] double worst() const { return worst_; }

  [[nodiscard]] bool isLate(CommodityIndex commodity, const Scenario& scenario) const;
  /// Rising.
  [[nodiscard]] std::vector<CommodityIndex> late(const Scenario& scenario) const;
  /// Whether the period has other paths than the one before it.
  [[nodiscard]] bool opensPhase(std::size_t period) const { return phases_[phaseOf(phases_, period)].first == period; }

 private:
  void append(evaluation::ScenarioResult& result);

  std::size_t resourceCount_ = 0;
  std::vector<double> utilisations_;
  std::vector<double> peaks_;
  double worst_ = 0;
  std::vector<Phase> phases_;
  std::vector<std::vector<evaluation::Harm>> harms_;  ///< By phase, for the intact network and then each failure.
};

}  // namespace cglad::tuning
