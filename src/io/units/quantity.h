#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// Numbers as people type them. An `InputError` from here names `key` and the text, but no place.
namespace cglad::io {

/// Rates become Mbit/s, delays ms and lengths km.
enum class Dimension : std::uint8_t { None, Rate, Delay, Length };

/// A fraction, since dividing by 1000 is exact where multiplying by 0.001 is not.
struct Unit {
  double times = 1;
  double per = 1;

  [[nodiscard]] double convert(double number) const { return number * times / per; }
  [[nodiscard]] bool rescales() const { return times != per; }
};

struct Quantity {
  double value = 0;          ///< In Mbit/s, ms or km, if it had a unit.
  std::optional<Unit> unit;  ///< Absent for a plain number.
};

std::optional<Unit> findUnit(Dimension dimension, std::string_view name);
/// Such as "kbit/s, Mbit/s or Gbit/s".
std::string_view exampleUnits(Dimension dimension);
/// The one that quantities are converted to, such as "Mbit/s".
std::string_view baseUnit(Dimension dimension);
/// `(ms)`, `[ms]` and `in ms` give `ms`.
std::string_view bareUnit(std::string_view text);
/// What a refusal says after naming a header or a value that is in percent.
std::string percentAdvice(std::string_view key);

/// What the number at the start of a text shows about its writer's habit.
struct Marks {
  char decimal = 0;   ///< The decimal mark that it proves, if any.
  char doubtful = 0;  ///< The mark of `1,500` or `1.500`, which proves nothing.
};
Marks marksOf(std::string_view text);

/// A number with perhaps thousands separators and a unit, which goes before `unit`; or a word for `kUnlimited`. A rate
/// may also be an Ethernet's name or a bundle, as in `100GE` and `2x10G`.
Quantity parseQuantity(std::string_view key, std::string_view text, Dimension dimension, std::optional<Unit> unit,
                       char decimalMark);
/// Where nothing could tell what a comma means, so that it is refused.
Quantity parseQuantity(std::string_view key, std::string_view text, Dimension dimension, std::optional<Unit> unit = {});
/// For telling numbers from text: the quantity under either decimal mark, if the text is one.
std::optional<Quantity> findQuantity(std::string_view text, Dimension dimension);

/// Such as `unlimited`, `No limit` or `inf`.
bool saysNoLimit(std::string_view text);
bool isDash(std::string_view text);

/// Whether it is how R, pandas, a database or a spreadsheet write that there is no value, such as `NA`.
bool isMissing(std::string_view text);
/// Such as `#N/A` or `#REF!`: a value was meant to be there.
bool isSpreadsheetError(std::string_view text);

std::optional<bool> findBoolean(std::string_view text);
bool parseBoolean(std::string_view key, std::string_view text);

}  // namespace cglad::io
