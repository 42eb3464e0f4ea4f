#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "base/text.h"
#include "io/native/entry.h"
#include "io/native/native.h"
#include "io/text/spelling.h"
#include "io/text/words.h"
#include "io/units/quantity.h"
#include "model/own_keys.h"

namespace cglad::io {
namespace {

constexpr std::array<std::string_view, 9> kFileKeys{"format",       "version", "description", "rate_unit",  "nodes",
                                                    "technologies", "links",   "periods",     "commodities"};
constexpr std::array<std::string_view, 9> kNodeKeys{"id",      "label", "transit",      "lat",     "lon",
                                                    "address", "sid",   "max_segments", "can_fail"};
constexpr std::array<std::string_view, 4> kTechnologyKeys{"id", "capacity", "upgrades", "max_upgrades"};
constexpr std::array<std::string_view, 2> kModuleKeys{"capacity", "cost"};
constexpr std::array<std::string_view, 19> kLinkKeys{
    "id",           "source",         "target",         "technology", "capacity", "delay", "overhead",
    "cost",         "bidirectional",  "reverse",        "metric",     "risks",    "tags",  "upgrades",
    "max_upgrades", "source_address", "target_address", "sid",        "down"};
constexpr std::array<std::string_view, 9> kCommodityKeys{"id",     "source",   "target", "demand", "max_delay",
                                                         "weight", "max_hops", "avoid",  "policy"};

/// Text is taken only if it has a unit, as in "1 Gbit/s", or is a word such as "unlimited".
double quantityIn(const JsonValue& value, const Field& field, Reading& reading) {
  const std::string_view text = value.text();
  const bool hasUnit = !text.empty() && isDigit(text.front()) && !isDigit(text.back());
  if (value.type() != JsonType::String || !(hasUnit || saysNoLimit(text))) {
    return reading.noted(field.key, *field.dimension, {value.number()});
  }
  try {
    return reading.noted(field.key, *field.dimension, parseQuantity(field.key, text, *field.dimension));
  } catch (const InputError& error) {
    value.refuse(error.what());
  }
}

double numberIn(const Entry& entry, const Field& field, double otherwise, Reading& reading) {
  const JsonValue* member = entry.find(field.key);
  return member != nullptr ? quantityIn(*member, field, reading) : otherwise;
}

std::vector<std::string> periodsIn(const JsonValue& list) {
  std::vector<std::string> names;
  list.forEachItem([&](const JsonValue& name) { names.emplace_back(name.id()); });
  return names;
}

/// One name, or a list of them.
std::vector<std::string> namesUnder(const Entry& entry, std::string_view key) {
  std::vector<std::string> names;
  entry.forEachValue(key, [&](const JsonValue& name) { names.emplace_back(name.id()); });
  return names;
}

std::optional<std::uint32_t> optionalCount(const Entry& entry, std::string_view key) {
  const JsonValue* member = entry.find(key);
  return member != nullptr ? std::optional(member->count()) : std::nullopt;
}

std::optional<std::uint32_t> optionalLimit(const Entry& entry, std::string_view key) {
  const JsonValue* member = entry.find(key);
  const bool isWord = member != nullptr && member->type() == JsonType::String && saysNoLimit(member->text());
  return isWord ? std::nullopt : optionalCount(entry, key);
}

std::string optionalText(const Entry& entry, std::string_view key) {
  const JsonValue* member = entry.find(key);
  return std::string(member != nullptr ? member->string() : "");
}

std::vector<Module> upgradesIn(const Entry& entry, Reading& reading) {
  std::vector<Module> modules;
  entry.forEachObject("upgrades", [&](const JsonValue& object, std::span<const JsonValue> members) {
    std::optional<double> capacity;
    std::optional<double> cost;
    for (const JsonValue& member : members) {
      const bool isCapacity = member.key() == "capacity";
      if (!isCapacity && member.key() != "cost") member.refuse("upgrades: " + unknownKey(member.key(), kModuleKeys));
      std::optional<double>& number = isCapacity ? capacity : cost;
      if (number) member.refuse(fmt::format("the key {} stands twice; keep one", inQuotes(member.key())));
      if (!member.isNull()) number = quantityIn(member, isCapacity ? field::kCapacity : field::kCost, reading);
    }
    if (!capacity) object.refuse("upgrades has a module with no \"capacity\"; add it");
    modules.push_back({*capacity, cost.value_or(1)});
  });
  return modules;
}

Node nodeOf(const Entry& entry) {
  Node node{.id = std::string(entry.id("id")),
            .transit = entry.boolean("transit", true),
            .address = optionalText(entry, "address"),
            .sid = optionalCount(entry, "sid"),
            .maxSegments = optionalLimit(entry, "max_segments"),
            .canFail = entry.boolean("can_fail", true)};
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
  return node;
}

LinkSpec linkOf(const Entry& entry, Reading& reading) {
  const double delay = numberIn(entry, field::kDelay, 0, reading);
  LinkSpec link{.id = std::string(entry.optionalId("id")),
                .source = std::string(entry.id("source")),
                .target = std::string(entry.id("target")),
                .technologies = namesUnder(entry, "technology"),
                .capacity = numberIn(entry, field::kCapacity, kUnlimited, reading),
                .delay = delay,
                .overhead = numberIn(entry, field::kOverhead, 1, reading),
                .cost = numberIn(entry, field::kCost, delay, reading),
                .bidirectional = entry.boolean("bidirectional", false),
                .reverse = std::string(entry.optionalId("reverse")),
                .risks = namesUnder(entry, "risks"),
                .tags = namesUnder(entry, "tags"),
                .upgrades = upgradesIn(entry, reading),
                .maxUpgrades = optionalLimit(entry, "max_upgrades"),
                .sourceAddress = optionalText(entry, "source_address"),
                .targetAddress = optionalText(entry, "target_address"),
                .sid = optionalCount(entry, "sid"),
                .down = namesUnder(entry, "down")};
  if (const JsonValue* metric = entry.find("metric")) link.metric = metric->number();
  return link;
}

CommoditySpec commodityOf(const Entry& entry, Reading& reading) {
  CommoditySpec commodity{.id = std::string(entry.optionalId("id")),
                          .source = std::string(entry.id("source")),
                          .target = std::string(entry.id("target")),
                          .maxDelay = numberIn(entry, field::kMaxDelay, kUnlimited, reading),
                          .weight = numberIn(entry, field::kWeight, 1, reading),
                          .maxHops = optionalLimit(entry, "max_hops").value_or(kAnyHops),
                          .avoid = namesUnder(entry, "avoid"),
                          .policy = entry.policy()};
  const JsonValue* demand = entry.find("demand");
  if (demand == nullptr || demand->type() != JsonType::Array) {
    commodity.demand = numberIn(entry, field::kDemand, kUnlimited, reading);
    return commodity;
  }
  entry.forEachValue("demand", [&](const JsonValue& item) {
    commodity.periodDemands.push_back(item.isNull() ? kUnlimited : quantityIn(item, field::kDemand, reading));
  });
  if (commodity.periodDemands.empty()) demand->refuse("demand is an empty list; give one number for each period");
  return commodity;
}

detail::OwnKeys ownKeysIn(const Entry& entry, std::span<const Module> modules = {}) {
  detail::OwnKeys keys{entry.ownKeys()};
  for (std::string& text : entry.ownKeysOfItems("upgrades"))
    keys.modules.emplace_back(modules[keys.modules.size()], std::move(text));
  return keys;
}

void keepIfAny(detail::OwnKeysById& all, const std::string& id, detail::OwnKeys keys) {
  if (keys != detail::OwnKeys()) all[id] = std::move(keys);
}

void keepCommodityKeys(detail::OwnKeysById& all, const Entry& entry, const std::string& id) {
  if (!entry.ownKeys().empty()) all[id.empty() ? fmt::format("c{}", entry.position()) : id] = ownKeysIn(entry);
}

/// Hands a network file's entries to the builder, with each name in the spelling that came first.
class NativeReader {
 public:
  explicit NativeReader(Reading& reading) : reading_(reading), names_(reading.notes) {}

  NetworkBuilder& builder() { return builder_; }

  void addOwnKey(const JsonValue& member) { ownKeys_.file.members += ownKeyText(member); }

  Network build() {
    Network network = withTopologyKeys(builder_.build(reading_.notes.asDropped()), std::move(ownKeys_));
    return withCommodityKeys(std::move(network), std::move(commodityKeys_));
  }

  void addNode(const Entry& entry) {
    entry.submit([&, node = nodeOf(entry)] { builder_.addNode(node); });
    names_.add(entry.id("id"));
    keepIfAny(ownKeys_.nodes, std::string(entry.id("id")), ownKeysIn(entry));
  }

  void addTechnology(const Entry& entry) {
    const std::string id(entry.id("id"));
    const double stated = numberIn(entry, field::kCapacity, kUnlimited, reading_);
    const std::vector<Module> modules = upgradesIn(entry, reading_);
    declare(entry, id, reading_.capacities.take(id).value_or(stated), modules, optionalLimit(entry, "max_upgrades"));
    keepIfAny(ownKeys_.technologies, id, ownKeysIn(entry, modules));
  }

  void addLink(const Entry& entry) {
    LinkSpec link = linkOf(entry, reading_);
    for (std::string* end : {&link.source, &link.target}) {
      if (const auto known = names_.find(*end)) {
        *end = *known;
      } else {
        names_.add(*end);
      }
    }
    for (std::string& name : link.technologies) {
      if (technologies_.find(name)) continue;
      if (const auto known = technologiesByDecomposed_.find(decomposed(name));
          known != technologiesByDecomposed_.end()) {
        name = known->second;
      } else if (const std::optional<double> capacity = reading_.capacities.take(name)) {
        // The options may declare a technology, too.
        declare(entry, name, *capacity);
      }
    }
    entry.submit([&] { builder_.addLink(link); });
    const detail::OwnKeys keys = ownKeysIn(entry, link.upgrades);
    if (keys == detail::OwnKeys() || link.source == link.target) return;
    const std::string id = link.id.empty() ? fmt::format("l{}", entry.position()) : link.id;
    ownKeys_.links[id] = keys;
    if (link.bidirectional) ownKeys_.links[id + ":rev"] = keys;
  }

  void addCommodity(const Entry& entry) {
    CommoditySpec commodity = commodityOf(entry, reading_);
    keepCommodityKeys(commodityKeys_, entry, commodity.id);
    const std::optional<NodeIndex> source = builder_.findNode(commodity.source);
    const std::optional<NodeIndex> target = builder_.findNode(commodity.target);
    if (source && target && commodity.policy.empty()) {
      const Commodity numbers{*source, *target, commodity.demand, commodity.maxDelay, commodity.weight};
      const PathRules rules{commodity.maxHops, std::move(commodity.avoid)};
      return entry.submit([&] { builder_.addCommodityByIndex(numbers, commodity.id, commodity.periodDemands, rules); });
    }
    for (std::string* end : {&commodity.source, &commodity.target}) {
      if (const auto known = names_.findInAnyCase(*end)) *end = *known;
    }
    entry.submit([&] { builder_.addCommodity(commodity); });
  }

  /// Throws an `InputError` with no place, also for a node's name that is not spelt exactly.
  void addPlain(const PlainCommodities& piece) {
    std::vector<NodeIndex> nodes;
    for (std::uint32_t n = 0; n < piece.nodes.size(); ++n) {
      const std::optional<NodeIndex> node = builder_.findNode(piece.nodes[n]);
      if (!node) throw InputError(inQuotes(piece.nodes[n]) + " is not a node");
      nodes.push_back(*node);
    }
    for (std::uint32_t c = 0; c < piece.commodities.size(); ++c) {
      const auto& [source, target, demand, maxDelay, weight] = piece.commodities[c];
      builder_.addCommodityByIndex({nodes[source], nodes[target], demand, maxDelay, weight}, piece.ids[c]);
    }
    noteLackOfUnits(piece.commodities, field::kDemand, &Commodity::demand);
    noteLackOfUnits(piece.commodities, field::kMaxDelay, &Commodity::maxDelay);
  }

 private:
  void noteLackOfUnits(std::span<const Commodity> commodities, const Field& field, double Commodity::* member) {
    const auto count = std::ranges::count_if(commodities, dependsOnUnit, member);
    if (count == 0) return;
    reading_.units.add(reading_.notes.file(), field.key, *field.dimension, {1}, static_cast<std::size_t>(count));
  }

  void declare(const Entry& entry, const std::string& technology, double capacity,
               const std::vector<Module>& upgrades = {}, std::optional<std::uint32_t> maxUpgrades = {}) {
    entry.submit([&] { builder_.addTechnology(technology, capacity, upgrades, maxUpgrades); });
    technologies_.add(technology);
    if (!isAscii(technology)) technologiesByDecomposed_.try_emplace(decomposed(technology), technology);
  }

  Reading& reading_;
  NetworkBuilder builder_;
  detail::TopologyKeys ownKeys_;
  detail::OwnKeysById commodityKeys_;
  NodeNames names_;
  NameTable technologies_;
  std::map<std::string, std::string> technologiesByDecomposed_;
};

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

/// The pieces in `plain` were cut out of the document's list of commodities.
Network readNetworkFile(JsonDocument& document, Reading& reading, bool withTraffic,
                        std::span<const std::string_view> plain) {
  const Source& source = document.source();
  checkFile(document, "links");
  if (withTraffic && !document.has("commodities")) refuseMissingTraffic(source);
  if (!reading.options.links.empty()) {
    reading.notes.warn("--links has no effect on cglad's own file, whose links say if they are bidirectional");
  }
  NativeReader reader(reading);
  NetworkBuilder& builder = reader.builder();
  std::vector<JsonDocument::Section> sections{
      {"description", [&](const JsonValue& text) { builder.setDescription(std::string(text.string())); }},
      {"rate_unit",
       [&](const JsonValue& unit) {
         if (unit.string() != "Mbit/s")
           unit.refuse(R"(rate_unit can only be "Mbit/s"; give each rate its own unit, as in "10 Gbit/s")");
         builder.setRatesHaveUnits(true);
       }},
      {"nodes", each(kNodeKeys, [&](const Entry& entry) { reader.addNode(entry); })},
      {"technologies", each(kTechnologyKeys, [&](const Entry& entry) { reader.addTechnology(entry); })},
      {"links", each(kLinkKeys, [&](const Entry& entry) { reader.addLink(entry); })}};
  const auto readPeriods = [&](const JsonValue& list) {
    source.at(list.offset(), [&, names = periodsIn(list)] { builder.setPeriods(names); });
  };
  if (withTraffic) {
    sections.push_back({"periods", readPeriods});
    sections.push_back({"commodities", each(kCommodityKeys, [&](const Entry& entry) { reader.addCommodity(entry); })});
  }
  document.read(sections);
  document.peekEach(isUsersOwn, [&](const JsonValue& member) { reader.addOwnKey(member); });
  readPlainPieces(plain, [&](const PlainCommodities& piece) { reader.addPlain(piece); });
  return source.inFile([&] { return reader.build(); });
}

}  // namespace

bool resemblesNetworkKey(std::string_view key) {
  Suggestion suggestion(key);
  for (const std::string_view list : {"nodes", "links", "commodities"}) suggestion.offer(list);
  return !suggestion.hint().empty();
}

Network readNativeNetwork(JsonDocument& document, Reading& reading, bool withTraffic) {
  return readNetworkFile(document, reading, withTraffic, {});
}

std::optional<Network> readNetworkInPieces(const Source& source, Reading& reading, std::size_t pieceSize) {
  const std::string_view text = source.text();
  std::optional<PlainList> list = text.size() > pieceSize ? findPlainList(text, pieceSize) : std::nullopt;
  if (!list) return std::nullopt;
  try {
    const Source rest(source.name(), std::string(text.substr(0, list->begin)).append(text.substr(list->end)));
    JsonDocument document(rest);
    // The list must be the file's own, and not one that lies deeper in it.
    const auto isTheList = [&](const JsonDocument::Key& key) {
      return key.name == "commodities" && key.offset + 1 == list->begin;
    };
    if (std::ranges::none_of(document.keys(), isTheList)) return std::nullopt;
    Reading trial = reading;
    Network network = readNetworkFile(document, trial, true, list->pieces);
    reading = std::move(trial);
    return network;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

void readNativeTraffic(JsonDocument& document, Importer& importer) {
  checkFile(document, "commodities");
  TrafficImporter& traffic = importer.traffic();
  // The commodities of a whole network file name its nodes by id.
  if (document.has("links")) traffic.nodes().insistOnIds();
  const auto add = [&](const Entry& entry) {
    const CommoditySpec stated = commodityOf(entry, importer.reading());
    keepCommodityKeys(traffic.ownKeys(), entry, stated.id);
    const Commodity commodity{traffic.node(entry.offset(), stated.source), traffic.node(entry.offset(), stated.target),
                              stated.demand, stated.maxDelay, stated.weight};
    traffic.add(entry.offset(), commodity, stated.id, stated.periodDemands,
                {stated.maxHops, traffic.avoided(entry.offset(), stated.avoid)}, stated.policy);
  };
  document.read({{"periods", [&](const JsonValue& list) { traffic.setPeriods(list.offset(), periodsIn(list)); }},
                 {"commodities", each(kCommodityKeys, add)}});
}

TechnologyTable readNativeTechnologies(JsonDocument& document, Reading& reading) {
  checkFile(document, "technologies");
  // The builder checks them.
  NetworkBuilder builder;
  TechnologyTable table;
  const auto add = [&](const Entry& entry) {
    const std::string id(entry.id("id"));
    const double capacity = numberIn(entry, field::kCapacity, kUnlimited, reading);
    const Upgrades upgrades{upgradesIn(entry, reading), optionalLimit(entry, "max_upgrades")};
    entry.submit([&] { builder.addTechnology(id, capacity, upgrades.modules, upgrades.most); });
    table[id] = {capacity, upgrades};
  };
  document.read({{"technologies", each(kTechnologyKeys, add)}});
  return table;
}

}  // namespace cglad::io
