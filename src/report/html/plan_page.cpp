// The page of a plan. ../page/plan/model.js is the other side.
#include <cstddef>
#include <string>
#include <vector>

#include "cglad/report.h"
#include "model/purchases/offers.h"
#include "model/purchases/planned_changes.h"
#include "model/reach/least_delay.h"
#include "report/html/network_tables.h"
#include "report/html/plan_excerpt.h"
#include "report/largest.h"
#include "report/plan/wording.h"
#include "report/simulation/findings.h"
#include "report/solution/stranded_nodes.h"

namespace cglad {
namespace html {
namespace {

/// How many stranded nodes the page marks, over all failures.
constexpr std::size_t kStrandedInAll = 50'000;

Value::List scenarioOf(const Scenario& scenario, const PlanExcerpt& excerpt) {
  return {placeIn(excerpt.failures, scenario.failure), periodName(excerpt.names.network(), scenario.period)};
}

void addOffers(Page& page, const Plan& plan, const PlanExcerpt& excerpt) {
  const std::span<const Resource> all = plan.network.resources();
  const std::vector<Offer> offers = listOffers(plan);
  const Offer nothing;
  std::vector<const Offer*> offerFor(all.size(), &nothing);
  for (const Offer& offer : offers) {
    for (const ResourceIndex r : offer.resources) offerFor[r] = &offer;
  }
  const auto sizeAndCost = [](const Module& module) { return Value::List{module.capacity, module.cost}; };
  page.add(aboutResources(Rows("resources", excerpt.resources.indices()), excerpt)
               .addResource(plan.network, std::identity())
               .add("capacity", [&](ResourceIndex r) { return all[r].capacity; })
               .add("modules", [&](ResourceIndex r) { return listFrom(offerFor[r]->modules, sizeAndCost); })
               .add("most", [&](ResourceIndex r) { return offerFor[r]->most; }),
           all.size());
}

void addOrders(Page& page, const Network& network, const PlanExcerpt& excerpt) {
  page.add(TableOf("orders", firstOf(excerpt.orders, kListedLinks))
               .add("name", [&](const Order& order) { return nameOf(order, excerpt.names).text(); })
               .add("resources", [&](const Order& order) { return placesIn(excerpt.resources, order.resources); })
               .add("is_new", &Order::isNew)
               .add("modules", [&](const Order& order) { return describeModules(order, network); })
               .add("before", [&](const Order& order) { return describeCapacity(order, network, 0); })
               .add("after", [&](const Order& order) { return describeCapacity(order, network, order.added); })
               .add("added", &Order::added)
               .add("cost", &Order::cost)
               .add("scenario", [&](const Order& order) { return scenarioOf(order.neededFor(), excerpt); }),
           excerpt.orders.size());
}

void addHarm(Page& page, const Plan& plan, const PlanExcerpt& excerpt) {
  const StrandedNodes stranded(plan.network);
  const std::span<const Unprotected> losses = firstOf(excerpt.losses, kListedFailures);
  const auto markedOf = [&](const Unprotected& loss) {
    return placesIn(excerpt.nodes, firstOf(stranded.of(loss.commodities), kStrandedInAll / losses.size()));
  };
  page.add(
      TableOf("losses", losses)
          .add("failure", [&](const Unprotected& loss) { return placeIn(excerpt.failures, loss.failure); })
          .add("count", [](const Unprotected& loss) { return loss.commodities.size(); })
          .add("demand", &Unprotected::demand)
          .add("named", [&](const Unprotected& loss) { return placesIn(excerpt.commodities, excerpt.namedOf(loss)); })
          .add("stranded_count", [&](const Unprotected& loss) { return stranded.of(loss.commodities).size(); })
          .add("stranded", markedOf),
      excerpt.losses.size());
  page.add(TableOf("late", firstOf(excerpt.late, kListedFailures))
               .add("failure", [&](const LateTraffic& late) { return placeIn(excerpt.failures, late.failure); })
               .add("count", [](const LateTraffic& late) { return late.commodities.size(); })
               .add("demand", &LateTraffic::demand)
               .add("who",
                    [&](const LateTraffic& late) { return describeCutOff(excerpt.names, stranded, late.commodities); }),
           excerpt.late.size());
  page.set("node_note", noteOnFailedNodes(plan));
}

void addProofAndFaults(Page& page, const Plan& plan, const PlanExcerpt& excerpt) {
  const auto placed = [&](const auto& price) {
    return Value::List{excerpt.resources.placeOf(price.first), price.second};
  };
  page.add(TableOf("proof", results::positionsBelow(excerpt.proof.size()))
               .add("scenario", [&](std::size_t s) { return scenarioOf(excerpt.proof[s].scenario, excerpt); })
               .add("count", [&](std::size_t s) { return excerpt.priceCounts[s]; })
               .add("prices", [&](std::size_t s) { return listFrom(excerpt.proof[s].prices, placed); }),
           plan.prices.size());
  const std::vector<std::string> reasons = whyTooSmall(plan);
  page.add(TableOf("too_small", results::positionsBelow(firstOf(reasons, kListedLinks).size()))
               .add("resource", [&](std::size_t row) { return excerpt.resources.placeOf(plan.tooSmall[row]); })
               .add("why", [&](std::size_t row) { return Value(reasons[row]); }),
           plan.tooSmall.size());
  page.add(TableOf("unroutable", firstOf(plan.unroutable, kListedCommodities))
               .add("commodity", [&](const Unroutable& one) { return excerpt.commodities.placeOf(one.commodity); })
               .add("why", [&](const Unroutable& one) { return whyUnroutable(excerpt.names, one); }),
           plan.unroutable.size());
}

Page planPage(const Plan& plan) {
  const PlanExcerpt excerpt(plan);
  Page page("plan", describe(plan), heading(plan, excerpt));
  addNetwork(page, excerpt);
  page.add(aboutCommodities(Rows("commodities", excerpt.commodities.indices()), excerpt),
           plan.network.commodities().size());
  const auto failureAt = [&](std::size_t f) -> const Outage& { return plan.failures[f]; };
  page.add(aboutFailures(Rows("failures", excerpt.failures.indices()), excerpt, failureAt), plan.failures.size());
  addOffers(page, plan, excerpt);
  addOrders(page, plan.network, excerpt);
  addHarm(page, plan, excerpt);
  addProofAndFaults(page, plan, excerpt);
  if (!plan.changes.empty()) showSteps(page, changesAsTuning(plan), plan.purchases.empty());
  return page;
}

}  // namespace
}  // namespace html

std::string htmlReport(const Plan& plan) { return html::planPage(plan).html(); }

}  // namespace cglad
