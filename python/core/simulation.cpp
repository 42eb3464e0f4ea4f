#include <concepts>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "bindings.h"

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

// A pickle holds the members that `members` names, in that order. Add new ones at the end: older pickles then leave
// them at their defaults.

auto members(WorstCase& w) { return std::tie(w.value, w.failure, w.period); }
auto members(SimulatedResource& r) { return std::tie(r.load, r.period, r.worstLoad); }
auto members(SimulatedCommodity& c) { return std::tie(c.delay, c.worstDelay, c.worstFailure); }
auto members(SimulatedPeriod& p) { return std::tie(p.value, p.best); }
auto members(SimulatedFailure& f) {
  return std::tie(f.kind, f.failed, f.links, f.value, f.period, f.fullest, f.late, f.cutOff);
}
auto members(Simulation& s) {
  return std::tie(s.stopped, s.value, s.worst, s.best, s.whyNoBest, s.seconds, s.late, s.cutOff, s.resources,
                  s.commodities, s.periods, s.failures, s.scenarioCount);
}

template <class Value>
concept Record = requires(Value& value) { members(value); };
template <class Value>
concept Records = Record<typename Value::value_type>;

template <class Value>
nb::object packed(Value& value) {
  if constexpr (Record<Value>) {
    return std::apply([](auto&... member) { return nb::make_tuple(packed(member)...); }, members(value));
  } else if constexpr (Records<Value>) {
    nb::list items;
    for (auto& item : value) items.append(packed(item));
    return items;
  } else if constexpr (std::same_as<Value, FailureKind>) {
    return nb::cast(toString(value));
  } else {
    return nb::cast(value);
  }
}

template <class Value>
void unpack(nb::handle state, Value& value) {
  if constexpr (Record<Value>) {
    const auto given = nb::cast<nb::tuple>(state);
    std::size_t next = 0;
    const auto unpackNext = [&](auto& member) {
      if (next < given.size()) unpack(given[next++], member);
    };
    std::apply([&](auto&... member) { (unpackNext(member), ...); }, members(value));
  } else if constexpr (Records<Value>) {
    for (const nb::handle item : state) unpack(item, value.emplace_back());
  } else if constexpr (std::same_as<Value, FailureKind>) {
    value = parseFailureKind(nb::cast<std::string>(state));
  } else {
    value = nb::cast<Value>(state);
  }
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
