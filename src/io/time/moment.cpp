#include "io/time/moment.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <string>
#include <utility>
#include <vector>

#include "io/text/spelling.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

constexpr std::size_t kLongestTime = 60;

constexpr std::array<std::string_view, 12> kMonthNames{
    "jan january", "feb february", "mar march",          "apr april",   "may",          "jun june",
    "jul july",    "aug august",   "sep sept september", "oct october", "nov november", "dec december"};
constexpr std::string_view kWeekdayNames =
    "mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday";
/// By hours ahead of UTC. A name that two zones share does no harm, since it shifts all of a file's times alike.
constexpr auto kZoneNames = std::to_array<std::pair<std::string_view, int>>({{"z utc gmt wet", 0},
                                                                             {"cet bst west", 1},
                                                                             {"cest eet", 2},
                                                                             {"eest msk", 3},
                                                                             {"jst kst", 9},
                                                                             {"aest", 10},
                                                                             {"aedt", 11},
                                                                             {"nzst", 12},
                                                                             {"nzdt", 13},
                                                                             {"edt", -4},
                                                                             {"est cdt", -5},
                                                                             {"cst mdt", -6},
                                                                             {"mst pdt", -7},
                                                                             {"pst", -8}});

double valueOfDigits(std::string_view digits) {
  double value = 0;
  std::from_chars(digits.begin(), digits.end(), value);
  return value;
}

/// Takes a time apart from the left. Each step that fails leaves the text as it was.
class TimeReader {
 public:
  TimeReader(std::string_view text, DateOrder order) : rest_(text), order_(order) {}

  std::optional<Moment> read() {
    attempt([&] { return isAmong(word(), kWeekdayNames); });
    const bool clockIsFirst = attempt([&] { return clock(); });
    const bool hasDate = attempt([&] { return compactDate(); }) || attempt([&] { return date(); });
    if (hasDate && !clockIsFirst && !hasClock_) {
      isIso_ = take("t");
      hasClock_ = attempt([&] { return clock(); }) || attempt([&] { return bareHour(); });
    }
    if (hasClock_) attempt([&] { return zone(); });
    if (!rest_.empty() || !(hasDate || hasClock_)) return std::nullopt;
    using enum Moment::Kind;
    return Moment{.kind = hasDate ? (hasClock_ ? DateAndClock : Date) : Clock,
                  .seconds = day_ + clock_,
                  .zone = zone_,
                  .isDoubtful = hasDate ? hasShortYear_ && !hasClock_ : clock_ > kSecondsPerDay};
  }

 private:
  template <class Step>
  bool attempt(const Step& step) {
    const TimeReader before = *this;
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" ,_@"), rest_.size()));
    if (step()) return true;
    *this = before;
    return false;
  }

  bool take(std::string_view text) {
    if (!rest_.starts_with(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
  }

  std::string_view run(std::string_view letters) {
    const std::string_view taken = rest_.substr(0, rest_.find_first_not_of(letters));
    rest_.remove_prefix(taken.size());
    return taken;
  }
  std::string_view digits() { return run("0123456789"); }
  std::string_view word() { return run("abcdefghijklmnopqrstuvwxyz"); }

  /// Minutes or seconds.
  bool addSixtieths(std::string_view two, double each) {
    clock_ += valueOfDigits(two) * each;
    return two.size() == 2 && valueOfDigits(two) < 60;
  }

  bool clock() {
    const std::string_view hourDigits = digits();
    double hour = valueOfDigits(hourDigits);
    const bool hasMinutes = take(":");
    if (hourDigits.empty() || hourDigits.size() > 4 || (hasMinutes && !addSixtieths(digits(), 60))) return false;
    const bool hasSeconds = hasMinutes && take(":");
    if (hasSeconds && !addSixtieths(digits(), 1)) return false;
    if (hasSeconds && (take(".") || take(","))) clock_ += valueOfDigits("0." + std::string(digits()));
    const bool isAfternoon = attempt([&] { return take("pm") || take("p.m."); });
    if (isAfternoon || attempt([&] { return take("am") || take("a.m."); })) {
      if (hour > 12) return false;
      hour = (hour == 12 ? 0 : hour) + (isAfternoon ? 12 : 0);
    } else if (!hasMinutes) {
      return false;
    }
    clock_ += hour * kSecondsPerHour;
    // The end of `08:00-09:00` looks like a zone, but programs that write zones write seconds or a T too.
    if (!hasSeconds && !isIso_) attempt([&] { return endOfSpan(); });
    return hasClock_ = true;
  }

  bool endOfSpan() {
    if (!take("-") && !take("\u2013")) return false;
    run(" ");
    return !digits().empty() && take(":") && digits().size() == 2;
  }

  /// From a column of its own beside the date's.
  bool bareHour() {
    const std::string_view hour = digits();
    clock_ = valueOfDigits(hour) * kSecondsPerHour;
    return !hour.empty() && clock_ < kSecondsPerDay;
  }

  bool zone() {
    const std::string_view name = word();
    const auto* named = std::ranges::find_if(kZoneNames, [&](const auto& zone) { return isAmong(name, zone.first); });
    if (named != kZoneNames.end()) zone_ = named->second * kSecondsPerHour;
    const bool isBehind = take("-");
    if (!isBehind && !take("+")) return zone_.has_value();
    std::string_view hours = digits();
    const std::string_view minutes = take(":") ? digits() : hours.substr(std::min<std::size_t>(hours.size(), 2));
    hours = hours.substr(0, 2);
    zone_ = (isBehind ? -1 : 1) * (valueOfDigits(hours) * kSecondsPerHour + valueOfDigits(minutes) * 60);
    // Go writes `+0100 CET`.
    attempt([&] { return !word().empty(); });
    return !hours.empty() && valueOfDigits(hours) <= 14 && minutes.size() <= 2;
  }

  bool setDay(double year, double month, double day) {
    if (year < 1900 || year > 2200 || month > 12 || day > 31) return false;
    const auto date = std::chrono::year(static_cast<int>(year)) / static_cast<int>(month) / static_cast<int>(day);
    day_ = static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count()) * kSecondsPerDay;
    return date.ok();
  }

  /// `20250304-2000` or `20250304T200000`, as files are named.
  bool compactDate() {
    const std::string_view day = digits();
    if (day.size() != 8 || hasClock_ || run("-_t ").size() != 1) return false;
    const std::string_view time = digits();
    if (time.size() != 4 && time.size() != 6) return false;
    clock_ = valueOfDigits(time.substr(0, 2)) * kSecondsPerHour;
    hasClock_ = addSixtieths(time.substr(2, 2), 60) && (time.size() == 4 || addSixtieths(time.substr(4), 1));
    return hasClock_ &&
           setDay(valueOfDigits(day.substr(0, 4)), valueOfDigits(day.substr(4, 2)), valueOfDigits(day.substr(6)));
  }

  struct DatePart {
    double value = 0;
    std::size_t digits = 0;  ///< None for a month's name.
  };

  std::optional<DatePart> datePart() {
    if (const std::string_view number = digits(); !number.empty()) {
      if (rest_.starts_with(':')) return std::nullopt;
      // The Chinese, Japanese and Korean for year, month and day.
      for (const std::string_view sign : {"\u5E74", "\u6708", "\u65E5", "\uB144", "\uC6D4", "\uC77C"}) take(sign);
      return DatePart{valueOfDigits(number), number.size()};
    }
    const std::string_view name = word();
    const auto* month = std::ranges::find_if(kMonthNames, [&](std::string_view names) { return isAmong(name, names); });
    if (month == kMonthNames.end()) return std::nullopt;
    return DatePart{static_cast<double>(month - kMonthNames.begin() + 1)};
  }

  bool date() {
    std::vector<DatePart> parts;
    std::string_view mark;
    const auto addPart = [&] {
      if (!parts.empty()) mark = run("-/. ");
      const std::optional<DatePart> part = datePart();
      if (part) parts.push_back(*part);
      return part.has_value();
    };
    while (parts.size() < 3 && attempt(addPart)) continue;
    if (parts.size() < 2) return false;
    if (parts[0].digits == 4) return setDay(parts[0].value, parts[1].value, parts.size() == 3 ? parts[2].value : 1);
    if (parts.size() == 2) return setDay(parts[1].value, parts[0].value, 1);
    const bool hasName = parts[0].digits == 0 || parts[1].digits == 0;
    hasShortYear_ = parts[2].digits == 2 && !hasName;
    // The year of `25-03-04` may stand at either end.
    if (hasShortYear_ && mark != "/" && mark != ".") return false;
    const bool isMonthFirst = hasName ? parts[0].digits == 0 : order_ == DateOrder::MonthFirst && mark != ".";
    if (isMonthFirst) std::swap(parts[0], parts[1]);
    return setDay(parts[2].value + (parts[2].digits == 2 ? 2000 : 0), parts[1].value, parts[0].value);
  }

  std::string_view rest_;
  DateOrder order_;
  double day_ = 0;
  double clock_ = 0;
  std::optional<double> zone_;
  bool hasClock_ = false;
  bool hasShortYear_ = false;
  bool isIso_ = false;
};

std::optional<Moment> numberAsMoment(std::string_view text) {
  double number = 0;
  if (!isDigit(text.front()) || std::from_chars(text.begin(), text.end(), number).ptr != text.end())
    return std::nullopt;
  for (const double perSecond : {1.0, 1e3, 1e6, 1e9}) {
    // From 2001 to 2033. Above that begin the hours that are written as 2025030420.
    const double seconds = number / perSecond;
    if (seconds >= 1e9 && seconds < 2e9) return Moment{Moment::Kind::DateAndClock, seconds, 0, true};
  }
  if (text.ends_with(".0")) text.remove_suffix(2);
  if (!std::ranges::all_of(text, isDigit) || number > 1e15) return std::nullopt;
  return Moment{.seconds = number, .isDoubtful = true};
}

}  // namespace

std::optional<Moment> findMoment(std::string_view text, DateOrder order) {
  if (text.empty() || text.size() > kLongestTime) return std::nullopt;
  if (text.find_first_not_of("0123456789.") == std::string_view::npos && std::ranges::count(text, '.') < 2)
    return numberAsMoment(text);
  return TimeReader(lowered(narrowed(text)), order).read();
}

std::optional<Moment> findMoment(std::string_view text) {
  const std::optional<Moment> moment = findMoment(text, DateOrder::DayFirst);
  return moment ? moment : findMoment(text, DateOrder::MonthFirst);
}

bool areOneMoment(std::string_view first, std::string_view second) {
  return std::ranges::all_of(std::array{DateOrder::DayFirst, DateOrder::MonthFirst}, [&](DateOrder order) {
    const auto read = [&](std::string_view text) {
      const std::optional<Moment> moment = findMoment(text, order);
      return moment ? moment : findMoment(text);
    };
    const std::optional<Moment> a = read(first);
    const std::optional<Moment> b = read(second);
    if (!a || !b || !a->isLike(*b)) return false;
    return a->seconds - b->seconds == (a->zone && b->zone ? *a->zone - *b->zone : 0);
  });
}

}  // namespace cglad::io
