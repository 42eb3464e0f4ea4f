#include <nanobind/stl/pair.h>

#include <tuple>

#include "bindings.h"
#include "io/formats/tables.h"
#include "io/read.h"

namespace cglad::python {
namespace {

/// The text of a table, as `io/read.h` takes it.
using Traffic = std::optional<std::string>;

InputOptions inputOptionsIn(const nb::dict& given) {
  InputOptions options;
  fill(optionTable(options), given);
  return options;
}

Network readFile(const nb::bytes& path, const nb::dict& given, nb::handle handler, const Traffic& traffic) {
  return withoutGil([&, name = stringOf(path), options = inputOptionsIn(given)] {
    const WarningHandler warn = calling<std::string>(handler);
    if (!traffic) return readNetwork(name, options, warn);
    return io::readWithTraffic([&] { return io::Source::load(name, options.encoding); }, *traffic, options, warn);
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

Counters readCounterFile(const nb::bytes& path, const Network& network, const nb::dict& given, nb::handle handler) {
  return withoutGil([&, name = stringOf(path), options = inputOptionsIn(given)] {
    return readCounters(name, network, options, calling<std::string>(handler));
  });
}

Counters parseCounterText(const std::string& text, const Network& network, const nb::dict& given, nb::handle handler) {
  return withoutGil([&, options = inputOptionsIn(given)] {
    return io::parseCounters(text, network, options, calling<std::string>(handler));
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
  std::ignore = nb::class_<Counters>(module, "Counters");
  module.def("read_counters", &readCounterFile);
  module.def("parse_counters", &parseCounterText);
  module.attr("traffic_name") = io::kTrafficName;
  module.def("names_both_ends", &namesBothEnds);
  module.def("generate", &generateWith);
}

}  // namespace cglad::python
