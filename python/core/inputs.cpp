#include <nanobind/stl/map.h>
#include <nanobind/stl/pair.h>

#include "bindings.h"
#include "io/formats/tables.h"
#include "io/read.h"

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

/// The text of a table, as `io/read.h` takes it.
using Traffic = std::optional<std::string>;

InputOptions inputOptionsIn(const nb::dict& given) {
  InputOptions options = inputOptions(given);
  return options;
}

Network readFile(const nb::bytes& path, const nb::dict& given, nb::handle handler, const Traffic& traffic) {
  return withoutGil([&, name = stringOf(path), options = inputOptionsIn(given)] {
    const WarningHandler warn = calling<std::string>(handler);
    if (!traffic) return readNetwork(name, options, warn);
    return io::readWithTraffic([&] { return io::Source::load(name, options.encoding, warn); }, *traffic, options, warn);
  });
}

Network parseText(const std::string& text, const nb::dict& given, nb::handle handler, const Traffic& traffic) {
  return withoutGil([&, options = inputOptionsIn(given)] {
    const WarningHandler warn = calling<std::string>(handler);
    if (!traffic) return parseNetwork(text, options, warn);
    return io::readWithTraffic([&] { return io::Source("<text>", text); }, *traffic, options, warn);
  });
}

Network applyTo(const Network& network, const nb::dict& given, nb::handle handler, const Traffic& traffic) {
  return withoutGil([&, options = inputOptionsIn(given)] {
    const WarningHandler warn = calling<std::string>(handler);
    return traffic ? io::applyWithTraffic(network, *traffic, options, warn) : applyOptions(network, options, warn);
  });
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

/// Whether a table's header has a source and a target.
bool namesBothEnds(const std::string& header, std::map<std::string, std::string> columns) {
  const io::Source source(io::kTrafficName, header, "utf-8");
  InputOptions options;
  options.columns = std::move(columns);
  return io::findHeaderWithEnds(source, source.whole(), options).has_value();
}

}  // namespace

void bindInputs(nb::module_& module) {
  const auto defineReader = [&](const char* name, auto read) {
    module.def(name, read, nb::arg(), nb::arg(), nb::arg(), nb::arg("traffic") = nb::none());
  };
  defineReader("read_network", &readFile);
  defineReader("parse_network", &parseText);
  defineReader("apply_options", &applyTo);
  module.attr("traffic_name") = io::kTrafficName;
  module.def("names_both_ends", &namesBothEnds);
  module.def("generate", &generateWith);
}

}  // namespace cglad::python
