#include "io/import/attributes.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <span>
#include <tuple>
#include <utility>

#include "base/text.h"
#include "io/text/words.h"
#include "model/rules.h"

namespace cglad::io {
namespace {

constexpr Note kNodeAttributes{"ignored", "attribute", "attributes", " of nodes", NoteKind::Unread};
constexpr Note kLinkAttributes{"ignored", "attribute", "attributes", " of links", NoteKind::Unread};
constexpr Note kHalfPosition{"ignored the position of", "node", "nodes", " with only one coordinate",
                             NoteKind::Dropped};
constexpr Note kPropertyAsCapacity{"took",
                                   "property",
                                   "properties",
                                   " of links for the capacity",
                                   NoteKind::Assumed,
                                   "if that is wrong, give --column capacity="};
constexpr Note kUnfitValues{"ignored", "value of a link that does", "values of links that do", " not fit",
                            NoteKind::Dropped};
constexpr Note kTurned{"turned", "link", "links", " whose only arrowhead is at the source"};

/// In a graph, `name` is more often an edge's description than its id.
constexpr Field kEdgeId{"id", "id"};
constexpr std::array kGraphFields{
    &field::kSource,          &field::kTarget,   &kEdgeId,           &field::kTechnology, &field::kCapacity,
    &field::kReverseCapacity, &field::kDelay,    &field::kDistance,  &field::kOverhead,   &field::kCost,
    &field::kBidirectional,   &field::kDirected, &field::kDirection, &field::kReverse,    &field::kCircuit,
    &field::kLabel,           &field::kTransit,  &field::kLatitude,  &field::kLongitude,  &field::kMetric,
    &field::kRisks,           &field::kTags,     &field::kUpgrades,  &field::kMaxUpgrades};
constexpr std::string_view kUnmistakableNames =
    "source target id capacity bandwidth linkspeedraw delay latency dist overhead cost bidirectional transit lat "
    "latitude lon longitude lng";

/// NetworkX writes a tuple, such as the id of a node of a grid, as a list.
std::string asTuple(const JsonValue& value) {
  if (value.isScalar()) return std::string(value.text());
  std::vector<std::string> parts;
  value.forEachItem([&](const JsonValue& item) { parts.push_back(asTuple(item)); });
  return fmt::format("({})", fmt::join(parts, ", "));
}

/// D3's layouts put the nodes themselves in place of a link's ends. Empty if nothing names the node.
std::string idOfEmbeddedNode(const JsonValue& node) {
  std::string id;
  node.forEachMember([&](const JsonValue& member) {
    if (member.isScalar() && (member.key() == "id" || (member.key() == "index" && id.empty()))) id = member.text();
  });
  return id;
}

/// Whether the model would take the number for the field.
bool isInRange(double number, const Field& field) {
  if (&field == &field::kLatitude || &field == &field::kLongitude) return true;
  if (&field == &field::kReverseCapacity && number == -1) return true;
  if (number == kUnlimited) return field.dimension == Dimension::Rate;
  return number <= kLargestNumber && (&field == &field::kOverhead ? number > 0 : number >= 0);
}

}  // namespace

Attributes::Attributes(Importer& importer, const JsonValue& object) : Attributes(importer, object.offset()) {
  object.forEachMember([&](const JsonValue& member) { addMember(member, false); });
}

void Attributes::addMember(const JsonValue& member, bool isNested) {
  const std::string_view key = member.key();
  if (member.type() == JsonType::Object && isAmong(key, "properties location")) {
    member.forEachMember([&](const JsonValue& inner) { addMember(inner, true); });
  } else if (member.type() == JsonType::Object && !isNested && isAmong(key, "source target")) {
    add(key, idOfEmbeddedNode(member), member.offset());
  } else if (member.type() == JsonType::Object && key == field::kUpgrades.key) {
    std::string capacity;
    std::string cost;
    member.forEachMember([&](const JsonValue& inner) {
      if (inner.key() == "capacity") capacity = inner.text();
      if (inner.key() == "cost" && !inner.isNull()) cost = inner.text();
    });
    addModule(capacity, cost, member.offset(), isNested);
  } else if (member.type() == JsonType::Object) {
    add(key, "{...}", member.offset(), isNested);
  } else if (member.type() == JsonType::Array && !isNested && isAmong(key, "id source target")) {
    add(key, asTuple(member), member.offset());
  } else if (member.type() == JsonType::Array) {
    const std::size_t first = attributes_.size();
    member.forEachItem([&](const JsonValue& item) { addMember(item, isNested); });
    for (Attribute& item : std::span(attributes_).subspan(first)) item.isItem = true;
  } else if (!member.isNull()) {
    add(key, member.text(), member.offset(), isNested);
  }
}

void Attributes::add(std::string_view name, std::string_view text, std::size_t offset, bool isNested) {
  if (text.empty()) return;
  const auto [known, isNew] = importer_.attributeMatches().try_emplace(std::string(name));
  if (isNew) known->second = matchFields(name, kGraphFields, importer_.options());
  attributes_.push_back({known->first, std::string(text), offset, isNested, false, &known->second});
}

void Attributes::addModule(std::string_view capacity, std::string_view cost, std::size_t offset, bool isNested) {
  add(field::kUpgrades.key, fmt::format("{}:{}", capacity, cost.empty() ? "1" : cost), offset, isNested);
}

std::vector<std::string> Attributes::all(std::string_view name) {
  std::vector<std::string> texts;
  for (Attribute& attribute : attributes_) {
    if (!equalsLowered(attribute.name, name)) continue;
    attribute.isUsed = true;
    texts.push_back(attribute.text);
  }
  return texts;
}

void Attributes::useUp(const Attribute& taken, bool mustAgree) {
  for (Attribute& other : attributes_) {
    if (other.name != taken.name) continue;
    other.isUsed = true;
    if (mustAgree && !other.isNested && other.text != taken.text) {
      importer_.source().refuse(other.offset, fmt::format("{} is both {} and {}; keep one", printable(taken.name),
                                                          inQuotes(taken.text), inQuotes(other.text)));
    }
  }
}

const Attributes::Attribute* Attributes::take(std::string_view name) {
  const auto order = [&](const Attribute& attribute) { return std::pair(attribute.isNested, attribute.name != name); };
  const Attribute* best = nullptr;
  for (const Attribute& attribute : attributes_) {
    if (attribute.isUsed || !equalsLowered(attribute.name, name)) continue;
    if (best == nullptr || order(attribute) < order(*best)) best = &attribute;
  }
  if (best != nullptr) useUp(*best, !best->isNested);
  return best;
}

void Attributes::take(const Field& field, const Parse& parse) {
  // An edge that lacks the chosen attribute lacks the number, and must not fall back on another.
  const bool takesOnlyTheChosen =
      (field.dimension || field.isLenient()) && importer_.options().columns.contains(std::string(field.key));
  std::vector<std::pair<const Attribute*, const HeaderMatch*>> candidates;
  for (const Attribute& attribute : attributes_) {
    const auto found = std::ranges::find(*attribute.matches, &field, &FieldMatch::field);
    if (attribute.isUsed || found == attribute.matches->end()) continue;
    if (!takesOnlyTheChosen || found->match.kind == MatchKind::ByOption)
      candidates.emplace_back(&attribute, &found->match);
  }
  std::ranges::sort(candidates, {}, [&](const auto& candidate) {
    const auto& [attribute, match] = candidate;
    return std::tuple(match->kind != MatchKind::ByOption, attribute->isNested, match->order(),
                      attribute->name != field.key, attribute);
  });
  for (const auto& [attribute, match] : candidates) {
    const bool isChosen = match->kind == MatchKind::ByOption;
    const bool isStrict = isChosen || (!attribute->isNested && isAmong(lowered(attribute->name), kUnmistakableNames));
    try {
      parse(*attribute, *match);
    } catch (const InputError& error) {
      if (isStrict) importer_.source().refuse(attribute->offset, error.what());
      if (field.isLenient() && match->kind != MatchKind::ByLooseName) passOverUnfit(*attribute);
      continue;
    }
    if (isChosen) importer_.reading().columnsFound.insert(field.key);
    const bool mayBeSeveral = &field == &field::kTechnology || (field.isLenient() && !field.dimension);
    return useUp(*attribute, isStrict && !mayBeSeveral);
  }
}

void Attributes::passOverUnfit(const Attribute& unfit) {
  if (!unfit.isUsed) importer_.notes().count(kUnfitValues, fmt::format("{}: {}", unfit.name, unfit.text));
  useUp(unfit, /*mustAgree=*/false);
}

std::optional<std::string> Attributes::text(std::string_view name) {
  const Attribute* found = take(name);
  return found != nullptr ? std::optional(found->text) : std::nullopt;
}

std::optional<std::string> Attributes::ownText(std::string_view name) {
  const Attribute* found = take(name);
  return found != nullptr && !found->isNested ? std::optional(found->text) : std::nullopt;
}

void Attributes::refuseLackOf(std::string_view name) const {
  importer_.source().refuse(
      offset_, fmt::format("the entry at {} has no \"{}\"; add it", importer_.source().excerpt(offset_), name));
}

std::string Attributes::required(std::string_view name) {
  if (auto found = text(name)) return std::move(*found);
  refuseLackOf(name);
}

std::string Attributes::end(const Field& field) {
  if (auto found = text(field)) return std::move(*found);
  refuseLackOf(field.key);
}

std::optional<double> Attributes::number(std::string_view name) {
  const Attribute* found = take(name);
  if (found == nullptr || isMissing(found->text)) return std::nullopt;
  return importer_.source().at(found->offset, [&] { return parseQuantity(name, found->text, Dimension::None).value; });
}

std::optional<bool> Attributes::boolean(std::string_view name) {
  const Attribute* found = take(name);
  if (found == nullptr) return std::nullopt;
  return importer_.source().at(found->offset, [&] { return parseBoolean(name, found->text); });
}

std::optional<std::string> Attributes::text(const Field& field) {
  std::optional<std::string> text;
  take(field, [&](const Attribute& attribute, const HeaderMatch&) {
    if (!fitsField(attribute.text, field, false))
      throw InputError(fmt::format("{} cannot be {}", field.key, inQuotes(attribute.text)));
    text = attribute.text;
  });
  return text;
}

Attributes::Attribute* Attributes::unitBeside(const Attribute& number, Dimension dimension) {
  const auto found = std::ranges::find_if(attributes_, [&](const Attribute& other) {
    return other.isNested == number.isNested && namesUnitsOf(other.name, number.name) &&
           isUnitOf(other.text, dimension);
  });
  return found == attributes_.end() ? nullptr : &*found;
}

std::optional<double> Attributes::number(const Field& field) {
  std::optional<double> number;
  take(field, [&](const Attribute& attribute, const HeaderMatch& match) {
    if (isMissing(attribute.text)) return;
    const auto isSame = [&](const Attribute& other) { return other.name == attribute.name && other.isItem; };
    const bool isList = attribute.isItem && std::ranges::count_if(attributes_, isSame) > 1;
    if (field.isLenient() && (isList || !field.fits(attribute.text))) throw InputError(whyUnfit(attribute.text, field));
    std::optional<Unit> unit = unitOf(attribute.name, match, field);
    Attribute* beside = unit ? nullptr : unitBeside(attribute, *field.dimension);
    if (beside != nullptr) unit = findUnit(*field.dimension, beside->text);
    Quantity quantity = parseQuantity(printable(attribute.name), attribute.text, *field.dimension, unit);
    // The model refuses a number out of range itself, in better words, where the name leaves no doubt.
    const bool isDoubtful = attribute.isNested || !isAmong(lowered(attribute.name), kUnmistakableNames);
    const bool isUnfit = !isInRange(quantity.value, field) ||
                         (match.kind == MatchKind::ByLooseName && !fitsField(attribute.text, field, unit.has_value()));
    if (isDoubtful && isUnfit) throw InputError(fmt::format("{} cannot be {}", field.key, inQuotes(attribute.text)));
    if (equalsLowered(attribute.name, "linkspeedraw")) {
      importer_.notes().warn("converted LinkSpeedRaw from bit/s to Mbit/s, so give options and traffic in Mbit/s too");
      quantity.unit = Unit();
    }
    if (beside != nullptr) beside->isUsed = true;
    // A daemon's `rate` or `speed` may be in any unit, or about something else.
    if (attribute.isNested && &field == &field::kCapacity && !quantity.unit && match.kind != MatchKind::ByOption &&
        !isAmong(lowered(attribute.name), kUnmistakableNames)) {
      importer_.notes().name(kPropertyAsCapacity, attribute.name);
    }
    number = importer_.reading().noted(field.key, *field.dimension, quantity);
  });
  return number;
}

std::optional<bool> Attributes::boolean(const Field& field) {
  std::optional<bool> value;
  take(field, [&](const Attribute& attribute, const HeaderMatch&) {
    if (!isMissing(attribute.text)) value = parseBoolean(field.key, attribute.text);
  });
  return value;
}

std::optional<Position> Attributes::position() {
  const auto lat = number(field::kLatitude);
  const auto lon = number(field::kLongitude);
  if (lat && lon) return Position{*lat, *lon};
  if (lat || lon) importer_.notes().count(kHalfPosition);
  return std::nullopt;
}

std::vector<std::string> Attributes::technologies(bool hasCapacity) {
  // Under another name than `technology`, a medium mostly just describes a link that has a capacity of its own.
  const Capacities& capacities = importer_.reading().capacities;
  const auto isMeant = [&](const Attribute& attribute, const HeaderMatch& match) {
    return match.kind == MatchKind::ByOption || (!attribute.isNested && equalsLowered(attribute.name, "technology")) ||
           !(hasCapacity || importer_.options().capacity) || capacities.has(attribute.text) ||
           std::ranges::any_of(split(attribute.text, ";|,+"),
                               [&](std::string_view part) { return capacities.has(part); });
  };
  std::string name;
  take(field::kTechnology, [&](const Attribute& attribute, const HeaderMatch& match) {
    if (!isMeant(attribute, match)) throw InputError("not a technology");
    name = attribute.name;
  });
  std::vector<std::string> names;
  for (const Attribute& attribute : attributes_) {
    if (!name.empty() && attribute.name == name) names.push_back(attribute.text);
  }
  return names;
}

std::vector<const Attributes::Attribute*> Attributes::values(const Field& field) {
  std::vector<const Attribute*> found;
  take(field, [&](const Attribute& first, const HeaderMatch&) {
    std::vector<const Attribute*> items;
    for (const Attribute& item : attributes_) {
      if (item.name != first.name) continue;
      if (field.fits == fitsNames) noteIfTakenAsBlank(item.text, importer_.notes());
      if (isMissing(item.text)) continue;
      if (!field.fits(item.text)) throw InputError(whyUnfit(item.text, field));
      items.push_back(&item);
    }
    found = std::move(items);
  });
  return found;
}

std::vector<std::string> Attributes::names(const Field& field) {
  std::vector<std::string> names;
  for (const Attribute* value : values(field)) {
    if (value->isItem) {
      names.emplace_back(asName(value->text));
    } else {
      std::ranges::move(namesIn(value->text), std::back_inserter(names));
    }
  }
  return names;
}

Upgrades Attributes::upgrades() {
  Upgrades upgrades;
  for (const Attribute* value : values(field::kUpgrades)) {
    const std::optional<Unit> unit = unitAmongWords(value->name, Dimension::Rate);
    for (const Module& offer : modulesIn(value->text, unit, importer_.reading())) upgrades.modules.push_back(offer);
  }
  if (const auto limits = values(field::kMaxUpgrades); !limits.empty()) upgrades.most = limitIn(limits.front()->text);
  return upgrades;
}

/// The Topology Zoo writes `LinkSpeed "10"` and `LinkSpeedUnits "G"`.
void Attributes::joinLinkSpeedWithItsUnit() {
  const auto named = [&](std::string_view name) {
    return std::ranges::find_if(attributes_, [&](const Attribute& one) { return equalsLowered(one.name, name); });
  };
  const auto speed = named("linkspeed");
  const auto unit = named("linkspeedunits");
  if (speed != attributes_.end() && unit != attributes_.end()) speed->text += unit->text;
}

void Attributes::noteUnused(const Note& note) {
  for (const Attribute& attribute : attributes_) {
    if (!attribute.isUsed) importer_.notes().name(note, attribute.name);
  }
}

Node Attributes::node(std::string id) {
  Node node{.id = std::move(id),
            .label = text(field::kLabel).value_or(""),
            .transit = boolean(field::kTransit).value_or(true),
            .position = position()};
  noteUnused(kNodeAttributes);
  return node;
}

ImportedLink Attributes::link(std::string source, std::string target) {
  joinLinkSpeedWithItsUnit();
  // Made apart, since GCC 12 destroys a nested aggregate twice if a later member throws.
  LinkSpec spec{.id = text(kEdgeId).value_or(""),
                .source = std::move(source),
                .target = std::move(target),
                .overhead = number(field::kOverhead).value_or(1),
                .cost = number(field::kCost),
                .reverse = text(field::kReverse).value_or(""),
                .metric = number(field::kMetric),
                .risks = names(field::kRisks),
                .tags = names(field::kTags)};
  ImportedLink link{.offset = offset_,
                    .spec = std::move(spec),
                    .capacity = number(field::kCapacity),
                    .delay = number(field::kDelay),
                    .distance = number(field::kDistance),
                    .circuit = text(field::kCircuit).value_or(""),
                    .upgrades = upgrades()};
  link.spec.technologies = technologies(link.capacity.has_value());
  link.offerDirection(boolean(field::kBidirectional));
  if (const std::optional<bool> isDirected = boolean(field::kDirected)) link.offerDirection(!*isDirected);
  link.offerDirection(saysTwoWay(text(field::kDirection).value_or("")));
  link.setReverseCapacity(number(field::kReverseCapacity));
  // NetworkX numbers parallel edges with it.
  all("key");
  noteUnused(kLinkAttributes);
  return link;
}

void followArrowheads(ImportedLink& link, bool atSource, bool atTarget, Notes& notes) {
  if (link.direction != Direction::Unstated) return;
  link.offerDirection(atSource == atTarget);
  if (!atSource || atTarget) return;
  std::swap(link.spec.source, link.spec.target);
  notes.count(kTurned);
}

}  // namespace cglad::io
