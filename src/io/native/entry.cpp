#include "io/native/entry.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "io/files/output.h"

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

std::vector<PolicySpec> policyIn(const JsonValue& value) {
  if (value.type() != JsonType::Object) return {{"", segmentsIn(value)}};
  std::vector<PolicySpec> policies;
  value.forEachMember([&](const JsonValue& list) {
    if (list.key().empty()) list.refuse("policy has a period with an empty name; name one of the periods");
    policies.push_back({std::string(list.key()), segmentsIn(list)});
  });
  return policies;
}

}  // namespace

std::string ownKeyText(const JsonValue& member) {
  return Output::toString([&](Output& out) { copyJson(out << ", " << JsonString{member.key()} << ": ", member); });
}

std::string unknownKey(std::string_view key, Keys known) {
  Suggestion suggestion(key);
  for (const std::string_view candidate : known) suggestion.offer(candidate);
  return fmt::format(
      "unknown key {}{}", inQuotes(key),
      suggestion.hint(fmt::format("; use one of {}, or start a key of your own with \"x-\"", fmt::join(known, ", "))));
}

void Entry::forEach(const JsonValue& list, Keys keys, const std::function<void(const Entry&)>& add) {
  Entry entry;
  entry.keys_ = keys;
  const JsonValue::Visitor keep = [&](const JsonValue& member) { entry.keep(member); };
  list.forEachItem([&](const JsonValue& object) {
    entry.object_ = object;
    entry.seen_ = {};
    entry.items_.clear();
    entry.itemMembers_.clear();
    entry.policy_.clear();
    entry.ownKeys_.clear();
    entry.ownKeysByItem_.clear();
    object.forEachMember(keep);
    add(entry);
    ++entry.position_;
  });
}

const JsonValue* Entry::find(std::string_view key) const {
  const std::size_t slot = slotOf(key);
  return seen_[slot] && !members_[slot].isNull() ? &members_[slot] : nullptr;
}

std::vector<std::string> Entry::ownKeysOfItems(std::string_view key) const {
  std::vector<std::string> texts;
  for (std::size_t i = 0; i < items_.size() && !ownKeysByItem_.empty(); ++i) {
    if (items_[i].key() == key) texts.push_back(ownKeysByItem_.contains(i) ? ownKeysByItem_.at(i) : "");
  }
  return texts;
}

std::string_view Entry::id(std::string_view key) const {
  if (const JsonValue* member = find(key)) return member->id();
  object_.refuse(fmt::format("{}[{}] has no \"{}\"; add it", object_.key(), position_, key));
}

bool Entry::boolean(std::string_view key, bool otherwise) const {
  const JsonValue* member = find(key);
  return member != nullptr ? member->boolean() : otherwise;
}

void Entry::forEachValue(std::string_view key, const JsonValue::Visitor& visit) const {
  const JsonValue* member = find(key);
  if (member == nullptr) return;
  if (member->type() != JsonType::Array) return visit(*member);
  for (const JsonValue& item : items_) {
    if (item.key() == key) visit(item);
  }
}

void Entry::forEachObject(
    std::string_view key,
    const std::function<void(const JsonValue& object, std::span<const JsonValue> members)>& visit) const {
  const JsonValue* list = find(key);
  if (list == nullptr) return;
  if (list->type() != JsonType::Array) list->refuseType("a list in [ ]");
  const auto firstAfter = [&](const JsonValue& item) {
    return std::ranges::upper_bound(itemMembers_, item.offset(), {}, &JsonValue::offset);
  };
  for (std::size_t i = 0; i < items_.size(); ++i) {
    if (items_[i].key() != key) continue;
    if (items_[i].type() != JsonType::Object) items_[i].refuseType("an object in { }");
    visit(items_[i], {firstAfter(items_[i]), i + 1 < items_.size() ? firstAfter(items_[i + 1]) : itemMembers_.end()});
  }
}

void Entry::refuse(std::string_view cause) const {
  for (const std::string_view key : keys_) {
    const JsonValue* member = find(key);
    const bool isNamed =
        cause.starts_with(fmt::format("{} ", key)) || cause.find(fmt::format(": {} ", key)) != std::string_view::npos;
    if (member != nullptr && isNamed) member->refuse(cause);
  }
  object_.refuse(cause);
}

std::size_t Entry::slotOf(std::string_view key) const {
  // The first letter nearly always decides, which spares a call for each key that differs.
  const auto matches = [&](std::string_view known) { return key.starts_with(known.front()) && key == known; };
  return static_cast<std::size_t>(std::ranges::find_if(keys_, matches) - keys_.begin());
}

void Entry::keep(const JsonValue& member) {
  const std::size_t slot = slotOf(member.key());
  if (slot == keys_.size()) {
    if (isUsersOwn(member.key())) {
      ownKeys_ += ownKeyText(member);
      return;
    }
    member.refuse(fmt::format("{}[{}]: {}", object_.key(), position_, unknownKey(member.key(), keys_)));
  }
  if (seen_.at(slot)) member.refuse(fmt::format("the key {} stands twice; keep one", inQuotes(member.key())));
  seen_[slot] = true;
  members_[slot] = member;
  if (member.key() == "policy") {
    policy_ = policyIn(member);
    return;
  }
  if (member.type() != JsonType::Array) return;
  member.forEachItem([&](const JsonValue& item) {
    items_.push_back(item);
    if (item.type() != JsonType::Object) return;
    item.forEachMember([&](const JsonValue& inner) {
      if (isUsersOwn(inner.key())) {
        ownKeysByItem_[items_.size() - 1] += ownKeyText(inner);
      } else {
        itemMembers_.push_back(inner);
      }
    });
  });
}

}  // namespace cglad::io
