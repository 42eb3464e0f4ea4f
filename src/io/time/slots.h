#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "io/import/notes.h"
#include "io/time/timeline.h"

// The steps of `Timeline::settle` for times of the clock.
namespace cglad::io {

/// Periods in the making, in order of time.
struct Slots {
  struct Slot {
    std::string name;
    double seconds = 0;
    std::uint32_t time = 0;  ///< That which names it.
    /// The hours by which the clocks have gone back before it.
    std::uint32_t hoursBack = 0;
  };
  std::vector<Slot> all;
  std::vector<std::uint32_t> ofSample;
};

/// Joins the moments of one round of polling: those that follow each other within half the time from one sample of a
/// series to its next, and within five minutes. Tells whether there were any.
bool alignPolls(Slots& slots, std::span<const Sample> samples);

/// For local times. Gives an hour of the night that has its samples twice a second run of slots.
void splitRepeatedHours(Slots& slots, std::span<const Sample> samples, bool haveDates, Notes& notes);

/// Whether summer time may have begun between two local times, so that an hour less has passed than they show.
bool mayHaveSkippedAnHour(double from, double to);

}  // namespace cglad::io
