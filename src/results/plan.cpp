#include <algorithm>

#include "model/circuits.h"
#include "model/naming/names.h"
#include "model/purchases/offers.h"
#include "results/changes.h"

namespace cglad {
namespace results {
namespace {

using PlanNames = ScenarioNames<Plan>;

Value peaksOnShortestPaths(const Plan& plan) {
  if (!plan.onShortestPaths) return {};
  TableOf peaks("", std::span(&*plan.onShortestPaths, 1));
  peaks.add("intact", &ShortestPathPeaks::intact).add("worst", &ShortestPathPeaks::worst);
  return Table(peaks.addScenario(plan, &ShortestPathPeaks::worstScenario)).row(0);
}

Value::Record scalarsOf(const Plan& plan) {
  const bool isAnswered = plan.value || plan.status == Status::Infeasible;
  return {{"format", kPlanFormat},
          {"version", plan.version},
          {"status", toString(plan.status)},
          {"value", plan.value},
          {"bound", plan.bound},
          {"price_bound", plan.priceBound},
          {"gap", plan.gap},
          {"seconds", plan.seconds},
          {"timed_out", plan.timedOut},
          {"late", isAnswered ? lateCount(plan) : Value()},
          {"cut_off", isAnswered ? cutOffCount(plan) : Value()},
          {"best_routing_bound", plan.bestRoutingBound},
          {"on_shortest_paths", peaksOnShortestPaths(plan)},
          {"survive", wordsOf(plan.survive)},
          {"alpha", plan.alpha},
          {"intact_alpha", alphaIn(plan, {})},
          {"routing", toString(plan.routing)},
          {"fractional", plan.fractional},
          {"gap_tolerance", plan.gapTolerance}};
}

Table purchaseTable(const Plan& plan) {
  TableOf table("purchases", std::span(plan.purchases));
  table.addResource(plan.network, &Purchase::resource)
      .add("capacity", [](const Purchase& one) { return one.module.capacity; })
      .add("cost", [](const Purchase& one) { return one.module.cost; })
      .add("count", &Purchase::count);
  return table.group("needed_for")
      .addScenario(plan, &Purchase::neededFor)
      .group("")
      .add("total_cost", [](const Purchase& one) { return one.count * one.module.cost; });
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

Table harmTable(std::string_view name, const Plan& plan, std::vector<Harmed> harmed) {
  const PlanNames names{&plan};
  return TableOf(name, std::move(harmed))
      .add("failure_kind", [=](const Harmed& one) { return names.kind(one.failure); })
      .add("failure", [=](const Harmed& one) { return names.failure(one.failure); })
      .add("commodities", [&](const Harmed& one) { return commodityIds(plan.network, one.commodities); });
}

Table priceTable(const Plan& plan) {
  TableOf table("prices", std::span(plan.prices));
  return table.addScenario(plan, &ScenarioPrices::scenario).add("resources", [&](const ScenarioPrices& one) {
    return priceList(plan.network, one.prices);
  });
}

/// A purchase, or traffic that is harmed. The latter buys nothing, so the columns still sum to the purchases.
struct ShoppingRow {
  std::string_view kind;
  Value id;
  std::string name;
  double installed = 0;
  Purchase purchase{.module = {0, 0}};
  Value period;
  std::optional<std::size_t> commodities;
};

void addPurchaseRows(const Plan& plan, std::vector<ShoppingRow>& rows) {
  const Network& network = plan.network;
  const Names names(network, Names::kWholeLabel);
  std::vector<bool> isPaired(network.links().size());
  for (const auto& [link, reverse] : findCircuits(network)) {
    if (reverse) isPaired[link] = isPaired[*reverse] = true;
  }
  for (const Purchase& purchase : plan.purchases) {
    const Resource& resource = network.resources()[purchase.resource];
    const std::optional<LinkIndex> link =
        resource.kind == ResourceKind::Link ? network.findLink(resource.id) : std::nullopt;
    Name name = link && isPaired[*link] ? names.circuit(*link) : names.resource(purchase.resource);
    if (resource.kind == ResourceKind::Airtime) name = names.conflictGroup(purchase.resource);
    rows.push_back({toString(resource.kind), resource.id, name.text(), resource.capacity, purchase,
                    periodAt(network.periods(), purchase.neededFor.period)});
  }
}

/// The purchases alone do not fit, so the list must not stand without these.
void addChangeRows(const Plan& plan, std::vector<ShoppingRow>& rows) {
  const ChangeNames names(plan.network, plan.changes);
  for (const Change& change : plan.changes) {
    const bool isMetric = change.kind == ChangeKind::Metrics;
    const std::string_view id =
        isMetric ? std::string_view(plan.network.links()[change.index].id) : plan.network.commodityId(change.index);
    const std::string name = names.subject(change).text() + ": " + names.today(change) + " → " + names.tuned(change) +
                             (change.keepsGuarantee ? "" : "; make it together with the next");
    ShoppingRow& row = rows.emplace_back(ShoppingRow{isMetric ? "metric" : "policy", id, name});
    if (!change.relief) continue;
    row.purchase.neededFor = change.relief->scenario;
    row.period = periodAt(plan.network.periods(), change.relief->scenario.period);
  }
}

void addHarmRows(const Plan& plan, std::string_view kind, const std::vector<Harmed>& harmed,
                 std::vector<ShoppingRow>& rows) {
  constexpr std::size_t kMostNamed = 20;
  for (const auto& [failure, commodities] : harmed) {
    ShoppingRow& row = rows.emplace_back(ShoppingRow{.kind = kind, .commodities = commodities.size()});
    row.purchase.neededFor.failure = failure;
    for (const CommodityIndex c : commodities.first(std::min(commodities.size(), kMostNamed))) {
      row.name.append(row.name.empty() ? "" : "; ").append(plan.network.commodityId(c));
    }
    if (commodities.size() > kMostNamed) row.name += "; ...";
  }
}

Table shoppingSheet(const Plan& plan, std::vector<ShoppingRow> rows) {
  const PlanNames names{&plan};
  return TableOf("shopping_list", std::move(rows))
      .add("kind", &ShoppingRow::kind)
      .add("id", &ShoppingRow::id)
      .add("name", &ShoppingRow::name)
      .add("installed", &ShoppingRow::installed)
      .add("capacity", [](const ShoppingRow& row) { return row.purchase.module.capacity; })
      .add("cost", [](const ShoppingRow& row) { return row.purchase.module.cost; })
      .add("count", [](const ShoppingRow& row) { return row.purchase.count; })
      .add("total_cost", [](const ShoppingRow& row) { return row.purchase.count * row.purchase.module.cost; })
      .add("failure_kind", [=](const ShoppingRow& row) { return names.kind(row.purchase.neededFor.failure); })
      .add("failure", [=](const ShoppingRow& row) { return names.failure(row.purchase.neededFor.failure); })
      .add("period", &ShoppingRow::period)
      .add("commodities", &ShoppingRow::commodities);
}

Description describePlan(const Plan& plan) {
  const std::vector<Harmed> excused = listHarmed(plan, plan.excused, &SurvivedFailure::excused);
  const std::vector<Harmed> late = listHarmed(plan, plan.late, &SurvivedFailure::late);
  std::vector<ShoppingRow> shopping;
  addPurchaseRows(plan, shopping);
  addChangeRows(plan, shopping);
  addHarmRows(plan, "late", late, shopping);
  addHarmRows(plan, "cut_off", excused, shopping);
  Description description{
      scalarsOf(plan),
      {purchaseTable(plan), harmTable("excused", plan, excused), harmTable("carried_late", plan, late),
       priceTable(plan), unroutableTable(plan.network, plan.unroutable), tooSmallTable(plan.network, plan.tooSmall)},
      shoppingSheet(plan, std::move(shopping))};
  if (plan.routing != PlannedRouting::Tuned) return description;
  description.scalars.insert(
      description.scalars.end(),
      {{"change", listFrom(plan.change, [](ChangeKind kind) { return toString(kind); })},
       {"max_changes", plan.maxChanges < kUnlimited ? static_cast<std::size_t>(plan.maxChanges) : Value()},
       {"segments", plan.segments},
       {"changes", plan.changes.size()},
       {"peak_before_changes", plan.peakBeforeChanges}});
  description.tables.insert(description.tables.begin() + 1, stepTable(plan, StepForm::Exact));
  return description;
}

}  // namespace
}  // namespace results

Description describe(const Plan& plan) { return results::describePlan(plan); }

}  // namespace cglad
