#include "tuning/channels/steps.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace cglad::tuning::channels {
namespace {

/// Moves one cell after another to its new channel.
class Migration {
 public:
  Migration(const Contests& contests, std::span<const Channel> goal)
      : contests_(contests), goal_(goal), channels_(contests.today), effects_(goal.size()) {
    for (std::uint32_t k = 0; k < contests.all.size(); ++k) peaks_.push_back(contests.peakOf(k, channels_));
    for (CellIndex cell = 0; cell < goal.size(); ++cell) {
      if (goal[cell] != channels_[cell]) pending_.push_back(cell);
    }
  }

  [[nodiscard]] bool isOver() const { return pending_.empty(); }

  CellIndex moveNext() {
    const double worst = std::max(contests_.wiredWorst, peaks_.empty() ? 0 : std::ranges::max(peaks_));
    const auto rank = [&](CellIndex cell) {
      if (!effects_[cell]) effects_[cell] = effectOf(cell);
      const Effect& effect = *effects_[cell];
      const bool isSafe = !effect.breaksGuarantee && !evaluation::exceeds(effect.raised, worst);
      return std::tuple(effect.breaksGuarantee, isSafe ? 0 : effect.raised, -effect.relieved, effect.raised);
    };
    const CellIndex cell = std::ranges::min(pending_, {}, rank);
    std::erase(pending_, cell);
    channels_[cell] = goal_[cell];
    for (const auto& [contest, airtime] : contests_.ofCells[cell]) {
      peaks_[contest] = contests_.peakOf(contest, channels_);
      for (const Contest::Part& part : contests_.all[contest].parts) effects_[part.cell].reset();
    }
    return cell;
  }

  void recordFigures(Change& change) const {
    change.worst = contests_.wiredWorst;
    change.intact = contests_.wiredIntact;
    for (std::size_t k = 0; k < peaks_.size(); ++k) {
      change.worst = std::max(change.worst, peaks_[k]);
      if (contests_.all[k].isIntact) change.intact = std::max(change.intact, peaks_[k]);
      if (evaluation::exceeds(peaks_[k], contests_.all[k].limit)) change.keepsGuarantee = false;
    }
  }

 private:
  struct Effect {
    double relieved = 0;  ///< The highest peak that it lowers.
    double raised = 0;    ///< The highest that it makes.
    bool breaksGuarantee = false;
  };

  Effect effectOf(CellIndex cell) {
    Effect effect;
    const Channel present = std::exchange(channels_[cell], goal_[cell]);
    for (const auto& [contest, airtime] : contests_.ofCells[cell]) {
      const double after = contests_.peakOf(contest, channels_);
      if (after < peaks_[contest]) effect.relieved = std::max(effect.relieved, peaks_[contest]);
      if (after <= peaks_[contest]) continue;
      effect.raised = std::max(effect.raised, after);
      effect.breaksGuarantee = effect.breaksGuarantee || after > contests_.all[contest].limit;
    }
    channels_[cell] = present;
    return effect;
  }

  const Contests& contests_;
  std::span<const Channel> goal_;
  std::vector<Channel> channels_;
  std::vector<double> peaks_;                   ///< For each contest.
  std::vector<std::optional<Effect>> effects_;  ///< For each cell, until a move bears on it.
  std::vector<CellIndex> pending_;
};

}  // namespace

std::vector<Change> stepsTo(std::span<const Channel> channels, const Contests& contests, const Tuning& asked) {
  std::vector<Change> changes;
  for (Migration migration(contests, channels); !migration.isOver();) {
    const CellIndex cell = migration.moveNext();
    migration.recordFigures(changes.emplace_back(Change{.kind = ChangeKind::Channels,
                                                        .index = contests.cells[cell].front(),
                                                        .channel = asked.channels[channels[cell]]}));
  }
  return changes;
}

}  // namespace cglad::tuning::channels
