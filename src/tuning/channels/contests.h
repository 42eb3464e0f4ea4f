#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "tuning/judging/standing.h"

// Channels steer no traffic, so each link's airtime in each scenario is known beforehand. What is left to choose is
// which of those airtimes add up.
namespace cglad::tuning::channels {

using CellIndex = std::uint32_t;
using Channel = std::uint32_t;

/// A maximal set of links that would all conflict if they had one channel, in one scenario. The airtimes of its cells
/// add up on each channel.
struct Contest {
  struct Part {
    CellIndex cell;
    double airtime;
  };

  std::vector<Part> parts;  ///< By rising cell.
  double limit = 0;         ///< The most that the guarantee allows.
  bool isIntact = false;
};

struct Contests {
  struct Entry {
    std::uint32_t contest;
    double airtime;
  };

  /// Absent if the deadline comes first. Throws `InputError` if they are too many.
  static std::optional<Contests> find(const Tuning& asked, const Standing& today, const Workers& workers,
                                      const Deadline& deadline);

  /// The highest sum on any channel, when the cells have these.
  [[nodiscard]] double peakOf(std::uint32_t contest, std::span<const Channel> channels) const;

  std::vector<std::vector<LinkIndex>> cells;
  std::size_t channelCount = 0;  ///< Those on offer. Today's other ones are numbered from there on.
  std::vector<Channel> today;    ///< For each cell.
  /// Without those that another matches in every cell.
  std::vector<Contest> all;
  std::vector<std::vector<Entry>> ofCells;
  // The peaks of what no channel can change.
  double wiredIntact = 0;
  double wiredWorst = 0;
};

}  // namespace cglad::tuning::channels
