#include "io/workbook/number_formats.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>

#include "io/text/words.h"
#include "io/units/quantity.h"
#include "io/workbook/elements.h"

namespace cglad::io {
namespace {

/// The last day that a spreadsheet can show, in the year 9999.
constexpr double kLastDay = 2'958'465;
/// Excel allows about 250.
constexpr std::size_t kMostCustomFormats = 10'000;

bool isUnit(std::string_view word) {
  // Any other lone letter, as in `0"K"`, more likely abbreviates the number.
  return (word.size() > 1 || word == "G") &&
         std::ranges::any_of(std::initializer_list{Dimension::Rate, Dimension::Delay, Dimension::Length},
                             [&](Dimension dimension) { return findUnit(dimension, word).has_value(); });
}

}  // namespace

NumberFormats::NumberFormats(std::string_view styles, bool countsFrom1904) : countsFrom1904_(countsFrom1904) {
  std::map<unsigned, Format> custom;
  forEachElement(styles, "numFmt", [&](pugi::xml_node format) {
    if (custom.size() == kMostCustomFormats) return;
    custom.try_emplace(format.attribute("numFmtId").as_uint(), parsed(format.attribute("formatCode").value()));
  });
  forEachElement(styles, "cellXfs", [&](pugi::xml_node list) {
    byStyle_.clear();
    for (const pugi::xml_node style : list.children()) {
      if (!isCalled(style, "xf")) continue;
      const unsigned id = style.attribute("numFmtId").as_uint();
      byStyle_.push_back(custom.contains(id) ? custom[id] : builtIn(id));
    }
  });
}

/// The ids are those of ECMA-376.
NumberFormats::Format NumberFormats::builtIn(unsigned id) {
  return {.hasDate = (id >= 14 && id <= 17) || id == 22,
          .hasTime = (id >= 18 && id <= 22) || (id >= 45 && id <= 47),
          .isPercent = id == 9 || id == 10};
}

NumberFormats::Format NumberFormats::parsed(std::string_view code) {
  // The code divides into placeholders, literal text in quotes or after a backslash, and colours in brackets.
  std::string placeholders;
  std::string literal;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    if (code[at] == '"' || code[at] == '[') {
      const std::size_t close = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
      if (code[at] == '"') literal += code.substr(at + 1, close - at - 1);
      at = close;
    } else if (code[at] == '\\') {
      literal += code.substr(++at, 1);
    } else if (code[at] == '_' || code[at] == '*') {
      ++at;
    } else {
      placeholders += code[at];
    }
  }
  placeholders = lowered(trimmed(placeholders));
  const auto has = [&](const char* letters) { return placeholders.find_first_of(letters) != std::string::npos; };
  // A closing comma shows the number in thousands, so the unit is not that of the stored value.
  const bool isScaled = placeholders.ends_with(',');
  return {.hasDate = has("yd") || placeholders.find("mmm") != std::string::npos,
          .hasTime = has("hs:"),
          .isPercent = has("%"),
          .unit = !isScaled && isUnit(trimmed(literal)) ? std::string(trimmed(literal)) : ""};
}

std::string NumberFormats::asMoment(double days, const Format& format) const {
  using namespace std::chrono;
  const seconds sinceEpoch(std::llround(days * 86400));
  const auto wholeDays = floor<std::chrono::days>(sinceEpoch);
  const hh_mm_ss time(sinceEpoch - wholeDays);
  std::string clock = fmt::format("{:02}:{:02}", time.hours().count(), time.minutes().count());
  if (time.seconds().count() != 0) clock += fmt::format(":{:02}", time.seconds().count());
  if (!format.hasDate && wholeDays.count() == 0) return clock;
  const sys_days epoch = countsFrom1904_ ? 1904y / January / 1 : 1899y / December / 30;
  const year_month_day date(epoch + wholeDays);
  const std::string day = fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()),
                                      static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
  return format.hasTime || sinceEpoch != wholeDays ? fmt::format("{} {}", day, clock) : day;
}

std::optional<std::string> NumberFormats::asText(double number, std::size_t style) const {
  if (style >= byStyle_.size()) return std::nullopt;
  const Format& format = byStyle_[style];
  if ((format.hasDate || format.hasTime) && number >= 0 && number <= kLastDay) return asMoment(number, format);
  if (format.isPercent) return fmt::format("{:g}%", number * 100);
  if (!format.unit.empty()) return fmt::format("{} {}", number, format.unit);
  return std::nullopt;
}

}  // namespace cglad::io
