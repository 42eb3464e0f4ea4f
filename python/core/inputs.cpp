#include <nanobind/stl/map.h>
#include <nanobind/stl/pair.h>

#include "bindings.h"

namespace cglad::python {
namespace {

InputOptions inputOptions(const nb::dict& given) {
  InputOptions options;
  if (given.contains("traffic")) options.traffic = stringOf(nb::cast<nb::bytes>(given["traffic"]));
  if (given.contains("technologies")) {
    const nb::object technologies = given["technologies"];
    if (nb::isinstance<nb::bytes>(technologies)) {
      options.technologies = stringOf(nb::cast<nb::bytes>(technologies));
    } else {
      take(given, "technologies", options.technologyCapacities);
    }
  }
  take(given, "capacity", options.capacity);
  take(given, "all_pairs", options.allPairs);
  take(given, "gravity", options.gravity);
  take(given, "demand_per_weight", options.demandPerWeight);
  take(given, "scale_demands", options.scaleDemands);
  take(given, "max_delay", options.maxDelay);
  take(given, "stretch", options.stretch);
  take(given, "skip_unroutable", options.skipUnroutable);
  take(given, "encoding", options.encoding);
  take(given, "decimal", options.decimal);
  take(given, "links", options.links);
  take(given, "mirror_demands", options.mirrorDemands);
  take(given, "columns", options.columns);
  take(given, "period", options.period);
  take(given, "max_hops", options.maxHops);
  take(given, "avoid", options.avoid);
  take(given, "metric", options.metric);
  take(given, "max_upgrades", options.maxUpgrades);
  std::vector<std::pair<std::optional<double>, double>> modules;
  take(given, "modules", modules);
  for (const auto& [capacity, cost] : modules) options.modules.push_back({capacity, cost});
  return options;
}

/// `read` is one of the library's functions from a source and input options to a network.
template <class Read, class Source>
Network readWith(const Read& read, const Source& source, const nb::dict& given, nb::handle warn) {
  const InputOptions options = inputOptions(given);
  return withoutGil([&] { return read(source, options, calling<std::string>(warn)); });
}

Network generateWith(const nb::dict& given) {
  GenerateOptions options = given.contains("group") ? paperGroup(nb::cast<int>(given["group"])) : GenerateOptions();
  if (given.contains("mesh") && nb::cast<bool>(given["mesh"])) options.kind = NetworkKind::Mesh;
  take(given, "nodes", options.nodes);
  take(given, "links", options.links);
  take(given, "commodities", options.commodities);
  take(given, "technologies", options.technologies);
  take(given, "seed", options.seed);
  take(given, "stretch", options.stretch);
  take(given, "max_delay", options.maxDelay);
  take(given, "demand", options.demand);
  return withoutGil([&] { return generate(options); });
}

void addNode(NetworkBuilder& builder, const nb::dict& given) {
  Node node;
  take(given, "id", node.id);
  take(given, "label", node.label);
  take(given, "transit", node.transit);
  take(given, "can_fail", node.canFail);
  take(given, "address", node.address);
  take(given, "sid", node.sid);
  take(given, "max_segments", node.maxSegments);
  if (given.contains("lat")) node.position = {nb::cast<double>(given["lat"]), nb::cast<double>(given["lon"])};
  builder.addNode(std::move(node));
}

std::vector<Module> upgradesIn(const nb::dict& given) {
  std::vector<std::pair<double, double>> pairs;
  take(given, "upgrades", pairs);
  std::vector<Module> modules;
  modules.reserve(pairs.size());
  for (const auto& [capacity, cost] : pairs) modules.push_back({capacity, cost});
  return modules;
}

void addTechnology(NetworkBuilder& builder, const std::string& id, double capacity, const nb::dict& given) {
  std::optional<std::uint32_t> maxUpgrades;
  take(given, "max_upgrades", maxUpgrades);
  builder.addTechnology(id, capacity, upgradesIn(given), maxUpgrades);
}

void addLink(NetworkBuilder& builder, const nb::dict& given) {
  LinkSpec link;
  take(given, "id", link.id);
  take(given, "source", link.source);
  take(given, "target", link.target);
  take(given, "technology", link.technologies);
  take(given, "capacity", link.capacity);
  take(given, "delay", link.delay);
  take(given, "overhead", link.overhead);
  take(given, "cost", link.cost);
  take(given, "bidirectional", link.bidirectional);
  take(given, "reverse", link.reverse);
  take(given, "metric", link.metric);
  take(given, "risks", link.risks);
  take(given, "tags", link.tags);
  take(given, "max_upgrades", link.maxUpgrades);
  take(given, "source_address", link.sourceAddress);
  take(given, "target_address", link.targetAddress);
  take(given, "sid", link.sid);
  link.upgrades = upgradesIn(given);
  builder.addLink(link);
}

void addCommodity(NetworkBuilder& builder, const nb::dict& given) {
  CommoditySpec commodity;
  take(given, "id", commodity.id);
  take(given, "source", commodity.source);
  take(given, "target", commodity.target);
  take(given, "demand", commodity.demand);
  take(given, "max_delay", commodity.maxDelay);
  take(given, "weight", commodity.weight);
  take(given, "period_demands", commodity.periodDemands);
  take(given, "max_hops", commodity.maxHops);
  take(given, "avoid", commodity.avoid);
  builder.addCommodity(commodity);
}

}  // namespace

void bindInputs(nb::module_& module) {
  nb::class_<NetworkBuilder>(module, "NetworkBuilder")
      .def(nb::init<>())
      .def(nb::init<const Network&>())
      .def_static("continuing", &NetworkBuilder::continuing)
      .def("set_description", &NetworkBuilder::setDescription)
      .def("set_periods", &NetworkBuilder::setPeriods)
      .def("add_node", &addNode)
      .def("add_technology", &addTechnology)
      .def("add_link", &addLink)
      .def("add_commodity", &addCommodity)
      .def("build", [](const NetworkBuilder& builder, nb::handle warn) {
        return builder.copy().build(calling<std::string>(warn));
      });
  module.def("read_network", [](const nb::bytes& path, const nb::dict& options, nb::handle warn) {
    return readWith(readNetwork, stringOf(path), options, warn);
  });
  module.def("parse_network", [](std::string_view text, const nb::dict& options, nb::handle warn) {
    return readWith(parseNetwork, text, options, warn);
  });
  module.def("apply_options", [](const Network& network, const nb::dict& options, nb::handle warn) {
    return readWith(applyOptions, network, options, warn);
  });
  module.def("generate", &generateWith);
}

}  // namespace cglad::python
