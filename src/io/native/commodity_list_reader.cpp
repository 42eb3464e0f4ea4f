#include "io/native/commodity_list_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "base/text.h"
#include "io/native/solution_matcher.h"
#include "io/native/unstated_figures.h"

namespace cglad::io {

std::optional<CommodityIndex> ListedCommodities::findNext(const Network& network, std::string_view id) const {
  const CommodityIndex next = commodities.empty() ? 0 : commodities.back().value_or(0) + 1;
  return next < network.commodities().size() && network.commodityId(next) == id ? next : network.findCommodity(id);
}

ListedCommodities CommodityListReader::read(const JsonValue& list) {
  ListedCommodities listed;
  list.forEachItem([&](const JsonValue& object) { readEntry(object, listed); });
  return listed;
}

void CommodityListReader::readEntry(const JsonValue& object, ListedCommodities& listed) {
  JsonValue id;
  JsonValue flow;
  std::size_t routeCount = 0;
  const auto addRoute = [&](const JsonValue& route) {
    if (routeCount == routes_.size()) routes_.emplace_back();
    readRoute(route, routes_[routeCount++]);
  };
  readMembers(object, {{"id", &id}, {"flow", &flow}}, [&](const JsonValue& member) {
    if (member.key() == "routes") member.forEachItem(std::cref(addRoute));
  });
  const std::string_view name = required(id, "id", object).id();
  const std::optional<CommodityIndex> commodity = listed.findNext(network_, name);
  if (commodity) {
    addRoutes(std::span(routes_).first(routeCount), name, flow, listed);
  } else {
    listed.mismatches.push_back({listed.commodities.size(), noSuchCommodity(name)});
  }
  listed.commodities.push_back(commodity);
}

std::optional<std::uint32_t> CommodityListReader::find(const JsonValue& id, bool isLink, StatedRoute& route) const {
  const std::optional<std::uint32_t> found = isLink ? network_.findLink(id.id()) : network_.findNode(id.id());
  if (!found && route.fault.empty()) {
    route.fault = fmt::format("the network has no {} {}", isLink ? "link" : "node", inQuotes(id.text()));
  }
  return found;
}

void CommodityListReader::readSegment(const JsonValue& object, StatedRoute& route) const {
  JsonValue node;
  JsonValue link;
  readMembers(object, {{"node", &node}, {"link", &link}});
  if (node.isNull() == link.isNull()) object.refuse(R"(a segment needs either a "node" or a "link"; give one of them)");
  const bool isLink = node.isNull();
  if (const auto found = find(isLink ? link : node, isLink, route)) {
    route.segments.push_back({isLink ? SegmentKind::Link : SegmentKind::Node, *found});
  }
}

/// Reuses the memory of an earlier route.
void CommodityListReader::readRoute(const JsonValue& object, StatedRoute& route) const {
  route.delay.reset();
  route.links.clear();
  route.nodes.clear();
  route.segments.clear();
  route.fault.clear();
  JsonValue flow;
  JsonValue delay;
  readMembers(object, {{"flow", &flow}, {"delay", &delay}}, [&](const JsonValue& member) {
    if (member.key() == "segments") member.forEachItem([&](const JsonValue& item) { readSegment(item, route); });
    const bool isLinks = member.key() == "links";
    if (!isLinks && member.key() != "nodes") return;
    member.forEachItem([&](const JsonValue& id) {
      if (const auto found = find(id, isLinks, route)) (isLinks ? route.links : route.nodes).push_back(*found);
    });
  });
  route.flow = required(flow, "flow", object).number();
  if (!delay.isNull()) route.delay = delay.number();
}

std::string CommodityListReader::complete(StatedRoute& route) {
  if (!route.segments.empty() && !(route.links.empty() && route.nodes.empty()))
    return "it has segments, and links or nodes too";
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

void CommodityListReader::addRoutes(std::span<StatedRoute> routes, std::string_view id, const JsonValue& statedFlow,
                                    ListedCommodities& listed) {
  const std::size_t position = listed.commodities.size();
  double flow = 0;
  for (std::size_t i = 0; i < routes.size(); ++i) {
    StatedRoute& route = routes[i];
    flow += route.flow;
    if (const std::string fault = complete(route); !fault.empty()) {
      listed.mismatches.push_back({position, fmt::format("commodity {}, route {}: {}", inQuotes(id), i + 1, fault)});
      continue;
    }
    double delay = route.segments.empty() ? 0 : kUnstatedDelay;
    if (!route.delay) {
      for (const LinkIndex link : route.links) delay += network_.links()[link].delay;
    }
    listed.routing.add(static_cast<CommodityIndex>(position),
                       {route.flow, route.delay.value_or(delay), route.links, route.segments});
  }
  if (!statedFlow.isNull() && differ(statedFlow.number(), flow)) {
    listed.mismatches.push_back({position, fmt::format("commodity {} states a flow of {}, but its routes carry {}",
                                                       inQuotes(id), statedFlow.number(), flow)});
  }
}

}  // namespace cglad::io
