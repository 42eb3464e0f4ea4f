#include <nanobind/ndarray.h>
#include <nanobind/stl/pair.h>

#include <algorithm>

#include "bindings.h"

namespace cglad::python {
namespace {

template <class Number>
using Array = nb::ndarray<const Number, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

nb::tuple nodeRows(const Network& network) {
  return tupleOf(network.nodes(), [](const Node& node) {
    if (!node.position) return nb::make_tuple(node.id, node.label, node.transit, nb::none(), nb::none());
    return nb::make_tuple(node.id, node.label, node.transit, node.position->lat, node.position->lon);
  });
}

nb::tuple linkRows(const Network& network) {
  const nb::tuple nodes = idsOf(network.nodes());
  return tupleOf(network.links(), [&](const Link& link) {
    nb::list technologies;
    double capacity = kUnlimited;
    for (const ResourceIndex r : link.resources) {
      const Resource& resource = network.resources()[r];
      resource.kind == ResourceKind::Link ? void(capacity = resource.capacity) : technologies.append(resource.id);
    }
    return nb::make_tuple(link.id, nodes[link.source], nodes[link.target], nb::tuple(technologies), capacity,
                          link.delay, link.overhead, link.cost);
  });
}

nb::tuple resourceRows(const Network& network) {
  return tupleOf(network.resources(), [](const Resource& r) { return nb::make_tuple(kindOf(r), r.id, r.capacity); });
}

nb::tuple commodityRows(const Network& network) {
  const nb::tuple nodes = idsOf(network.nodes());
  return tupleOf(indicesOf(network.commodities()), [&](CommodityIndex c) {
    const Commodity& commodity = network.commodities()[c];
    return nb::make_tuple(network.commodityId(c), nodes[commodity.source], nodes[commodity.target], commodity.demand,
                          commodity.maxDelay, commodity.weight);
  });
}

nb::tuple periodDemandRows(const Network& network) {
  return tupleOf(indicesOf(network.commodities()), [&](CommodityIndex c) {
    return nb::make_tuple(network.commodityId(c),
                          tupleOf(network.periodDemands(c), [](double demand) { return nb::float_(demand); }));
  });
}

nb::dict statedReverses(const Network& network) {
  nb::dict reverses;
  for (const Link& link : network.links()) {
    if (link.reverse) reverses[nb::cast(link.id)] = network.links()[*link.reverse].id;
  }
  return reverses;
}

nb::tuple namesOf(const std::vector<std::string>& names) {
  return tupleOf(names, [](const std::string& name) { return name; });
}

/// For each key that the links' rows lack, the values of the links that have it.
nb::tuple linkExtras(const Network& network) {
  nb::dict metrics;
  nb::dict risks;
  nb::dict tags;
  for (const Link& link : network.links()) {
    if (link.metric) metrics[nb::cast(link.id)] = *link.metric;
    if (!link.risks.empty()) risks[nb::cast(link.id)] = namesOf(link.risks);
    if (!link.tags.empty()) tags[nb::cast(link.id)] = namesOf(link.tags);
  }
  return nb::make_tuple(metrics, risks, tags);
}

nb::dict nodesCanFail(const Network& network) {
  nb::dict canFail;
  for (const Node& node : network.nodes()) canFail[nb::cast(node.id)] = node.canFail;
  return canFail;
}

nb::tuple nodeKeysForRouters(const Network& network) {
  nb::dict addresses;
  nb::dict sids;
  nb::dict maxSegments;
  for (const Node& node : network.nodes()) {
    if (!node.address.empty()) addresses[nb::cast(node.id)] = node.address;
    if (node.sid) sids[nb::cast(node.id)] = *node.sid;
    if (node.maxSegments) maxSegments[nb::cast(node.id)] = *node.maxSegments;
  }
  return nb::make_tuple(addresses, sids, maxSegments);
}

nb::tuple linkKeysForRouters(const Network& network) {
  nb::dict sourceAddresses;
  nb::dict targetAddresses;
  nb::dict sids;
  for (const Link& link : network.links()) {
    if (!link.sourceAddress.empty()) sourceAddresses[nb::cast(link.id)] = link.sourceAddress;
    if (!link.targetAddress.empty()) targetAddresses[nb::cast(link.id)] = link.targetAddress;
    if (link.sid) sids[nb::cast(link.id)] = *link.sid;
  }
  return nb::make_tuple(sourceAddresses, targetAddresses, sids);
}

nb::tuple resourceExtras(const Network& network) {
  nb::dict upgrades;
  nb::dict maxUpgrades;
  const auto rowOf = [](const Module& offer) { return nb::make_tuple(offer.capacity, offer.cost); };
  for (const Resource& resource : network.resources()) {
    const auto key = [&] { return nb::make_tuple(kindOf(resource), resource.id); };
    if (!resource.upgrades.empty()) upgrades[key()] = tupleOf(resource.upgrades, rowOf);
    if (resource.maxUpgrades) maxUpgrades[key()] = *resource.maxUpgrades;
  }
  return nb::make_tuple(upgrades, maxUpgrades);
}

nb::tuple commodityExtras(const Network& network) {
  nb::dict maxHops;
  nb::dict avoid;
  for (const CommodityIndex c : indicesOf(network.commodities())) {
    const PathRules& rules = network.rules(c);
    if (rules.maxHops != kAnyHops) maxHops[nb::cast(network.commodityId(c))] = rules.maxHops;
    if (!rules.avoid.empty()) avoid[nb::cast(network.commodityId(c))] = namesOf(rules.avoid);
  }
  return nb::make_tuple(maxHops, avoid);
}

/// Ids of the form SOURCE>TARGET are the same in every matrix, so one's solution can start another's.
Network withTraffic(const Network& network, const Array<NodeIndex>& sources, const Array<NodeIndex>& targets,
                    const Array<double>& demands, nb::handle warn) {
  return withoutGil([&] {
    const std::span<const Node> nodes = network.nodes();
    const bool unambiguous =
        std::ranges::all_of(nodes, [](const Node& node) { return node.id.find('>') == std::string::npos; });
    NetworkBuilder builder(network);
    std::string id;
    for (const std::size_t c : indicesOf(demands)) {
      if (unambiguous) id.assign(nodes[sources(c)].id).append(">").append(nodes[targets(c)].id);
      builder.addCommodityByIndex({sources(c), targets(c), demands(c)}, id);
    }
    return builder.build(calling<std::string>(warn));
  });
}

Network withDemands(const Network& network, const Array<double>& demands) {
  return withoutGil([&] { return network.with({.demands = {demands.data(), demands.data() + demands.size()}}); });
}

Network withLinks(const Network& network, std::vector<LinkIndex> removed,
                  std::vector<std::pair<ResourceIndex, double>> capacities) {
  return withoutGil(
      [&] { return network.with({.removedLinks = std::move(removed), .capacities = std::move(capacities)}); });
}

bool hasBoundsOrWeights(const Network& network) {
  return std::ranges::any_of(network.commodities(),
                             [](const Commodity& c) { return c.maxDelay != kUnlimited || c.weight != 1; });
}

}  // namespace

void bindNetwork(nb::module_& module) {
  nb::class_<Network>(module, "Network")
      .def("description", &Network::description)
      .def("sizes",
           [](const Network& n) { return nb::make_tuple(n.nodes().size(), n.links().size(), n.commodities().size()); })
      .def("nodes", &nodeRows)
      .def("links", &linkRows)
      .def("resources", &resourceRows)
      .def("commodities", &commodityRows)
      .def("periods", [](const Network& n) { return std::vector(n.periods().begin(), n.periods().end()); })
      .def("period_demands", &periodDemandRows)
      .def("reverses", &statedReverses)
      .def("can_fail", &nodesCanFail)
      .def("link_extras", &linkExtras)
      .def("node_keys_for_routers", &nodeKeysForRouters)
      .def("link_keys_for_routers", &linkKeysForRouters)
      .def("resource_extras", &resourceExtras)
      .def("commodity_extras", &commodityExtras)
      .def("has_bounds_or_weights", &hasBoundsOrWeights)
      .def("with_traffic", &withTraffic)
      .def("with_demands", &withDemands)
      .def("with_links", &withLinks)
      .def("write",
           [](const Network& network, const nb::bytes& path) {
             withoutGil([&, name = stringOf(path)] { writeNetwork(network, name); });
           })
      .def("serialize", [](const Network& network) { return bytesOf(withoutGil([&] { return serialize(network); })); });
  module.def("deserialize_network", [](const nb::bytes& bytes) {
    return withoutGil([text = stringOf(bytes)] { return deserializeNetwork(text); });
  });
}

}  // namespace cglad::python
