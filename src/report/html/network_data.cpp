#include "report/html/page_data.h"
#include "report/layout/layout.h"

namespace cglad::html {

Json mapData(const Network& network, const Excerpt& excerpt) {
  std::vector<std::optional<Position>> positions;
  for (const NodeIndex node : excerpt.nodes.indices()) positions.push_back(network.nodes()[node].position);
  std::vector<layout::Edge> edges;
  for (const LinkIndex index : excerpt.links.indices()) {
    const Link& link = network.links()[index];
    edges.emplace_back(excerpt.nodes.placeOf(link.source), excerpt.nodes.placeOf(link.target));
  }
  const auto [points, frame, pinned] = layout::layOut(positions, edges);

  Table nodes;
  for (const NodeIndex index : excerpt.nodes.indices()) {
    const Node& node = network.nodes()[index];
    const layout::Point point = points[excerpt.nodes.placeOf(index)];
    nodes.add({{"id", node.id},
               {"name", excerpt.names.node(index)},
               {"transit", node.transit},
               {"x", point.real()},
               {"y", point.imag()}});
  }
  return Json::object({{"nodes", nodes.json()},
                       {"pinned", pinned},
                       {"frame", Json::object({{"left", frame.low.real()},
                                               {"top", frame.low.imag()},
                                               {"right", frame.high.real()},
                                               {"bottom", frame.high.imag()}})}});
}

Json unlessPlainEnds(const Name& name, NodeIndex source, NodeIndex target, const Excerpt& excerpt) {
  std::optional<std::string> text = name.text();
  if (text == excerpt.names.node(source) + " → " + excerpt.names.node(target)) text.reset();
  return text;
}

Json resourceName(ResourceIndex resource, const Excerpt& excerpt) {
  const Network& network = excerpt.names.network();
  const Resource& named = network.resources()[resource];
  std::optional<std::string> name;
  if (named.kind != ResourceKind::Link || !excerpt.links.has(network.findLink(named.id).value())) {
    name = excerpt.names.resource(resource).text();
  }
  return name;
}

Json placeOrName(CommodityIndex commodity, const Excerpt& excerpt) {
  if (excerpt.commodities.has(commodity)) return excerpt.commodities.placeOf(commodity);
  return excerpt.names.commodity(commodity).text();
}

Json ruleData(const PathRules& rules) {
  if (rules == PathRules{}) return std::optional<Json>();
  const double maxHops = rules.maxHops == kAnyHops ? kUnlimited : rules.maxHops;
  return Json::object({{"maxHops", maxHops}, {"avoid", rules.avoid}});
}

Json linkData(const Network& network, const Excerpt& excerpt) {
  Table links;
  for (const LinkIndex index : excerpt.links.indices()) {
    const Link& link = network.links()[index];
    links.add({{"id", link.id},
               {"name", unlessPlainEnds(excerpt.names.link(index), link.source, link.target, excerpt)},
               {"source", excerpt.nodes.placeOf(link.source)},
               {"target", excerpt.nodes.placeOf(link.target)},
               {"delay", link.delay},
               {"overhead", link.overhead},
               {"cost", link.cost},
               {"metric", link.metric},
               {"risks", link.risks},
               {"tags", link.tags},
               {"flow", excerpt.linkFlows[index]},
               {"resources", excerpt.resources.placesOf(link.resources)}});
  }
  return links.json();
}

}  // namespace cglad::html
