// The builder, whose keywords are the keys of `model/keys.h`.
#include <nanobind/stl/pair.h>

#include <concepts>
#include <utility>

#include "bindings.h"
#include "model/specs.h"

namespace cglad::python {
namespace {

// The form in which the package must give a key's value.
const char* formOf(const std::string& /*value*/) { return "text"; }
const char* formOf(bool /*value*/) { return "flag"; }
const char* formOf(double /*value*/) { return "number"; }
const char* formOf(std::uint32_t /*value*/) { return "count"; }
const char* formOf(const std::vector<std::string>& /*value*/) { return "names"; }
const char* formOf(const std::vector<Module>& /*value*/) { return "modules"; }
const char* formOf(const std::vector<PolicySpec>& /*value*/) { return "policy"; }
template <class Value>
const char* formOf(const std::optional<Value>& /*value*/) {
  return formOf(Value());
}

template <class Spec>
nb::dict formsOfKeys() {
  nb::dict forms;
  const Spec spec;
  forEachKey<Spec>([&](const auto& key) {
    const char* form = formOf(spec.*key.member);
    if (key.type == KeyType::Demand) form = "demand";
    if (key.type == KeyType::CountLimit) form = "limit";
    forms[nb::cast(key.name)] = form;
  });
  return forms;
}

template <class Value>
void setKey(Value& member, nb::handle given) {
  member = nb::cast<Value>(given);
}

void setKey(std::vector<Module>& modules, nb::handle given) {
  for (const auto& [capacity, cost] : nb::cast<std::vector<std::pair<double, double>>>(given))
    modules.push_back({capacity, cost});
}

/// From a list of (period, segments), where a segment is (kind, id).
void setKey(std::vector<PolicySpec>& policies, nb::handle given) {
  using Segments = std::vector<std::pair<std::string, std::string>>;
  for (const auto& [period, segments] : nb::cast<std::vector<std::pair<std::string, Segments>>>(given)) {
    PolicySpec& policy = policies.emplace_back(PolicySpec{period});
    for (const auto& [kind, id] : segments)
      policy.segments.push_back({kind == "node" ? SegmentKind::Node : SegmentKind::Link, id});
  }
}

template <class Spec>
Spec specFrom(const nb::dict& given) {
  Spec spec;
  for (const auto& item : given) {
    const auto name = nb::cast<std::string_view>(item.first);
    forEachKey<Spec>([&](const auto& key) {
      if (key.name != name) return;
      if constexpr (std::same_as<Spec, CommoditySpec>) {
        if (key.type == KeyType::Demand && nb::isinstance<nb::list>(item.second))
          return setKey(spec.periodDemands, item.second);
      }
      setKey(spec.*key.member, item.second);
    });
  }
  return spec;
}

}  // namespace

std::vector<PolicySpec> policyFrom(nb::handle given) {
  std::vector<PolicySpec> policies;
  setKey(policies, given);
  return policies;
}

CommoditySpec commodityFrom(const nb::dict& keys) { return specFrom<CommoditySpec>(keys); }

void bindBuilder(nb::module_& module) {
  module.def("forms_of_keys", [] {
    nb::dict forms;
    forms["node"] = formsOfKeys<NodeSpec>();
    forms["technology"] = formsOfKeys<Resource>();
    forms["link"] = formsOfKeys<LinkSpec>();
    forms["commodity"] = formsOfKeys<CommoditySpec>();
    return forms;
  });
  nb::class_<NetworkBuilder>(module, "NetworkBuilder")
      .def(nb::init<>())
      .def(nb::init<const Network&>())
      .def_static("continuing", &NetworkBuilder::continuing)
      .def("set_description", &NetworkBuilder::setDescription)
      .def("set_interference_range", &NetworkBuilder::setInterferenceRange)
      .def("set_periods", &NetworkBuilder::setPeriods)
      .def("add_node",
           [](NetworkBuilder& builder, const nb::dict& keys) { builder.addNode(nodeOf(specFrom<NodeSpec>(keys))); })
      .def("add_technology",
           [](NetworkBuilder& builder, const nb::dict& keys) {
             const auto technology = specFrom<Resource>(keys);
             builder.addTechnology(technology.id, technology.capacity, technology.upgrades, technology.maxUpgrades);
           })
      .def("add_link", [](NetworkBuilder& builder, const nb::dict& keys) { builder.addLink(specFrom<LinkSpec>(keys)); })
      .def("add_commodity",
           [](NetworkBuilder& builder, const nb::dict& keys) { builder.addCommodity(commodityFrom(keys)); })
      .def("build", [](const NetworkBuilder& builder, nb::handle warn) {
        return builder.copy().build(calling<std::string>(warn));
      });
}

}  // namespace cglad::python
