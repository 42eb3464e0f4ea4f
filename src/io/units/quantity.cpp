#include "io/units/quantity.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <string>
#include <utility>

#include "base/text.h"
#include "cglad/error.h"
#include "cglad/input_options.h"
#include "cglad/network.h"
#include "io/text/words.h"

namespace cglad {
namespace io {
namespace {

/// The names are divided by spaces.
using NamedUnit = std::pair<std::string_view, Unit>;

constexpr auto kDelayUnits = std::to_array<NamedUnit>({
    {"ms msec millisecond milliseconds", {1, 1}},
    {"us usec \u00B5s \u03BCs microsecond microseconds", {1, 1e3}},
    {"ns nsec nanosecond nanoseconds", {1, 1e6}},
    {"s sec secs second seconds", {1e3, 1}},
});
constexpr auto kLengthUnits = std::to_array<NamedUnit>({
    {"km kilometre kilometres kilometer kilometers", {1, 1}},
    {"m metre metres meter meters", {1, 1e3}},
    {"mi mile miles", {1.609344, 1}},
});
constexpr auto kRatePrefixes = std::to_array<NamedUnit>({
    {"k kilo", {1, 1e3}},
    {"m mega", {1, 1}},
    {"g giga", {1e3, 1}},
    {"t tera", {1e6, 1}},
    {"ki", {0x1p10, 1e6}},
    {"mi", {0x1p20, 1e6}},
    {"gi", {0x1p30, 1e6}},
});

std::optional<Unit> findAmong(std::span<const NamedUnit> units, std::string_view name) {
  const auto found = std::ranges::find_if(units, [&](const NamedUnit& unit) { return isAmong(name, unit.first); });
  return found == units.end() ? std::nullopt : std::optional(found->second);
}

/// `MB/s` and `MBps` are bytes; `Mb/s`, `MBit/s` and `MBPS` are bits. `MB` and `MB/S` could be either, and are neither.
std::optional<Unit> findRate(std::string_view name) {
  const std::string lower = lowered(name);
  const std::size_t b = std::min(lower.find('b'), lower.size());
  std::optional<Unit> unit = b == 0 ? Unit{1, 1e6} : findAmong(kRatePrefixes, lower.substr(0, b));
  if (!unit || b == lower.size()) return unit;
  std::string_view rest = std::string_view(lower).substr(b);
  for (const std::string_view perSecond : {"/s", "ps", "/sec", "persec", "_s", ".s", " per second"}) {
    if (rest.ends_with(perSecond)) rest.remove_suffix(perSecond.size());
  }
  if (isAmong(rest, "byte bytes") || isAmong(name.substr(b), "B/s Bps B/sec")) return Unit{unit->times * 8, unit->per};
  const bool isBits = isAmong(rest, "bit bits") || (rest == "b" && (name[b] == 'b' || name.substr(b) == "BPS"));
  return isBits ? unit : std::nullopt;
}

/// What follows the number in `100GE`, `10GbE`, `1GigE` or `10GBASE-LR`.
bool isGigabitEthernet(std::string_view name) {
  const std::string lower = lowered(name);
  return isAmong(lower, "ge gbe gige gig gigabit") || lower.starts_with("gbase");
}

/// Takes the `2x` off `2x10G`, or the `x2` off `10Gx2`, and gives the count. 1 if there is none.
double takeBundleSize(std::string_view& text) {
  const auto countIn = [](std::string_view digits) {
    unsigned count = 0;
    digits = trimmed(digits);
    return std::from_chars(digits.begin(), digits.end(), count).ptr == digits.end() ? count : 0;
  };
  for (const std::string_view times : {"x", "X", "*", "\u00D7"}) {
    const std::size_t at = text.find(times);
    if (at == std::string_view::npos) continue;
    const std::string_view before = trimmed(text.substr(0, at));
    const std::string_view after = trimmed(text.substr(at + times.size()));
    if (countIn(before) > 0) {
      text = after;
      return countIn(before);
    }
    if (countIn(after) > 0 && !before.empty() && !isDigit(before.back())) {
      text = before;
      return countIn(after);
    }
  }
  return 1;
}

/// The length of the thousands separator at the start of `text` that cannot be a decimal mark, or 0.
std::size_t spacerAt(std::string_view text) {
  for (const std::string_view spacer : {" ", "'", "\u00A0", "\u2009", "\u202F", "\u2019"}) {
    if (text.starts_with(spacer) && text.size() > spacer.size() && isDigit(text[spacer.size()])) return spacer.size();
  }
  return 0;
}

/// Moves the sign, digits and exponent at the start of `text` into the form that `from_chars` reads. Empty if the
/// thousands separators stand in the wrong places.
std::string takeNumber(std::string_view& text, char decimalMark) {
  std::string plain;
  const auto takeDigits = [&] {
    const auto count = static_cast<std::size_t>(std::ranges::find_if_not(text, isDigit) - text.begin());
    plain += text.substr(0, count);
    text.remove_prefix(count);
    return count;
  };
  const auto take = [&](std::string_view mark, std::string_view as) {
    if (!text.starts_with(mark)) return false;
    text.remove_prefix(mark.size());
    plain += as;
    return true;
  };
  if (!take("-", "-") && !take("\u2212", "-")) take("+", "");
  const bool startsWithZero = text.starts_with('0');
  const std::size_t leading = takeDigits();
  while (const std::size_t spacer = text.starts_with(decimalMark == '.' ? ',' : '.') ? 1 : spacerAt(text)) {
    text.remove_prefix(spacer);
    if (takeDigits() != 3 || leading == 0 || leading > 3 || startsWithZero) return "";
  }
  if (take({&decimalMark, 1}, ".")) takeDigits();
  if (take("e", "e") || take("E", "e")) {
    if (!take("-", "-")) take("+", "");
    takeDigits();
  }
  return plain;
}

[[noreturn]] void refuse(std::string_view key, std::string_view text, std::string_view cause) {
  throw InputError(fmt::format("{} is {}, {}", key, inQuotes(text), cause));
}

}  // namespace

std::optional<Unit> findUnit(Dimension dimension, std::string_view name) {
  if (name.empty() || dimension == Dimension::None) return std::nullopt;
  if (dimension == Dimension::Rate) return findRate(name);
  return dimension == Dimension::Delay ? findAmong(kDelayUnits, lowered(name)) : findAmong(kLengthUnits, lowered(name));
}

std::string_view exampleUnits(Dimension dimension) {
  constexpr std::array<std::string_view, 4> kExamples{"a plain number", "kbit/s, Mbit/s, Gbit/s or MB/s", "us, ms or s",
                                                      "m, km or mi"};
  return kExamples.at(static_cast<std::size_t>(dimension));
}

std::string_view baseUnit(Dimension dimension) {
  constexpr std::array<std::string_view, 4> kUnits{"no unit", "Mbit/s", "ms", "km"};
  return kUnits.at(static_cast<std::size_t>(dimension));
}

std::string_view bareUnit(std::string_view text) {
  const bool isBracketed =
      (text.starts_with('(') && text.ends_with(')')) || (text.starts_with('[') && text.ends_with(']'));
  if (isBracketed) text = trimmed(text.substr(1, text.size() - 2));
  // R turns `Delay (ms)` into `Delay..ms.`.
  if (text.ends_with('.')) text.remove_suffix(1);
  return equalsLowered(text.substr(0, 3), "in ") ? trimmed(text.substr(3)) : text;
}

std::string percentAdvice(std::string_view key) {
  const std::string_view remedy =
      key == "overhead" ? "is a factor: write 1.05 where a flow takes 5% more" : "is an amount: write that instead";
  return fmt::format("is in percent, but {} {}, or leave it out with --column {}=", key, remedy, key);
}

Marks marksOf(std::string_view text) {
  const auto isMark = [](char letter) { return letter == '.' || letter == ','; };
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  const auto first = static_cast<std::size_t>(std::ranges::find_if(text, isMark) - text.begin());
  if (first == text.size()) return {};
  std::size_t last = first;
  std::size_t end = first + 1;
  for (; end < text.size() && (isDigit(text[end]) || isMark(text[end])); ++end) last = isMark(text[end]) ? end : last;
  if (text[last] != text[first]) return {.decimal = text[last]};
  if (last != first) return {.decimal = text[last] == '.' ? ',' : '.'};
  const bool couldGroup = end - first == 4 && first >= 1 && first <= 3 && text.front() != '0' &&
                          !text.substr(end).starts_with('e') && !text.substr(end).starts_with('E');
  return couldGroup ? Marks{.doubtful = text[first]} : Marks{.decimal = text[first]};
}

Quantity parseQuantity(std::string_view key, std::string_view text, Dimension dimension, std::optional<Unit> unit,
                       char decimalMark) {
  double number = 0;
  const auto parses = [&](std::string_view digits) {
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number);
    if (error == std::errc::result_out_of_range) refuse(key, text, "out of range; the limit is 1e15");
    return error == std::errc() && end == digits.end() && std::isfinite(number);
  };
  if (decimalMark == '.' && parses(text)) return {unit.value_or(Unit()).convert(number), unit};
  std::string_view rest = trimmed(text);
  if (saysNoLimit(rest)) return {kUnlimited, unit};
  const bool isRate = dimension == Dimension::Rate;
  const double bundleSize = isRate ? takeBundleSize(rest) : 1;
  if (isRate && isAmong(lowered(rest), "ge gbe gige")) rest = "1G";
  if (!parses(takeNumber(rest, decimalMark))) {
    refuse(key, text, fmt::format("which is not a number; write one such as 12{}5", decimalMark));
  }
  rest = trimmed(rest);
  if (rest == "%") refuse(key, text, "which " + percentAdvice(key));
  if (!rest.empty()) {
    unit = findUnit(dimension, isRate && isGigabitEthernet(rest) ? "G" : rest);
    if (!unit) refuse(key, text, fmt::format("whose unit is unknown; use {}", exampleUnits(dimension)));
  }
  return {unit.value_or(Unit()).convert(bundleSize * number), unit};
}

Quantity parseQuantity(std::string_view key, std::string_view text, Dimension dimension, std::optional<Unit> unit) {
  if (text.find(',') != std::string_view::npos) {
    refuse(key, text, "but a comma could mean decimals or thousands; write a decimal point, and no separators");
  }
  return parseQuantity(key, text, dimension, unit, '.');
}

std::optional<Quantity> findQuantity(std::string_view text, Dimension dimension) {
  try {
    return parseQuantity("", text, dimension, {}, marksOf(text).decimal == ',' ? ',' : '.');
  } catch (const InputError&) {
    return std::nullopt;
  }
}

bool saysNoLimit(std::string_view text) {
  if (text.empty() || isDigit(text.front()) || text.front() == '-') return false;
  std::string word = lowered(text);
  // The last two bytes are those of a no-break space.
  std::erase_if(word,
                [](char letter) { return std::string_view(" _-+.()\u00A0").find(letter) != std::string_view::npos; });
  return isAmong(
      word,
      "inf infinity infinite \u221E unlimited unlim unltd nolimit nolimits notlimited limitless unbounded nobound "
      "unrestricted unconstrained uncapped nocap nomax nomaximum any");
}

bool isDash(std::string_view text) {
  return !text.empty() && !isDigit(text.front()) && isAmong(text, "- -- --- \u2013 \u2014 \u2212");
}

bool isMissing(std::string_view text) {
  return !text.empty() && !isDigit(text.front()) && isAmong(lowered(text), "na n/a <na> nan null none \\n");
}

bool isSpreadsheetError(std::string_view text) {
  if (!text.starts_with('#') || text.size() < 3 || isDigit(text[1])) return false;
  // Excel writes them in its user's language, and all but #N/A end in a mark.
  return text.ends_with('!') || text.ends_with('?') || isAmong(text, "#N/A #NV #N/D #N/B #SAKNAS #I/T #GETTING_DATA");
}

std::optional<bool> findBoolean(std::string_view text) {
  const std::string word = lowered(trimmed(text));
  if (isAmong(word, "true t yes y 1 1.0 x wahr ja vrai oui")) return true;
  if (isAmong(word, "false f no n 0 0.0 falsch nein faux non")) return false;
  return std::nullopt;
}

bool parseBoolean(std::string_view key, std::string_view text) {
  if (const std::optional<bool> value = findBoolean(text)) return *value;
  refuse(key, text, "which is neither true nor false; write one of those, or yes or no");
}

}  // namespace io

double parseRate(std::string_view text) { return io::parseQuantity("the rate", text, io::Dimension::Rate).value; }
double parseDelay(std::string_view text) { return io::parseQuantity("the delay", text, io::Dimension::Delay).value; }
bool isRateWithUnit(std::string_view text) {
  return io::findQuantity(text, io::Dimension::Rate).value_or(io::Quantity()).unit.has_value();
}

}  // namespace cglad
