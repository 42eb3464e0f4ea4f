#include "io/native/entry.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstdint>
#include <optional>

#include "base/text.h"
#include "io/files/output.h"
#include "io/text/words.h"
#include "io/units/quantity.h"
#include "model/keys.h"

namespace cglad::io {
namespace {

/// Numbers keep their digits.
void copyJson(Output& out, const JsonValue& value) {
  std::string_view separator;
  if (value.type() == JsonType::Array) {
    out << '[';
    value.forEachItem([&](const JsonValue& item) { copyJson(out << std::exchange(separator, ", "), item); });
    out << ']';
  } else if (value.type() == JsonType::Object) {
    out << '{';
    value.forEachMember([&](const JsonValue& member) {
      copyJson(out << std::exchange(separator, ", ") << JsonString{member.key()} << ": ", member);
    });
    out << '}';
  } else if (value.type() == JsonType::String) {
    out << JsonString{value.text()};
  } else {
    out << value.text();
  }
}

std::vector<SegmentSpec> segmentsIn(const JsonValue& list) {
  constexpr std::string_view kAdvice = R"(policy must be a list of segments, each either {"node": ID} or {"link": ID})";
  std::vector<SegmentSpec> segments;
  if (list.isNull()) return segments;
  if (list.type() != JsonType::Array) list.refuse(kAdvice);
  list.forEachItem([&](const JsonValue& item) {
    if (item.type() != JsonType::Object) item.refuse(kAdvice);
    const std::size_t before = segments.size();
    item.forEachMember([&](const JsonValue& member) {
      if (isUsersOwn(member.key())) return;
      if (member.key() != "node" && member.key() != "link") member.refuse(kAdvice);
      segments.push_back({member.key() == "node" ? SegmentKind::Node : SegmentKind::Link, std::string(member.id())});
    });
    if (segments.size() != before + 1) item.refuse(kAdvice);
  });
  return segments;
}

[[noreturn]] void refuseRepeated(const JsonValue& member) {
  member.refuse(fmt::format("the key {} stands twice; keep one", inQuotes(member.key())));
}

Dimension dimensionOf(KeyType type) {
  if (type == KeyType::Capacity || type == KeyType::Demand) return Dimension::Rate;
  return type == KeyType::Delay || type == KeyType::DelayLimit ? Dimension::Delay : Dimension::None;
}

/// Reads one key's value, into a member of whichever type.
struct KeyReader {
  std::string_view key;
  KeyType type;
  Reading& reading;
  detail::OwnKeys& ownKeys;

  void read(const JsonValue& value, std::string& text) const {
    if (type != KeyType::Text && type != KeyType::Address) {
      text = value.id();
    } else {
      text = type == KeyType::Text && value.type() == JsonType::Number ? value.text() : value.string();
    }
  }

  static void read(const JsonValue& value, bool& flag) { flag = value.boolean(); }

  /// Text is taken only if it has a unit, as in "1 Gbit/s", or is a word such as "unlimited".
  void read(const JsonValue& value, double& number) const {
    const std::string_view text = value.text();
    const Dimension dimension = dimensionOf(type);
    const bool hasUnit = !text.empty() && isDigit(text.front()) && !isDigit(text.back());
    if (value.type() != JsonType::String || !(hasUnit || saysNoLimit(text))) {
      number = reading.noted(key, dimension, {value.number()});
      return;
    }
    try {
      number = reading.noted(key, dimension, parseQuantity(key, text, dimension));
    } catch (const InputError& error) {
      value.refuse(error.what());
    }
  }

  void read(const JsonValue& value, std::optional<double>& number) const { read(value, number.emplace()); }

  template <class Count>
    requires std::same_as<Count, std::uint32_t> || std::same_as<Count, std::optional<std::uint32_t>>
  void read(const JsonValue& value, Count& count) const {
    const bool isNoLimit = type == KeyType::CountLimit && value.type() == JsonType::String && saysNoLimit(value.text());
    if (!isNoLimit) count = value.count();
  }

  static void read(const JsonValue& value, std::vector<std::string>& names) {
    const auto add = [&](const JsonValue& name) { names.emplace_back(name.id()); };
    value.type() == JsonType::Array ? value.forEachItem(add) : add(value);
  }

  void read(const JsonValue& list, std::vector<double>& demands) const {
    list.forEachItem([&](const JsonValue& item) {
      demands.push_back(kUnlimited);
      if (!item.isNull()) read(item, demands.back());
    });
    if (demands.empty()) list.refuse("demand is an empty list; give one number for each period");
  }

  void read(const JsonValue& list, std::vector<Module>& modules) const {
    list.forEachItem([&](const JsonValue& object) {
      std::optional<double> capacity;
      std::optional<double> cost;
      std::string own;
      object.forEachMember([&](const JsonValue& member) {
        constexpr std::array<std::string_view, 2> kKnown{"capacity", "cost"};
        if (isUsersOwn(member.key())) {
          own += ownKeyText(member);
        } else if (member.key() == "capacity") {
          KeyReader{"capacity", KeyType::Capacity, reading, ownKeys}.readOnce(member, capacity);
        } else if (member.key() == "cost") {
          KeyReader{"cost", KeyType::NonNegative, reading, ownKeys}.readOnce(member, cost);
        } else {
          member.refuse("upgrades: " + unknownKey(member.key(), kKnown));
        }
      });
      if (!capacity) object.refuse("upgrades has a module with no \"capacity\"; add it");
      modules.push_back({*capacity, cost.value_or(1)});
      ownKeys.modules.emplace_back(modules.back(), std::move(own));
    });
    if (std::ranges::all_of(ownKeys.modules, [](const auto& one) { return one.second.empty(); }))
      ownKeys.modules.clear();
  }

  static void read(const JsonValue& value, std::vector<PolicySpec>& policies) { policies = policiesIn(value); }

  void readOnce(const JsonValue& member, std::optional<double>& number) const {
    if (number) refuseRepeated(member);
    if (!member.isNull()) read(member, number);
  }
};

/// False if it is not among the keys.
template <class Spec>
bool readMember(const JsonValue& member, Reading& reading, Entry<Spec>& entry) {
  bool isKnown = false;
  forEachKey<Spec>([&](const auto& key) {
    if (isKnown || key.name != member.key()) return;
    isKnown = true;
    if (std::ranges::any_of(entry.members, [&](const auto& seen) { return seen.first == key.name; }))
      refuseRepeated(member);
    entry.members.emplace_back(key.name, member.offset());
    if (member.isNull()) return;
    const KeyReader reader{key.name, key.type, reading, entry.ownKeys};
    if constexpr (std::same_as<Spec, CommoditySpec>) {
      if (key.type == KeyType::Demand && member.type() == JsonType::Array)
        return reader.read(member, entry.spec.periodDemands);
    }
    reader.read(member, entry.spec.*key.member);
  });
  return isKnown;
}

template <class Spec>
void readEntry(const JsonValue& object, std::size_t position, Reading& reading, Entry<Spec>& entry) {
  entry.offset = object.offset();
  entry.members.clear();
  entry.spec = {};
  entry.ownKeys = {};
  const auto read = [&](const JsonValue& member) {
    if (readMember(member, reading, entry)) return;
    if (!isUsersOwn(member.key())) {
      std::vector<std::string_view> known;
      forEachKey<Spec>([&](const auto& key) { known.push_back(key.name); });
      member.refuse(fmt::format("{}[{}]: {}", object.key(), position, unknownKey(member.key(), known)));
    }
    entry.ownKeys.members += ownKeyText(member);
  };
  // By reference, which spares each object an allocation.
  object.forEachMember(std::cref(read));
  forEachKey<Spec>([&](const auto& key) {
    if constexpr (std::same_as<decltype(entry.spec.*key.member), std::string&>) {
      if (!key.isRequired() || !(entry.spec.*key.member).empty()) return;
      object.refuse(fmt::format("{}[{}] has no \"{}\"; add it", object.key(), position, key.name));
    }
  });
}

}  // namespace

std::vector<PolicySpec> policiesIn(const JsonValue& value) {
  if (value.type() != JsonType::Object) return {{"", segmentsIn(value)}};
  std::vector<PolicySpec> policies;
  value.forEachMember([&](const JsonValue& list) {
    if (list.key().empty()) list.refuse("policy has a period with an empty name; name one of the periods");
    policies.push_back({std::string(list.key()), segmentsIn(list)});
  });
  return policies;
}

std::string ownKeyText(const JsonValue& member) {
  return Output::toString([&](Output& out) { copyJson(out << ", " << JsonString{member.key()} << ": ", member); });
}

std::string unknownKey(std::string_view key, std::span<const std::string_view> known) {
  Suggestion suggestion(key);
  for (const std::string_view candidate : known) suggestion.offer(candidate);
  return fmt::format(
      "unknown key {}{}", inQuotes(key),
      suggestion.hint(fmt::format("; use one of {}, or start a key of your own with \"x-\"", fmt::join(known, ", "))));
}

std::size_t EntryPlace::offsetOf(std::string_view refusal) const {
  for (const auto& [key, ofMember] : members) {
    if (refusal.find(fmt::format(": {} ", key)) != std::string_view::npos) return ofMember;
  }
  return offset;
}

template <class Spec>
JsonValue::Visitor eachEntry(Reading& reading, std::function<void(Entry<Spec>&)> add) {
  return [&reading, add = std::move(add)](const JsonValue& list) {
    Entry<Spec> entry;
    std::size_t position = 0;
    list.forEachItem([&](const JsonValue& object) {
      readEntry(object, position++, reading, entry);
      add(entry);
    });
  };
}

template JsonValue::Visitor eachEntry(Reading&, std::function<void(Entry<NodeSpec>&)>);
template JsonValue::Visitor eachEntry(Reading&, std::function<void(Entry<Resource>&)>);
template JsonValue::Visitor eachEntry(Reading&, std::function<void(Entry<LinkSpec>&)>);
template JsonValue::Visitor eachEntry(Reading&, std::function<void(Entry<CommoditySpec>&)>);

}  // namespace cglad::io
