#include <nanobind/ndarray.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/pair.h>

#include <algorithm>
#include <map>
#include <utility>

#include "bindings.h"
#include "model/path_rules.h"
#include "model/periods.h"
#include "model/policies.h"
#include "model/specs.h"
#include "results/formats.h"

namespace cglad::python {
namespace {

template <class Number>
using Array = nb::ndarray<const Number, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

/// Gives a key's value as a row shows it: what is absent is None, but an absent limit is infinity.
class Cells {
 public:
  explicit Cells(const Network& network)
      : network_(network), nodeIds_(tupleOf(network.nodes(), [](const Node& node) { return node.id; })) {}

  [[nodiscard]] nb::object of(KeyType type, const std::string& text) const {
    if (type == KeyType::End) return nodeIds_[*network_.findNode(text)];
    return text.empty() && type != KeyType::Text ? nb::none() : nb::cast(text);
  }
  static nb::object of(KeyType /*type*/, bool flag) { return nb::cast(flag); }
  [[nodiscard]] nb::object of(KeyType /*type*/, double number) const {
    return number == kUnlimited ? unlimited_ : nb::cast(number);
  }
  [[nodiscard]] nb::object of(KeyType /*type*/, std::uint32_t count) const {
    return count == kAnyHops ? unlimited_ : nb::cast(count);
  }

  template <class Value>
  [[nodiscard]] nb::object of(KeyType type, const std::optional<Value>& value) const {
    if (value) return of(type, *value);
    return type == KeyType::CountLimit ? unlimited_ : nb::none();
  }
  template <class Item>
  [[nodiscard]] nb::object of(KeyType type, const std::vector<Item>& items) const {
    return items.empty() ? empty_ : tupleOf(items, [&](const Item& item) { return this->of(type, item); });
  }
  static nb::object of(KeyType /*type*/, const Module& offer) { return nb::make_tuple(offer.capacity, offer.cost); }
  static nb::object of(KeyType /*type*/, const SegmentSpec& segment) {
    return nb::make_tuple(segment.kind == SegmentKind::Node ? "node" : "link", segment.id);
  }
  [[nodiscard]] nb::object of(KeyType type, const std::vector<PolicySpec>& policies) const {
    if (policies.empty()) return empty_;
    if (policies.front().period.empty()) return of(type, policies.front().segments);
    nb::dict byPeriod;
    for (const auto& [period, segments] : policies) byPeriod[nb::cast(period)] = of(type, segments);
    return byPeriod;
  }

 private:
  const Network& network_;
  // For a million rows to share.
  nb::tuple nodeIds_;
  nb::object unlimited_ = nb::cast(kUnlimited);
  nb::tuple empty_;
};

/// By key, the values of all elements. `fill(position, spec)` states one.
template <class Spec, class Fill>
nb::dict columnsOf(const Network& network, std::size_t count, const std::vector<std::string>& wanted,
                   const Fill& fill) {
  nb::dict columns;
  std::vector<std::optional<nb::list>> lists;
  forEachKey<Spec>([&](const auto& key) {
    lists.emplace_back();
    if (std::ranges::count(wanted, key.name) > 0) columns[nb::cast(key.name)] = lists.back().emplace();
  });
  const Cells cells(network);
  Spec spec;
  for (std::uint32_t position = 0; position < count; ++position) {
    fill(position, spec);
    auto next = lists.begin();
    forEachKey<Spec>([&](const auto& key) {
      if (auto& list = *next++) list->append(cells.of(key.type, spec.*key.member));
    });
  }
  return columns;
}

nb::dict networkColumns(const Network& network, std::string_view table, const std::vector<std::string>& wanted) {
  if (table == "nodes") {
    return columnsOf<NodeSpec>(network, network.nodes().size(), wanted,
                               [&](NodeIndex n, NodeSpec& spec) { spec = specOf(network.nodes()[n]); });
  }
  if (table == "links") {
    return columnsOf<LinkSpec>(network, network.links().size(), wanted, [&](LinkIndex l, LinkSpec& spec) {
      spec = specOf(network, network.links()[l]);
      spec.cost = network.links()[l].cost;
    });
  }
  if (table == "commodities") {
    return columnsOf<CommoditySpec>(network, network.commodities().size(), wanted,
                                    [&](CommodityIndex c, CommoditySpec& spec) { fillSpec(network, c, spec); });
  }
  nb::dict columns = columnsOf<Resource>(network, network.resources().size(), wanted,
                                         [&](ResourceIndex r, Resource& spec) { spec = network.resources()[r]; });
  columns["kind"] = tupleOf(network.resources(), [](const Resource& resource) { return toString(resource.kind); });
  return columns;
}

nb::tuple periodDemandRows(const Network& network) {
  return tupleOf(indicesOf(network.commodities()), [&](CommodityIndex c) {
    return nb::make_tuple(network.commodityId(c),
                          tupleOf(network.periodDemands(c), [](double demand) { return nb::float_(demand); }));
  });
}

/// Ids of the form SOURCE>TARGET are the same in every matrix, so one's solution can start another's.
Network withTraffic(const Network& network, const Array<NodeIndex>& sources, const Array<NodeIndex>& targets,
                    const Array<double>& demands, nb::handle warn) {
  return withoutGil([&] {
    const std::span<const Node> nodes = network.nodes();
    const bool unambiguous =
        std::ranges::all_of(nodes, [](const Node& node) { return node.id.find('>') == std::string::npos; });
    if (network.hasPolicies()) calling<std::string>(warn)(std::string(kPoliciesDropped));
    NetworkBuilder builder(network);
    std::string id;
    for (const std::size_t c : indicesOf(demands)) {
      if (unambiguous) id.assign(nodes[sources(c)].id).append(">").append(nodes[targets(c)].id);
      builder.addCommodityByIndex({sources(c), targets(c), demands(c)}, id);
    }
    return builder.build(calling<std::string>(warn));
  });
}

Network withDemands(const Network& network, const Array<double>& demands, nb::handle warn) {
  return withoutGil([&] {
    const auto say = calling<std::string>(warn);
    Network changed = network.with({.demands = {demands.data(), demands.data() + demands.size()}});
    if (network.periods().empty()) return changed;
    checkOutages(changed, say);
    const auto isLost = [&](CommodityIndex c) { return changed.policies(c).empty() && !network.policies(c).empty(); };
    if (std::ranges::any_of(indicesOf(network.commodities()), isLost)) {
      say("demands replaces the periods, and drops the policies that do not hold in all of them");
    }
    return changed;
  });
}

/// Each value of `given` is as the builder takes a policy.
Network withPolicies(const Network& network, const std::map<CommodityIndex, nb::object>& given) {
  Changes changes;
  for (const auto& [c, policy] : given) {
    const Element element("commodities", c, network.commodityId(c));
    changes.policies.emplace_back(
        c, findPolicies(element, *NetworkAccess::topology(network), network.periods(), policyFrom(policy)));
  }
  return withoutGil([&] { return network.with(changes); });
}

Network withLinks(const Network& network, const nb::dict& given) {
  Changes changes;
  take(given, "removed", changes.removedLinks);
  take(given, "link_capacities", changes.capacities);
  take(given, "link_rates", changes.linkRates);
  take(given, "cell_channels", changes.cellChannels);
  take(given, "link_metrics", changes.linkMetrics);
  take(given, "link_delays", changes.linkDelays);
  take(given, "link_overheads", changes.linkOverheads);
  return withoutGil([&] { return network.with(changes); });
}

nb::tuple linksOfOutage(const Network& network, std::string_view kind, std::string_view id, nb::handle warn) {
  const Outage outage =
      withoutGil([&] { return findOutage(network, parseFailureKind(kind), id, calling<std::string>(warn)); });
  return tupleOf(outage.links, [&](LinkIndex l) { return network.links()[l].id; });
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
      .def("columns", &networkColumns)
      .def("periods", [](const Network& n) { return std::vector(n.periods().begin(), n.periods().end()); })
      .def("period_demands", &periodDemandRows)
      .def("has_bounds_or_weights", &hasBoundsOrWeights)
      .def("has_path_rules", &hasPathRules)
      .def("links_of_outage", &linksOfOutage)
      .def("with_traffic", &withTraffic)
      .def("with_demands", &withDemands)
      .def("with_policies", &withPolicies)
      .def("with_links", &withLinks)
      .def("write",
           [](const Network& network, const nb::bytes& path) {
             withoutGil([&, name = stringOf(path)] { writeNetwork(network, name); });
           })
      .def("serialize", [](const Network& network) { return bytesOf(withoutGil([&] { return serialize(network); })); });
  bindBuilder(module);
  module.def("deserialize_network", [](const nb::bytes& bytes) {
    return withoutGil([text = stringOf(bytes)] { return deserializeNetwork(text); });
  });
}

}  // namespace cglad::python
