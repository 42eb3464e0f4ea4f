#include <fmt/format.h>

#include <array>
#include <utility>

#include "base/text.h"
#include "io/native/native.h"
#include "io/native/solution_matcher.h"

namespace cglad::io {
namespace {

template <class T>
using Option = std::pair<std::string_view, T InputOptions::*>;

constexpr auto kTexts = std::to_array<Option<std::string>>({
    {"traffic", &InputOptions::traffic},
    {"technologies", &InputOptions::technologies},
    {"encoding", &InputOptions::encoding},
    {"decimal", &InputOptions::decimal},
    {"links", &InputOptions::links},
    {"period", &InputOptions::period},
    {"metric", &InputOptions::metric},
});
constexpr auto kFlags = std::to_array<Option<bool>>({
    {"skip_unroutable", &InputOptions::skipUnroutable},
    {"mirror_demands", &InputOptions::mirrorDemands},
});
constexpr auto kNumbers = std::to_array<Option<std::optional<double>>>({
    {"capacity", &InputOptions::capacity},
    {"all_pairs", &InputOptions::allPairs},
    {"gravity", &InputOptions::gravity},
    {"demand_per_weight", &InputOptions::demandPerWeight},
    {"scale_demands", &InputOptions::scaleDemands},
    {"max_delay", &InputOptions::maxDelay},
    {"stretch", &InputOptions::stretch},
});
constexpr std::string_view kOptionsKey = "input_options";
constexpr std::string_view kCapacitiesKey = "technology_capacities";
constexpr std::string_view kColumnsKey = "columns";
constexpr std::string_view kMaxHopsKey = "max_hops";
constexpr std::string_view kAvoidKey = "avoid";
constexpr std::string_view kModulesKey = "modules";
constexpr std::string_view kMaxUpgradesKey = "max_upgrades";

/// Only the options that were given are written, so null stands for no limit.
double numberOrNoLimit(const JsonValue& member) { return member.isNull() ? kUnlimited : member.number(); }

OfferedModule readOfferedModule(const JsonValue& object) {
  JsonValue capacity;
  JsonValue cost;
  readMembers(object, {{"capacity", &capacity}, {"cost", &cost}});
  const bool isSame = required(capacity, "capacity", object).text() == "same";
  return {isSame ? std::nullopt : std::optional(capacity.number()), cost.isNull() ? 1 : cost.number()};
}

void writeOfferedModule(Output& out, const OfferedModule& offered) {
  out << "{\"capacity\": ";
  offered.capacity ? out << *offered.capacity : out << JsonString{"same"};
  out << ", \"cost\": " << offered.cost << '}';
}

void readOption(const JsonValue& member, InputOptions& options) {
  for (const auto& [key, field] : kTexts) {
    if (member.key() != key) continue;
    options.*field = member.string();
    return;
  }
  for (const auto& [key, field] : kNumbers) {
    if (member.key() != key) continue;
    options.*field = numberOrNoLimit(member);
    return;
  }
  for (const auto& [key, field] : kFlags) {
    if (member.key() != key) continue;
    options.*field = member.boolean();
    return;
  }
  if (member.key() == kCapacitiesKey) {
    member.forEachMember([&](const JsonValue& capacity) {
      options.technologyCapacities[std::string(capacity.key())] = numberOrNoLimit(capacity);
    });
  } else if (member.key() == kColumnsKey) {
    member.forEachMember(
        [&](const JsonValue& header) { options.columns[std::string(header.key())] = header.string(); });
  } else if (member.key() == kMaxHopsKey) {
    options.maxHops = member.count();
  } else if (member.key() == kAvoidKey) {
    member.forEachItem([&](const JsonValue& name) { options.avoid.emplace_back(name.id()); });
  } else if (member.key() == kModulesKey) {
    member.forEachItem([&](const JsonValue& object) { options.modules.push_back(readOfferedModule(object)); });
  } else if (member.key() == kMaxUpgradesKey) {
    options.maxUpgrades = member.count();
  } else {
    member.refuse(fmt::format("unknown input option {}; update cglad, or remove it", inQuotes(member.key())));
  }
}

}  // namespace

InputOptions readOptionsJson(JsonDocument& document) {
  InputOptions options;
  const auto read = [&](const JsonValue& member) { readOption(member, options); };
  document.peek({{kOptionsKey, [&](const JsonValue& object) { object.forEachMember(read); }}});
  return options;
}

void writeOptionsJson(Output& out, const InputOptions& options) {
  std::string_view separator;
  const auto member = [&](std::string_view key) -> Output& {
    return out << std::exchange(separator, ", ") << JsonString{key} << ": ";
  };
  member(kOptionsKey) << '{';
  separator = "";
  for (const auto& [key, field] : kTexts) {
    if (!(options.*field).empty()) member(key) << JsonString{options.*field};
  }
  for (const auto& [key, field] : kNumbers) {
    if (options.*field) member(key) << JsonNumber{options.*field};
  }
  for (const auto& [key, field] : kFlags) {
    if (options.*field) member(key) << "true";
  }
  if (options.maxHops) member(kMaxHopsKey) << std::size_t{*options.maxHops};
  if (!options.avoid.empty()) {
    writeList(member(kAvoidKey), options.avoid, [&](const std::string& name) { out << JsonString{name}; });
  }
  if (!options.modules.empty()) {
    writeList(member(kModulesKey), options.modules, [&](const OfferedModule& one) { writeOfferedModule(out, one); });
  }
  if (options.maxUpgrades) member(kMaxUpgradesKey) << std::size_t{*options.maxUpgrades};
  if (!options.columns.empty()) {
    member(kColumnsKey) << '{';
    separator = "";
    for (const auto& [key, header] : options.columns) member(key) << JsonString{header};
    out << '}';
  }
  if (!options.technologyCapacities.empty()) {
    member(kCapacitiesKey) << '{';
    separator = "";
    for (const auto& [name, capacity] : options.technologyCapacities) member(name) << JsonNumber{capacity};
    out << '}';
  }
  out << '}';
}

}  // namespace cglad::io
