#include "flags.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>
#include <variant>

#include "cglad/error.h"

namespace cglad::app {
namespace {

bool isAbsent(const OptionValue& value) { return std::holds_alternative<std::monostate>(value); }

bool isRepeatable(OptionType type) {
  using enum OptionType;
  return type == Words || type == Capacities || type == Columns || type == Modules;
}

template <class Items>
Items itemsSoFar(const OptionRow& row) {
  const OptionValue value = row.get();
  return isAbsent(value) ? Items() : std::get<Items>(value);
}

template <class Item>
std::vector<Item> withItem(const OptionRow& row, Item item) {
  auto items = itemsSoFar<std::vector<Item>>(row);
  items.push_back(std::move(item));
  return items;
}

template <class Item>
std::map<std::string, Item> withEntry(const OptionRow& row, const std::string& key, Item item) {
  auto entries = itemsSoFar<std::map<std::string, Item>>(row);
  if (!entries.emplace(key, std::move(item)).second) {
    throw InputError(fmt::format("\"{}\" is given twice; keep one", key));
  }
  return entries;
}

OfferedModule parseModule(const std::string& text) {
  const std::size_t colon = text.find(':');
  const std::string capacity = text.substr(0, colon);
  OfferedModule offered;
  if (capacity != "same") offered.capacity = parseRate(capacity);
  if (colon != std::string::npos) offered.cost = parseNumber(text.substr(colon + 1));
  return offered;
}

/// The row's value once `text` is given for it.
OptionValue parseValue(const OptionRow& row, const std::string& text) {
  switch (row.type) {
    case OptionType::Flag:
      return !row.flag.starts_with("--no-");
    case OptionType::CountOrAll:
      return text == "all" ? kUnlimited : parseNumber(text);
    case OptionType::Count:
    case OptionType::Number:
      return parseNumber(text);
    case OptionType::Rate:
      return parseRate(text);
    case OptionType::Delay:
      return parseDelay(text);
    case OptionType::Words:
      return withItem(row, text);
    case OptionType::Modules:
      return withItem(row, parseModule(text));
    case OptionType::Capacities: {
      const std::size_t equals = text.rfind('=');
      if (equals == 0) throw InputError(fmt::format("\"{}\" names no technology; write it as in wifi=54", text));
      return withEntry(row, text.substr(0, equals), parseRate(text.substr(equals + 1)));
    }
    case OptionType::Columns: {
      const std::size_t equals = text.find('=');
      return withEntry(row, text.substr(0, equals), equals == std::string::npos ? "" : text.substr(equals + 1));
    }
    default:
      return text;
  }
}

Setter setterOf(const OptionRow& row, OptionFiles* files) {
  if (row.type == OptionType::Solution || row.type == OptionType::Network) {
    return [files, name = row.name](const std::string& text) { setPath((*files)[name])(text); };
  }
  return [row](const std::string& text) { row.set(parseValue(row, text)); };
}

/// One flag then serves two rows, as `--capacity` takes both X and NAME=X.
void addNamedForm(Option& plain, const OptionRow& named) {
  plain.placeholder += fmt::format("|{}", named.valueName);
  plain.help += fmt::format(", or {}; repeatable", named.help);
  plain.repeatable = true;
  plain.set = [setPlain = plain.set, named, hasPlain = false](const std::string& text) mutable {
    if (text.find('=') != std::string::npos) return named.set(parseValue(named, text));
    if (std::exchange(hasPlain, true)) {
      throw InputError(fmt::format("only one may come without a name; write {} for the others", named.valueName));
    }
    setPlain(text);
  };
}

/// The rate is kept as a number, so the row `rate_unit` must remember that it had a unit.
void noteUnitsIn(Option& flag, const OptionRow& unit) {
  flag.set = [set = flag.set, unit](const std::string& text) {
    set(text);
    const std::string afterName = text.substr(text.rfind('=') + 1);
    if (isRateWithUnit(afterName.substr(0, afterName.find(':')))) unit.set(std::string(unit.choices.front()));
  };
}

/// What follows the flag, each time that it must be typed.
struct Typed {
  using Texts = std::vector<std::string>;

  Texts operator()(double number) const { return {fmt::format("{}", number)}; }
  Texts operator()(const std::string& word) const { return {word}; }
  Texts operator()(const Texts& words) const { return words; }

  Texts operator()(const std::vector<OfferedModule>& modules) const {
    Texts texts;
    for (const auto& [capacity, cost] : modules) {
      texts.push_back(capacity ? fmt::format("{}:{}", *capacity, cost) : fmt::format("same:{}", cost));
    }
    return texts;
  }

  template <class Item>
  Texts operator()(const std::map<std::string, Item>& entries) const {
    Texts texts;
    for (const auto& [key, item] : entries) texts.push_back(fmt::format("{}={}", key, item));
    return texts;
  }

  Texts operator()(const auto& /*without a value*/) const { return {}; }
};

}  // namespace

std::vector<Option> flagsOf(const OptionTable& table, OptionFiles* files) {
  std::vector<Option> flags;
  for (const OptionRow& row : table) {
    if (const auto same = std::ranges::find(flags, row.flag, &Option::name); same != flags.end()) {
      addNamedForm(*same, row);
      continue;
    }
    flags.push_back({.name = row.flag,
                     .placeholder = std::string(row.valueName),
                     .help = fmt::format("{}{}", row.help, isRepeatable(row.type) ? "; repeatable" : ""),
                     .set = setterOf(row, files),
                     .required = row.required,
                     .repeatable = isRepeatable(row.type),
                     .group = std::string(row.group)});
  }
  const auto unit = std::ranges::find(table, "rate_unit", &OptionRow::name);
  for (const OptionRow& row : table) {
    if (unit != table.end() && (row.type == OptionType::Rate || row.type == OptionType::Modules))
      noteUnitsIn(*std::ranges::find(flags, row.flag, &Option::name), *unit);
  }
  return flags;
}

Option threadsOption(int& threads) { return flagsOf({threadsRow(threads)}).front(); }

std::string asArguments(InputOptions input) {
  std::vector<std::string> words;
  for (const OptionRow& row : optionTable(input)) {
    const OptionValue value = row.get();
    if (row.type == OptionType::Flag && !isAbsent(value)) words.push_back(row.flag);
    const bool isPositional = !row.flag.starts_with('-');
    for (const std::string& text : std::visit(Typed(), value)) {
      words.push_back(isPositional ? shellWord(text) : fmt::format("{} {}", row.flag, shellWord(text)));
    }
  }
  return printable(fmt::format("{}", fmt::join(words, " ")));
}

}  // namespace cglad::app
