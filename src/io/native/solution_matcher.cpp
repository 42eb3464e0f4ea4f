#include "io/native/solution_matcher.h"

#include <fmt/format.h>

#include <algorithm>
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

void SolutionMatcher::mismatch(std::string text) {
  constexpr std::size_t kMostListed = 20;
  if (++file_.mismatchCount <= kMostListed) file_.mismatches.push_back(std::move(text));
}

std::optional<CommodityIndex> SolutionMatcher::commodity(const JsonValue& id) {
  const auto found = network_.findCommodity(id.id());
  if (!found) mismatch(fmt::format("the network has no commodity {}", inQuotes(id.text())));
  return found;
}

std::optional<ResourceIndex> SolutionMatcher::resource(const JsonValue& kind, const JsonValue& id) {
  const std::string_view stated = kind.isNull() ? "resource" : kind.string();
  for (const ResourceKind candidate : {ResourceKind::Technology, ResourceKind::Link}) {
    if (!kind.isNull() && stated != toString(candidate)) continue;
    if (const auto found = network_.findResource(candidate, id.id())) return found;
  }
  mismatch(fmt::format("the network has no {} {} with a capacity", printable(stated), inQuotes(id.text())));
  return std::nullopt;
}

/// Reuses the memory of an earlier route.
void SolutionMatcher::readRoute(const JsonValue& object, StatedRoute& route) const {
  route.delay.reset();
  route.links.clear();
  route.nodes.clear();
  route.fault.clear();
  JsonValue flow;
  JsonValue delay;
  readMembers(object, {{"flow", &flow}, {"delay", &delay}}, [&](const JsonValue& member) {
    const bool isLinks = member.key() == "links";
    if (!isLinks && member.key() != "nodes") return;
    member.forEachItem([&](const JsonValue& id) {
      if (const auto found = isLinks ? network_.findLink(id.id()) : network_.findNode(id.id())) {
        (isLinks ? route.links : route.nodes).push_back(*found);
      } else if (route.fault.empty()) {
        route.fault = fmt::format("the network has no {} {}", isLinks ? "link" : "node", inQuotes(id.text()));
      }
    });
  });
  route.flow = required(flow, "flow", object).number();
  if (!delay.isNull()) route.delay = delay.number();
}

std::string SolutionMatcher::complete(StatedRoute& route) {
  if (!route.fault.empty() || route.nodes.empty()) return route.fault;
  const auto links = network_.links();
  if (!route.links.empty()) {
    bool agree = route.nodes.size() == route.links.size() + 1;
    for (std::size_t i = 0; agree && i < route.links.size(); ++i) {
      agree = links[route.links[i]].source == route.nodes[i] && links[route.links[i]].target == route.nodes[i + 1];
    }
    return agree ? "" : "its nodes are not those of its links";
  }
  if (linksByEnds_.empty()) {
    for (LinkIndex l = 0; l < links.size(); ++l) linksByEnds_.push_back({{links[l].source, links[l].target}, l});
    std::ranges::sort(linksByEnds_);
  }
  for (std::size_t i = 1; i < route.nodes.size(); ++i) {
    const auto found = std::ranges::equal_range(linksByEnds_, std::pair(route.nodes[i - 1], route.nodes[i]), {},
                                                [](const auto& entry) { return entry.first; });
    if (found.size() != 1) {
      return fmt::format("{} from {} to {}{}", found.empty() ? "no link leads" : "several links lead",
                         inQuotes(network_.nodes()[route.nodes[i - 1]].id),
                         inQuotes(network_.nodes()[route.nodes[i]].id),
                         found.empty() ? "" : ", so the route must list its links");
    }
    route.links.push_back(found.front().second);
  }
  return "";
}

void SolutionMatcher::addRoutes(std::span<StatedRoute> routes, std::string_view id, const JsonValue& statedFlow) {
  double flow = 0;
  for (std::size_t i = 0; i < routes.size(); ++i) {
    StatedRoute& route = routes[i];
    flow += route.flow;
    if (const std::string fault = complete(route); !fault.empty()) {
      mismatch(fmt::format("commodity {}, route {}: {}", inQuotes(id), i + 1, fault));
      continue;
    }
    double delay = 0;
    if (!route.delay) {
      for (const LinkIndex link : route.links) delay += network_.links()[link].delay;
    }
    asListed_.add(listed_, {route.flow, route.delay.value_or(delay), route.links});
  }
  if (!statedFlow.isNull() && differ(statedFlow.number(), flow)) {
    mismatch(fmt::format("commodity {} states a flow of {}, but its routes carry {}", inQuotes(id), statedFlow.number(),
                         flow));
  }
}

void SolutionMatcher::addCommodities(const JsonValue& list) {
  std::vector<StatedRoute> routes;
  list.forEachItem([&](const JsonValue& object) {
    JsonValue id;
    JsonValue flow;
    std::size_t routeCount = 0;
    const auto addRoute = [&](const JsonValue& route) {
      if (routeCount == routes.size()) routes.emplace_back();
      readRoute(route, routes[routeCount++]);
    };
    readMembers(object, {{"id", &id}, {"flow", &flow}}, [&](const JsonValue& member) {
      if (member.key() == "routes") member.forEachItem(std::cref(addRoute));
    });
    const std::string_view name = required(id, "id", object).id();
    const auto index = listed_ < places_.size() && network_.commodityId(listed_) == name ? listed_ : commodity(id);
    if (!index) return;
    if (places_[*index] != kNotListed) return mismatch(fmt::format("commodity {} is listed twice", inQuotes(name)));
    isInOrder_ = isInOrder_ && *index == listed_;
    places_[*index] = listed_;
    addRoutes(std::span(routes).first(routeCount), name, flow);
    ++listed_;
  });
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
