// Makes a node or a link of its attributes.
#include <algorithm>
#include <utility>

#include "io/import/attributes.h"
#include "io/import/link_state.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

constexpr Note kNodeAttributes{"ignored", "attribute", "attributes", " of nodes", NoteKind::Unread};
constexpr Note kLinkAttributes{"ignored", "attribute", "attributes", " of links", NoteKind::Unread};
constexpr Note kHalfPosition{"ignored the position of", "node", "nodes", " with only one coordinate",
                             NoteKind::Dropped};
constexpr Note kTurned{"turned", "link", "links", " whose only arrowhead is at the source"};

}  // namespace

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

Upgrades Attributes::upgrades() {
  Upgrades upgrades;
  for (const Attribute* value : values(field::kUpgrades)) {
    const std::optional<Unit> unit = unitAmongWords(value->name, Dimension::Rate);
    for (const Module& offer : modulesIn(value->text, unit, importer_.reading())) upgrades.modules.push_back(offer);
  }
  upgrades.most = limitIn(firstValue(field::kMaxUpgrades));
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
            .position = position(),
            .address = std::string(firstValue(field::kAddress)),
            .sid = labelIn(firstValue(field::kNodeSid)),
            .maxSegments = limitIn(firstValue(field::kMaxSegments)),
            .members = names(field::kMembers),
            .hears = names(field::kHears)};
  noteUnused(kNodeAttributes);
  return node;
}

ImportedLink Attributes::link(std::string source, std::string target) {
  joinLinkSpeedWithItsUnit();
  // Made apart, since GCC 12 destroys a nested aggregate twice if a later member throws.
  LinkSpec spec{.id = text(field::kEdgeId).value_or(""),
                .source = std::move(source),
                .target = std::move(target),
                .overhead = number(field::kOverhead).value_or(1),
                .cost = number(field::kCost),
                .reverse = text(field::kReverse).value_or(""),
                .metric = number(field::kMetric),
                .risks = names(field::kRisks),
                .tags = names(field::kTags),
                .sourceAddress = std::string(firstValue(field::kSourceAddress)),
                .targetAddress = std::string(firstValue(field::kTargetAddress)),
                .sid = labelIn(firstValue(field::kLinkSid)),
                .channel = text(field::kChannel).value_or(""),
                .sourceRadio = text(field::kSourceRadio).value_or(""),
                .targetRadio = text(field::kTargetRadio).value_or("")};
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
  link.setReverseMetric(number(field::kReverseMetric));
  for (const Field* state : field::kStates) link.isDown = saysDown(*state, firstValue(*state)) || link.isDown;
  // NetworkX numbers parallel edges with it.
  all("key");
  noteUnused(kLinkAttributes);
  return link;
}

void followArrowheads(ImportedLink& link, bool atSource, bool atTarget, Notes& notes) {
  if (link.direction != Direction::Unstated) return;
  link.offerDirection(atSource == atTarget);
  if (!atSource || atTarget) return;
  link.turn();
  notes.count(kTurned);
}

}  // namespace cglad::io
