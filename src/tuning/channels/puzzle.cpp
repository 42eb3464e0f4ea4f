#include "tuning/channels/puzzle.h"

#include <algorithm>
#include <functional>
#include <map>
#include <queue>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "model/rules.h"

namespace cglad::tuning::channels {

std::vector<CellIndex> cellsAround(const Contests& contests, std::span<const CellIndex> seeds, std::size_t count,
                                   Random* random) {
  // A cell bears on another by what the two would take together.
  std::unordered_map<CellIndex, double> bearings;
  std::priority_queue<std::pair<double, CellIndex>> waiting;
  for (const CellIndex seed : seeds) waiting.emplace(bearings[seed] = kLargestNumber, seed);
  std::vector<CellIndex> cells;
  while (!waiting.empty() && cells.size() < count) {
    const CellIndex cell = waiting.top().second;
    waiting.pop();
    if (std::exchange(bearings[cell], kUnlimited) == kUnlimited) continue;
    cells.push_back(cell);
    for (const auto& [contest, own] : contests.ofCells[cell]) {
      for (const auto& [other, airtime] : contests.all[contest].parts) {
        double& bearing = bearings[other];
        if (own + airtime <= bearing) continue;
        bearing = own + airtime;
        waiting.emplace(bearing * (random != nullptr ? 0.5 + random->unit() : 1), other);
      }
    }
  }
  // With all cells, the answer is exact even where the changes are limited.
  for (CellIndex cell = 0; count >= contests.cells.size() && cell < contests.cells.size(); ++cell) {
    if (!bearings.contains(cell)) cells.push_back(cell);
  }
  return cells;
}

Puzzle::Puzzle(const Contests& contests, std::span<const CellIndex> cells, const Room& room)
    : contests_(contests), channelCount_(contests.channelCount), isBlocked_(cells.size() * channelCount_) {
  std::map<std::uint32_t, std::vector<Part>> partsIn;
  for (std::uint32_t position = 0; position < cells.size(); ++position) {
    cells_.push_back({.cell = cells[position], .choices = channelCount_});
    for (const auto& [contest, airtime] : contests.ofCells[cells[position]])
      partsIn[contest].push_back({position, airtime});
    work_ += 20 * contests.ofCells[cells[position]].size();
  }
  for (auto& [contest, parts] : partsIn) addRow(contest, std::move(parts), room);
}

void Puzzle::addRow(std::uint32_t contest, std::vector<Part> parts, const Room& room) {
  double total = 0;
  for (const Part& part : parts) total += part.airtime;
  bool couldPass = false;
  for (Channel channel = 0; channel < channelCount_; ++channel) {
    const double left = rooms_.emplace_back(room(contest, channel));
    couldPass = couldPass || total > left;
    for (const Part& part : parts) {
      if (part.airtime > left) block(part.index, channel);
    }
  }
  if (!couldPass || parts.size() == 1) return rooms_.resize(rooms_.size() - channelCount_);
  std::ranges::stable_sort(parts, std::greater(), &Part::airtime);
  for (const auto& [position, airtime] : parts) {
    cells_[position].rows.push_back({static_cast<std::uint32_t>(rows_.size()), airtime});
    cells_[position].heaviest = std::max(cells_[position].heaviest, airtime);
  }
  rows_.push_back(std::move(parts));
}

void Puzzle::block(std::uint32_t position, Channel channel) {
  const std::size_t place = (position * channelCount_) + channel;
  if (std::exchange(isBlocked_[place], 1) != 0) return;
  blockings_.push_back(place);
  --cells_[position].choices;
}

void Puzzle::startFrom(std::span<const Channel> present, std::size_t mostChanges) {
  present_ = present;
  mostChanges_ = mostChanges;
}

Puzzle::Answer Puzzle::solve(std::size_t mostSteps) {
  // It starts again now and then, so that the cells which ran out come first.
  for (std::size_t steps = 2 * cells_.size() + 50; mostSteps > 0; steps += steps / 2) {
    stepsLeft_ = std::min(steps, mostSteps);
    mostSteps -= stepsLeft_;
    for (Cell& cell : cells_) cell.isCulprit = false;
    if (const Answer answer = extend(0, 0, mostChanges_); answer != Answer::Unknown) return answer;
  }
  return Answer::Unknown;
}

std::vector<CellIndex> Puzzle::culprits() const {
  std::vector<CellIndex> found;
  for (const Cell& cell : cells_) {
    if (cell.isCulprit) found.push_back(cell.cell);
  }
  return found;
}

std::uint32_t Puzzle::nextCell() const {
  std::tuple<double, double, std::uint32_t> best{kUnlimited, 0, 0};
  for (std::uint32_t position = 0; position < cells_.size(); ++position) {
    const Cell& cell = cells_[position];
    if (cell.channel != kOpen) continue;
    best = std::min(best, {static_cast<double>(cell.choices) / cell.deadEnds, -cell.heaviest, position});
  }
  return std::get<2>(best);
}

std::vector<Channel> Puzzle::channelsToTry(std::uint32_t position, Channel inUse) const {
  const Cell& cell = cells_[position];
  const std::size_t count = present_.empty() ? std::min<std::size_t>(channelCount_, inUse + 1) : channelCount_;
  std::vector<std::tuple<bool, bool, double, Channel>> ranked;
  for (Channel channel = 0; channel < count; ++channel) {
    if (isBlocked_[(position * channelCount_) + channel] != 0) continue;
    double spare = kUnlimited;
    for (const auto& [row, airtime] : cell.rows)
      spare = std::min(spare, rooms_[(row * channelCount_) + channel] - airtime);
    const bool isMove = !present_.empty() && channel != present_[cell.cell];
    ranked.emplace_back(isMove, isMove && channel != contests_.today[cell.cell], -spare, channel);
  }
  std::ranges::sort(ranked);
  std::vector<Channel> channels(ranked.size());
  std::ranges::transform(ranked, channels.begin(), [](const auto& rank) { return std::get<3>(rank); });
  return channels;
}

Puzzle::Answer Puzzle::extend(std::size_t given, Channel inUse, std::size_t changesLeft) {  // NOLINT(misc-no-recursion)
  if (given == cells_.size()) return Answer::Yes;
  if (stepsLeft_ == 0) return Answer::Unknown;
  --stepsLeft_;
  const std::uint32_t position = nextCell();
  Cell& cell = cells_[position];
  cell.isCulprit = true;
  if (cell.choices == 0) ++cell.deadEnds;
  work_ += cells_.size() + (4 * cell.rows.size() * channelCount_);
  for (const Channel channel : channelsToTry(position, inUse)) {
    const bool isChange = channel != contests_.today[cell.cell];
    if (isChange && changesLeft == 0) continue;
    const std::size_t blockingsBefore = blockings_.size();
    cell.channel = channel;
    for (const auto& [row, airtime] : cell.rows) {
      double& room = rooms_[(row * channelCount_) + channel];
      formerRooms_.push_back(std::exchange(room, room - airtime));
      for (auto part = rows_[row].begin(); part != rows_[row].end() && part->airtime > room; ++part) {
        if (cells_[part->index].channel == kOpen) block(part->index, channel);
      }
    }
    const Answer answer = extend(given + 1, std::max(inUse, channel + 1), changesLeft - (isChange ? 1 : 0));
    if (answer == Answer::Yes) return answer;
    cell.channel = kOpen;
    for (auto part = cell.rows.rbegin(); part != cell.rows.rend(); ++part, formerRooms_.pop_back())
      rooms_[(part->index * channelCount_) + channel] = formerRooms_.back();
    for (; blockings_.size() > blockingsBefore; blockings_.pop_back()) {
      isBlocked_[blockings_.back()] = 0;
      ++cells_[blockings_.back() / channelCount_].choices;
    }
    if (answer == Answer::Unknown) return answer;
  }
  return Answer::No;
}

}  // namespace cglad::tuning::channels
