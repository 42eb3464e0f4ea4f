#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

// Times as monitoring systems, databases and spreadsheets spell them.
namespace cglad::io {

inline constexpr double kSecondsPerHour = 3600;
inline constexpr double kSecondsPerDay = 24 * kSecondsPerHour;

/// How `03/04/2025` is read. Only the other dates of its file can tell.
enum class DateOrder : std::uint8_t { DayFirst, MonthFirst };

struct Moment {
  enum class Kind : std::uint8_t {
    Count,        ///< A whole number, such as that of a step or a year. It has an order, but no length.
    Clock,        ///< `8:00`, `8 pm`, `24:00`.
    Date,         ///< `2025-03-04`, `4.3.2025`, `Mar 2025`.
    DateAndClock  ///< Also Unix time, in seconds or their thousandths, millionths or billionths.
  };
  Kind kind = Kind::Count;
  /// Since 1970 or since midnight, as the text's own clock shows it; or the count.
  double seconds = 0;
  /// The seconds by which that clock is ahead of UTC, if the text says.
  std::optional<double> zone;
  /// Whether the text is as likely something else: a number, a port such as `1/1/10`, or a community such as `100:20`.
  bool isDoubtful = false;

  [[nodiscard]] bool hasDate() const { return kind == Kind::Date || kind == Kind::DateAndClock; }
  [[nodiscard]] bool hasClock() const { return kind == Kind::Clock || kind == Kind::DateAndClock; }
  /// Whether the two can be put in order.
  [[nodiscard]] bool isLike(const Moment& other) const { return kind == other.kind || (hasDate() && other.hasDate()); }
};

std::optional<Moment> findMoment(std::string_view text, DateOrder order);
/// Under either order of day and month.
std::optional<Moment> findMoment(std::string_view text);

/// As `8:00` and `08:00:00` are.
bool areOneMoment(std::string_view first, std::string_view second);

}  // namespace cglad::io
