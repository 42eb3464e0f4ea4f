#include "tuning/channels/assignment.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <set>
#include <utility>

#include "tuning/channels/puzzle.h"

namespace cglad::tuning::channels {
namespace {

/// A sum must fall by more than rounding.
constexpr double kLower = 1 - 1e-9;
/// Sums that have been recounted may differ by rounding.
constexpr double kSame = 1 + 1e-12;

constexpr std::size_t kFirstCells = 6;
// The puzzles for the peak, and for the sums below it. They shrink as more sums have resisted.
constexpr std::size_t kMostCells = 160;
constexpr std::size_t kMostSteps = 30'000;
constexpr std::size_t kFewestSteps = 100;
/// A few seconds. After that it only moves single cells.
constexpr std::uint64_t kWorkOnPuzzles = 400'000'000;

}  // namespace

Assignment::Assignment(const Contests& contests, std::size_t mostChanges, double target)
    : contests_(contests),
      mostChanges_(mostChanges),
      target_(target),
      channels_(contests.today),
      loads_(contests.all.size() * contests.channelCount) {
  std::vector<std::pair<double, CellIndex>> homeless;
  for (CellIndex cell = 0; cell < channels_.size(); ++cell) {
    double heaviest = 0;
    for (const auto& [contest, airtime] : contests.ofCells[cell]) {
      heaviest = std::max(heaviest, airtime);
      if (channels_[cell] < contests.channelCount)
        loads_[(contest * contests.channelCount) + channels_[cell]] += airtime;
    }
    if (channels_[cell] >= contests.channelCount) homeless.emplace_back(-heaviest, cell);
  }
  std::ranges::sort(homeless);
  std::vector<Channel> offered(contests.channelCount);
  std::iota(offered.begin(), offered.end(), 0);
  for (const auto& entry : homeless) {
    const CellIndex cell = entry.second;
    move(cell, std::ranges::min(offered, {}, [&](Channel channel) { return peakAfter(cell, channel, false); }));
  }
}

double Assignment::peak() const { return loads_.empty() ? 0 : std::ranges::max(loads_); }

std::vector<Assignment::Sum> Assignment::allSums() const {
  std::vector<Sum> sums;
  for (std::uint32_t contest = 0; contest < contests_.all.size(); ++contest) {
    for (Channel channel = 0; channel < contests_.channelCount; ++channel) {
      if (load(contest, channel) > 0) sums.push_back({load(contest, channel), contest, channel});
    }
  }
  return sums;
}

std::vector<CellIndex> Assignment::cellsIn(const Sum& sum) const {
  std::vector<CellIndex> cells;
  for (const auto& [cell, airtime] : contests_.all[sum.contest].parts) {
    if (channels_[cell] == sum.channel) cells.push_back(cell);
  }
  return cells;
}

std::vector<std::vector<CellIndex>> Assignment::hottest(std::size_t count) const {
  std::vector<std::vector<CellIndex>> found;
  for (std::priority_queue<Sum> sums({}, allSums()); !sums.empty() && found.size() < count; sums.pop()) {
    std::vector<CellIndex> cells = cellsIn(sums.top());
    if (std::ranges::count(found, cells) == 0) found.push_back(std::move(cells));
  }
  return found;
}

double Assignment::peakAfter(CellIndex cell, Channel channel, bool keepsGuarantee) const {
  double peak = 0;
  for (const auto& [contest, airtime] : contests_.ofCells[cell]) {
    const double after = load(contest, channel) + airtime;
    if (keepsGuarantee && after > contests_.all[contest].limit) return kUnlimited;
    peak = std::max(peak, after);
  }
  return peak;
}

void Assignment::move(CellIndex cell, Channel channel) {
  const Channel former = std::exchange(channels_[cell], channel);
  if (former == channel) return;
  if (former == contests_.today[cell]) ++changes_;
  if (channel == contests_.today[cell]) --changes_;
  for (const auto& [contest, airtime] : contests_.ofCells[cell]) {
    for (const Channel changed : {former, channel}) {
      if (changed >= contests_.channelCount) continue;
      // Counted anew, so that no rounding builds up.
      double sum = 0;
      for (const Contest::Part& part : contests_.all[contest].parts)
        sum += channels_[part.cell] == changed ? part.airtime : 0;
      loads_[(contest * contests_.channelCount) + changed] = sum;
      if (sum > target_) waiting_.push({sum, contest, changed});
    }
  }
}

void Assignment::improve(std::size_t effort, const Deadline& deadline) {
  work_ = 0;
  // Only cells that had to move can have broken the guarantee.
  for (const Sum& sum : allSums()) {
    const double limit = contests_.all[sum.contest].limit;
    if (load(sum.contest, sum.channel) > limit && work_ < kWorkOnPuzzles / 4)
      relieve({sum, limit, kUnlimited}, kMostCells / 4, kMostSteps / 10, deadline);
  }
  waiting_ = std::priority_queue<Sum>({}, allSums());
  std::set<std::pair<double, std::vector<CellIndex>>> resisting;
  std::size_t attemptsFailed = 0;
  while (!waiting_.empty() && waiting_.top().load > target_ && !deadline.reached()) {
    const Sum sum = waiting_.top();
    waiting_.pop();
    if (sum.load != load(sum.contest, sum.channel)) continue;
    const std::vector<CellIndex> cells = cellsIn(sum);
    if (cells.size() == 1 || resisting.contains({sum.load, cells})) continue;
    const Aim aim{sum, sum.load * kLower, sum.load * kLower};
    const bool isTired = work_ > effort * kWorkOnPuzzles;
    const std::size_t mostCells = isTired ? 0 : std::max(2 * kFirstCells, kMostCells / (1 + (attemptsFailed / 4)));
    const std::size_t mostSteps = effort * std::max(kFewestSteps, kMostSteps / (1 + attemptsFailed));
    if (relieve(aim, mostCells, mostSteps, deadline)) continue;
    resisting.emplace(sum.load, cells);
    ++attemptsFailed;
    if (changes_ >= mostChanges_ && !isTired && takeBackChanges(aim.ceiling))
      relieve(aim, mostCells, mostSteps, deadline);
  }
  takeBackChanges(target_);
}

bool Assignment::relieve(const Aim& aim, std::size_t mostCells, std::size_t mostSteps, const Deadline& deadline) {
  if (moveOneCell(aim)) return true;
  const std::vector<CellIndex> seeds = cellsIn(aim.sum);
  for (std::size_t count = kFirstCells; count <= mostCells && !deadline.reached(); count += count / 2) {
    if (solvePuzzle(aim, cellsAround(contests_, seeds, count, &random_), mostSteps)) return true;
    if (count >= channels_.size()) break;
  }
  return false;
}

bool Assignment::moveOneCell(const Aim& aim) {
  std::tuple<double, CellIndex, Channel> best{kUnlimited, 0, 0};
  for (const auto& [cell, airtime] : contests_.all[aim.sum.contest].parts) {
    const double rest = load(aim.sum.contest, aim.sum.channel) - airtime;
    const bool mayMove = changes_ < mostChanges_ || channels_[cell] != contests_.today[cell];
    if (channels_[cell] != aim.sum.channel || rest > aim.goal || !mayMove) continue;
    for (Channel channel = 0; channel < contests_.channelCount; ++channel) {
      const double after = channel == aim.sum.channel ? kUnlimited : peakAfter(cell, channel, true);
      if (after <= aim.ceiling) best = std::min(best, {std::max(after, rest), cell, channel});
    }
    work_ += contests_.channelCount * contests_.ofCells[cell].size();
  }
  const auto [peak, cell, channel] = best;
  if (peak < kUnlimited) move(cell, channel);
  return peak < kUnlimited;
}

bool Assignment::solvePuzzle(const Aim& aim, std::span<const CellIndex> cells, std::size_t mostSteps) {
  std::vector<bool> isFree(channels_.size());
  std::size_t changesElsewhere = changes_;
  for (const CellIndex cell : cells) {
    isFree[cell] = true;
    if (channels_[cell] != contests_.today[cell]) --changesElsewhere;
  }
  const auto room = [&](std::uint32_t contest, Channel channel) {
    double left = std::max(load(contest, channel) * kSame, std::min(aim.ceiling, contests_.all[contest].limit));
    if (contest == aim.sum.contest && channel == aim.sum.channel) left = aim.goal;
    for (const auto& [cell, airtime] : contests_.all[contest].parts)
      left -= !isFree[cell] && channels_[cell] == channel ? airtime : 0;
    return left;
  };
  if (room(aim.sum.contest, aim.sum.channel) < 0) return false;
  Puzzle puzzle(contests_, cells, room);
  puzzle.startFrom(channels_, mostChanges_ - changesElsewhere);
  const bool isSolved = puzzle.solve(mostSteps) == Puzzle::Answer::Yes;
  work_ += puzzle.work();
  for (std::size_t position = 0; isSolved && position < cells.size(); ++position)
    move(cells[position], puzzle.channel(position));
  return isSolved;
}

bool Assignment::takeBackChanges(double ceiling) {
  const std::size_t before = changes_;
  for (CellIndex cell = 0; cell < channels_.size(); ++cell) {
    const Channel today = contests_.today[cell];
    if (channels_[cell] == today || today >= contests_.channelCount) continue;
    work_ += contests_.ofCells[cell].size();
    // Where it has nobody to share with, going back raises nothing.
    const auto isHarmless = [&](const Contests::Entry& entry) {
      const double others = load(entry.contest, today);
      return others == 0 || others + entry.airtime <= std::min(ceiling, contests_.all[entry.contest].limit);
    };
    if (std::ranges::all_of(contests_.ofCells[cell], isHarmless)) move(cell, today);
  }
  return changes_ < before;
}

}  // namespace cglad::tuning::channels
