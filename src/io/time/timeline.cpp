#include "io/time/timeline.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <tuple>
#include <utility>

#include "base/text.h"
#include "io/time/moment.h"
#include "io/time/slots.h"
#include "model/checks.h"
#include "model/rules.h"

namespace cglad::io {
namespace {

/// One for each time, absent for a name.
using Moments = std::vector<std::optional<Moment>>;

Moments momentsOf(const NameTable& times, DateOrder order) {
  Moments moments;
  for (std::uint32_t time = 0; time < times.size(); ++time) moments.push_back(findMoment(times[time], order));
  return moments;
}

std::ptrdiff_t namesAmong(const Moments& moments) {
  return std::ranges::count(moments, false, &std::optional<Moment>::has_value);
}

/// Turns the seconds into UTC's. A time with no zone has the one that the others state.
void shiftToUtc(Moments& moments, const NameTable& times) {
  std::set<double> zones;
  for (const std::optional<Moment>& moment : moments) {
    if (moment && moment->zone) zones.insert(*moment->zone);
  }
  for (std::uint32_t time = 0; time < moments.size() && !zones.empty(); ++time) {
    std::optional<Moment>& moment = moments[time];
    if (!moment || moment->kind == Moment::Kind::Count) continue;
    if (!moment->zone && zones.size() > 1) {
      throw InputError(fmt::format("the time {} has no zone, while others have several; give each time its zone",
                                   inQuotes(times[time])));
    }
    moment->zone = moment->zone.value_or(*zones.begin());
    moment->seconds -= *moment->zone;
  }
}

/// Empty unless all are moments of one kind.
std::vector<double> secondsOf(const Moments& moments) {
  std::vector<double> seconds;
  for (const std::optional<Moment>& moment : moments) {
    if (!moment || !moment->isLike(moments.front().value_or(*moment))) return {};
    seconds.push_back(moment->seconds);
  }
  return seconds;
}

/// The times under the order of day and month that fits most of them. If both do, `otherSeconds` has the other reading.
struct ReadTimes {
  explicit ReadTimes(const NameTable& times) : moments(momentsOf(times, DateOrder::DayFirst)) {
    Moments other = momentsOf(times, DateOrder::MonthFirst);
    const std::ptrdiff_t lead = namesAmong(other) - namesAmong(moments);
    if (lead < 0) moments = other;
    if (lead > 0) other = moments;
    shiftToUtc(moments, times);
    shiftToUtc(other, times);
    seconds = secondsOf(moments);
    otherSeconds = secondsOf(other);
    if (otherSeconds.empty()) seconds.clear();
  }

  Moments moments;
  std::vector<double> seconds;
  std::vector<double> otherSeconds;
};

/// A slot for each moment and each name.
Slots slotsOf(const NameTable& times, const ReadTimes& read, std::span<const Sample> samples) {
  std::vector<std::uint32_t> order(times.size());
  std::iota(order.begin(), order.end(), 0);
  if (!read.seconds.empty())
    std::ranges::stable_sort(order, {}, [&](std::uint32_t time) { return read.seconds[time]; });
  Slots slots;
  std::vector<std::uint32_t> slotOfTime(times.size());
  std::map<std::tuple<bool, bool, double>, std::uint32_t> slotOfMoment;
  for (const std::uint32_t time : order) {
    const auto next = static_cast<std::uint32_t>(slots.all.size());
    const std::optional<Moment>& moment = read.moments[time];
    slotOfTime[time] = next;
    if (moment) {
      const std::tuple key(moment->hasDate(), moment->kind == Moment::Kind::Count, moment->seconds);
      slotOfTime[time] = slotOfMoment.try_emplace(key, next).first->second;
    }
    if (slotOfTime[time] == next) slots.all.push_back({std::string(times[time]), moment ? moment->seconds : 0, time});
  }
  for (const Sample& sample : samples) slots.ofSample.push_back(slotOfTime[sample.time]);
  return slots;
}

void checkOrderIsPlain(const Slots& slots, const ReadTimes& read) {
  const auto turned = std::ranges::adjacent_find(slots.all, [&](const Slots::Slot& one, const Slots::Slot& next) {
    return read.otherSeconds[one.time] > read.otherSeconds[next.time];
  });
  if (turned == slots.all.end()) return;
  throw InputError(
      fmt::format("either of {} and {} may be the earlier, since no date shows whether the day or the "
                  "month comes first; write dates as in 2025-03-04",
                  inQuotes(turned->name), inQuotes(std::next(turned)->name)));
}

/// Two samples of a series from different moments must not add up.
void checkOneMomentEach(const Slots& slots, const NameTable& times, const ReadTimes& read,
                        std::span<const Sample> samples) {
  std::vector<std::tuple<std::uint32_t, std::uint32_t, std::uint32_t>> seen;
  for (std::size_t s = 0; s < samples.size(); ++s) {
    if (!samples[s].isBlank) seen.emplace_back(slots.ofSample[s], samples[s].series, samples[s].time);
  }
  std::ranges::sort(seen);
  for (std::size_t s = 1; s < seen.size(); ++s) {
    const auto [slot, series, time] = seen[s];
    const auto [lastSlot, lastSeries, lastTime] = seen[s - 1];
    if (slot != lastSlot || series != lastSeries || read.seconds[time] == read.seconds[lastTime]) continue;
    throw InputError(
        fmt::format("the series are sampled at different times, and no pause between {} and {} divides them into "
                    "periods; export them with one step, or round their times to it",
                    inQuotes(times[lastTime]), inQuotes(times[time])));
  }
}

std::optional<double> secondsFromTo(const Slots::Slot& from, const Slots::Slot& to, const ReadTimes& read,
                                    bool areLocalDates) {
  const double shown = to.seconds - from.seconds;
  if (shown != read.otherSeconds[to.time] - read.otherSeconds[from.time]) return std::nullopt;
  if (areLocalDates && mayHaveSkippedAnHour(from.seconds, to.seconds)) return std::nullopt;
  return shown + (to.hoursBack - from.hoursBack) * kSecondsPerHour;
}

}  // namespace

std::optional<double> SettledPeriods::secondsBetween(std::size_t first, std::size_t last) const {
  double sum = 0;
  for (const std::optional<double>& step : std::span(secondsToNext).subspan(first, last - first)) {
    if (!step) return std::nullopt;
    sum += *step;
  }
  return sum;
}

std::optional<double> SettledPeriods::secondsBetweenSamples(std::size_t first, std::size_t last) const {
  const std::optional<double> seconds = secondsBetween(ofSample[first], ofSample[last]);
  return seconds && areAligned ? *seconds + lateness[last] - lateness[first] : seconds;
}

std::uint32_t Timeline::enter(std::string_view time) {
  if (const auto known = times_.find(time)) return *known;
  Element("periods", times_.size(), time).checkRoom(times_.size(), kMostPeriods);
  return times_.add(time);
}

SettledPeriods Timeline::settle(std::span<const Sample> samples, Notes& notes) const {
  if (empty()) return {};
  const ReadTimes read(times_);
  Slots slots = slotsOf(times_, read, samples);
  SettledPeriods periods;
  const Moment first = read.moments.front().value_or(Moment());
  if (!read.seconds.empty() && first.kind != Moment::Kind::Count) {
    checkOrderIsPlain(slots, read);
    const std::size_t moments = slots.all.size();
    periods.areAligned = alignPolls(slots, samples);
    if (!first.zone) splitRepeatedHours(slots, samples, first.hasDate(), notes);
    if (periods.areAligned) {
      checkOneMomentEach(slots, times_, read, samples);
      for (std::size_t s = 0; s < samples.size(); ++s)
        periods.lateness.push_back(read.seconds[samples[s].time] - slots.all[slots.ofSample[s]].seconds);
      notes.warn(fmt::format("aligned series that were polled a little apart: their {} times make {}", moments,
                             counted(slots.all.size(), "period", "periods")));
    }
    for (std::size_t slot = 1; slot < slots.all.size(); ++slot) {
      periods.secondsToNext.push_back(
          secondsFromTo(slots.all[slot - 1], slots.all[slot], read, first.hasDate() && !first.zone));
    }
  }
  periods.secondsToNext.resize(slots.all.size());
  for (Slots::Slot& slot : slots.all) periods.names.push_back(std::move(slot.name));
  periods.ofSample = std::move(slots.ofSample);
  return periods;
}

}  // namespace cglad::io
