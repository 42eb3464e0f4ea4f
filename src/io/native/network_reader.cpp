#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <span>
#include <string>

#include "base/text.h"
#include "io/native/entry.h"
#include "io/native/native.h"
#include "io/text/quantity.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

constexpr std::array<std::string_view, 8> kFileKeys{"format",       "version", "description", "nodes",
                                                    "technologies", "links",   "periods",     "commodities"};
constexpr std::array<std::string_view, 5> kNodeKeys{"id", "label", "transit", "lat", "lon"};
constexpr std::array<std::string_view, 2> kTechnologyKeys{"id", "capacity"};
constexpr std::array<std::string_view, 10> kLinkKeys{"id",    "source",   "target", "technology",    "capacity",
                                                     "delay", "overhead", "cost",   "bidirectional", "reverse"};
constexpr std::array<std::string_view, 6> kCommodityKeys{"id", "source", "target", "demand", "max_delay", "weight"};

/// Text is taken only if it has a unit, as in "1 Gbit/s", or says "unlimited".
double quantityIn(const JsonValue& value, Dimension dimension) {
  const std::string_view text = value.text();
  const bool hasUnit = !text.empty() && isDigit(text.front()) && !isDigit(text.back());
  if (value.type() != JsonType::String || !(hasUnit || text == "unlimited")) return value.number();
  try {
    return parseQuantity(value.key(), text, dimension);
  } catch (const InputError& error) {
    value.refuse(error.what());
  }
}

double numberIn(const Entry& entry, std::string_view key, double otherwise, Dimension dimension = Dimension::None) {
  const JsonValue* member = entry.find(key);
  return member != nullptr ? quantityIn(*member, dimension) : otherwise;
}

std::vector<std::string> technologiesOf(const Entry& link) {
  std::vector<std::string> names;
  link.forEachValue("technology", [&](const JsonValue& name) { names.emplace_back(name.id()); });
  return names;
}

std::vector<std::string> periodsIn(const JsonValue& list) {
  std::vector<std::string> names;
  list.forEachItem([&](const JsonValue& name) { names.emplace_back(name.id()); });
  return names;
}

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
  const double stated = numberIn(entry, "capacity", kUnlimited, Dimension::Rate);
  entry.submit([&] { builder.addTechnology(id, capacities.take(id).value_or(stated)); });
}

void addLink(const Entry& entry, NetworkBuilder& builder) {
  const double delay = numberIn(entry, "delay", 0, Dimension::Delay);
  const LinkSpec link{.id = std::string(entry.optionalId("id")),
                      .source = std::string(entry.id("source")),
                      .target = std::string(entry.id("target")),
                      .technologies = technologiesOf(entry),
                      .capacity = numberIn(entry, "capacity", kUnlimited, Dimension::Rate),
                      .delay = delay,
                      .overhead = numberIn(entry, "overhead", 1),
                      .cost = numberIn(entry, "cost", delay),
                      .bidirectional = entry.boolean("bidirectional", false),
                      .reverse = std::string(entry.optionalId("reverse"))};
  entry.submit([&] { builder.addLink(link); });
}

CommoditySpec commodityOf(const Entry& entry) {
  CommoditySpec commodity{.id = std::string(entry.optionalId("id")),
                          .source = std::string(entry.id("source")),
                          .target = std::string(entry.id("target")),
                          .maxDelay = numberIn(entry, "max_delay", kUnlimited, Dimension::Delay),
                          .weight = numberIn(entry, "weight", 1)};
  const JsonValue* demand = entry.find("demand");
  if (demand == nullptr || demand->type() != JsonType::Array) {
    commodity.demand = numberIn(entry, "demand", kUnlimited, Dimension::Rate);
    return commodity;
  }
  entry.forEachValue("demand", [&](const JsonValue& item) {
    commodity.periodDemands.push_back(item.isNull() ? kUnlimited : quantityIn(item, Dimension::Rate));
  });
  if (commodity.periodDemands.empty()) demand->refuse("demand is an empty list; give one number for each period");
  return commodity;
}

void addCommodity(const Entry& entry, NetworkBuilder& builder) {
  const CommoditySpec commodity = commodityOf(entry);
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
    for (const std::string& name : technologiesOf(entry)) {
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
    sections.push_back({"periods", [&](const JsonValue& list) {
                          std::vector<std::string> names = periodsIn(list);
                          document.source().at(list.offset(), [&] { builder.setPeriods(std::move(names)); });
                        }});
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
    const CommoditySpec stated = commodityOf(entry);
    const Commodity commodity{traffic.node(entry.offset(), stated.source), traffic.node(entry.offset(), stated.target),
                              stated.demand, stated.maxDelay, stated.weight};
    traffic.add(entry.offset(), commodity, stated.id, stated.periodDemands);
  };
  document.read({{"periods", [&](const JsonValue& list) { traffic.setPeriods(list.offset(), periodsIn(list)); }},
                 {"commodities", each(kCommodityKeys, add)}});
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
