#include <nanobind/stl/map.h>
#include <nanobind/stl/pair.h>

#include <algorithm>
#include <array>
#include <tuple>
#include <variant>

#include "bindings.h"

namespace cglad::python {
namespace {

OptionValue valueFrom(nb::handle given, OptionType type) {
  switch (type) {
    case OptionType::Flag:
      return nb::cast<bool>(given);
    case OptionType::Word:
      return nb::cast<std::string>(given);
    case OptionType::Words:
      return nb::cast<std::vector<std::string>>(given);
    // One keyword takes a file's name for one row and a dictionary for another, and traffic may be in memory.
    case OptionType::Path:
      return nb::isinstance<nb::bytes>(given) ? stringOf(nb::cast<nb::bytes>(given)) : OptionValue();
    case OptionType::Capacities:
      return nb::isinstance<nb::dict>(given) ? nb::cast<CapacitiesByName>(given) : OptionValue();
    case OptionType::Columns:
      return nb::cast<HeadersByKey>(given);
    case OptionType::Modules: {
      std::vector<OfferedModule> modules;
      for (const auto& [capacity, cost] : nb::cast<std::vector<std::pair<std::optional<double>, double>>>(given)) {
        modules.push_back({capacity, cost});
      }
      return modules;
    }
    case OptionType::Solution:
      return &nb::cast<const SolutionFile&>(given).solution;
    case OptionType::Network:
      return &nb::cast<const Network&>(given);
    default:
      return nb::cast<double>(given);
  }
}

/// Rows as the package's `Row`.
template <class... Options>
nb::tuple describeTable() {
  constexpr std::array kTypeNames{"flag", "count", "count_or_all", "number",  "number",  "number",   "word",
                                  "path", "words", "capacities",   "columns", "modules", "solution", "network"};
  std::tuple<Options...> options;
  const OptionTable table = std::apply([](Options&... each) { return optionTable(each...); }, options);
  return tupleOf(table, [&](const OptionRow& row) {
    const char* type = kTypeNames.at(static_cast<std::size_t>(row.type));
    return nb::make_tuple(row.keyword, type, row.flag, row.valueName, row.choices);
  });
}

nb::dict describeTables() {
  nb::dict tables;
  tables["input"] = describeTable<InputOptions>();
  tables["solve"] = describeTable<SolveOptions>();
  tables["failures"] = describeTable<std::vector<FailureKind>, SolveOptions>();
  tables["simulate"] = describeTable<SimulateOptions>();
  tables["estimate"] = describeTable<EstimateOptions>();
  tables["tune"] = describeTable<TuneOptions>();
  tables["upgrade"] = describeTable<UpgradeOptions>();
  tables["export"] = describeTable<ExportOptions>();
  return tables;
}

/// Those of the network's names that could be taken for a part of a command line.
std::vector<std::string> namesLikeFlags(const Network& network) {
  std::vector<std::string> names;
  const auto add = [&names](std::string_view name) {
    const auto has = [&](std::string_view part) { return name.find(part) != std::string_view::npos; };
    if (has("--") || has("-o ") || has("cglad ") || has("TRAFFIC")) names.push_back(printable(name));
  };
  for (const Node& node : network.nodes()) {
    add(node.id);
    add(node.label);
  }
  for (const Link& link : network.links()) {
    add(link.id);
    std::ranges::for_each(link.risks, add);
    std::ranges::for_each(link.tags, add);
  }
  for (const Resource& resource : network.resources()) add(resource.id);
  for (const CommodityIndex c : indicesOf(network.commodities())) add(network.commodityId(c));
  std::ranges::for_each(network.periods(), add);
  return names;
}

}  // namespace

void fill(const OptionTable& table, const nb::dict& given) {
  for (const OptionRow& row : table) {
    if (!given.contains(row.keyword.c_str())) continue;
    const OptionValue value = valueFrom(nb::object(given[row.keyword.c_str()]), row.type);
    if (!std::holds_alternative<std::monostate>(value)) row.set(value);
  }
}

void bindOptions(nb::module_& module) {
  module.def("option_tables", &describeTables);
  module.def("names_like_flags", &namesLikeFlags);
}

}  // namespace cglad::python
