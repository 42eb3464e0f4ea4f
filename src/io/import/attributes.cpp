#include "io/import/attributes.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <tuple>
#include <utility>

#include "base/text.h"
#include "io/import/link_state.h"
#include "io/text/words.h"
#include "model/rules.h"

namespace cglad::io {
namespace {

constexpr Note kPropertyAsCapacity{"took",
                                   "property",
                                   "properties",
                                   " of links for the capacity",
                                   NoteKind::Assumed,
                                   "if that is wrong, give --column capacity="};

constexpr std::array kGraphFields{&field::kSource,        &field::kTarget,        &field::kEdgeId,
                                  &field::kTechnology,    &field::kCapacity,      &field::kReverseCapacity,
                                  &field::kDelay,         &field::kDistance,      &field::kOverhead,
                                  &field::kCost,          &field::kBidirectional, &field::kDirected,
                                  &field::kDirection,     &field::kReverse,       &field::kCircuit,
                                  &field::kLabel,         &field::kTransit,       &field::kLatitude,
                                  &field::kLongitude,     &field::kMetric,        &field::kRisks,
                                  &field::kTags,          &field::kUpgrades,      &field::kMaxUpgrades,
                                  &field::kSourceAddress, &field::kTargetAddress, &field::kLinkSid,
                                  &field::kAddress,       &field::kNodeSid,       &field::kMaxSegments,
                                  &field::kReverseMetric, &field::kStatus,        &field::kOperStatus,
                                  &field::kAdminStatus,   &field::kEnabled,       &field::kDisabled,
                                  &field::kChannel,       &field::kSourceRadio,   &field::kTargetRadio,
                                  &field::kMembers,       &field::kHears};
constexpr std::string_view kUnmistakableNames =
    "source target id capacity bandwidth linkspeedraw delay latency dist overhead cost bidirectional transit lat "
    "latitude lon longitude lng";

/// Whether the model would take the number for the field.
bool isInRange(double number, const Field& field) {
  if (&field == &field::kLatitude || &field == &field::kLongitude) return true;
  if (&field == &field::kReverseCapacity && number == -1) return true;
  if (number == kUnlimited) return field.dimension == Dimension::Rate;
  return number <= kLargestNumber && (&field == &field::kOverhead ? number > 0 : number >= 0);
}

bool isUnmistakable(std::string_view name, bool isNested) {
  return !isNested && isAmong(lowered(name), kUnmistakableNames);
}

/// A medium counts link by link, and the positions on a live map are whatever its owners typed.
bool mayFitInPart(const Field& field) {
  return &field == &field::kTechnology || &field == &field::kLatitude || &field == &field::kLongitude;
}

}  // namespace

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
      (field.dimension || field.hasRule()) && importer_.options().columns.contains(std::string(field.key));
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
    if (!tryParse(field, *attribute, *match, parse)) continue;
    if (isChosen) importer_.reading().columnsFound.insert(field.key);
    const bool mayBeSeveral = &field == &field::kTechnology || (field.hasRule() && !field.dimension);
    return useUp(*attribute, !mayBeSeveral && (isChosen || isUnmistakable(attribute->name, attribute->isNested)));
  }
}

bool Attributes::tryParse(const Field& field, const Attribute& attribute, const HeaderMatch& match,
                          const Parse& parse) {
  const bool isMeant = match.kind == MatchKind::ByOption || isUnmistakable(attribute.name, attribute.isNested) ||
                       (field.hasRule() && !attribute.isNested && !isLoose(match, field) && !isPercentSign(match.unit));
  const bool isWatched = !isMeant && !mayFitInPart(field) && !statesNothing(attribute.text, field);
  try {
    parse(attribute, match);
  } catch (const InputError& error) {
    if (isMeant) importer_.source().refuse(attribute.offset, withWayOut(error.what(), field));
    if (isWatched) importer_.looseValues().addUnfit(field, attribute.name, attribute.offset, error.what());
    return false;
  }
  if (isWatched) importer_.looseValues().addFitting(field, attribute.name);
  return true;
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
    if (statesNothing(attribute.text, field)) return;
    const auto isSame = [&](const Attribute& other) { return other.name == attribute.name && other.isItem; };
    const bool isList = attribute.isItem && std::ranges::count_if(attributes_, isSame) > 1;
    if (field.hasRule() && (isList || !field.fits(attribute.text))) throw InputError(whyUnfit(attribute.text, field));
    std::optional<Unit> unit = unitOf(attribute.name, match, field);
    Attribute* beside = unit ? nullptr : unitBeside(attribute, *field.dimension);
    if (beside != nullptr) unit = findUnit(*field.dimension, beside->text);
    if (!unit) unit = customaryUnit(attribute.name, attribute.text, importer_.notes());
    Quantity quantity = parseQuantity(printable(attribute.name), attribute.text, *field.dimension, unit);
    // The model refuses a number out of range itself, in better words, where the name leaves no doubt.
    const bool isDoubtful = !isUnmistakable(attribute.name, attribute.isNested);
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

std::vector<const Attributes::Attribute*> Attributes::values(const Field& field) {
  std::vector<const Attribute*> found;
  take(field, [&](const Attribute& first, const HeaderMatch&) {
    std::vector<const Attribute*> items;
    for (const Attribute& item : attributes_) {
      if (item.name != first.name) continue;
      if (field.fits == fitsNames) noteIfTakenAsBlank(item.text, importer_.notes());
      if (statesNothing(item.text, field)) continue;
      if (!field.fits(item.text)) throw InputError(whyUnfit(item.text, field));
      items.push_back(&item);
    }
    found = std::move(items);
  });
  return found;
}

std::string_view Attributes::firstValue(const Field& field) {
  const std::vector<const Attribute*> found = values(field);
  return found.empty() ? std::string_view() : found.front()->text;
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

}  // namespace cglad::io
