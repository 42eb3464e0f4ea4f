#include "tuning/search/climber.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace cglad::tuning {
namespace {

constexpr std::size_t kHotResources = 40;
/// That a move may pass the limits on changes, for another change to be given up.
constexpr double kChanceToExceed = 0.6;
/// Rating a metric takes a change and its undoing.
constexpr std::size_t kMostMetricsRated = 2;

}  // namespace

void Climber::climb(const Stage& stage, std::uint64_t work, const Deadline& deadline) {
  bench_.power = stage.power;
  const std::uint64_t end = bench_.work() + work;
  while (bench_.work() < end && !bench_.hotSpots.isCalm() && !deadline.reached()) tryChain(stage);
}

void Climber::tryChain(const Stage& stage) {
  Draft& draft = bench_.draft;
  const Draft::Mark start = draft.mark();
  Cell cell = bench_.hotSpots.draw(draft.trial(), bench_.aim, kHotResources, bench_.random);
  const double level = bench_.strain(cell);
  const double luck = -std::log(1 - bench_.random.unit());
  bench_.ownWork += 20 + draft.trial().scenarios().size();
  bench_.moved.clear();
  const std::size_t longestChain = bench_.question().changesMetrics ? 6 : 10;
  for (std::size_t left = 1 + drawRank(bench_.random, longestChain); left > 0 && relieve(cell) && keepLimits();
       --left) {
    const std::span<const Shift> shifts = draft.trial().shiftsSince(start.inTrial);
    if (accepts(stage, shifts, level, luck)) {
      if (draft.metricsMakeLate(start)) break;
      return keep(shifts);
    }
    const auto heat = [&](const Shift& shift) {
      return shift.after > shift.before ? bench_.aim.strain(shift.scenario, shift.after) : 0;
    };
    const auto hottest = std::ranges::max_element(shifts, {}, heat);
    if (hottest == shifts.end() || heat(*hottest) <= bench_.aim.floor()) break;
    cell = *hottest;
  }
  draft.undo(start);
}

bool Climber::accepts(const Stage& stage, std::span<const Shift> shifts, double level, double luck) {
  bench_.ownWork += shifts.size();
  if (stage.isExact || shifts.empty()) return std::is_lt(bench_.aim.order(shifts));
  const Gain gain = bench_.aim.gain(shifts, stage.power);
  return gain.amount > 0 || -gain.at(level, stage.power) < stage.power.exponent() * stage.temperature * luck;
}

void Climber::keep(std::span<const Shift> shifts) {
  bench_.hotSpots.update(bench_.trial(), bench_.aim, shifts);
  bench_.ownWork += 50 + shifts.size();
  bench_.draft.commit();
}

bool Climber::relieve(Cell cell) {
  const Question& question = bench_.question();
  const bool movesMetric = question.changesMetrics && (!question.changesPolicies || workByKind_[1] < workByKind_[0]);
  const bool mayExceed = bench_.random.unit() < kChanceToExceed;
  const std::uint64_t workBefore = bench_.work();
  const std::size_t movedBefore = bench_.moved.size();
  if (!movesMetric) {
    if (std::optional<PolicyMove> move = policies_.relieve(cell, mayExceed)) {
      bench_.draft.setSchedule(move->commodity, std::move(move->schedule));
      bench_.moved.emplace_back(ChangeKind::Policies, move->commodity);
    }
  } else if (const auto move = metrics_.relieve(cell, mayExceed || bench_.draft.changeCount() < bench_.mostChanges)) {
    bench_.draft.setMetric(move->link, move->metric);
    for (const LinkIndex link : {move->link, question.partners[move->link]})
      bench_.moved.emplace_back(ChangeKind::Metrics, link);
  }
  workByKind_.at(movesMetric ? 1 : 0) += 1 + bench_.work() - workBefore;
  return bench_.moved.size() > movedBefore;
}

bool Climber::keepLimits() {
  Draft& draft = bench_.draft;
  // Each period has room again after a few moves, unless they only push the crowd to and fro.
  for (std::size_t crowdings = 0; crowdings < 8;) {
    if (draft.changeCount() > bench_.mostChanges) {
      if (!giveUpChange()) return false;
      continue;
    }
    const std::optional<std::size_t> crowded = draft.crowdedPeriod();
    if (!crowded) return true;
    std::optional<PolicyMove> move = policies_.giveUpSegments(*crowded);
    if (!move) return false;
    draft.setSchedule(move->commodity, std::move(move->schedule));
    ++crowdings;
  }
  return false;
}

bool Climber::giveUpChange() {
  Draft& draft = bench_.draft;
  std::optional<PolicyMove> policy = policies_.giveUpChange();
  std::vector<LinkIndex> links(draft.changedLinks().begin(), draft.changedLinks().end());
  std::erase_if(links, [&](LinkIndex link) { return bench_.hasMoved(ChangeKind::Metrics, link); });
  bench_.random.shuffle(links);
  links.resize(std::min(links.size(), kMostMetricsRated));
  std::optional<Gain> best = policy ? std::optional(policy->gain) : std::nullopt;
  std::optional<LinkIndex> bestLink;
  for (const LinkIndex link : links) {
    const Draft::Mark before = draft.mark();
    draft.restoreMetric(link);
    const Gain gain = bench_.aim.gain(draft.trial().shiftsSince(before.inTrial), bench_.power);
    const bool isBest = !best || gain.beats(*best, bench_.power);
    if (isBest && link == links.back()) return true;
    draft.undo(before);
    if (!isBest) continue;
    best = gain;
    bestLink = link;
  }
  if (bestLink) {
    draft.restoreMetric(*bestLink);
  } else if (policy) {
    draft.setSchedule(policy->commodity, std::move(policy->schedule));
  }
  return best.has_value();
}

void Climber::prune(const Deadline& deadline) {
  Draft& draft = bench_.draft;
  for (std::size_t before = SIZE_MAX; draft.changeCount() < before;) {
    before = draft.changeCount();
    for (const Change& change : draft.changes()) {
      if (deadline.reached()) return;
      const Draft::Mark start = draft.mark();
      draft.takeBack(change);
      const std::span<const Shift> shifts = draft.trial().shiftsSince(start.inTrial);
      const bool isNoLoss =
          std::is_lteq(bench_.aim.order(shifts)) && !draft.crowdedPeriod() && !draft.makesLate(change, start);
      isNoLoss ? keep(shifts) : draft.undo(start);
    }
    // Among hundreds of changes, another pass would cost much and find little.
    if (before > 64) return;
  }
}

}  // namespace cglad::tuning
