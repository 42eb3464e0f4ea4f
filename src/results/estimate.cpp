#include <algorithm>
#include <functional>

#include "model/counters.h"
#include "model/scenarios.h"
#include "results/changes.h"

namespace cglad {
namespace results {
namespace {

Value scenarioRecord(const Estimate& estimate, const Scenario& scenario, Value::Record rest = {}) {
  const ScenarioNames<Estimate> names{&estimate};
  rest.insert(rest.end(), {{"failure_kind", names.kind(scenario.failure)},
                           {"failure", names.failure(scenario.failure)},
                           {"period", names.period(scenario.period)}});
  return rest;
}

Value limitRecord(const Estimate& estimate) {
  if (!estimate.limit) return {};
  Value::Record place = resourceKey(estimate.network, estimate.limitResource);
  place.insert(place.begin(), {"value", estimate.limit});
  return scenarioRecord(estimate, estimate.limitScenario, std::move(place));
}

Value::Record scalarsOf(const Estimate& estimate) {
  const auto nameOf = [&](std::size_t period) { return periodAt(estimate.network.periods(), period); };
  return {{"format", kEstimateFormat},
          {"version", kFileVersion},
          {"stopped", estimate.stopped},
          {"misfit", estimate.misfit},
          {"error", estimate.error},
          {"value", estimate.value},
          {"worst", estimate.worst},
          {"worst_at_most", estimate.worstAtMost},
          {"tolerance", estimate.tolerance},
          {"asked_tolerance", estimate.askedTolerance},
          {"seconds", estimate.seconds},
          {"fail", wordsOf(estimate.fail)},
          {"worst_scenario", scenarioRecord(estimate, estimate.worstScenario)},
          {"limit", limitRecord(estimate)},
          {"unlimited_periods", listFrom(estimate.unlimitedPeriods, nameOf)}};
}

std::span<const double> demandsOf(const Network& network, CommodityIndex c) {
  return network.periods().empty() ? std::span(&network.commodities()[c].demand, 1) : network.periodDemands(c);
}

/// The `id`, `source` and `target` of the commodity that `get` gives.
template <class Rows>
void addEnds(TableOf<Rows>& table, const Network& network, auto get) {
  const auto end = [&network, get](NodeIndex Commodity::* which) {
    return
        [&network, get, which](auto row) { return Value(network.nodes()[network.commodities()[get(row)].*which].id); };
  };
  table.add("id", [&network, get](auto row) { return network.commodityId(get(row)); })
      .add("source", end(&Commodity::source))
      .add("target", end(&Commodity::target));
}

Table estimatedCommodityTable(const Network& network) {
  TableOf table("commodities", positionsBelow(network.commodities().size()));
  addEnds(table, network, std::identity());
  return table.add("demands", [&](CommodityIndex c) { return listFrom(demandsOf(network, c), std::identity()); });
}

Table counterTable(const Estimate& estimate) {
  const Network& network = estimate.network;
  const std::span<const Counter> all = estimate.counters.all;
  const auto misfit = [&estimate](std::size_t k) { return misfitOf(estimate, k); };
  return TableOf("counters", positionsBelow(all.size()))
      .add("kind", [all](std::size_t k) { return toString(all[k].kind); })
      .add("node", [&network, all](std::size_t k) { return Value(network.nodes()[all[k].node].id); })
      .add("links", [&network, all](std::size_t k) { return linkIds(network, all[k].links); })
      .add("misfit", [misfit](std::size_t k) { return misfit(k).share; })
      .add("period", [&network, misfit](std::size_t k) { return periodAt(network.periods(), misfit(k).period); })
      .add("loads", [all](std::size_t k) { return listFrom(all[k].loads, std::identity()); })
      .add("explained", [&estimate](std::size_t k) { return listFrom(estimate.explained[k], std::identity()); });
}

Table estimatedFailureTable(const Estimate& estimate) {
  return TableOf("failures", std::span(estimate.failures))
      .add("failed", [](const EstimatedFailure& failure) { return Value(failure.failed); })
      .add("kind", [](const EstimatedFailure& failure) { return toString(failure.kind); })
      .add("value", &EstimatedFailure::value)
      .add("period", [&](const EstimatedFailure& one) { return periodAt(estimate.network.periods(), one.period); })
      .add("at_most", &EstimatedFailure::atMost);
}

Table dualTable(const Estimate& estimate) {
  TableOf table("duals", std::span(estimate.duals));
  return table.addResource(estimate.network, &Dual::resource)
      .addScenario(estimate, &Dual::scenario)
      .add("counters", [](const Dual& dual) { return listFrom(dual.weights, [](auto one) { return one.first; }); })
      .add("weights", [](const Dual& dual) { return listFrom(dual.weights, [](auto one) { return one.second; }); });
}

/// A row for each commodity in each period, which keeps its rules and its policy.
Table trafficSheet(const Network& network) {
  const std::size_t periods = periodCount(network);
  const auto commodityOf = [periods](std::size_t row) { return static_cast<CommodityIndex>(row / periods); };
  TableOf table("traffic", positionsBelow(network.commodities().size() * periods));
  addEnds(table, network, commodityOf);
  if (!network.periods().empty())
    table.add("time", [&network, periods](std::size_t row) { return periodAt(network.periods(), row % periods); });
  table.add(network.ratesHaveUnits() ? "demand (Mbit/s)" : "demand",
            [=, &network](std::size_t row) { return demandsOf(network, commodityOf(row))[row % periods]; });
  const auto addIfAnyHas = [&](std::string_view key, auto stated) {
    const auto isStated = [&](CommodityIndex c) { return stated(c).content.index() != 0; };
    if (std::ranges::none_of(positionsBelow(network.commodities().size()), isStated)) return;
    table.add(key, [=](std::size_t row) { return stated(commodityOf(row)); }, Description::Type::Json);
  };
  const auto unless = [](auto usual, auto own) { return own == usual ? Value() : Value(own); };
  addIfAnyHas("max_delay",
              [=, &network](CommodityIndex c) { return unless(kUnlimited, network.commodities()[c].maxDelay); });
  addIfAnyHas("weight", [=, &network](CommodityIndex c) { return unless(1.0, network.commodities()[c].weight); });
  addIfAnyHas("max_hops", [=, &network](CommodityIndex c) { return unless(kAnyHops, network.rules(c).maxHops); });
  addIfAnyHas("avoid", [&network](CommodityIndex c) {
    const std::vector<std::string>& names = network.rules(c).avoid;
    return names.empty() ? Value() : listFrom(names, [](const std::string& name) { return Value(name); });
  });
  addIfAnyHas("policy", [&network](CommodityIndex c) {
    return network.policies(c).empty() ? Value() : policyValue(network, network.policies(c));
  });
  return table;
}

}  // namespace
}  // namespace results

Description describe(const Estimate& estimate) {
  using namespace results;
  const Network& network = estimate.network;
  const Table periods =
      TableOf("periods", network.periods()).add("period", [](const std::string& name) { return Value(name); });
  Table traffic = trafficSheet(network);
  traffic.isInFile = false;
  return {scalarsOf(estimate),
          {periods, estimatedFailureTable(estimate), counterTable(estimate), estimatedCommodityTable(network),
           dualTable(estimate), traffic},
          traffic};
}

}  // namespace cglad
