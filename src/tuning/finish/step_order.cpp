#include <algorithm>
#include <cstdint>
#include <numeric>
#include <set>
#include <utility>

#include "tuning/finish/steps.h"

namespace cglad::tuning {
namespace {

/// Up to so many are ordered one by one, with a way back from a dead end.
constexpr std::size_t kMostOrderedSingly = 48;
constexpr std::size_t kMostDeadEnds = 100;
constexpr Power kOrderingPower(7);

/// Forward, each step makes the change that helps most. That misses changes which help only together. Backward, from
/// all of them, each step takes back the one that helps least.
enum class Direction : std::uint8_t { Forward, Backward };

struct Order {
  std::vector<std::size_t> changes;
  std::size_t unsafeSteps = 0;
  double sumOfPeaks = 0;
};

class Ordering {
 public:
  Ordering(std::span<const Change> changes, Direction direction, Workbench& bench, const Deadline& deadline)
      : changes_(changes), direction_(direction), bench_(bench), deadline_(deadline) {}

  Order run() && {
    std::vector<std::size_t> rest(changes_.size());
    std::iota(rest.begin(), rest.end(), 0);
    bench_.draft.adopt(direction_ == Direction::Forward ? std::span<const Change>() : changes_);
    if (rest.size() > kMostOrderedSingly || !extendSafely(rest)) extendInBatches(rest);
    if (direction_ == Direction::Backward) std::ranges::reverse(order_);
    return judge();
  }

 private:
  struct Rated {
    std::size_t change;
    Gain gain;
    bool isSafe;
    std::ptrdiff_t breaches;  ///< The utilisations that then break the guarantee, or pass today's worst.
  };

  /// It leaves the step taken.
  Rated take(std::size_t position, Direction direction) {
    Draft& draft = bench_.draft;
    const Change& change = changes_[position];
    const Draft::Mark start = draft.mark();
    direction == Direction::Forward ? draft.make(change) : draft.takeBack(change);
    const std::span<const Shift> shifts = draft.trial().shiftsSince(start.inTrial);
    std::ptrdiff_t breaches = breaches_;
    const auto breach = [&](std::uint32_t scenario, double utilisation) {
      return bench_.aim.breaks(scenario, utilisation) || isAbove(utilisation, draft.guarantee().todaysPeak()) ? 1 : 0;
    };
    for (const Shift& shift : shifts)
      breaches += breach(shift.scenario, shift.after) - breach(shift.scenario, shift.before);
    const bool isSafe = breaches == 0 && !draft.crowdedPeriod() && !draft.makesLate(change, start);
    return {position, bench_.aim.gain(shifts, kOrderingPower), isSafe, breaches};
  }

  /// The safe ones first, and then by their gain.
  std::vector<Rated> rate(std::span<const std::size_t> rest) {
    std::vector<Rated> rated;
    for (const std::size_t position : rest) {
      const Draft::Mark start = bench_.draft.mark();
      rated.push_back(deadline_.reached() ? Rated{position} : take(position, direction_));
      bench_.draft.undo(start);
    }
    std::ranges::stable_sort(rated, [](const Rated& one, const Rated& other) {
      return one.isSafe != other.isSafe ? one.isSafe : one.gain.beats(other.gain, kOrderingPower);
    });
    return rated;
  }

  bool extendSafely(const std::vector<std::size_t>& rest) {
    if (rest.empty()) return true;
    if (deadEnds_.contains(rest)) return false;
    for (const Rated& next : rate(rest)) {
      if (!next.isSafe || deadEnds_.size() >= kMostDeadEnds) break;
      const Draft::Mark start = bench_.draft.mark();
      take(order_.emplace_back(next.change), direction_);
      std::vector<std::size_t> others = rest;
      std::erase(others, next.change);
      if (extendSafely(others)) return true;
      order_.pop_back();
      bench_.draft.undo(start);
    }
    deadEnds_.insert(rest);
    return false;
  }

  /// Where no step is safe, it goes on with those that do least harm.
  void extendInBatches(std::vector<std::size_t> rest) {
    const std::size_t growth = changes_.size() > kMostOrderedSingly ? 4 : 1;
    for (std::size_t batch = 1; !rest.empty() && !deadline_.reached();
         batch = std::min(batch * growth, changes_.size())) {
      const std::vector<Rated> rated = rate(rest);
      rest.clear();
      for (std::size_t i = 0; i < rated.size(); ++i) {
        const Draft::Mark start = bench_.draft.mark();
        const Rated step = i < batch ? take(rated[i].change, direction_) : rated[i];
        if (i < batch && (step.isSafe || i == 0 || !rated.front().isSafe)) {
          order_.push_back(step.change);
          breaches_ = step.breaches;
          bench_.draft.commit();
        } else {
          bench_.draft.undo(start);
          rest.push_back(step.change);
        }
      }
    }
    order_.insert(order_.end(), rest.begin(), rest.end());
  }

  Order judge() {
    Order order{std::move(order_)};
    bench_.draft.commit();
    if (changes_.size() > kMostOrderedSingly) return order;
    bench_.draft.adopt({});
    breaches_ = 0;
    for (const std::size_t position : order.changes) {
      const Rated step = take(position, Direction::Forward);
      bench_.draft.commit();
      breaches_ = step.breaches;
      bench_.hotSpots.measure(bench_.trial(), bench_.aim);
      order.unsafeSteps += step.isSafe ? 0 : 1;
      order.sumOfPeaks += bench_.hotSpots.strainAtRank(0);
    }
    return order;
  }

  std::span<const Change> changes_;
  Direction direction_;
  Workbench& bench_;
  const Deadline& deadline_;
  std::vector<std::size_t> order_;
  std::ptrdiff_t breaches_ = 0;
  std::set<std::vector<std::size_t>> deadEnds_;  ///< What was left to order there.
};

}  // namespace

std::vector<Change> bestOrder(std::vector<Change> changes, Workbench& bench, const Deadline& deadline) {
  Order best = Ordering(changes, Direction::Forward, bench, deadline).run();
  if (changes.size() <= kMostOrderedSingly && !deadline.reached()) {
    Order other = Ordering(changes, Direction::Backward, bench, deadline).run();
    const bool isBetter = other.unsafeSteps != best.unsafeSteps ? other.unsafeSteps < best.unsafeSteps
                                                                : isAbove(best.sumOfPeaks, other.sumOfPeaks);
    if (isBetter) best = std::move(other);
  }
  std::vector<Change> ordered;
  ordered.reserve(changes.size());
  for (const std::size_t position : best.changes) ordered.push_back(std::move(changes[position]));
  return ordered;
}

}  // namespace cglad::tuning
