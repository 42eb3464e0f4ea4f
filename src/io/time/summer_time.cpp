#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

#include "base/text.h"
#include "io/time/moment.h"
#include "io/time/slots.h"

namespace cglad::io {
namespace {

constexpr Note kRepeatedHours{"took", "hour", "hours",
                              " to come twice as the clocks go back, and marked the second periods with (again)"};
/// Clocks change before this hour.
constexpr double kEndOfNight = 4;

/// A poll that is due on the hour may come a little early.
double hourOf(double seconds) { return std::floor((seconds + 30) / kSecondsPerHour); }
bool isAtNight(double seconds) { return std::fmod(hourOf(seconds), 24) < kEndOfNight; }

std::chrono::sys_days dayOf(double seconds) {
  return std::chrono::sys_days(std::chrono::days(std::lround(std::floor(hourOf(seconds) / 24))));
}

/// In Europe, North America, and Australia and New Zealand.
bool clocksGoBackOn(std::chrono::sys_days day) {
  using namespace std::chrono;
  const year now = year_month_day(day).year();
  return day == sys_days(now / October / Sunday[last]) || day == sys_days(now / November / Sunday[1]) ||
         day == sys_days(now / April / Sunday[1]);
}

bool clocksGoForwardOn(std::chrono::sys_days day) {
  using namespace std::chrono;
  const year now = year_month_day(day).year();
  return day == sys_days(now / March / Sunday[last]) || day == sys_days(now / March / Sunday[2]) ||
         day == sys_days(now / October / Sunday[1]) || day == sys_days(now / September / Sunday[last]);
}

/// Finds the samples of the second run through each hour that repeats.
class RepeatedHours {
 public:
  RepeatedHours(const Slots& slots, std::span<const Sample> samples, bool haveDates)
      : slots_(slots), samples_(samples), haveDates_(haveDates), inSlot_(slots.all.size()), isAgain_(samples.size()) {
    for (std::size_t s = 0; s < samples.size(); ++s) inSlot_[slots.ofSample[s]].push_back(s);
  }

  /// For the slots of one hour. Tells whether it repeats.
  bool split(std::size_t begin, std::size_t end) {
    const std::size_t usual = std::max(begin > 0 ? inSlot_[begin - 1].size() : 0,  //
                                       end < inSlot_.size() ? inSlot_[end].size() : 0);
    const auto isCrowded = [&](const Run& run) { return 2 * run.size() >= 3 * usual; };
    if (std::ranges::none_of(std::span(inSlot_).subspan(begin, end - begin), isCrowded)) return false;
    const std::vector<Run> runs = runsOfSeries(begin, end);
    if (std::ranges::none_of(runs, [&](const Run& run) { return mostInOneSlot(run) > 1; })) return false;
    // On another day, only the order of the rows can show it.
    const bool isTheDay = haveDates_ && clocksGoBackOn(dayOf(slots_.all[begin].seconds));
    const auto stepsBackOnce = [&](const Run& run) { return stepsBack(run).size() == 1; };
    if (!isTheDay && (usual == 0 || !std::ranges::all_of(runs, stepsBackOnce))) return false;
    for (const Run& run : runs) {
      if (usual == 0 || !markSecondPass(run)) {
        throw InputError(fmt::format(
            "the clocks go back in the hour of {}, and its rows cannot be told apart; export the times in UTC or with "
            "their zone",
            inQuotes(slots_.all[begin].name)));
      }
    }
    return true;
  }

  [[nodiscard]] bool isAgain(std::size_t sample) const { return isAgain_[sample]; }

 private:
  /// Positions among the samples.
  using Run = std::vector<std::size_t>;

  /// Each in the file's order, or against it if the file begins with its latest time.
  [[nodiscard]] std::vector<Run> runsOfSeries(std::size_t begin, std::size_t end) const {
    std::map<std::uint32_t, Run> bySeries;
    for (std::size_t slot = begin; slot < end; ++slot) {
      for (const std::size_t s : inSlot_[slot]) bySeries[samples_[s].series].push_back(s);
    }
    std::vector<Run> runs;
    for (auto& [series, run] : bySeries) {
      std::ranges::sort(run);
      if (slots_.ofSample.front() > slots_.ofSample.back()) std::ranges::reverse(run);
      runs.push_back(std::move(run));
    }
    return runs;
  }

  [[nodiscard]] std::size_t mostInOneSlot(const Run& run) const {
    std::map<std::uint32_t, std::size_t> counts;
    std::size_t most = 0;
    for (const std::size_t s : run) most = std::max(most, ++counts[slots_.ofSample[s]]);
    return most;
  }

  /// The places in the run whose time is before the last one's.
  [[nodiscard]] std::vector<std::size_t> stepsBack(const Run& run) const {
    std::vector<std::size_t> places;
    for (std::size_t i = 1; i < run.size(); ++i) {
      if (slots_.ofSample[run[i]] < slots_.ofSample[run[i - 1]]) places.push_back(i);
    }
    return places;
  }

  /// It begins where the time steps back, or in a sorted file it has the second row of each time.
  bool markSecondPass(const Run& run) {
    if (const std::vector<std::size_t> back = stepsBack(run); back.size() == 1) {
      for (std::size_t i = back.front(); i < run.size(); ++i) isAgain_[run[i]] = true;
      return true;
    }
    std::map<std::uint32_t, std::size_t> counts;
    for (const std::size_t s : run) isAgain_[s] = ++counts[slots_.ofSample[s]] > 1;
    return mostInOneSlot(run) <= 2;
  }

  const Slots& slots_;
  std::span<const Sample> samples_;
  bool haveDates_;
  std::vector<Run> inSlot_;
  std::vector<bool> isAgain_;
};

}  // namespace

void splitRepeatedHours(Slots& slots, std::span<const Sample> samples, bool haveDates, Notes& notes) {
  RepeatedHours hours(slots, samples, haveDates);
  std::vector<Slots::Slot> split;
  // For each slot, its place in the first pass and in the second.
  std::vector<std::pair<std::size_t, std::size_t>> places;
  std::uint32_t hoursBack = 0;
  for (std::size_t begin = 0, end = 0; begin < slots.all.size(); begin = end) {
    const double start = slots.all[begin].seconds;
    while (end < slots.all.size() && hourOf(slots.all[end].seconds) == hourOf(start)) ++end;
    for (std::size_t slot = begin; slot < end; ++slot) {
      places.emplace_back(split.size(), split.size() + end - begin);
      split.emplace_back(slots.all[slot]).hoursBack = hoursBack;
    }
    if (!isAtNight(start) || !hours.split(begin, end)) continue;
    notes.count(kRepeatedHours, slots.all[begin].name);
    ++hoursBack;
    for (std::size_t slot = begin; slot < end; ++slot) {
      const Slots::Slot& first = slots.all[slot];
      split.push_back({first.name + " (again)", first.seconds, first.time, hoursBack});
    }
  }
  if (hoursBack == 0) return;

  // A file may begin or end within the hour, which leaves some of its slots empty.
  std::vector<std::uint32_t> usedBefore(split.size() + 1);
  for (std::size_t s = 0; s < samples.size(); ++s) {
    const auto [first, second] = places[slots.ofSample[s]];
    slots.ofSample[s] = static_cast<std::uint32_t>(hours.isAgain(s) ? second : first);
    usedBefore[slots.ofSample[s] + 1] = 1;
  }
  slots.all.clear();
  for (std::size_t slot = 0; slot < split.size(); ++slot) {
    if (usedBefore[slot + 1] != 0) slots.all.push_back(std::move(split[slot]));
  }
  std::partial_sum(usedBefore.begin(), usedBefore.end(), usedBefore.begin());
  for (std::uint32_t& slot : slots.ofSample) slot = usedBefore[slot];
}

bool mayHaveSkippedAnHour(double from, double to) {
  const double gap = to - from;
  return gap > kSecondsPerHour + 30 && gap < 3 * kSecondsPerHour && isAtNight(from) && clocksGoForwardOn(dayOf(from));
}

}  // namespace cglad::io
