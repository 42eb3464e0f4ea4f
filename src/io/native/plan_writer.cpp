#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/native/native.h"
#include "model/circuits.h"
#include "model/names.h"

namespace cglad {
namespace io {
namespace {

/// What the files call a scenario. The intact network has no failure, and plain traffic no period.
struct ScenarioName {
  JsonName kind;
  JsonName failure;
  JsonName period;

  ScenarioName(const Plan& plan, const Scenario& scenario) {
    if (!plan.network.periods().empty()) period.text = plan.network.periods()[scenario.period];
    if (!scenario.failure) return;
    kind.text = toString(plan.failures[*scenario.failure].kind);
    failure.text = plan.failures[*scenario.failure].failed;
  }
};

Output& startFailure(Output& out, JsonName kind, JsonName failure) {
  return out << "{\"failure_kind\": " << kind << ", \"failure\": " << failure;
}

Output& startScenario(Output& out, const ScenarioName& name) {
  return startFailure(out, name.kind, name.failure) << ", \"period\": " << name.period;
}

/// `gap` stands between the groups of keys.
void writePlanKeys(Output& out, const Plan& plan, std::string_view gap) {
  out << "\"format\": " << JsonString{kPlanFormat} << ", \"version\": " << kFileVersion << ',' << gap
      << "\"status\": " << JsonString{toString(plan.status)} << ", \"value\": " << JsonNumber{plan.value}
      << ", \"bound\": " << JsonNumber{plan.bound} << ", \"price_bound\": " << JsonNumber{plan.priceBound}
      << ", \"gap\": " << JsonNumber{plan.gap} << ", \"seconds\": " << JsonNumber{plan.seconds} << ',' << gap;
  writeList(out << "\"survive\": ", plan.survive, [&](FailureKind kind) { out << JsonString{toString(kind)}; });
  out << ", \"alpha\": " << JsonNumber{plan.alpha} << ", \"routing\": " << JsonString{toString(plan.routing)}
      << ", \"fractional\": " << (plan.fractional ? "true" : "false")
      << ", \"gap_tolerance\": " << JsonNumber{plan.gapTolerance};
}

void writePurchase(Output& out, const Plan& plan, const Purchase& purchase) {
  startResource(out, plan.network.resources()[purchase.resource])
      << ", \"capacity\": " << JsonNumber{purchase.module.capacity}
      << ", \"cost\": " << JsonNumber{purchase.module.cost} << ", \"count\": " << JsonNumber{purchase.count}
      << ", \"needed_for\": ";
  startScenario(out, {plan, purchase.neededFor}) << "}}";
}

void writeExcused(Output& out, const Network& network, const SurvivedFailure& failure) {
  startFailure(out, {toString(failure.kind)}, {failure.failed}) << ", \"commodities\": ";
  writeList(out, failure.excused, [&](CommodityIndex c) { out << JsonString{network.commodityId(c)}; });
  out << '}';
}

void writeScenarioPrices(Output& out, const Plan& plan, const ScenarioPrices& priced) {
  startScenario(out, {plan, priced.scenario}) << ", \"resources\": ";
  writeList(out, priced.prices, [&](const auto& price) {
    startResource(out, plan.network.resources()[price.first]) << ", \"price\": " << JsonNumber{price.second} << '}';
  });
  out << '}';
}

std::vector<bool> linksWithReverse(const Network& network) {
  std::vector<bool> isPaired(network.links().size());
  for (const auto& [link, reverse] : findCircuits(network)) {
    if (reverse) isPaired[link] = isPaired[*reverse] = true;
  }
  return isPaired;
}

}  // namespace

void writePlanJson(Output& out, const Plan& plan) {
  const Network& network = plan.network;
  writePlanKeys(out << "{\n  ", plan, "\n  ");
  writeOptionsJson(out << ",\n  ", network.inputOptions());
  writeSection(out, "purchases", plan.purchases, [&](const Purchase& one) { writePurchase(out, plan, one); });
  std::vector<const SurvivedFailure*> excusing;
  for (const SurvivedFailure& failure : plan.failures) {
    if (!failure.excused.empty()) excusing.push_back(&failure);
  }
  writeSection(out, "excused", excusing, [&](const SurvivedFailure* one) { writeExcused(out, network, *one); });
  writeSection(out, "prices", plan.prices, [&](const ScenarioPrices& one) { writeScenarioPrices(out, plan, one); });
  writeSection(out, "unroutable", plan.unroutable, [&](const Unroutable& one) { writeUnroutable(out, network, one); });
  writeSection(out, "too_small", plan.tooSmall,
               [&](ResourceIndex r) { startResource(out, network.resources()[r]) << '}'; });
  out << "\n}\n";
}

void writePurchasesCsv(Output& out, const Plan& plan) {
  const Network& network = plan.network;
  const Names names(network, Names::kWholeLabel);
  const std::vector<bool> isPaired = linksWithReverse(network);
  const auto cell = [](JsonName name) { return CsvText{name.text.value_or("")}; };
  out << kCsvMark << "kind,id,name,installed,capacity,cost,count,total_cost,failure_kind,failure,period\n";
  for (const auto& [r, module, count, neededFor] : plan.purchases) {
    const Resource& resource = network.resources()[r];
    const std::optional<LinkIndex> link =
        resource.kind == ResourceKind::Link ? network.findLink(resource.id) : std::nullopt;
    const std::string name = (link && isPaired[*link] ? names.circuit(*link) : names.resource(r)).text();
    const ScenarioName scenario(plan, neededFor);
    out << toString(resource.kind) << ',' << CsvText{resource.id} << ',' << CsvText{name} << ','
        << CsvNumber{resource.capacity} << ',' << module.capacity << ',' << module.cost << ',' << count << ','
        << count * module.cost << ',' << cell(scenario.kind) << ',' << cell(scenario.failure) << ','
        << cell(scenario.period) << '\n';
  }
}

}  // namespace io

template <std::same_as<Plan> Result>
std::string toJsonLine(const Result& plan) {
  return io::Output::toString([&](io::Output& out) {
    io::writePlanKeys(out << '{', plan, " ");
    out << '}';
  });
}

template std::string toJsonLine(const Plan&);

}  // namespace cglad
