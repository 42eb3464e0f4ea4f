#include <algorithm>

#include "evaluation/differences.h"
#include "evaluation/results.h"
#include "results/tables.h"

namespace cglad {
namespace results {
namespace {

using SimulationNames = ScenarioNames<Simulation>;
/// Null unless the simulation has a `before`.
using SharedDifferences = std::shared_ptr<const evaluation::Differences>;

double intactUtilisation(const Simulation& simulation, ResourceIndex r) {
  return evaluation::utilisationAt(simulation.network, r, simulation.resources[r].load);
}

double worstUtilisation(const Simulation& simulation, ResourceIndex r) {
  return evaluation::utilisationAt(simulation.network, r, simulation.resources[r].worstLoad.value);
}

double failurePeak(const Simulation& simulation, std::uint32_t f) { return simulation.failures[f].value; }
double intactDelay(const Simulation& simulation, CommodityIndex c) { return simulation.commodities[c].delay; }
double worstDelay(const Simulation& simulation, CommodityIndex c) { return simulation.commodities[c].worstDelay; }

using Figure = double (*)(const Simulation&, std::uint32_t row);

auto now(const Simulation& simulation, Figure figure) {
  return [&simulation, figure](std::uint32_t row) { return figure(simulation, row); };
}

/// Absent for what is new.
auto formerly(const Simulation& simulation, Figure figure, const SharedDifferences& differences,
              Counterparts evaluation::Differences::* counterparts) {
  return [&simulation, figure, differences, counterparts](std::uint32_t row) {
    const std::optional<std::uint32_t> old = ((*differences).*counterparts)[row];
    return old ? std::optional(figure(*simulation.before, *old)) : std::nullopt;
  };
}

Value::Record scalarsOf(const Simulation& simulation) {
  const SimulationNames names{&simulation};
  Value::Record scalars{{"format", kSimulationFormat},
                        {"version", kFileVersion},
                        {"value", simulation.value},
                        {"worst", simulation.value ? simulation.worst.value : Value()},
                        {"worst_failure", names.failure(simulation.worst.failure)},
                        {"worst_failure_kind", names.kind(simulation.worst.failure)},
                        {"worst_period", simulation.value ? names.period(simulation.worst.period) : Value()},
                        {"best", simulation.best},
                        {"why_no_best", simulation.whyNoBest.empty() ? Value() : simulation.whyNoBest},
                        {"stopped", simulation.stopped},
                        {"scenarios", simulation.scenarioCount},
                        {"seconds", simulation.seconds},
                        {"late", commodityIds(simulation.network, simulation.late)},
                        {"cut_off", commodityIds(simulation.network, simulation.cutOff)}};
  if (!simulation.before) return scalars;
  scalars.emplace_back("value_before", simulation.before->value);
  scalars.emplace_back("worst_before", simulation.before->worst.value);
  return scalars;
}

Table periodTable(const Simulation& simulation) {
  return TableOf("periods", positionsBelow(simulation.periods.size()))
      .add("period", [&](std::size_t p) { return periodAt(simulation.network.periods(), p); })
      .add("value", [&](std::size_t p) { return simulation.periods[p].value; })
      .add("best", [&](std::size_t p) { return simulation.periods[p].best; });
}

Table resourceTable(const Simulation& simulation, const SharedDifferences& differences) {
  const SimulationNames names{&simulation};
  const auto worst = [&](ResourceIndex r) { return simulation.resources[r].worstLoad; };
  TableOf table("resources", positionsBelow(simulation.resources.size()));
  table.addResource(simulation.network, std::identity())
      .add("capacity", [&](ResourceIndex r) { return simulation.network.resources()[r].capacity; })
      .add("load", [&](ResourceIndex r) { return simulation.resources[r].load; })
      .add("utilisation", now(simulation, intactUtilisation))
      .add("period", [&, names](ResourceIndex r) { return names.period(simulation.resources[r].period); })
      .add("worst_load", [=](ResourceIndex r) { return worst(r).value; })
      .add("worst_utilisation", now(simulation, worstUtilisation))
      .add("worst_failure", [=](ResourceIndex r) { return names.failure(worst(r).failure); })
      .add("worst_failure_kind", [=](ResourceIndex r) { return names.kind(worst(r).failure); })
      .add("worst_period", [=](ResourceIndex r) { return names.period(worst(r).period); });
  if (!differences) return table;
  return table
      .add("utilisation_before",
           formerly(simulation, intactUtilisation, differences, &evaluation::Differences::resources))
      .add("worst_utilisation_before",
           formerly(simulation, worstUtilisation, differences, &evaluation::Differences::resources));
}

Table simulatedFailureTable(const Simulation& simulation, const SharedDifferences& differences) {
  const Network& network = simulation.network;
  const std::vector<SimulatedFailure>& failures = simulation.failures;
  const auto keyOf = [](const Outage& part) {
    return Value::Record{{"kind", toString(part.kind)}, {"failed", part.failed}};
  };
  TableOf table("failures", positionsBelow(failures.size()));
  table.add("failed", [&](std::size_t f) { return Value(failures[f].failed); })
      .add("kind", [&](std::size_t f) { return toString(failures[f].kind); })
      .add("value", now(simulation, failurePeak))
      .add("period", [&](std::size_t f) { return periodAt(network.periods(), failures[f].period); })
      .add("fullest",
           [&](std::size_t f) { return failures[f].fullest ? resourceKey(network, *failures[f].fullest) : Value(); })
      .add("late", [&](std::size_t f) { return commodityIds(network, failures[f].late); })
      .add("cut_off", [&](std::size_t f) { return commodityIds(network, failures[f].cutOff); })
      .add("links", [&](std::size_t f) { return linkIds(network, failures[f].links); })
      .add("parts", [&, keyOf](std::size_t f) { return listFrom(failures[f].parts, keyOf); });
  if (differences)
    table.add("value_before", formerly(simulation, failurePeak, differences, &evaluation::Differences::failures));
  return table;
}

Table commodityTable(const Simulation& simulation, const SharedDifferences& differences) {
  const SimulationNames names{&simulation};
  TableOf table("commodities", positionsBelow(simulation.commodities.size()));
  table.add("id", [&](CommodityIndex c) { return simulation.network.commodityId(c); })
      .add("delay", now(simulation, intactDelay))
      .add("worst_delay", now(simulation, worstDelay))
      .add("worst_failure",
           [&, names](CommodityIndex c) { return names.failure(simulation.commodities[c].worstFailure); })
      .add("worst_failure_kind",
           [&, names](CommodityIndex c) { return names.kind(simulation.commodities[c].worstFailure); })
      .add("late", [&](CommodityIndex c) { return std::ranges::binary_search(simulation.late, c); })
      .add("cut_off", [&](CommodityIndex c) { return std::ranges::binary_search(simulation.cutOff, c); });
  if (!differences) return table;
  return table
      .add("delay_before", formerly(simulation, intactDelay, differences, &evaluation::Differences::commodities))
      .add("worst_delay_before", formerly(simulation, worstDelay, differences, &evaluation::Differences::commodities));
}

Table removedResourceTable(const Simulation& before, const evaluation::Differences& differences) {
  return TableOf("removed_resources", differences.removedResources)
      .addResource(before.network, std::identity())
      .add("utilisation_before", now(before, intactUtilisation))
      .add("worst_utilisation_before", now(before, worstUtilisation));
}

Description describeSimulation(const Simulation& simulation) {
  const SharedDifferences differences =
      simulation.before ? std::make_shared<evaluation::Differences>(simulation) : nullptr;
  const Table resources = resourceTable(simulation, differences);
  Description description{scalarsOf(simulation),
                          {periodTable(simulation), resources, simulatedFailureTable(simulation, differences),
                           commodityTable(simulation, differences)},
                          resources};
  if (differences) description.tables.push_back(removedResourceTable(*simulation.before, *differences));
  return description;
}

}  // namespace
}  // namespace results

Description describe(const Simulation& simulation) { return results::describeSimulation(simulation); }

}  // namespace cglad
