#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <utility>
#include <variant>

#include "base/text.h"
#include "cglad/option_table.h"
#include "io/native/native.h"
#include "io/native/solution_matcher.h"

// The input options that a file records: those that were given, each under its name in the table.
namespace cglad::io {
namespace {

constexpr std::string_view kOptionsKey = "input_options";

/// Only the options that were given are written, so null stands for no limit.
double numberOrNoLimit(const JsonValue& member) { return member.isNull() ? kUnlimited : member.number(); }

OfferedModule readOfferedModule(const JsonValue& object) {
  JsonValue capacity;
  JsonValue cost;
  readMembers(object, {{"capacity", &capacity}, {"cost", &cost}});
  const bool isSame = required(capacity, "capacity", object).text() == "same";
  return {isSame ? std::nullopt : std::optional(capacity.number()), cost.isNull() ? 1 : cost.number()};
}

template <class Item>
std::vector<Item> readOptionList(const JsonValue& list, const auto& read) {
  std::vector<Item> items;
  list.forEachItem([&](const JsonValue& item) { items.emplace_back(std::invoke(read, item)); });
  return items;
}

template <class Map>
Map readOptionMap(const JsonValue& object, const auto& read) {
  Map map;
  object.forEachMember([&](const JsonValue& member) { map[std::string(member.key())] = std::invoke(read, member); });
  return map;
}

OptionValue readOptionValue(const JsonValue& member, OptionType type) {
  switch (type) {
    case OptionType::Flag:
      return member.boolean();
    case OptionType::Word:
    case OptionType::Path:
      return std::string(member.string());
    case OptionType::Words:
      return readOptionList<std::string>(member, &JsonValue::id);
    case OptionType::Modules:
      return readOptionList<OfferedModule>(member, readOfferedModule);
    case OptionType::Capacities:
      return readOptionMap<CapacitiesByName>(member, numberOrNoLimit);
    case OptionType::Columns:
      return readOptionMap<HeadersByKey>(member, &JsonValue::string);
    default:
      return numberOrNoLimit(member);
  }
}

void readOption(const JsonValue& member, const OptionTable& table) {
  const auto option = std::ranges::find(table, member.key(), &OptionRow::name);
  if (option == table.end()) {
    member.refuse(fmt::format("unknown input option {}; update cglad, or remove it", inQuotes(member.key())));
  }
  const OptionValue value = readOptionValue(member, option->type);
  try {
    option->set(value);
  } catch (const InputError& error) {
    member.refuse(error.what());
  }
}

struct OptionWriter {
  Output& out;

  void operator()(bool flag) const { out << (flag ? "true" : "false"); }
  void operator()(double number) const { out << JsonNumber{number}; }
  void operator()(const std::string& text) const { out << JsonString{text}; }

  void operator()(const OfferedModule& offered) const {
    out << "{\"capacity\": ";
    offered.capacity ? out << *offered.capacity : out << JsonString{"same"};
    out << ", \"cost\": " << offered.cost << '}';
  }

  template <class Item>
  void operator()(const std::vector<Item>& items) const {
    writeList(out, items, *this);
  }

  template <class Item>
  void operator()(const std::map<std::string, Item>& members) const {
    out << '{';
    std::string_view separator;
    for (const auto& [key, item] : members) {
      out << std::exchange(separator, ", ") << JsonString{key} << ": ";
      (*this)(item);
    }
    out << '}';
  }

  void operator()(const auto& /*what no file can hold*/) const { out << "null"; }
};

}  // namespace

InputOptions readOptionsJson(JsonDocument& document) {
  InputOptions options;
  const OptionTable table = optionTable(options);
  const auto read = [&](const JsonValue& member) { readOption(member, table); };
  document.peek({{kOptionsKey, [&](const JsonValue& object) { object.forEachMember(read); }}});
  return options;
}

void writeOptionsJson(Output& out, const InputOptions& options) {
  InputOptions copy = options;
  out << JsonString{kOptionsKey} << ": {";
  std::string_view separator;
  for (const OptionRow& option : optionTable(copy)) {
    const OptionValue value = option.get();
    if (std::holds_alternative<std::monostate>(value)) continue;
    out << std::exchange(separator, ", ") << JsonString{option.name} << ": ";
    if (option.type == OptionType::Count) {
      out << static_cast<std::size_t>(std::get<double>(value));
    } else {
      std::visit(OptionWriter{out}, value);
    }
  }
  out << '}';
}

}  // namespace cglad::io
