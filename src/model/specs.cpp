#include "model/specs.h"

#include <fmt/format.h>

#include <span>
#include <utility>

#include "base/text.h"
#include "cglad/error.h"
#include "model/rules.h"

namespace cglad {

NodeSpec specOf(Node node) {
  NodeSpec spec{std::move(node)};
  if (spec.position) {
    spec.lat = spec.position->lat;
    spec.lon = spec.position->lon;
  }
  return spec;
}

Node nodeOf(const NodeSpec& spec) {
  if (spec.lat.has_value() != spec.lon.has_value()) {
    throw InputError(fmt::format("node {}: {} stands alone; give both lat and lon, or neither", inQuotes(spec.id),
                                 spec.lat ? "lat" : "lon"));
  }
  Node node = spec;
  if (spec.lat) node.position = {*spec.lat, *spec.lon};
  return node;
}

LinkSpec specOf(const Network& network, const Link& link) {
  LinkSpec spec{.source = network.nodes()[link.source].id, .target = network.nodes()[link.target].id};
  forEachKey<LinkSpec>([&](const auto& key) {
    if (key.kept != nullptr) spec.*key.member = link.*key.kept;
  });
  if (link.cost != link.delay) spec.cost = link.cost;
  if (link.reverse) spec.reverse = network.links()[*link.reverse].id;
  for (const ResourceIndex r : link.resources) {
    const Resource& resource = network.resources()[r];
    if (resource.kind == ResourceKind::Link) {
      spec.capacity = resource.capacity;
      spec.upgrades = resource.upgrades;
      spec.maxUpgrades = resource.maxUpgrades;
    } else if (resource.kind == ResourceKind::Technology) {
      spec.technologies.push_back(resource.id);
    }
  }
  if (isWireless(link)) {
    spec.capacity = link.rate;
    spec.maxUpgrades = link.maxUpgrades;
  }
  return spec;
}

LinkSpec reverseOf(LinkSpec link) {
  link.id += ":rev";
  std::swap(link.source, link.target);
  std::swap(link.sourceAddress, link.targetAddress);
  std::swap(link.sourcePort, link.targetPort);
  std::swap(link.sourceRadio, link.targetRadio);
  link.sid.reset();
  link.reverse.clear();
  link.bidirectional = false;
  return link;
}

void fillSpec(const Network& network, CommodityIndex index, CommoditySpec& spec) {
  const Commodity& commodity = network.commodities()[index];
  const std::span<const Node> nodes = network.nodes();
  spec.id = network.commodityId(index);
  spec.source = nodes[commodity.source].id;
  spec.target = nodes[commodity.target].id;
  spec.demand = commodity.demand;
  spec.maxDelay = commodity.maxDelay;
  spec.weight = commodity.weight;
  const std::span<const double> demands = network.periodDemands(index);
  spec.periodDemands.assign(demands.begin(), demands.end());
  const PathRules& rules = network.rules(index);
  spec.maxHops = rules.maxHops;
  spec.avoid = rules.avoid;
  spec.policy.clear();
  for (const auto& [period, segments] : network.policies(index)) {
    PolicySpec& policy = spec.policy.emplace_back(PolicySpec{period ? network.periods()[*period] : ""});
    for (const auto& [kind, at] : segments) {
      policy.segments.push_back({kind, kind == SegmentKind::Node ? nodes[at].id : network.links()[at].id});
    }
  }
}

}  // namespace cglad
