#include "io/native/commodity_list_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "base/text.h"
#include "io/native/solution_matcher.h"
#include "io/native/unstated_figures.h"

namespace cglad::io {
namespace {

/// The commodity of an entry that follows those `listed`. If the file keeps the network's order, that takes no search.
std::optional<CommodityIndex> findNext(const Network& network, const ListedCommodities& listed, std::string_view id) {
  const CommodityIndex next = listed.commodities.empty() ? 0 : listed.commodities.back().value_or(0) + 1;
  return next < network.commodities().size() && network.commodityId(next) == id ? next : network.findCommodity(id);
}

std::string noSuch(std::string_view kind, std::string_view id) {
  return fmt::format("the network has no {} {}", kind, inQuotes(id));
}

}  // namespace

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
  const std::optional<CommodityIndex> commodity = findNext(network_, listed, name);
  if (commodity) {
    addRoutes(std::span(routes_).first(routeCount), name, flow, listed);
  } else {
    listed.mismatches.push_back({listed.commodities.size(), noSuchCommodity(name)});
  }
  listed.commodities.push_back(commodity);
}

void CommodityListReader::readLinks(const JsonValue& list, StatedRoute& route) {
  linkIds_.clear();
  list.readIds(linkIds_);
  for (const std::string_view id : linkIds_) {
    if (const std::optional<LinkIndex> link = network_.findLink(id)) {
      route.links.push_back(*link);
    } else if (route.fault.empty()) {
      route.fault = noSuch("link", id);
    }
  }
}

void CommodityListReader::readSegment(const JsonValue& object, StatedRoute& route) const {
  JsonValue node;
  JsonValue link;
  readMembers(object, {{"node", &node}, {"link", &link}});
  if (node.isNull() == link.isNull()) object.refuse(R"(a segment needs either a "node" or a "link"; give one of them)");
  const bool isLink = node.isNull();
  const std::string_view id = (isLink ? link : node).id();
  if (const auto found = isLink ? network_.findLink(id) : network_.findNode(id)) {
    route.segments.push_back({isLink ? SegmentKind::Link : SegmentKind::Node, *found});
  } else if (route.fault.empty()) {
    route.fault = noSuch(isLink ? "link" : "node", id);
  }
}

/// Reuses the memory of an earlier route.
void CommodityListReader::readRoute(const JsonValue& object, StatedRoute& route) {
  route.delay.reset();
  route.links.clear();
  route.nodes.clear();
  route.segments.clear();
  route.fault.clear();
  JsonValue flow;
  JsonValue delay;
  readMembers(object, {{"flow", &flow}, {"delay", &delay}}, [&](const JsonValue& member) {
    if (member.key() == "segments") member.forEachItem([&](const JsonValue& item) { readSegment(item, route); });
    if (member.key() == "links") readLinks(member, route);
    if (member.key() == "nodes") member.readIds(route.nodes);
  });
  route.flow = required(flow, "flow", object).number();
  if (!delay.isNull()) route.delay = delay.number();
}

bool CommodityListReader::nodesAgreeWithLinks(const StatedRoute& route) const {
  const auto links = network_.links();
  const auto nodes = network_.nodes();
  if (route.links.empty() || route.nodes.size() != route.links.size() + 1) return false;
  NodeIndex at = links[route.links.front()].source;
  for (std::size_t i = 0; i < route.links.size(); ++i) {
    if (links[route.links[i]].source != at || nodes[at].id != route.nodes[i]) return false;
    at = links[route.links[i]].target;
  }
  return nodes[at].id == route.nodes.back();
}

std::string CommodityListReader::complete(StatedRoute& route) {
  if (!route.segments.empty() && !(route.links.empty() && route.nodes.empty()))
    return "it has segments, and links or nodes too";
  if (!route.fault.empty() || route.nodes.empty() || nodesAgreeWithLinks(route)) return route.fault;
  std::vector<NodeIndex> nodes;
  for (const std::string_view id : route.nodes) {
    const std::optional<NodeIndex> node = network_.findNode(id);
    if (!node) return noSuch("node", id);
    nodes.push_back(*node);
  }
  if (!route.links.empty()) return "its nodes are not those of its links";
  const auto links = network_.links();
  if (linksByEnds_.empty()) {
    for (LinkIndex l = 0; l < links.size(); ++l) linksByEnds_.push_back({{links[l].source, links[l].target}, l});
    std::ranges::sort(linksByEnds_);
  }
  for (std::size_t i = 1; i < nodes.size(); ++i) {
    const auto found = std::ranges::equal_range(linksByEnds_, std::pair(nodes[i - 1], nodes[i]), {},
                                                [](const auto& entry) { return entry.first; });
    if (found.size() != 1) {
      return fmt::format("{} from {} to {}{}", found.empty() ? "no link leads" : "several links lead",
                         inQuotes(route.nodes[i - 1]), inQuotes(route.nodes[i]),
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
