#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "bindings.h"
#include "packing.h"

namespace cglad::python {
namespace {

/// Turns a simulation's positions into names, or into None.
struct SimulationNames {
  const Simulation& simulation;
  const nb::tuple periods = tupleOf(simulation.network.periods(), std::identity());
  const nb::tuple failed = tupleOf(simulation.failures, [](const SimulatedFailure& f) { return f.failed; });
  const nb::tuple kinds = tupleOf(simulation.failures, [](const SimulatedFailure& f) { return toString(f.kind); });

  [[nodiscard]] nb::object period(std::size_t p) const { return periods.empty() ? nb::none() : nb::object(periods[p]); }
  [[nodiscard]] nb::object failure(std::optional<std::size_t> f) const {
    return f ? nb::object(failed[*f]) : nb::none();
  }
  [[nodiscard]] nb::object kind(std::optional<std::size_t> f) const { return f ? nb::object(kinds[*f]) : nb::none(); }
};

nb::dict simulationScalars(const Simulation& simulation) {
  const SimulationNames names{simulation};
  nb::dict known;
  known["stopped"] = simulation.stopped;
  known["value"] = simulation.value;
  known["worst"] = simulation.value ? nb::cast(simulation.worst.value) : nb::none();
  known["worst_failure"] = names.failure(simulation.worst.failure);
  known["worst_failure_kind"] = names.kind(simulation.worst.failure);
  known["worst_period"] = simulation.value ? names.period(simulation.worst.period) : nb::none();
  known["best"] = simulation.best;
  known["why_no_best"] = simulation.whyNoBest.empty() ? nb::none() : nb::cast(simulation.whyNoBest);
  known["seconds"] = simulation.seconds;
  known["scenario_count"] = simulation.scenarioCount;
  known["late"] = commodityIds(simulation.network, simulation.late);
  known["cut_off"] = commodityIds(simulation.network, simulation.cutOff);
  return known;
}

nb::tuple simulatedResources(const Simulation& simulation) {
  const SimulationNames names{simulation};
  return tupleOf(indicesOf(simulation.resources), [&](ResourceIndex r) {
    const Resource& resource = simulation.network.resources()[r];
    const auto& [load, period, worst] = simulation.resources[r];
    return nb::make_tuple(kindOf(resource), resource.id, resource.capacity, load, names.period(period), worst.value,
                          names.failure(worst.failure), names.kind(worst.failure), names.period(worst.period));
  });
}

nb::tuple simulatedCommodities(const Simulation& simulation) {
  const SimulationNames names{simulation};
  return tupleOf(indicesOf(simulation.commodities), [&](CommodityIndex c) {
    const auto& [delay, worstDelay, failure] = simulation.commodities[c];
    return nb::make_tuple(simulation.network.commodityId(c), delay, worstDelay, names.failure(failure),
                          names.kind(failure));
  });
}

nb::tuple simulatedFailures(const Simulation& simulation) {
  const SimulationNames names{simulation};
  const Network& network = simulation.network;
  // Many failures may name one commodity, so they share its string.
  std::vector<nb::object> ids(network.commodities().size());
  const auto idOf = [&](CommodityIndex c) { return ids[c] ? ids[c] : ids[c] = nb::cast(network.commodityId(c)); };
  return tupleOf(simulation.failures, [&](const SimulatedFailure& f) {
    return nb::make_tuple(f.failed, toString(f.kind), f.value, names.period(f.period),
                          f.fullest ? nb::object(resourceKey(network, *f.fullest)) : nb::none(), tupleOf(f.late, idOf),
                          tupleOf(f.cutOff, idOf),
                          tupleOf(f.links, [&](LinkIndex l) { return network.links()[l].id; }));
  });
}

nb::tuple simulatedPeriods(const Simulation& simulation) {
  const SimulationNames names{simulation};
  return tupleOf(indicesOf(simulation.periods), [&](std::size_t p) {
    return nb::make_tuple(names.period(p), simulation.periods[p].value, simulation.periods[p].best);
  });
}

}  // namespace

void bindSimulation(nb::module_& module) {
  bindReported<Simulation>(module, "Simulation", std::identity(), writeSimulation)
      .def("network", [](const Simulation& simulation) { return simulation.network; })
      .def("scalars", &simulationScalars)
      .def("resources", &simulatedResources)
      .def("commodities", &simulatedCommodities)
      .def("failures", &simulatedFailures)
      .def("periods", &simulatedPeriods)
      .def("pack", [](Simulation& simulation) { return packed(simulation); });
  module.def("unpack_simulation", [](const Network& network, nb::handle state) {
    Simulation simulation{.network = network};
    unpack(state, simulation);
    return simulation;
  });
}

}  // namespace cglad::python
