#include "io/import/cell_values.h"

#include <algorithm>
#include <cstddef>

#include "io/import/reading.h"
#include "io/text/words.h"
#include "model/rules.h"

namespace cglad::io {
namespace {

constexpr std::string_view kModuleSeparators = ";|";

std::optional<double> findLimit(std::string_view text) {
  // `1,000` and `1.000` could be either of two counts.
  const std::optional<Quantity> number =
      marksOf(text).doubtful == 0 ? findQuantity(text, Dimension::None) : std::nullopt;
  if (!number || !(number->value == kUnlimited || isCount(number->value))) return std::nullopt;
  return number->value;
}

std::string_view withoutPair(std::string_view text, char first, char last) {
  const bool isEnclosed = text.size() >= 2 && text.front() == first && text.back() == last;
  return isEnclosed ? trimmed(text.substr(1, text.size() - 2)) : text;
}

struct StatedModule {
  Quantity capacity;
  double cost = 0;
};

/// Throws `InputError`.
StatedModule parseModule(std::string_view text, std::optional<Unit> unit) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) throw InputError("a module needs a capacity and a cost");
  return {parseQuantity("upgrades", trimmed(text.substr(0, colon)), Dimension::Rate, unit),
          parseQuantity("upgrades", trimmed(text.substr(colon + 1)), Dimension::None).value};
}

}  // namespace

bool fitsMetric(std::string_view text) {
  const std::optional<Quantity> number = findQuantity(text, Dimension::None);
  return number && isPositiveInRange(number->value);
}

bool fitsLimit(std::string_view text) { return findLimit(text).has_value(); }
bool fitsHopLimit(std::string_view text) { return findLimit(text).value_or(0) > 0; }

std::optional<std::uint32_t> limitIn(std::string_view text) {
  const double limit = text.empty() ? kUnlimited : findLimit(text).value_or(kUnlimited);
  return limit == kUnlimited ? std::nullopt : std::optional(static_cast<std::uint32_t>(limit));
}

bool fitsNames(std::string_view text) {
  const bool isSpreadsheetError = text.starts_with('#') && (text.ends_with('!') || text.ends_with('?'));
  // A graph's readers put these in place of a nested value.
  const bool isNested = text == "{...}" || text == "[...]";
  return !isSpreadsheetError && !isNested;
}

std::vector<std::string> namesIn(std::string_view text) {
  const std::string_view inner = withoutPair(withoutPair(text, '[', ']'), '(', ')');
  const bool isPythonList =
      inner != text && (inner.empty() || isDigit(inner.front()) || inner.starts_with('\'') || inner.starts_with('"'));
  if (isPythonList) text = inner;
  const bool areNumbers = text.find_first_not_of("0123456789 ") == std::string_view::npos;
  std::vector<std::string> names;
  for (std::string_view name : split(text, areNumbers ? " " : ";|,\r\n")) {
    if (isPythonList) name = withoutPair(withoutPair(name, '\'', '\''), '"', '"');
    // pandas writes a column of whole numbers with gaps as decimals.
    if (name.ends_with(".0") && name.size() > 2 && std::ranges::all_of(name.substr(0, name.size() - 2), isDigit))
      name.remove_suffix(2);
    if (!name.empty()) names.emplace_back(name);
  }
  return names;
}

bool isInRange(const Module& offer) {
  return isPositiveInRange(offer.capacity) && (offer.cost == 0 || isPositiveInRange(offer.cost));
}

bool fitsModules(std::string_view text) {
  try {
    return std::ranges::all_of(split(text, kModuleSeparators), [](std::string_view part) {
      const StatedModule stated = parseModule(part, {});
      return isInRange({stated.capacity.value, stated.cost});
    });
  } catch (const InputError&) {
    return false;
  }
}

std::vector<Module> modulesIn(std::string_view text, std::optional<Unit> unit, Reading& reading) {
  std::vector<Module> modules;
  for (const std::string_view part : split(text, kModuleSeparators)) {
    const StatedModule stated = parseModule(part, unit);
    modules.push_back({reading.noted("upgrades", Dimension::Rate, stated.capacity), stated.cost});
  }
  return modules;
}

}  // namespace cglad::io
