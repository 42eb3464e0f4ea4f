#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "base/random.h"
#include "tuning/channels/contests.h"

namespace cglad::tuning::channels {

/// Up to `count` cells that bear most on those of `seeds`, beginning with these. A `random` varies the choice.
std::vector<CellIndex> cellsAround(const Contests& contests, std::span<const CellIndex> seeds, std::size_t count,
                                   Random* random);

/// Can these few cells be given channels so that no sum passes its room? It backtracks, looks ahead, and turns first to
/// the cells that have the fewest channels left for how often they have run out.
class Puzzle {
 public:
  enum class Answer : std::uint8_t { Yes, No, Unknown };
  /// What the puzzle's cells may add to a contest on a channel.
  using Room = std::function<double(std::uint32_t contest, Channel channel)>;

  Puzzle(const Contests& contests, std::span<const CellIndex> cells, const Room& room);

  /// Tries each cell's `present` channel first, and lets at most so many differ from today's. Without this, the
  /// channels must all be alike.
  void startFrom(std::span<const Channel> present, std::size_t mostChanges);

  Answer solve(std::size_t mostSteps);

  /// After `Yes`, that of the cell at this position.
  [[nodiscard]] Channel channel(std::size_t position) const { return cells_[position].channel; }
  /// After `No`, the cells that it rests on.
  [[nodiscard]] std::vector<CellIndex> culprits() const;
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  static constexpr Channel kOpen = UINT32_MAX;

  struct Part {
    std::uint32_t index;  ///< Of a row, or in a row of a cell.
    double airtime;
  };
  struct Cell {
    CellIndex cell;
    std::vector<Part> rows;
    double heaviest = 0;
    Channel channel = kOpen;
    std::size_t choices = 0;
    double deadEnds = 1;
    bool isCulprit = false;
  };

  void addRow(std::uint32_t contest, std::vector<Part> parts, const Room& room);
  void block(std::uint32_t position, Channel channel);
  [[nodiscard]] std::uint32_t nextCell() const;
  [[nodiscard]] std::vector<Channel> channelsToTry(std::uint32_t position, Channel inUse) const;
  Answer extend(std::size_t given, Channel inUse, std::size_t changesLeft);

  const Contests& contests_;
  std::size_t channelCount_;
  std::vector<Cell> cells_;
  std::vector<std::vector<Part>> rows_;  ///< The contests that could pass their room, with their heaviest parts first.
  std::vector<double> rooms_;            ///< For each row, one for each channel.
  std::vector<std::uint8_t> isBlocked_;  ///< For each cell, one for each channel.
  std::vector<std::size_t> blockings_;   ///< Positions in that, to take back.
  std::vector<double> formerRooms_;
  std::span<const Channel> present_;
  std::size_t mostChanges_ = SIZE_MAX;
  std::size_t stepsLeft_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace cglad::tuning::channels
