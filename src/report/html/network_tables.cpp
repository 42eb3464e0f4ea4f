#include "report/html/network_tables.h"

#include <fmt/format.h>

#include <algorithm>

#include "model/members.h"
#include "model/radios/air.h"
#include "model/rules.h"
#include "model/scenarios.h"
#include "report/clients.h"
#include "report/layout/layout.h"

namespace cglad::html {
namespace {

Value::List namesOf(std::span<const std::string> names) {
  return listFrom(names, [](std::string_view name) { return name; });
}

/// Absent where the page can make the name from the two ends, which keeps a large page small.
Value unlessPlainEnds(const Name& name, const auto& ends, const Names& names) {
  return name.text() == names.node(ends.source) + " → " + names.node(ends.target) ? Value() : name.text();
}

/// The links that lead from a mesh to its gateways would tie all of its map into one knot.
bool isTunnel(const Network& network, const Link& link) {
  if (radios::airOf(network) == nullptr || isWireless(link)) return false;
  const auto isInternet = [&](NodeIndex end) {
    return isGroup(network.nodes()[end]) || network.nodes()[end].id == kInternet;
  };
  return isInternet(link.source) || isInternet(link.target) || std::ranges::count(link.tags, kTunnelTag) > 0;
}

void addNodes(Page& page, const std::vector<const Excerpt*>& versions) {
  std::vector<const Node*> nodes;
  std::vector<std::string> names;
  std::vector<std::optional<Position>> positions;
  std::vector<layout::Edge> edges;
  for (const Excerpt* version : versions) {
    const Network& network = version->names.network();
    for (const NodeIndex node : version->nodes.indices()) {
      nodes.push_back(&network.nodes()[node]);
      names.push_back(version->names.node(node));
      positions.push_back(nodes.back()->position);
    }
    for (const LinkIndex index : version->links.indices()) {
      const Link& link = network.links()[index];
      if (isTunnel(network, link)) continue;
      edges.emplace_back(version->nodes.placeOf(link.source), version->nodes.placeOf(link.target));
    }
  }
  const bool isMesh = radios::airOf(versions.front()->names.network()) != nullptr;
  const layout::Layout map = layout::layOut(positions, edges, isMesh ? layout::Fit::ToEdges : layout::Fit::ToWhole);
  page.add(TableOf("nodes", results::positionsBelow(nodes.size()))
               .add("id", [&](std::size_t n) { return Value(nodes[n]->id); })
               .add("name", [&](std::size_t n) { return Value(names[n]); })
               .add("transit", [&](std::size_t n) { return nodes[n]->transit; })
               .add("x", [&](std::size_t n) { return map.points[n].real(); })
               .add("y", [&](std::size_t n) { return map.points[n].imag(); }),
           versions.front()->names.network().nodes().size());
  const Value::Record frame{{"left", map.frame.low.real()},
                            {"top", map.frame.low.imag()},
                            {"right", map.frame.high.real()},
                            {"bottom", map.frame.high.imag()}};
  page.set("map", Value::Record{{"pinned", map.pinned}, {"frame", frame}, {"metres", isMesh ? map.metresInUnit : 0.0}});
}

Table linkTable(std::string_view name, const Excerpt& excerpt) {
  const Network& network = excerpt.names.network();
  const auto of = [&](auto get) {
    return [&network, get](LinkIndex l) { return Value(std::invoke(get, network.links()[l])); };
  };
  return Rows(name, excerpt.links.indices())
      .add("id", of(&Link::id))
      .add("name",
           [&](LinkIndex l) { return unlessPlainEnds(excerpt.names.link(l), network.links()[l], excerpt.names); })
      .add("source", of([&](const Link& link) { return excerpt.nodes.placeOf(link.source); }))
      .add("target", of([&](const Link& link) { return excerpt.nodes.placeOf(link.target); }))
      .add("delay", of(&Link::delay))
      .add("overhead", of(&Link::overhead))
      .add("channel",
           of([&](const Link& link) { return isWireless(link) ? excerpt.names.channel(link.channel) : Value(); }))
      .add("rate", of([](const Link& link) { return isWireless(link) ? link.rate : Value(); }))
      .add("is_tunnel", of([&](const Link& link) { return isTunnel(network, link); }))
      .add("cost", of(&Link::cost))
      .add("metric", of(&Link::metric))
      .add("risks", of([](const Link& link) { return namesOf(link.risks); }))
      .add("tags", of([](const Link& link) { return namesOf(link.tags); }))
      .add("down", of([&](const Link& link) { return network.periods().empty() ? Value::List() : namesOf(link.down); }))
      .add("resources", of([&](const Link& link) { return placesIn(excerpt.resources, link.resources); }))
      .add("flow", [&](LinkIndex l) { return excerpt.linkFlows[l]; });
}

Value rulesOf(const PathRules& rules) {
  if (rules == PathRules{}) return {};
  return Value::Record{{"maxHops", rules.maxHops == kAnyHops ? Value() : rules.maxHops},
                       {"avoid", namesOf(rules.avoid)}};
}

std::span<const Outage> partsOf(const Outage& failure) {
  return failure.parts.empty() ? std::span(&failure, 1) : failure.parts;
}

/// With the kind of each part, where its name alone does not tell.
std::string titleOf(const Outage& failure, const Names& names) {
  std::string title;
  for (const Outage& part : partsOf(failure)) {
    const std::string name = names.failure(part).text();
    const bool tellsKind =
        part.kind == FailureKind::Links || (part.kind == FailureKind::Nodes && name.starts_with("node"));
    title += (title.empty() ? "" : " + ") + (tellsKind ? name : fmt::format("{} {}", elementName(part.kind), name));
  }
  return title;
}

Value::List failedNodes(const Outage& failure, const Excerpt& excerpt) {
  std::vector<NodeIndex> nodes;
  for (const Outage& part : partsOf(failure)) {
    if (part.kind == FailureKind::Nodes) nodes.push_back(excerpt.names.network().findNode(part.failed).value());
  }
  return placesIn(excerpt.nodes, nodes);
}

}  // namespace

void addNetwork(Page& page, const Excerpt& excerpt, const Excerpt* former) {
  const Network& network = excerpt.names.network();
  page.set("description", network.description());
  page.set("rates_have_units", network.ratesHaveUnits());
  page.set("serves_clients", servesClients(network));
  page.set("has_only_distances", NetworkAccess::topology(network)->delaysAreDistances);
  page.add(linkTable("links", excerpt), network.links().size());
  if (former == nullptr) return addNodes(page, {&excerpt});
  addNodes(page, {&excerpt, former});
  page.add(linkTable("removed_links", *former));
}

Rows aboutResources(Rows table, const Excerpt& excerpt) {
  return table.add("name", [&](ResourceIndex r) {
    const Network& network = excerpt.names.network();
    const Resource& resource = network.resources()[r];
    const bool goesByLink =
        resource.kind == ResourceKind::Link && excerpt.links.has(network.findLink(resource.id).value());
    return goesByLink ? Value() : excerpt.names.resource(r).text();
  });
}

Rows aboutCommodities(Rows table, const Excerpt& excerpt) {
  const Names& names = excerpt.names;
  const std::span<const Commodity> all = names.network().commodities();
  return table.add("name", [&, all](CommodityIndex c) { return unlessPlainEnds(names.commodity(c), all[c], names); })
      .add("source", [&, all](CommodityIndex c) { return excerpt.nodes.placeOf(all[c].source); })
      .add("target", [&, all](CommodityIndex c) { return excerpt.nodes.placeOf(all[c].target); })
      .add("demand", [all](CommodityIndex c) { return all[c].demand; })
      .add("max_delay", [all](CommodityIndex c) { return all[c].maxDelay; })
      .add("rules", [&](CommodityIndex c) { return rulesOf(names.network().rules(c)); });
}

Rows aboutFailures(Rows table, const Excerpt& excerpt, const std::function<const Outage&(std::uint32_t)>& failureAt) {
  const auto of = [&](auto get) { return [failureAt, get](std::uint32_t f) { return Value(get(failureAt(f))); }; };
  // The name of a pair is its title.
  const auto nameOf = [&](const Outage& one) {
    return one.parts.empty() ? excerpt.names.failure(one).text() : Value();
  };
  return table.add("name", of(nameOf))
      .add("title", of([&](const Outage& one) { return titleOf(one, excerpt.names); }))
      .add("element", of([](const Outage& one) { return one.parts.empty() ? elementName(one.kind) : "pair"; }))
      .add("parts", of([](const Outage& one) { return partsOf(one).size(); }))
      .add("nodes", of([&](const Outage& one) { return failedNodes(one, excerpt); }))
      .add("links", of([&](const Outage& one) { return placesIn(excerpt.links, one.links); }));
}

Value::List placesIn(const Listing& listing, std::span<const std::uint32_t> indices) {
  return listFrom(listing.placesOf(indices), std::identity());
}

Value placeIn(const Listing& listing, std::optional<std::size_t> index) {
  if (!index || !listing.has(static_cast<std::uint32_t>(*index))) return {};
  return listing.placeOf(static_cast<std::uint32_t>(*index));
}

Value placeOrName(CommodityIndex commodity, const Excerpt& excerpt) {
  if (excerpt.commodities.has(commodity)) return excerpt.commodities.placeOf(commodity);
  return excerpt.names.commodity(commodity).text();
}

}  // namespace cglad::html
