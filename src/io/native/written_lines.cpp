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
  if (!flow || !delay || !scanner.accept(R"(, "links": [)")) return std::nullopt;
  links_.clear();
  do {
    const std::optional<LinkIndex> link = network_.findLink(scanner.id());
    if (!link) return std::nullopt;
    links_.push_back(*link);
  } while (scanner.accept(", "));

  const std::span<const Link> links = network_.links();
  const auto isBreak = [&](LinkIndex before, LinkIndex after) { return links[before].target != links[after].source; };
  const bool nodesAgree = std::ranges::adjacent_find(links_, isBreak) == links_.end() &&
                          scanner.accept(R"(], "nodes": [)") && scanner.accept(spelling_.firstNode(links_, room_)) &&
                          scanner.accept(spelling_.furtherNodes(links_, room_));
  if (!nodesAgree || !scanner.accept("]}")) return std::nullopt;
  return Route{*flow, *delay, links_};
}

}  // namespace cglad::io
