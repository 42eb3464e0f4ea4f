#include "io/import/attributes.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include "base/text.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

constexpr Note kNodeAttributes{"ignored", "attribute", "attributes", " of nodes"};
constexpr Note kLinkAttributes{"ignored", "attribute", "attributes", " of links"};
constexpr Note kHalfPosition{"ignored the position of", "node", "nodes", " with only one coordinate"};

/// NetworkX writes a tuple, such as the id of a node of a grid, as a list.
std::string asTuple(const JsonValue& value) {
  if (value.isScalar()) return std::string(value.text());
  std::vector<std::string> parts;
  value.forEachItem([&](const JsonValue& item) { parts.push_back(asTuple(item)); });
  return fmt::format("({})", fmt::join(parts, ", "));
}

}  // namespace

Attributes::Attributes(Importer& importer, const JsonValue& object) : Attributes(importer, object.offset()) {
  object.forEachMember([&](const JsonValue& member) { addMember(member); });
}

void Attributes::addMember(const JsonValue& member) {
  const auto addEach = [&](const JsonValue& inner) { addMember(inner); };
  if (member.type() == JsonType::Object) {
    isAmong(member.key(), "properties location") ? member.forEachMember(addEach)
                                                 : add(member.key(), "{...}", member.offset());
  } else if (member.type() == JsonType::Array) {
    isAmong(member.key(), "id source target") ? add(member.key(), asTuple(member), member.offset())
                                              : member.forEachItem(addEach);
  } else if (!member.isNull()) {
    add(member.key(), member.text(), member.offset());
  }
}

void Attributes::add(std::string_view name, std::string_view text, std::size_t offset) {
  if (!text.empty()) attributes_.push_back({std::string(name), std::string(text), offset});
}

std::vector<std::string> Attributes::all(std::string_view name) {
  std::vector<std::string> texts;
  for (Attribute& attribute : attributes_) {
    if (!equalsLowered(attribute.name, name)) continue;
    attribute.used = true;
    texts.push_back(attribute.text);
  }
  return texts;
}

const Attributes::Attribute* Attributes::take(Names names) {
  for (const std::string_view name : names) {
    Attribute* found = nullptr;
    for (Attribute& attribute : attributes_) {
      if (attribute.used || !equalsLowered(attribute.name, name)) continue;
      if (found != nullptr && found->name == attribute.name && found->text != attribute.text) {
        importer_.source().refuse(attribute.offset, fmt::format("{} is both {} and {}; keep one", name,
                                                                inQuotes(found->text), inQuotes(attribute.text)));
      }
      if (found == nullptr || attribute.name == name) found = &attribute;
    }
    if (found == nullptr) continue;
    for (Attribute& attribute : attributes_) attribute.used = attribute.used || attribute.name == found->name;
    return found;
  }
  return nullptr;
}

std::optional<std::string> Attributes::text(Names names) {
  const Attribute* found = take(names);
  return found != nullptr ? std::optional(found->text) : std::nullopt;
}

std::string Attributes::required(std::string_view name) {
  if (auto found = text({name})) return std::move(*found);
  importer_.source().refuse(
      offset_, fmt::format("the entry at {} has no \"{}\"; add it", importer_.source().excerpt(offset_), name));
}

std::optional<double> Attributes::number(Names names, Dimension dimension, Unit unit) {
  const Attribute* found = take(names);
  // NaN is how pandas and igraph write a missing value.
  if (found == nullptr || equalsLowered(found->text, "nan")) return std::nullopt;
  return importer_.source().at(found->offset, [&] { return parseQuantity(found->name, found->text, dimension, unit); });
}

std::optional<bool> Attributes::boolean(std::string_view name) {
  const Attribute* found = take({name});
  if (found == nullptr) return std::nullopt;
  return importer_.source().at(found->offset, [&] { return parseBoolean(name, found->text); });
}

std::optional<Position> Attributes::position() {
  const auto lat = number({"lat", "latitude"});
  const auto lon = number({"lon", "longitude", "lng"});
  if (lat && lon) return Position{*lat, *lon};
  if (lat || lon) importer_.notes().count(kHalfPosition);
  return std::nullopt;
}

void Attributes::noteUnused(const Note& note) {
  for (const Attribute& attribute : attributes_) {
    if (!attribute.used) importer_.notes().name(note, attribute.name);
  }
}

Node Attributes::node(std::string id) {
  Node node{.id = std::move(id),
            .label = text({"label", "name", "hostname"}).value_or(""),
            .transit = boolean("transit").value_or(true),
            .position = position()};
  noteUnused(kNodeAttributes);
  return node;
}

ImportedLink Attributes::link(std::string source, std::string target, bool bidirectional) {
  ImportedLink link{.offset = offset_,
                    .spec = {.id = text({"id"}).value_or(""),
                             .source = std::move(source),
                             .target = std::move(target),
                             .technologies = all("technology"),
                             .overhead = number({"overhead"}).value_or(1),
                             .cost = number({"cost"}),
                             .bidirectional = boolean("bidirectional").value_or(bidirectional)},
                    .capacity = number({"capacity"}, Dimension::Rate),
                    .delay = number({"delay", "latency"}, Dimension::Delay),
                    .distance = number({"dist"}, Dimension::Length)};
  if (!link.capacity) link.capacity = number({"linkspeedraw"}, Dimension::Rate, *findUnit(Dimension::Rate, "bit/s"));
  if (!link.capacity) link.capacity = number({"bandwidth"}, Dimension::Rate);
  // NetworkX numbers parallel edges with it.
  all("key");
  noteUnused(kLinkAttributes);
  return link;
}

}  // namespace cglad::io
