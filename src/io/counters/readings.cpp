#include "io/counters/readings.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <utility>

#include "base/numbers.h"
#include "base/text.h"
#include "io/text/words.h"
#include "model/counters.h"
#include "model/rules.h"

namespace cglad::io {
namespace {

constexpr Note kRestarts{"dropped", "reading", "readings", " after which a running total falls or is missing",
                         NoteKind::Dropped};
constexpr Note kEmptyPeriods{"dropped", "time", "times", " with no reading", NoteKind::Dropped};

constexpr double kBitsInMegabit = 1e6;
/// No link carries so many times its capacity, so its counter is in another unit.
constexpr double kImpossibleUtilisation = 10;
/// Plain numbers above this many capacities are too large for kbit/s, too.
constexpr double kLeastForBits = 1e3;

constexpr std::size_t kUnread = SIZE_MAX;

class Settlement {
 public:
  Settlement(Readings readings, const Network& network, const Source& source, Notes& notes)
      : read_(std::move(readings)), network_(network), source_(source), notes_(notes) {
    if (!read_.timeline.empty()) periods_ = source.inFile([&] { return read_.timeline.settle(read_.samples, notes); });
    periods_.ofSample.resize(read_.samples.size());
    // A file that gives each row a time of its own would otherwise take the square of its size.
    if (read_.series.size() * periods_.names.size() > (100 * read_.samples.size()) + 1'000'000)
      source.refuse("hardly any two counters have a time in common; round the times to the interval of polling");
    sampleAt_.assign(read_.series.size(), std::vector(std::max<std::size_t>(periods_.names.size(), 1), kUnread));
    for (std::size_t s = 0; s < read_.samples.size(); ++s) place(s);
  }

  Counters counters() && {
    turnOctetsIntoRates();
    settleUnit();
    Counters found{.all = std::move(read_.counters)};
    for (std::size_t series = 0; series < sampleAt_.size(); ++series) {
      std::vector<std::optional<double>>& loads = found.all[read_.series[series].counter].loads;
      loads.resize(sampleAt_[series].size(), 0.0);
      for (std::size_t period = 0; period < loads.size(); ++period) {
        const std::size_t s = sampleAt_[series][period];
        loads[period] = s != kUnread && loads[period] ? std::optional(*loads[period] + read_.values[s]) : std::nullopt;
      }
    }
    return withoutEmptyPeriods(std::move(found));
  }

 private:
  void place(std::size_t s) {
    if (read_.samples[s].isBlank) return;
    std::size_t& known = sampleAt_[read_.samples[s].series][periods_.ofSample[s]];
    // Rows for several links, or for a node's ports, may well be alike and still add up.
    const bool isOfOneLink = read_.counters[read_.series[read_.samples[s].series].counter].links.size() == 1;
    if (known != kUnread && (read_.values[known] != read_.values[s] || !isOfOneLink)) {
      source_.refuse(read_.offsets[s],
                     read_.timeline.empty()
                         ? "an earlier row has another reading of the same counter; keep one, or name "
                           "each row's interface, or its time with --column time=HEADER"
                         : "an earlier row has another reading of the same counter at this time; keep one, or name "
                           "each row's interface");
    }
    known = s;
  }

  /// Each series' samples with the next that it has.
  template <class Visit>
  void forEachStep(bool ofOctets, const Visit& visit) {
    for (std::size_t series = 0; series < sampleAt_.size(); ++series) {
      if (read_.series[series].countsOctets != ofOctets) continue;
      for (std::size_t period = 0; period < sampleAt_[series].size(); ++period) {
        const bool isLast = period + 1 == sampleAt_[series].size();
        if (sampleAt_[series][period] != kUnread)
          visit(sampleAt_[series][period], isLast ? kUnread : sampleAt_[series][period + 1]);
      }
    }
  }

  /// They seldom fall, and then by a restart: to no more than they gain between two times.
  bool areRunningTotals(bool ofOctets) {
    std::vector<double> greatestRises(read_.series.size());
    std::vector<std::size_t> afterFalls;
    std::size_t rises = 0;
    forEachStep(ofOctets, [&](std::size_t s, std::size_t next) {
      const double rise = next == kUnread ? 0 : read_.values[next] - read_.values[s];
      double& greatest = greatestRises[read_.samples[s].series];
      greatest = std::max(greatest, rise);
      rises += rise > 0 ? 1 : 0;
      if (rise < 0) afterFalls.push_back(next);
    });
    const auto isNoRestart = [&](std::size_t s) {
      const double greatest = greatestRises[read_.samples[s].series];
      return greatest > 0 && read_.values[s] > 2 * greatest;
    };
    return rises > 0 && 2 * afterFalls.size() <= rises && std::ranges::none_of(afterFalls, isNoRestart);
  }

  /// Whether the totals may be of 32 bits, which some link could fill between two times without a trace.
  [[nodiscard]] bool mayHaveWrapped(std::string_view header) const {
    constexpr double kWrap = 0x1p32;
    if (lowered(header).find("hc") != std::string::npos || std::ranges::max(read_.values) >= kWrap) return false;
    const double seconds = periods_.secondsBetween(0, 1).value_or(0);
    return std::ranges::any_of(read_.counters, [&](const Counter& counter) {
      const double capacity = capacityBehind(counter, network_);
      return capacity < kUnlimited && capacity * kBitsInMegabit / 8 * seconds > kWrap;
    });
  }

  /// A poll that fails is often stored as 0, which would put the whole total into one period.
  void dropZerosAmongTotals() {
    for (std::size_t series = 0; series < sampleAt_.size(); ++series) {
      bool hasRisen = false;
      for (std::size_t& s : sampleAt_[series]) {
        if (!read_.series[series].countsOctets || s == kUnread) continue;
        hasRisen = hasRisen || read_.values[s] > 0;
        if (hasRisen && read_.values[s] == 0) s = kUnread;
      }
    }
  }

  /// A period then has the mean rate from its time to the next.
  void turnOctetsIntoRates() {
    const auto octets = std::ranges::find(read_.series, true, &Readings::Series::countsOctets);
    if (octets == read_.series.end()) return;
    const auto refuse = [&](std::string_view cause) {
      source_.refuse(
          fmt::format("{} counts octets, but {}; export rates instead, with their unit in the header, as in "
                      "\"in (bit/s)\"",
                      inQuotes(octets->header), cause));
    };
    if (periods_.names.size() < 2) refuse("a running total gives a rate only between two times");
    if (mayHaveWrapped(octets->header))
      refuse("its totals seem to have 32 bits, which wrap between two times on links this fast, unlike ifHCInOctets");
    dropZerosAmongTotals();
    if (!areRunningTotals(true)) refuse("it does not keep rising as a running total does");
    forEachStep(true, [&](std::size_t& s, std::size_t next) {
      const bool falls = next != kUnread && read_.values[next] < read_.values[s];
      const bool isLast = periods_.ofSample[s] + 1 == periods_.names.size();
      if (falls || (next == kUnread && !isLast)) notes_.count(kRestarts, periods_.names[periods_.ofSample[s]]);
      if (next == kUnread || falls) return void(s = kUnread);
      const std::optional<double> seconds = periods_.secondsBetweenSamples(s, next);
      if (!(seconds > 0)) refuse("the times do not tell how many seconds lie between them");
      read_.values[s] = 8 * (read_.values[next] - read_.values[s]) / *seconds / kBitsInMegabit;
    });
    endsOnATotal_ = true;
    notes_.warn(
        fmt::format("took {} for a running total of octets, so each period has the mean rate up to the next time",
                    inQuotes(octets->header)));
  }

  void settleUnit() {
    std::vector<double> capacities;
    capacities.reserve(read_.counters.size());
    for (const Counter& counter : read_.counters) capacities.push_back(capacityBehind(counter, network_));
    double highest = 0;
    std::size_t fullest = 0;
    for (const std::vector<std::size_t>& samples : sampleAt_) {
      for (const std::size_t s : samples) {
        if (s == kUnread) continue;
        const double utilisation = read_.values[s] / capacities[read_.series[read_.samples[s].series].counter];
        if (utilisation > highest) fullest = s;
        highest = std::max(highest, utilisation);
      }
    }
    const bool arePlain = std::ranges::all_of(read_.series, &Readings::Series::isPlain);
    if (highest <= kImpossibleUtilisation) {
      if (arePlain && network_.ratesHaveUnits())
        notes_.warn(
            "took the plain numbers to be in Mbit/s, as the network's are; if that is wrong, write the unit in the "
            "header");
      return;
    }
    const bool seemTotals = arePlain && periods_.names.size() > 1 && areRunningTotals(false);
    if (!arePlain || seemTotals || highest < kLeastForBits || highest > 2 * kBitsInMegabit) {
      source_.refuse(
          read_.offsets[fullest],
          fmt::format("this reading is {} times the capacity of its link; {}", formatNumber(highest),
                      seemTotals ? "if the column is a running total, put the word octets in its header, and "
                                   "otherwise its unit, as in \"in (bit/s)\""
                                 : "write the units of both, as in the header \"in (bit/s)\", or remove the row"));
    }
    for (double& value : read_.values) value /= kBitsInMegabit;
    notes_.warn(
        "took the plain numbers to be in bit/s, since they are far above the capacities; if that is wrong, write "
        "the unit in the header");
  }

  Counters withoutEmptyPeriods(Counters found) {
    const auto isRead = [](const std::optional<double>& load) { return load.has_value(); };
    std::erase_if(found.all, [&](const Counter& counter) { return std::ranges::none_of(counter.loads, isRead); });
    if (found.all.empty()) source_.refuse("the table has no readings");
    for (std::size_t period = 0; period < periods_.names.size(); ++period) {
      if (std::ranges::none_of(found.all, [&](const Counter& counter) { return isRead(counter.loads[period]); })) {
        if (!endsOnATotal_ || period + 1 < periods_.names.size()) notes_.count(kEmptyPeriods, periods_.names[period]);
        continue;
      }
      for (Counter& counter : found.all) counter.loads[found.periods.size()] = counter.loads[period];
      found.periods.push_back(periods_.names[period]);
    }
    for (Counter& counter : found.all) counter.loads.resize(std::max<std::size_t>(found.periods.size(), 1));
    return found;
  }

  Readings read_;
  const Network& network_;
  const Source& source_;
  Notes& notes_;
  SettledPeriods periods_;
  std::vector<std::vector<std::size_t>> sampleAt_;  ///< For each series, one for each period.
  bool endsOnATotal_ = false;
};

}  // namespace

Counters settleReadings(Readings readings, const Network& network, const Source& source, Notes& notes) {
  return Settlement(std::move(readings), network, source, notes).counters();
}

}  // namespace cglad::io
