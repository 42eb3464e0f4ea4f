#include "report/html/simulation_data.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "igp/forwarding.h"
#include "report/html/page_data.h"
#include "report/largest.h"
#include "report/simulation/findings.h"
#include "report/solution/insights.h"
#include "report/solution/stranded_nodes.h"

namespace cglad::html {
namespace {

/// How many late and cut-off commodities the page names, over all failures.
constexpr std::size_t kHitInAll = 20'000;

template <typename Index>
std::optional<std::uint32_t> placeIfListed(const Listing& listing, const std::optional<Index>& index) {
  if (!index || !listing.has(static_cast<std::uint32_t>(*index))) return std::nullopt;
  return listing.placeOf(static_cast<std::uint32_t>(*index));
}

std::optional<std::string> periodIfSeveral(const Network& network, std::size_t period) {
  if (network.periods().size() <= 1) return std::nullopt;
  return network.periods()[period];
}

/// How many commodities there are, and the largest with their loads.
std::optional<Json> trafficData(const std::optional<evaluation::LoadAnswer>& answer, const Excerpt& excerpt) {
  if (!answer) return std::nullopt;
  std::vector<Json> largest;
  for (const auto& [commodity, load] : answer->largest) {
    largest.emplace_back(std::vector<Json>{placeOrName(commodity, excerpt), load});
  }
  return std::vector<Json>{answer->count, largest};
}

Json simulatedFailureData(const Simulation& simulation, const SimulationExcerpt& excerpt) {
  const Network& network = simulation.network;
  const auto hitsAny = [](const SimulatedFailure& one) { return !one.cutOff.empty() || !one.late.empty(); };
  const std::size_t hitting = std::ranges::count_if(simulation.failures, hitsAny);
  const std::size_t mostNamed = std::max<std::size_t>(kHitInAll / std::max<std::size_t>(2 * hitting, 100), 2);
  const auto largestOf = [&](const std::vector<CommodityIndex>& commodities) {
    std::vector<Json> named;
    const auto size = [&](CommodityIndex c) { return mostSent(network, c); };
    for (const CommodityIndex c : largest(commodities, mostNamed, size)) named.push_back(placeOrName(c, excerpt));
    return named;
  };
  const StrandedNodes stranded(network);

  Table failures;
  for (const std::uint32_t index : excerpt.failures.indices()) {
    const SimulatedFailure& failure = simulation.failures[index];
    std::vector<NodeIndex> nodes = stranded.of(failure.cutOff);
    nodes.resize(std::min(nodes.size(), mostNamed));
    const auto node = failure.kind == FailureKind::Nodes ? network.findNode(failure.failed) : std::nullopt;
    failures.add({{"name", excerpt.names.failure(failure).text()},
                  {"element", elementName(failure.kind)},
                  {"node", placeIfListed(excerpt.nodes, node)},
                  {"links", excerpt.links.placesOf(failure.links)},
                  {"value", failure.value},
                  {"raisesPeak", raisesPeak(simulation, failure)},
                  {"period", periodIfSeveral(network, failure.period)},
                  {"fullest", placeIfListed(excerpt.resources, failure.fullest)},
                  {"cutOffCount", failure.cutOff.size()},
                  {"cutOff", largestOf(failure.cutOff)},
                  {"lateCount", failure.late.size()},
                  {"late", largestOf(failure.late)},
                  {"stranded", excerpt.nodes.placesOf(nodes)}});
  }
  return failures.json();
}

Json periodData(const Simulation& simulation, const SimulationExcerpt& excerpt) {
  Table periods;
  for (const ListedPeriod& listed : excerpt.periods) {
    periods.add({{"index", listed.period},
                 {"name", simulation.network.periods()[listed.period]},
                 {"value", simulation.periods[listed.period].value},
                 {"best", simulation.periods[listed.period].best},
                 {"fullest", placeIfListed(excerpt.resources, listed.fullest)},
                 {"loads", listed.loads}});
  }
  return periods.json();
}

Json troubleData(const Simulation& simulation, const evaluation::Evaluator& evaluator,
                 const SimulationExcerpt& excerpt) {
  Table troubles;
  for (const Trouble& trouble : excerpt.troubles) {
    troubles.add({{"commodity", excerpt.commodities.placeOf(trouble.commodity)},
                  {"failure", placeIfListed(excerpt.failures, trouble.failure)},
                  {"failureCount", trouble.failureCount},
                  {"why", reasonFor(trouble, simulation, evaluator, excerpt.names)}});
  }
  return troubles.json();
}

}  // namespace

Json resourceData(const Simulation& simulation, const SimulationExcerpt& excerpt) {
  const Network& network = simulation.network;
  Table resources;
  for (const ResourceIndex index : excerpt.resources.indices()) {
    const Resource& resource = network.resources()[index];
    const SimulatedResource& simulated = simulation.resources[index];
    const WorstCase& worst = simulated.worstLoad;
    resources.add({{"id", resource.id},
                   {"name", resourceName(index, excerpt)},
                   {"shared", resource.kind == ResourceKind::Technology},
                   {"capacity", resource.capacity},
                   {"load", simulated.load},
                   {"period", periodIfSeveral(network, simulated.period)},
                   {"traffic", trafficData(excerpt.traffic[index].today, excerpt)},
                   {"worstLoad", worst.value},
                   {"worstFailure", placeIfListed(excerpt.failures, worst.failure)},
                   {"worstPeriod", periodIfSeveral(network, worst.period)},
                   {"worstTraffic", trafficData(excerpt.traffic[index].worst, excerpt)}});
  }
  return resources.json();
}

Json commodityData(const Simulation& simulation, const SimulationExcerpt& excerpt) {
  const Network& network = simulation.network;
  Table commodities;
  for (const CommodityIndex index : excerpt.commodities.indices()) {
    const Commodity& commodity = network.commodities()[index];
    const SimulatedCommodity& simulated = simulation.commodities[index];
    commodities.add(
        {{"id", network.commodityId(index)},
         {"name", unlessPlainEnds(excerpt.names.commodity(index), commodity.source, commodity.target, excerpt)},
         {"source", excerpt.nodes.placeOf(commodity.source)},
         {"target", excerpt.nodes.placeOf(commodity.target)},
         {"flow", mostSent(network, index)},
         {"maxDelay", commodity.maxDelay},
         {"rules", ruleData(network.rules(index))},
         {"delay", simulated.delay},
         {"worstDelay", simulated.worstDelay},
         {"worstFailure", placeIfListed(excerpt.failures, simulated.worstFailure)}});
  }
  return commodities.json();
}

Json simulationData(const Simulation& simulation, const evaluation::Evaluator& evaluator,
                    const SimulationExcerpt& excerpt) {
  // As text with all their digits, since the page must see the same ties.
  std::vector<std::string> metrics;
  for (const LinkIndex link : excerpt.links.indices()) metrics.push_back(fmt::format("{}", evaluator.metric(link)));
  const std::size_t troubleCount =
      simulation.late.size() + simulation.cutOff.size() + countLateAfterFailures(simulation);
  return Json::object({{"onlyWeights", sendsOnlyWeights(simulation.network)},
                       {"worst", simulation.worst.value},
                       {"metrics", metrics},
                       {"metricTie", igp::kMetricTie},
                       {"failures", simulatedFailureData(simulation, excerpt)},
                       {"failureCount", simulation.failures.size()},
                       {"periods", periodData(simulation, excerpt)},
                       {"periodCount", simulation.periods.size()},
                       {"troubles", troubleData(simulation, evaluator, excerpt)},
                       {"troubleCount", troubleCount}});
}

}  // namespace cglad::html
