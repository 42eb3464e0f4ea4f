// Flattens a JSON object into attributes.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <span>

#include "io/import/attributes.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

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

}  // namespace cglad::io
