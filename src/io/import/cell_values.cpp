#include "io/import/cell_values.h"

#include <algorithm>
#include <cstddef>

#include "io/import/reading.h"
#include "io/text/words.h"
#include "model/addressing/addresses.h"
#include "model/rules.h"

namespace cglad::io {
namespace {

constexpr std::string_view kModuleSeparators = ";|";
constexpr Note kNameAsBlank{
    "took NA for a blank in",    "list", "lists", " of risks, tags or names to avoid", NoteKind::Assumed,
    "if it is a name, write NA;"};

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

std::string_view withoutQuotes(std::string_view text) { return withoutPair(withoutPair(text, '\'', '\''), '"', '"'); }

/// The items of a list such as `'Main St, north', 7`. A comma within quotes divides nothing.
std::vector<std::string_view> quotedItems(std::string_view text) {
  std::vector<std::string_view> items;
  while (!(text = trimmed(text)).empty()) {
    const bool isQuoted = text.front() == '\'' || text.front() == '"';
    const std::size_t closing = isQuoted ? text.find(text.front(), 1) : 0;
    const std::size_t end = std::min(text.find(',', closing), text.size());
    items.push_back(withoutQuotes(trimmed(text.substr(0, end))));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return items;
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

bool fitsAddress(std::string_view text) { return IpPrefix::parse(text).has_value(); }

bool fitsLabel(std::string_view text) { return labelIn(text).has_value(); }

std::optional<std::uint32_t> labelIn(std::string_view text) {
  const std::optional<std::uint32_t> label = limitIn(text);
  return label && *label >= kLowestLabel && *label <= kHighestLabel ? label : std::nullopt;
}

bool fitsLimit(std::string_view text) { return findLimit(text).has_value(); }
bool fitsHopLimit(std::string_view text) { return findLimit(text).value_or(0) > 0; }

std::optional<std::uint32_t> limitIn(std::string_view text) {
  const double limit = text.empty() ? kUnlimited : findLimit(text).value_or(kUnlimited);
  return limit == kUnlimited ? std::nullopt : std::optional(static_cast<std::uint32_t>(limit));
}

bool fitsNames(std::string_view text) {
  // A graph's readers put these in place of a nested value.
  const bool isNested = text == "{...}" || text == "[...]";
  return !isSpreadsheetError(text) && !isNested;
}

std::vector<std::string> namesIn(std::string_view text) {
  const std::string_view inner = withoutPair(withoutPair(withoutPair(text, '[', ']'), '(', ')'), '{', '}');
  const bool isQuoted = inner.starts_with('\'') || inner.starts_with('"');
  // Otherwise the brackets belong to the names, as in `(north) duct (old)`.
  const bool isList = inner != text && (isQuoted || inner.find_first_of("[](){}") == std::string_view::npos);
  if (isList) text = inner;
  const bool areNumbers = text.find_first_not_of("0123456789. ") == std::string_view::npos;
  const bool keepsCommas = isList && isQuoted;
  std::vector<std::string> names;
  for (const std::string_view part : keepsCommas ? quotedItems(text) : split(text, areNumbers ? " " : ";|,\r\n")) {
    const std::string_view name = asName(isList && !keepsCommas ? withoutQuotes(part) : part);
    if (!name.empty()) names.emplace_back(name);
  }
  return names;
}

void noteIfTakenAsBlank(std::string_view names, Notes& notes) {
  if (names == "NA") notes.count(kNameAsBlank);
}

std::string_view asName(std::string_view text) {
  // pandas writes a column of whole numbers with gaps as decimals.
  const bool isWhole =
      text.ends_with(".0") && text.size() > 2 && std::ranges::all_of(text.substr(0, text.size() - 2), isDigit);
  return isWhole ? text.substr(0, text.size() - 2) : text;
}

bool looksLikeSeveralNames(std::string_view name) {
  const std::vector<std::string_view> parts = split(name, " /+&");
  return parts.size() > 1 &&
         std::ranges::all_of(parts, [](std::string_view part) { return std::ranges::any_of(part, isDigit); });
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
