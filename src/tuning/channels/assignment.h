#pragma once

#include <cstddef>
#include <cstdint>
#include <queue>
#include <span>
#include <tuple>
#include <vector>

#include "base/deadline.h"
#include "base/random.h"
#include "tuning/channels/contests.h"

namespace cglad::tuning::channels {

/// A channel for each cell, and the search for better ones. It takes the highest sum first, and lowers it without
/// raising any other as high: by moving one cell, or else by solving a `Puzzle` of ever more cells around it. Then it
/// goes on to the next. Each such step makes the sorted list of sums lexicographically less.
class Assignment {
 public:
  /// From today's channels, with the cells that must leave theirs put where they disturb least.
  Assignment(const Contests& contests, std::size_t mostChanges, double target);

  /// Once through all sums above the target. `effort` multiplies how hard it tries.
  void improve(std::size_t effort, const Deadline& deadline);

  [[nodiscard]] std::span<const Channel> channels() const { return channels_; }
  [[nodiscard]] double peak() const;
  /// The cells behind each of the highest sums, with none twice.
  [[nodiscard]] std::vector<std::vector<CellIndex>> hottest(std::size_t count) const;

 private:
  struct Sum {
    double load;
    std::uint32_t contest;
    Channel channel;

    bool operator<(const Sum& other) const {
      return std::tie(load, other.contest, other.channel) < std::tie(other.load, contest, channel);
    }
  };
  /// `sum` must come down to `goal`. Any other may rise to `ceiling`, if the guarantee allows.
  struct Aim {
    Sum sum;
    double goal;
    double ceiling;
  };

  [[nodiscard]] double load(std::uint32_t contest, Channel channel) const {
    return loads_[(contest * contests_.channelCount) + channel];
  }
  [[nodiscard]] std::vector<Sum> allSums() const;
  [[nodiscard]] std::vector<CellIndex> cellsIn(const Sum& sum) const;
  /// The highest sum that the cell would be in on another channel. `kUnlimited` if that would break the guarantee.
  [[nodiscard]] double peakAfter(CellIndex cell, Channel channel, bool keepsGuarantee) const;
  void move(CellIndex cell, Channel channel);

  bool relieve(const Aim& aim, std::size_t mostCells, std::size_t mostSteps, const Deadline& deadline);
  bool moveOneCell(const Aim& aim);
  bool solvePuzzle(const Aim& aim, std::span<const CellIndex> cells, std::size_t mostSteps);
  /// Of those that keep nothing below `ceiling`. Returns whether there were any.
  bool takeBackChanges(double ceiling);

  const Contests& contests_;
  std::size_t mostChanges_;
  double target_;
  std::vector<Channel> channels_;
  std::vector<double> loads_;  ///< For each contest, one for each channel.
  std::size_t changes_ = 0;
  std::priority_queue<Sum> waiting_;
  Random random_{1};
  std::uint64_t work_ = 0;
};

}  // namespace cglad::tuning::channels
