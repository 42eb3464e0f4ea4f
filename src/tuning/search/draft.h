#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "tuning/judging/guarantee.h"

namespace cglad::tuning {

/// The changes that a search has in hand. It makes them in a trial, and counts them against the question's limits.
class Draft {
 public:
  /// The trial has today's metrics and policies. The question and the guarantee must outlive it.
  Draft(const Question& question, const Guarantee& guarantee, Trial trial);

  [[nodiscard]] const Question& question() const { return *question_; }
  [[nodiscard]] const Guarantee& guarantee() const { return *guarantee_; }
  [[nodiscard]] Trial& trial() { return trial_; }
  [[nodiscard]] const Trial& trial() const { return trial_; }

  /// In no fixed order. Of two partners, the earlier link stands for both.
  [[nodiscard]] std::span<const CommodityIndex> changedCommodities() const { return commodities_.items; }
  [[nodiscard]] std::span<const LinkIndex> changedLinks() const { return links_.items; }
  [[nodiscard]] bool isChangedCommodity(CommodityIndex commodity) const { return commodities_.contains(commodity); }
  [[nodiscard]] bool isChangedLink(LinkIndex link) const {
    return links_.contains(std::min(link, question_->partners[link]));
  }
  [[nodiscard]] std::size_t changeCount() const { return commodities_.items.size() + links_.items.size(); }
  /// Sorted.
  [[nodiscard]] std::vector<Change> changes() const;

  /// A period into which more segments come or go than the question allows.
  [[nodiscard]] std::optional<std::size_t> crowdedPeriod() const;
  /// Whether the schedule would leave no such period.
  [[nodiscard]] bool hasRoomFor(CommodityIndex commodity, const Schedule& schedule) const;

  /// Null if it would make the commodity late against the guarantee, or raise a utilisation above `ceiling`.
  const Trial::Preview* preview(CommodityIndex commodity, const Schedule& schedule, double ceiling = kUnlimited);
  void setSchedule(CommodityIndex commodity, Schedule schedule);
  /// With its partner.
  void setMetric(LinkIndex link, double metric);
  void restoreMetric(LinkIndex link);
  void make(const Change& change);
  void takeBack(const Change& change);

  /// One for each link. Commits.
  void setMetrics(std::span<const double> metrics);
  /// In place of all that it has. Commits.
  void adopt(std::span<const Change> changes);

  struct Mark {
    Trial::Mark inTrial;
    std::size_t steps;
  };
  [[nodiscard]] Mark mark() const { return {trial_.mark(), steps_.size()}; }
  void undo(const Mark& mark);
  void commit();
  /// Both against the guarantee.
  [[nodiscard]] bool isLate(CommodityIndex commodity);
  [[nodiscard]] bool metricsMakeLate(const Mark& mark);
  /// Likewise, for one change that was made or taken back since the mark.
  [[nodiscard]] bool makesLate(const Change& change, const Mark& mark) {
    return change.kind == ChangeKind::Policies ? isLate(change.index) : metricsMakeLate(mark);
  }

 private:
  /// A set whose items can be drawn at random.
  struct Listed {
    static constexpr std::uint32_t kAbsent = UINT32_MAX;

    [[nodiscard]] bool contains(std::uint32_t item) const { return positions[item] != kAbsent; }
    void set(std::uint32_t item, bool isIn);

    std::vector<std::uint32_t> positions;
    std::vector<std::uint32_t> items;
  };
  struct Step {
    ChangeKind kind;
    std::uint32_t index;
  };

  [[nodiscard]] Trial::Matters isForbidden() const;
  void recount(Step step);
  /// Adds `sign` times the segments that come or go under the commodity's present schedule.
  void countSegments(CommodityIndex commodity, int sign);

  const Question* question_;
  const Guarantee* guarantee_;
  Trial trial_;
  Listed commodities_;
  Listed links_;
  std::vector<std::ptrdiff_t> segmentsApart_;  ///< For each period, from the one before it. Empty without such a limit.
  std::vector<Step> steps_;                    ///< Since the last commit.
  evaluation::Stamps isUndone_;                ///< Commodities.
};

}  // namespace cglad::tuning
