#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <span>
#include <string>

#include "base/text.h"
#include "io/native/native.h"
#include "io/text/quantity.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

using Keys = std::span<const std::string_view>;

constexpr std::array<std::string_view, 7> kFileKeys{"format",       "version", "description", "nodes",
                                                    "technologies", "links",   "commodities"};
constexpr std::array<std::string_view, 5> kNodeKeys{"id", "label", "transit", "lat", "lon"};
constexpr std::array<std::string_view, 2> kTechnologyKeys{"id", "capacity"};
constexpr std::array<std::string_view, 9> kLinkKeys{"id",    "source",   "target", "technology",   "capacity",
                                                    "delay", "overhead", "cost",   "bidirectional"};
constexpr std::array<std::string_view, 6> kCommodityKeys{"id", "source", "target", "demand", "max_delay", "weight"};

bool isUsersOwn(std::string_view key) { return key.starts_with("x-"); }

std::string unknownKey(std::string_view key, Keys known) {
  Suggestion suggestion(key);
  for (const std::string_view candidate : known) suggestion.offer(candidate);
  return fmt::format(
      "unknown key {}{}", inQuotes(key),
      suggestion.hint(fmt::format("; use one of {}, or start a key of your own with \"x-\"", fmt::join(known, ", "))));
}

/// One object of a list. A member that is null counts as absent.
class Entry {
 public:
  /// Calls `add` for each object of `list`.
  template <class Add>
  static void forEach(const JsonValue& list, Keys keys, const Add& add) {
    Entry entry;
    entry.keys_ = keys;
    const JsonValue::Visitor keep = [&](const JsonValue& member) { entry.keep(member); };
    list.forEachItem([&](const JsonValue& object) {
      entry.object_ = object;
      entry.seen_ = {};
      entry.technologies_.clear();
      object.forEachMember(keep);
      add(entry);
      ++entry.position_;
    });
  }

  [[nodiscard]] const JsonValue* find(std::string_view key) const {
    const std::size_t slot = slotOf(key);
    return seen_[slot] && !members_[slot].isNull() ? &members_[slot] : nullptr;
  }
  [[nodiscard]] std::string_view id(std::string_view key) const {
    if (const JsonValue* member = find(key)) return member->id();
    object_.refuse(fmt::format("{}[{}] has no \"{}\"; add it", object_.key(), position_, key));
  }
  [[nodiscard]] std::size_t offset() const { return object_.offset(); }
  [[nodiscard]] std::string_view optionalId() const { return find("id") != nullptr ? id("id") : ""; }
  /// Text is taken only if it has a unit, as in "1 Gbit/s".
  [[nodiscard]] double number(std::string_view key, double otherwise, Dimension dimension = Dimension::None) const {
    const JsonValue* member = find(key);
    if (member == nullptr) return otherwise;
    const std::string_view text = member->text();
    if (member->type() != JsonType::String || text.empty() || !isDigit(text.front()) || isDigit(text.back()))
      return member->number();
    double number = 0;
    submit([&] { number = parseQuantity(key, text, dimension); });
    return number;
  }
  [[nodiscard]] bool boolean(std::string_view key, bool otherwise) const {
    const JsonValue* member = find(key);
    return member != nullptr ? member->boolean() : otherwise;
  }
  [[nodiscard]] const std::vector<std::string>& technologies() const { return technologies_; }

  /// Places the builder's refusal at the line of the key that it names, since an object may span many lines.
  template <class Action>
  void submit(const Action& action) const {
    try {
      action();
    } catch (const InputError& error) {
      const std::string_view cause = error.what();
      for (const std::string_view key : keys_) {
        const JsonValue* member = find(key);
        if (member != nullptr && (cause.starts_with(fmt::format("{} ", key)) ||
                                  cause.find(fmt::format(": {} ", key)) != std::string_view::npos))
          member->refuse(cause);
      }
      object_.refuse(cause);
    }
  }

 private:
  [[nodiscard]] std::size_t slotOf(std::string_view key) const {
    // The first letter nearly always decides, which spares a call for each key that differs.
    const auto matches = [&](std::string_view known) { return key.starts_with(known.front()) && key == known; };
    return static_cast<std::size_t>(std::ranges::find_if(keys_, matches) - keys_.begin());
  }

  void keep(const JsonValue& member) {
    const std::size_t slot = slotOf(member.key());
    if (slot == keys_.size()) {
      if (isUsersOwn(member.key())) return;
      member.refuse(fmt::format("{}[{}]: {}", object_.key(), position_, unknownKey(member.key(), keys_)));
    }
    if (seen_[slot]) member.refuse(fmt::format("the key {} stands twice; keep one", inQuotes(member.key())));
    seen_[slot] = true;
    members_[slot] = member;
    if (member.key() != "technology" || member.isNull()) return;
    const auto add = [&](const JsonValue& name) { technologies_.emplace_back(name.id()); };
    member.type() == JsonType::Array ? member.forEachItem(add) : add(member);
  }

  Keys keys_;
  JsonValue object_;
  std::size_t position_ = 0;
  std::array<JsonValue, kLinkKeys.size()> members_;
  std::array<bool, kLinkKeys.size()> seen_{};
  std::vector<std::string> technologies_;
};

void addNode(const Entry& entry, NetworkBuilder& builder) {
  Node node{.id = std::string(entry.id("id")), .transit = entry.boolean("transit", true)};
  if (const JsonValue* label = entry.find("label")) {
    node.label = label->type() == JsonType::Number ? label->text() : label->string();
  }
  const JsonValue* lat = entry.find("lat");
  const JsonValue* lon = entry.find("lon");
  if (lat != nullptr && lon != nullptr) {
    node.position = {lat->number(), lon->number()};
  } else if (lat != lon) {
    (lat != nullptr ? lat : lon)->refuse(fmt::format("node {} needs both lat and lon, or neither", inQuotes(node.id)));
  }
  entry.submit([&] { builder.addNode(std::move(node)); });
}

void addTechnology(const Entry& entry, NetworkBuilder& builder, Capacities& capacities) {
  const std::string_view id = entry.id("id");
  const double stated = entry.number("capacity", kUnlimited, Dimension::Rate);
  entry.submit([&] { builder.addTechnology(id, capacities.take(id).value_or(stated)); });
}

void addLink(const Entry& entry, NetworkBuilder& builder) {
  const double delay = entry.number("delay", 0, Dimension::Delay);
  const LinkSpec link{.id = std::string(entry.optionalId()),
                      .source = std::string(entry.id("source")),
                      .target = std::string(entry.id("target")),
                      .technologies = entry.technologies(),
                      .capacity = entry.number("capacity", kUnlimited, Dimension::Rate),
                      .delay = delay,
                      .overhead = entry.number("overhead", 1),
                      .cost = entry.number("cost", delay),
                      .bidirectional = entry.boolean("bidirectional", false)};
  entry.submit([&] { builder.addLink(link); });
}

/// Without its ends.
Commodity commodityOf(const Entry& entry) {
  return {.demand = entry.number("demand", kUnlimited, Dimension::Rate),
          .maxDelay = entry.number("max_delay", kUnlimited, Dimension::Delay),
          .weight = entry.number("weight", 1)};
}

void addCommodity(const Entry& entry, NetworkBuilder& builder) {
  const Commodity numbers = commodityOf(entry);
  const CommoditySpec commodity{std::string(entry.optionalId()),
                                std::string(entry.id("source")),
                                std::string(entry.id("target")),
                                numbers.demand,
                                numbers.maxDelay,
                                numbers.weight};
  entry.submit([&] { builder.addCommodity(commodity); });
}

template <class Add>
JsonValue::Visitor each(Keys keys, Add add) {
  return [keys, add](const JsonValue& list) { Entry::forEach(list, keys, add); };
}

void checkFile(JsonDocument& document, std::string_view neededList) {
  checkFormat(document, kNetworkFormat);
  for (const auto& [key, offset] : document.keys()) {
    if (!isUsersOwn(key) && std::ranges::find(kFileKeys, key) == kFileKeys.end()) {
      document.source().refuse(offset, unknownKey(key, kFileKeys));
    }
  }
  if (!document.has(neededList))
    document.source().refuse(fmt::format("the file has no \"{}\"; add that list", neededList));
}

}  // namespace

void checkFormat(JsonDocument& document, std::string_view format) {
  const auto checkName = [&](const JsonValue& stated) {
    if (stated.string() != format) {
      stated.refuse(fmt::format("the format is {}, but a {} file is needed here", inQuotes(stated.text()), format));
    }
  };
  const auto checkVersion = [](const JsonValue& stated) {
    if (stated.number() > kFileVersion) {
      stated.refuse(
          fmt::format("version {} is newer than this program reads ({}); update cglad", stated.number(), kFileVersion));
    }
    if (stated.number() != kFileVersion) {
      stated.refuse(fmt::format("there is no version {}; write {}", stated.number(), kFileVersion));
    }
  };
  document.peek({{"format", checkName}, {"version", checkVersion}});
}

NetworkBuilder readNativeNetwork(JsonDocument& document, Capacities& capacities, bool withTraffic) {
  checkFile(document, "links");
  if (withTraffic && !document.has("commodities")) refuseMissingTraffic(document.source());
  NetworkBuilder builder;
  NameTable declared;
  const auto readTechnology = [&](const Entry& entry) {
    addTechnology(entry, builder, capacities);
    declared.add(entry.id("id"));
  };
  const auto readLink = [&](const Entry& entry) {
    // The options may declare a technology, too.
    for (const std::string& name : entry.technologies()) {
      if (declared.find(name) || !capacities.has(name)) continue;
      entry.submit([&] { builder.addTechnology(name, *capacities.take(name)); });
      declared.add(name);
    }
    addLink(entry, builder);
  };
  std::vector<JsonDocument::Section> sections{
      {"description", [&](const JsonValue& text) { builder.setDescription(std::string(text.string())); }},
      {"nodes", each(kNodeKeys, [&](const Entry& entry) { addNode(entry, builder); })},
      {"technologies", each(kTechnologyKeys, readTechnology)},
      {"links", each(kLinkKeys, readLink)}};
  if (withTraffic) {
    sections.push_back(
        {"commodities", each(kCommodityKeys, [&](const Entry& entry) { addCommodity(entry, builder); })});
  }
  document.read(sections);
  return builder;
}

void readNativeTraffic(JsonDocument& document, Importer& importer) {
  checkFile(document, "commodities");
  TrafficImporter& traffic = importer.traffic();
  const auto add = [&](const Entry& entry) {
    Commodity commodity = commodityOf(entry);
    commodity.source = traffic.node(entry.offset(), entry.id("source"));
    commodity.target = traffic.node(entry.offset(), entry.id("target"));
    traffic.add(entry.offset(), commodity, entry.optionalId());
  };
  document.read({{"commodities", each(kCommodityKeys, add)}});
}

TechnologyTable readNativeTechnologies(JsonDocument& document) {
  checkFile(document, "technologies");
  NetworkBuilder builder;
  Capacities none({}, {});
  document.read(
      {{"technologies", each(kTechnologyKeys, [&](const Entry& entry) { addTechnology(entry, builder, none); })}});
  const Network network = builder.build();
  TechnologyTable table;
  for (const Resource& technology : network.resources()) table[technology.id] = technology.capacity;
  return table;
}

}  // namespace cglad::io
