#include "report/html/plan_data.h"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/purchases/offers.h"
#include "model/reach/least_delay.h"
#include "report/html/page_data.h"
#include "report/largest.h"
#include "report/plan/wording.h"
#include "report/simulation/findings.h"
#include "report/solution/insights.h"
#include "report/solution/stranded_nodes.h"

namespace cglad::html {
namespace {

/// How many stranded nodes the page marks, over all failures.
constexpr std::size_t kStrandedInAll = 50'000;

Json scenarioData(const Plan& plan, const Scenario& scenario, const PlanExcerpt& excerpt) {
  std::optional<std::uint32_t> failure;
  if (scenario.failure) failure = excerpt.failures.placeOf(static_cast<std::uint32_t>(*scenario.failure));
  return std::vector<Json>{failure, periodName(plan.network, scenario.period)};
}

Json orderData(const Plan& plan, const PlanExcerpt& excerpt) {
  Table orders;
  for (const Order& order : firstOf(excerpt.orders, kListedLinks)) {
    orders.add({{"name", nameOf(order, excerpt.names).text()},
                {"resources", excerpt.resources.placesOf(order.resources)},
                {"isNew", order.isNew},
                {"modules", describeModules(order, plan.network)},
                {"before", describeCapacity(order, plan.network, 0)},
                {"after", describeCapacity(order, plan.network, order.added)},
                {"added", order.added},
                {"cost", order.cost},
                {"scenario", scenarioData(plan, order.neededFor(), excerpt)}});
  }
  return orders.json();
}

Json survivedFailureData(const Plan& plan, const PlanExcerpt& excerpt) {
  Table failures;
  for (const std::uint32_t f : excerpt.failures.indices()) {
    const SurvivedFailure& failure = plan.failures[f];
    const std::optional<NodeIndex> node = failedNode(plan.network, failure);
    const bool showsNode = node && excerpt.nodes.has(*node);
    failures.add({{"element", elementName(failure.kind)},
                  {"name", excerpt.names.failure(failure).text()},
                  {"node", showsNode ? std::optional(excerpt.nodes.placeOf(*node)) : std::nullopt},
                  {"links", excerpt.links.placesOf(failure.links)}});
  }
  return failures.json();
}

Json lossData(const Plan& plan, const PlanExcerpt& excerpt) {
  const StrandedNodes stranded(plan.network);
  const auto listed = firstOf(excerpt.losses, kListedFailures);
  Table losses;
  for (const Unprotected& loss : listed) {
    const std::vector<NodeIndex> nodes = stranded.of(loss.commodities);
    losses.add({{"failure", excerpt.failures.placeOf(static_cast<std::uint32_t>(loss.failure))},
                {"count", loss.commodities.size()},
                {"demand", loss.demand},
                {"named", excerpt.commodities.placesOf(excerpt.namedOf(loss))},
                {"strandedCount", nodes.size()},
                {"stranded", excerpt.nodes.placesOf(firstOf(nodes, kStrandedInAll / listed.size()))}});
  }
  return losses.json();
}

Json lateData(const Plan& plan, const PlanExcerpt& excerpt) {
  const StrandedNodes stranded(plan.network);
  Table rows;
  for (const LateTraffic& late : firstOf(excerpt.late, kListedFailures)) {
    rows.add({{"scenario", scenarioData(plan, {late.failure}, excerpt)},
              {"count", late.commodities.size()},
              {"demand", late.demand},
              {"who", describeCutOff(excerpt.names, stranded, late.commodities)}});
  }
  return rows.json();
}

Json proofData(const Plan& plan, const PlanExcerpt& excerpt) {
  Table proof;
  for (std::size_t s = 0; s < excerpt.proof.size(); ++s) {
    std::vector<Json> prices;
    for (const auto& [resource, price] : excerpt.proof[s].prices) {
      prices.emplace_back(std::vector<Json>{excerpt.resources.placeOf(resource), price});
    }
    proof.add({{"scenario", scenarioData(plan, excerpt.proof[s].scenario, excerpt)},
               {"count", excerpt.priceCounts[s]},
               {"prices", prices}});
  }
  return proof.json();
}

Json tooSmallData(const Plan& plan, const PlanExcerpt& excerpt) {
  const std::vector<std::string> reasons = whyTooSmall(plan);
  Table faults;
  for (std::size_t row = 0; row < firstOf(reasons, kListedLinks).size(); ++row) {
    faults.add({{"resource", excerpt.resources.placeOf(plan.tooSmall[row])}, {"why", reasons[row]}});
  }
  return faults.json();
}

Json pathlessData(const Plan& plan, const PlanExcerpt& excerpt) {
  Table faults;
  for (const Unroutable& one : firstOf(plan.unroutable, kListedCommodities)) {
    faults.add({{"commodity", excerpt.commodities.placeOf(one.commodity)}, {"why", whyUnroutable(excerpt.names, one)}});
  }
  return faults.json();
}

}  // namespace

Json resourceData(const Plan& plan, const PlanExcerpt& excerpt) {
  const std::vector<Offer> offers = listOffers(plan);
  const Offer nothing;
  std::vector<const Offer*> offerFor(plan.network.resources().size(), &nothing);
  for (const Offer& offer : offers) {
    for (const ResourceIndex r : offer.resources) offerFor[r] = &offer;
  }
  Table resources;
  for (const ResourceIndex index : excerpt.resources.indices()) {
    const Resource& resource = plan.network.resources()[index];
    std::vector<std::vector<double>> modules;
    for (const Module& one : offerFor[index]->modules) modules.push_back({one.capacity, one.cost});
    resources.add({{"id", resource.id},
                   {"name", resourceName(index, excerpt)},
                   {"shared", resource.kind == ResourceKind::Technology},
                   {"capacity", resource.capacity},
                   {"modules", modules},
                   {"most", offerFor[index]->most}});
  }
  return resources.json();
}

Json commodityData(const Plan& plan, const PlanExcerpt& excerpt) {
  Table commodities;
  for (const CommodityIndex index : excerpt.commodities.indices()) {
    const Commodity& commodity = plan.network.commodities()[index];
    commodities.add(
        {{"name", unlessPlainEnds(excerpt.names.commodity(index), commodity.source, commodity.target, excerpt)},
         {"source", excerpt.nodes.placeOf(commodity.source)},
         {"target", excerpt.nodes.placeOf(commodity.target)},
         {"demand", commodity.demand},
         {"maxDelay", commodity.maxDelay},
         {"rules", ruleData(plan.network.rules(index))}});
  }
  return commodities.json();
}

Json planData(const Plan& plan, const PlanExcerpt& excerpt) {
  return Json::object({{"routing", toString(plan.routing)},
                       {"fractional", plan.fractional},
                       {"bound", plan.bound},
                       {"priceBound", plan.priceBound},
                       {"nodeNote", noteOnFailedNodes(plan)},
                       {"failureCount", plan.failures.size()},
                       {"failures", survivedFailureData(plan, excerpt)},
                       {"orderCount", excerpt.orders.size()},
                       {"orders", orderData(plan, excerpt)},
                       {"lossCount", excerpt.losses.size()},
                       {"losses", lossData(plan, excerpt)},
                       {"lateCount", excerpt.late.size()},
                       {"late", lateData(plan, excerpt)},
                       {"proofCount", plan.prices.size()},
                       {"proof", proofData(plan, excerpt)},
                       {"tooSmallCount", plan.tooSmall.size()},
                       {"tooSmall", tooSmallData(plan, excerpt)},
                       {"unroutableCount", plan.unroutable.size()},
                       {"unroutable", pathlessData(plan, excerpt)}});
}

}  // namespace cglad::html
