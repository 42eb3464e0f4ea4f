#include "io/workbook/number_formats.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <chrono>
#include <cmath>
#include <utility>

#include "io/text/words.h"
#include "io/units/quantity.h"
#include "io/workbook/elements.h"
#include "io/workbook/workbook.h"

namespace cglad::io {
namespace {

/// The last day that a spreadsheet can show, in the year 9999.
constexpr double kLastDay = 2'958'465;
/// Excel allows about 250.
constexpr std::size_t kMostCustomFormats = 10'000;
constexpr std::size_t kMostSections = 3;
constexpr unsigned kLastBuiltIn = 81;
constexpr int kDaysOfAYear = 366;

bool isUnit(std::string_view word) {
  // Any other lone letter, as in `0"K"`, more likely abbreviates the number.
  return (word.size() > 1 || word == "G") &&
         std::ranges::any_of(std::initializer_list{Dimension::Rate, Dimension::Delay, Dimension::Length},
                             [&](Dimension dimension) { return findUnit(dimension, word).has_value(); });
}

/// Each comma after the last digit before or after the point shows the number in thousands.
double divisorOf(std::string_view placeholders) {
  constexpr std::string_view kDigits = "0#?";
  double divisor = 1;
  for (const std::string_view part : split(placeholders, ".")) {
    const std::size_t last = part.find_last_of(kDigits);
    if (last == std::string_view::npos) continue;
    for (std::size_t at = last + 1; at < part.size() && part[at] == ','; ++at) divisor *= 1000;
  }
  return divisor;
}

}  // namespace

NumberFormats::NumberFormats(std::string_view styles, bool countsFrom1904) : countsFrom1904_(countsFrom1904) {
  forEachElement(styles, "numFmt", [&](pugi::xml_node format) {
    if (formats_.size() == kMostCustomFormats) return;
    std::string_view code = format.attribute("formatCode").value();
    std::vector<Format> sections{takeSection(code)};
    while (!sections.back().comparison.empty() && sections.size() < kMostSections)
      sections.push_back(takeSection(code));
    formats_.try_emplace(format.attribute("numFmtId").as_uint(), std::move(sections));
  });
  for (unsigned id = 0; id <= kLastBuiltIn; ++id) formats_.try_emplace(id, 1, builtIn(id));
  forEachElement(styles, "cellXfs", [&](pugi::xml_node list) {
    idsByStyle_.clear();
    for (const pugi::xml_node style : list.children()) {
      if (!isCalled(style, "xf")) continue;
      const unsigned id = style.attribute("numFmtId").as_uint();
      idsByStyle_.push_back(formats_.contains(id) ? id : 0);
    }
  });
}

/// The ids are those of ECMA-376.
NumberFormats::Format NumberFormats::builtIn(unsigned id) {
  const auto isIn = [&](unsigned first, unsigned last) { return id >= first && id <= last; };
  // Whether these show a date or a time depends on the language: Chinese, Japanese, Korean or Thai.
  const bool isAsian = isIn(27, 36) || isIn(50, 58) || isIn(71, kLastBuiltIn);
  return {.isMoment = isIn(14, 22) || isIn(45, 47) || isAsian,
          .hasDate = isIn(14, 17) || id == 22,
          .hasTime = isIn(18, 22) || isIn(45, 47),
          .isPercent = isIn(9, 10) || isIn(67, 68)};
}

NumberFormats::Format NumberFormats::takeSection(std::string_view& code) {
  // It divides into placeholders, literal text in quotes or after a backslash, and colours or conditions in brackets.
  Format format;
  std::string placeholders;
  std::size_t at = 0;
  for (; at < code.size() && code[at] != ';'; ++at) {
    if (code[at] == '"' || code[at] == '[') {
      const std::size_t close = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
      const std::string_view within = code.substr(at + 1, close - at - 1);
      if (code[at] == '"') {
        format.literal += within;
      } else if (within.find_first_of("<=>") == 0) {
        format.comparison = within.substr(0, within.find_first_not_of("<=>"));
        std::from_chars(within.begin() + format.comparison.size(), within.end(), format.bound);
      } else if (isAmong(lowered(within), "h hh")) {
        placeholders += within;
      }
      at = close;
    } else if (code[at] == '\\') {
      format.literal += code.substr(++at, 1);
    } else if (code[at] == '_' || code[at] == '*') {
      ++at;
    } else {
      placeholders += code[at];
    }
  }
  code.remove_prefix(std::min(at + 1, code.size()));
  placeholders = lowered(placeholders);
  const auto has = [&](const char* letters) { return placeholders.find_first_of(letters) != std::string::npos; };
  format.hasTime = has("hs:");
  // Without a clock, `m` is the month, and in East Asia `aaa` is the weekday.
  format.hasDate = has("yd") || (!format.hasTime && !has("0#") && (has("m") || placeholders.starts_with("aaa")));
  format.isMoment = format.hasDate || format.hasTime;
  format.isPercent = has("%");
  format.literal = std::string(trimmed(format.literal));
  format.divisor = divisorOf(placeholders);
  return format;
}

bool NumberFormats::Format::serves(double number) const {
  return comparison.empty() ||
         comparison.find(number == bound ? '=' : (number < bound ? '<' : '>')) != std::string::npos;
}

std::string NumberFormats::asMoment(double days, const Format& format) const {
  using namespace std::chrono;
  const seconds sinceEpoch(std::llround(days * 86400));
  const auto wholeDays = floor<std::chrono::days>(sinceEpoch);
  const hh_mm_ss time(sinceEpoch - wholeDays);
  // A column of times goes on past 24:00, long before it could be one of dates.
  const bool isClock = !format.hasDate && wholeDays.count() < kDaysOfAYear;
  const auto hour = time.hours() + (isClock ? wholeDays : std::chrono::days());
  std::string clock = fmt::format("{:02}:{:02}", hour.count(), time.minutes().count());
  if (time.seconds().count() != 0) clock += fmt::format(":{:02}", time.seconds().count());
  if (isClock) return clock;
  const sys_days epoch = countsFrom1904_ ? 1904y / January / 1 : 1899y / December / 30;
  const year_month_day date(epoch + wholeDays);
  const std::string day = fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()),
                                      static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
  return format.hasTime || sinceEpoch != wholeDays ? fmt::format("{} {}", day, clock) : day;
}

std::optional<std::string> NumberFormats::asText(double number, std::size_t style) const {
  if (style >= idsByStyle_.size()) return std::nullopt;
  const std::vector<Format>& sections = formats_.at(idsByStyle_[style]);
  const auto format = std::ranges::find_if(sections, [&](const Format& one) { return one.serves(number); });
  if (format == sections.end()) return std::nullopt;
  if (format->isMoment && number >= 0 && number <= kLastDay) return asMoment(number, *format);
  if (format->isPercent) return fmt::format("{:g}%", number * 100);
  if (isUnit(format->literal)) return fmt::format("{} {}", number / format->divisor, format->literal);
  // A `K` or an `M` makes up for the thousands that are not shown.
  const bool isMadeUpFor = format->divisor == 1 || number == 0 ||
                           (format->divisor == 1e3 && isAmong(format->literal, "k K")) ||
                           (format->divisor == 1e6 && format->literal == "M");
  return isMadeUpFor ? std::nullopt : std::optional<std::string>(kScaledNumber);
}

}  // namespace cglad::io
