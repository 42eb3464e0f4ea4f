#include "io/native/written_lines.h"

#include <algorithm>
#include <span>

#include "io/native/solution_matcher.h"

namespace cglad::io {

std::optional<ListedCommodities> WrittenLines::read(std::string_view items) {
  PlainScanner scanner(items, 0);
  scanner.skipSpaces();
  ListedCommodities listed;
  do {
    if (!scanLine(scanner, listed)) return std::nullopt;
  } while (scanner.acceptMark(','));
  if (!scanner.atEnd()) return std::nullopt;
  return listed;
}

bool WrittenLines::scanLine(PlainScanner& scanner, ListedCommodities& listed) {
  if (!scanner.accept(R"({"id": )")) return false;
  const std::optional<CommodityIndex> commodity = listed.findNext(network_, scanner.id());
  if (!commodity || !scanner.accept(R"(, "flow": )")) return false;
  const std::optional<double> statedFlow = scanner.number();
  if (!statedFlow || !scanner.accept(R"(, "routes": [)")) return false;
  const auto position = static_cast<CommodityIndex>(listed.commodities.size());
  listed.commodities.push_back(commodity);
  double flow = 0;
  for (bool isFirst = true; !scanner.accept("]}"); isFirst = false) {
    const std::optional<Route> route = isFirst || scanner.accept(", ") ? scanRoute(scanner) : std::nullopt;
    if (!route) return false;
    listed.routing.add(position, *route);
    flow += route->flow;
  }
  return !differ(*statedFlow, flow);
}

std::optional<Route> WrittenLines::scanRoute(PlainScanner& scanner) {
  const std::optional<double> flow = scanner.accept(R"({"flow": )") ? scanner.number() : std::nullopt;
  const std::optional<double> delay = scanner.accept(R"(, "delay": )") ? scanner.number() : std::nullopt;
  if (!flow || !delay) return std::nullopt;
  Route route{*flow, *delay};
  if (scanner.accept(R"(, "segments": [)")) {
    if (!scanSegments(scanner)) return std::nullopt;
    route.segments = segments_;
  } else {
    if (!scanner.accept(R"(, "links": [)") || !scanLinks(scanner)) return std::nullopt;
    route.links = links_;
  }
  return route;
}

bool WrittenLines::scanLinks(PlainScanner& scanner) {
  links_.clear();
  do {
    const std::optional<LinkIndex> link = network_.findLink(scanner.id());
    if (!link) return false;
    links_.push_back(*link);
  } while (scanner.accept(", "));

  const std::span<const Link> links = network_.links();
  const auto isBreak = [&](LinkIndex before, LinkIndex after) { return links[before].target != links[after].source; };
  const bool nodesAgree = std::ranges::adjacent_find(links_, isBreak) == links_.end() &&
                          scanner.accept(R"(], "nodes": [)") && scanner.accept(spelling_.firstNode(links_, room_)) &&
                          scanner.accept(spelling_.furtherNodes(links_, room_));
  return nodesAgree && scanner.accept("]}");
}

bool WrittenLines::scanSegments(PlainScanner& scanner) {
  segments_.clear();
  do {
    const bool isNode = scanner.accept(R"({"node": )");
    if (!isNode && !scanner.accept(R"({"link": )")) return false;
    const auto index = isNode ? network_.findNode(scanner.id()) : network_.findLink(scanner.id());
    if (!index || !scanner.accept("}")) return false;
    segments_.push_back({isNode ? SegmentKind::Node : SegmentKind::Link, *index});
  } while (scanner.accept(", "));
  return scanner.accept("]}");
}

}  // namespace cglad::io
