#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/name_table.h"
#include "io/import/notes.h"

namespace cglad::io {

/// One reading of one series, such as a pair's demand or a port's counter.
struct Sample {
  std::uint32_t time = 0;    ///< From `Timeline::enter`.
  std::uint32_t series = 0;  ///< Any number that tells the series apart.
  bool isBlank = false;      ///< It has its row or cell, but no value.
};

struct SettledPeriods {
  /// In order. Each is a time as the file first spells it.
  std::vector<std::string> names;
  /// The period of each sample.
  std::vector<std::uint32_t> ofSample;
  /// From each period to the next. Absent where the times do not tell.
  std::vector<std::optional<double>> secondsToNext;
  /// For each sample, the seconds by which it was polled after its period began. Empty unless `areAligned`.
  std::vector<double> lateness;
  /// Whether some period holds several moments. A series may then have blank samples beside its real one.
  bool areAligned = false;

  /// From one period to a later one.
  [[nodiscard]] std::optional<double> secondsBetween(std::size_t first, std::size_t last) const;
  /// Likewise between the samples at these positions, to the second of each poll.
  [[nodiscard]] std::optional<double> secondsBetweenSamples(std::size_t first, std::size_t last) const;
};

/// Turns the times of a file's samples into periods.
///
/// One moment spelt two ways is one period. If all the times are of one kind, the periods stand in order of time,
/// series that are polled seconds apart are aligned, and the hour that repeats in autumn gets periods of its own.
/// Otherwise the times are names, which keep the order in which they were entered. `InputError`s name no place.
class Timeline {
 public:
  /// Gives the same number for the same text. A time makes a period even if it has no sample.
  std::uint32_t enter(std::string_view time);
  [[nodiscard]] bool empty() const { return times_.size() == 0; }

  /// The samples stand in the file's order. Warns of what it aligned or told apart.
  [[nodiscard]] SettledPeriods settle(std::span<const Sample> samples, Notes& notes) const;

 private:
  NameTable times_;
};

}  // namespace cglad::io
