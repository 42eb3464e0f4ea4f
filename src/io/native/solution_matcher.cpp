#include "io/native/solution_matcher.h"

#include <fmt/format.h>

#include <cmath>
#include <cstdint>
#include <utility>

#include "base/text.h"
#include "io/native/native.h"
#include "model/rules.h"

namespace cglad::io {

void readMembers(const JsonValue& object, std::initializer_list<std::pair<std::string_view, JsonValue*>> slots,
                 const JsonValue::Visitor& other) {
  object.forEachMember([&](const JsonValue& member) {
    for (const auto& [key, slot] : slots) {
      if (member.key() != key) continue;
      if (!slot->key().empty()) member.refuse(fmt::format("the key \"{}\" stands twice; keep one", key));
      *slot = member;
      return;
    }
    if (other && !member.isNull()) other(member);
  });
}

JsonValue required(const JsonValue& member, std::string_view key, const JsonValue& object) {
  if (member.isNull()) object.refuse(fmt::format("an entry of {} has no \"{}\"; add it", inQuotes(object.key()), key));
  return member;
}

bool differ(double a, double b) {
  return a != b && (std::isinf(a) || std::isinf(b) || relativeGap(a, b) > kFeasibilityTolerance);
}

std::string noSuchCommodity(std::string_view id) { return "the network has no commodity " + inQuotes(id); }

void SolutionMatcher::mismatch(std::string text) {
  constexpr std::size_t kMostListed = 20;
  if (++file_.mismatchCount <= kMostListed) file_.mismatches.push_back(std::move(text));
}

std::optional<CommodityIndex> SolutionMatcher::commodity(const JsonValue& id) {
  const auto found = network_.findCommodity(id.id());
  if (!found) mismatch(noSuchCommodity(id.text()));
  return found;
}

std::optional<LinkIndex> SolutionMatcher::link(const JsonValue& id) {
  const auto found = network_.findLink(id.id());
  if (!found) mismatch("the network has no link " + inQuotes(id.text()));
  return found;
}

std::optional<ResourceIndex> SolutionMatcher::resource(const JsonValue& kind, const JsonValue& id) {
  const std::string_view stated = kind.isNull() ? "resource" : kind.string();
  for (const ResourceKind candidate : {ResourceKind::Technology, ResourceKind::Link, ResourceKind::Airtime}) {
    if (!kind.isNull() && stated != toString(candidate)) continue;
    if (const auto found = network_.findResource(candidate, id.id())) return found;
  }
  mismatch(fmt::format("the network has no {} {} with a capacity", printable(stated), inQuotes(id.text())));
  return std::nullopt;
}

void SolutionMatcher::addCommodities(ListedCommodities listed) {
  auto next = listed.mismatches.begin();
  for (CommodityIndex position = 0; position < listed.commodities.size(); ++position) {
    const std::optional<CommodityIndex> index = listed.commodities[position];
    const bool isRepeated = index && places_[*index] != kNotListed;
    if (isRepeated) mismatch(fmt::format("commodity {} is listed twice", inQuotes(network_.commodityId(*index))));
    for (; next != listed.mismatches.end() && next->position == position; ++next) {
      if (index && file_.routeMismatch.empty()) file_.routeMismatch = next->text;
      if (!isRepeated) mismatch(std::move(next->text));
    }
    if (!index || isRepeated) continue;
    isInOrder_ = isInOrder_ && *index == listed_;
    places_[*index] = listed_;
    for (std::size_t i = 0; i < listed.routing.routeCount(position); ++i)
      asListed_.add(listed_, listed.routing.route(position, i));
    ++listed_;
  }
}

Routing SolutionMatcher::takeRouting() {
  if (isInOrder_) return std::move(asListed_);
  Routing sorted;
  for (CommodityIndex c = 0; c < places_.size(); ++c) {
    for (std::size_t i = 0; i < asListed_.routeCount(places_[c]); ++i) sorted.add(c, asListed_.route(places_[c], i));
  }
  return sorted;
}

}  // namespace cglad::io
