#include <fmt/format.h>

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
#include "model/building/draft.h"
#include "model/members.h"
#include "model/own_keys.h"
#include "model/policies.h"
#include "model/specs.h"

namespace cglad::io {
namespace {

constexpr std::array<std::string_view, 12> kFileKeys{
    "format", "version",      "description", "rate_unit", "interference_range", "delays_are_distances",
    "nodes",  "technologies", "links",       "periods",   "commodities",        kAirtimeSetsKey};

std::vector<std::string> periodsIn(const JsonValue& list) {
  std::vector<std::string> names;
  list.forEachItem([&](const JsonValue& name) { names.emplace_back(name.id()); });
  return names;
}

/// The file's word that its plain rates are in Mbit/s.
JsonDocument::Section rateUnit(Reading& reading) {
  return {"rate_unit", [&](const JsonValue& unit) {
            if (unit.string() != "Mbit/s") {
              unit.refuse(R"(rate_unit can only be "Mbit/s"; give each rate its own unit, as in "10 Gbit/s")");
            }
            reading.units.takeRatesToHaveUnits();
          }};
}

/// Hands a network file's entries to the builder, with each name in the spelling that came first.
class NativeReader {
 public:
  NativeReader(const Source& source, Reading& reading) : source_(source), reading_(reading), names_(reading.notes) {}

  NetworkBuilder& builder() { return builder_; }

  void add(const Entry<NodeSpec>& entry) {
    entry.submit(source_, [&] { builder_.addNode(nodeOf(entry.spec)); });
    names_.add(entry.spec.id);
    if (entry.ownKeys != detail::OwnKeys()) topologyKeysOf(builder_).nodes[entry.spec.id] = entry.ownKeys;
  }

  void add(Entry<Resource>& entry) {
    Resource& technology = entry.spec;
    technology.capacity = reading_.capacities.take(technology.id).value_or(technology.capacity);
    declare(entry, technology);
    if (entry.ownKeys != detail::OwnKeys()) topologyKeysOf(builder_).technologies[technology.id] = entry.ownKeys;
  }

  void add(Entry<LinkSpec>& entry) {
    LinkSpec& link = entry.spec;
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
        declare(entry, {.id = name, .capacity = *capacity});
      }
    }
    const NewElements added(builder_);
    entry.submit(source_, [&] { builder_.addLink(link); });
    added.give(entry.ownKeys);
  }

  void add(Entry<CommoditySpec>& entry) {
    CommoditySpec& commodity = entry.spec;
    const NewElements added(builder_);
    const std::optional<NodeIndex> source = builder_.findNode(commodity.source);
    const std::optional<NodeIndex> target = builder_.findNode(commodity.target);
    if (source && target) {
      entry.submit(source_, [&] { addCommodityBetween(builder_, *source, *target, commodity); });
    } else {
      for (std::string* end : {&commodity.source, &commodity.target}) {
        if (const auto known = names_.findInAnyCase(*end)) *end = *known;
      }
      entry.submit(source_, [&] { builder_.addCommodity(commodity); });
    }
    added.give(entry.ownKeys);
  }

  /// What reads the list of these elements.
  template <class Spec>
  JsonValue::Visitor each() {
    return eachEntry<Spec>(reading_, [this](Entry<Spec>& entry) { add(entry); });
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

  void declare(const EntryPlace& entry, const Resource& technology) {
    const std::string& id = technology.id;
    entry.submit(source_,
                 [&] { builder_.addTechnology(id, technology.capacity, technology.upgrades, technology.maxUpgrades); });
    technologies_.add(id);
    if (!isAscii(id)) technologiesByDecomposed_.try_emplace(decomposed(id), id);
  }

  const Source& source_;
  Reading& reading_;
  NetworkBuilder builder_;
  NodeNames names_;
  NameTable technologies_;
  std::map<std::string, std::string> technologiesByDecomposed_;
};

/// For a file whose commodities are passed over.
bool statesPolicies(JsonDocument& document) {
  if (document.source().text().find("\"policy\"") == std::string_view::npos) return false;
  bool found = false;
  const auto look = [&](const JsonValue& member) { found = found || (member.key() == "policy" && !member.isNull()); };
  const auto lookInto = [&](const JsonValue& item) {
    if (item.type() == JsonType::Object) item.forEachMember(look);
  };
  document.peek({{"commodities", [&](const JsonValue& list) { list.forEachItem(lookInto); }}});
  return found;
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
  if (withTraffic && !document.has("commodities") && !reading.mayLackTraffic) refuseMissingTraffic(source);
  if (!reading.options.links.empty()) {
    reading.notes.warn("--links has no effect on cglad's own file, whose links say if they are bidirectional");
  }
  NativeReader reader(source, reading);
  NetworkBuilder& builder = reader.builder();
  std::vector<JsonDocument::Section> sections{
      {"description", [&](const JsonValue& text) { builder.setDescription(std::string(text.string())); }},
      rateUnit(reading),
      {"interference_range",
       [&](const JsonValue& metres) {
         source.at(metres.offset(), [&, range = metres.number()] { builder.setInterferenceRange(range); });
       }},
      {"delays_are_distances", [&](const JsonValue& flag) { reading.delaysAreDistances = flag.boolean(); }},
      {"nodes", reader.each<NodeSpec>()},
      {"technologies", reader.each<Resource>()},
      {"links", reader.each<LinkSpec>()}};
  const auto readPeriods = [&](const JsonValue& list) {
    source.at(list.offset(), [&, names = periodsIn(list)] { builder.setPeriods(names); });
  };
  const auto readCommodities = [&](const JsonValue& list) {
    // They may name the group that `--gateway` makes.
    if (!reading.options.gateways.empty() && !builder.findNode(kInternet)) builder.addNode({std::string(kInternet)});
    reader.each<CommoditySpec>()(list);
  };
  if (withTraffic) {
    sections.push_back({"periods", readPeriods});
    sections.push_back({"commodities", readCommodities});
  }
  document.read(sections);
  if (!withTraffic && statesPolicies(document)) reading.notes.warn(std::string(kPoliciesDropped));
  document.peekEach(isUsersOwn,
                    [&](const JsonValue& member) { topologyKeysOf(builder).file.members += ownKeyText(member); });
  readPlainPieces(plain, [&](const PlainCommodities& piece) { reader.addPlain(piece); });
  return withStatedSets(source.inFile([&] { return builder.build(reading.notes.asDropped()); }), document);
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
  const auto add = [&](Entry<CommoditySpec>& entry) { traffic.addStated(entry.offset, entry.spec, entry.ownKeys); };
  document.read({rateUnit(importer.reading()),
                 {"periods", [&](const JsonValue& list) { traffic.setPeriods(list.offset(), periodsIn(list)); }},
                 {"commodities", eachEntry<CommoditySpec>(importer.reading(), add)}});
}

TechnologyTable readNativeTechnologies(JsonDocument& document, Reading& reading) {
  checkFile(document, "technologies");
  // The builder checks them.
  NetworkBuilder builder;
  TechnologyTable table;
  const auto add = [&](const Entry<Resource>& entry) {
    const Resource& stated = entry.spec;
    entry.submit(document.source(),
                 [&] { builder.addTechnology(stated.id, stated.capacity, stated.upgrades, stated.maxUpgrades); });
    table[stated.id] = {stated.capacity, {stated.upgrades, stated.maxUpgrades}, entry.ownKeys};
  };
  document.read({rateUnit(reading), {"technologies", eachEntry<Resource>(reading, add)}});
  return table;
}

}  // namespace cglad::io
