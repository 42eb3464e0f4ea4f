#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/native/native.h"
#include "model/circuits.h"
#include "model/naming/names.h"
#include "model/purchases/offers.h"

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

Output& writePeaks(Output& out, const Plan& plan) {
  if (!plan.onShortestPaths) return out << "null";
  const auto& [intact, worst, scenario] = *plan.onShortestPaths;
  return startScenario(out, {plan, scenario})
         << ", \"worst\": " << JsonNumber{worst} << ", \"intact\": " << JsonNumber{intact} << '}';
}

/// `gap` stands between the groups of keys.
void writePlanKeys(Output& out, const Plan& plan, std::string_view gap) {
  out << "\"format\": " << JsonString{kPlanFormat} << ", \"version\": " << static_cast<std::size_t>(plan.version) << ','
      << gap << "\"status\": " << JsonString{toString(plan.status)} << ", \"value\": " << JsonNumber{plan.value}
      << ", \"bound\": " << JsonNumber{plan.bound} << ", \"price_bound\": " << JsonNumber{plan.priceBound}
      << ", \"gap\": " << JsonNumber{plan.gap} << ", \"seconds\": " << JsonNumber{plan.seconds}
      << ", \"timed_out\": " << (plan.timedOut ? "true" : "false") << ',' << gap;
  const bool isAnswered = plan.value || plan.status == Status::Infeasible;
  const auto ifKnown = [&](std::size_t count) {
    return isAnswered ? JsonNumber{static_cast<double>(count)} : JsonNumber{};
  };
  out << "\"late\": " << ifKnown(lateCount(plan)) << ", \"cut_off\": " << ifKnown(cutOffCount(plan))
      << ", \"best_routing_bound\": " << JsonNumber{plan.bestRoutingBound} << ", \"on_shortest_paths\": ";
  writePeaks(out, plan) << ',' << gap;
  writeList(out << "\"survive\": ", plan.survive, [&](FailureKind kind) { out << JsonString{toString(kind)}; });
  out << ", \"alpha\": " << JsonNumber{plan.alpha} << ", \"intact_alpha\": " << JsonNumber{alphaIn(plan, {})}
      << ", \"routing\": " << JsonString{toString(plan.routing)}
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

/// The commodities that are late, or cut off, in the intact network or after one failure.
struct Harmed {
  std::optional<std::size_t> failure;
  std::span<const CommodityIndex> commodities;
};

std::vector<Harmed> listHarmed(const Plan& plan, std::span<const CommodityIndex> intact,
                               std::vector<CommodityIndex> SurvivedFailure::* list) {
  std::vector<Harmed> all{{std::nullopt, intact}};
  for (std::size_t f = 0; f < plan.failures.size(); ++f) all.push_back({f, plan.failures[f].*list});
  std::erase_if(all, [](const Harmed& one) { return one.commodities.empty(); });
  return all;
}

void writeHarmed(Output& out, const Plan& plan, const Harmed& harmed) {
  const ScenarioName name(plan, {harmed.failure});
  startFailure(out, name.kind, name.failure) << ", \"commodities\": ";
  writeList(out, harmed.commodities, [&](CommodityIndex c) { out << JsonString{plan.network.commodityId(c)}; });
  out << '}';
}

CsvText cellOf(JsonName name) { return {name.text.value_or("")}; }

/// Such a row buys nothing, so the sums of the columns stay those of the purchases.
void writeHarmedRow(Output& out, const Plan& plan, std::string_view kind, const Harmed& harmed) {
  constexpr std::size_t kMostNamed = 20;
  std::string ids;
  for (const CommodityIndex c : harmed.commodities.first(std::min(harmed.commodities.size(), kMostNamed))) {
    ids.append(ids.empty() ? "" : "; ").append(plan.network.commodityId(c));
  }
  if (harmed.commodities.size() > kMostNamed) ids += "; ...";
  const ScenarioName name(plan, {harmed.failure});
  out << kind << ",," << CsvText{ids} << ",0,0,0,0,0," << cellOf(name.kind) << ',' << cellOf(name.failure) << ",,"
      << harmed.commodities.size() << '\n';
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
  const auto writeOne = [&](const Harmed& harmed) { writeHarmed(out, plan, harmed); };
  writeSection(out, "excused", listHarmed(plan, {}, &SurvivedFailure::excused), writeOne);
  writeSection(out, "carried_late", listHarmed(plan, plan.late, &SurvivedFailure::late), writeOne);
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
  out << kCsvMark << "kind,id,name,installed,capacity,cost,count,total_cost,failure_kind,failure,period,commodities\n";
  for (const auto& [r, module, count, neededFor] : plan.purchases) {
    const Resource& resource = network.resources()[r];
    const std::optional<LinkIndex> link =
        resource.kind == ResourceKind::Link ? network.findLink(resource.id) : std::nullopt;
    const std::string name = (link && isPaired[*link] ? names.circuit(*link) : names.resource(r)).text();
    const ScenarioName scenario(plan, neededFor);
    out << toString(resource.kind) << ',' << CsvText{resource.id} << ',' << CsvText{name} << ','
        << CsvNumber{resource.capacity} << ',' << module.capacity << ',' << module.cost << ',' << count << ','
        << count * module.cost << ',' << cellOf(scenario.kind) << ',' << cellOf(scenario.failure) << ','
        << cellOf(scenario.period) << ",\n";
  }
  for (const Harmed& one : listHarmed(plan, plan.late, &SurvivedFailure::late)) writeHarmedRow(out, plan, "late", one);
  for (const Harmed& one : listHarmed(plan, {}, &SurvivedFailure::excused)) writeHarmedRow(out, plan, "cut_off", one);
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
