#include "report/html/simulation_excerpt.h"

#include <algorithm>
#include <span>
#include <utility>

#include "base/parallel.h"
#include "report/largest.h"
#include "report/simulation/findings.h"
#include "report/simulation/steering.h"

namespace cglad::html {
namespace {

/// The page shows the traffic on so many resources, the fullest, and names so many commodities over all of them.
constexpr std::size_t kExplainedResources = 2'500;
constexpr std::size_t kContributionsInAll = 30'000;
constexpr std::size_t kMostContributions = 50;
constexpr std::size_t kListedPeriods = 2'000;
/// Resources times periods.
constexpr std::size_t kListedPeriodLoads = 100'000;

std::vector<TrafficOnResource> findTraffic(const Simulation& simulation, const evaluation::Evaluator& evaluator,
                                           std::span<const ResourceIndex> explained) {
  std::vector<evaluation::LoadQuestion> questions;
  for (const ResourceIndex r : explained) {
    const SimulatedResource& resource = simulation.resources[r];
    const WorstCase& worst = resource.worstLoad;
    questions.push_back({r, {}, resource.period});
    if (worst.failure) questions.push_back({r, simulation.failures[*worst.failure].links, worst.period});
  }
  std::vector<TrafficOnResource> traffic(simulation.resources.size());
  if (questions.empty()) return traffic;
  const std::size_t most = std::min(kContributionsInAll / questions.size(), kMostContributions);
  std::vector<evaluation::LoadAnswer> answers = evaluator.trafficBehind(questions, most, Workers(0));
  for (std::size_t q = 0; q < questions.size(); ++q) {
    TrafficOnResource& onResource = traffic[questions[q].resource];
    (onResource.today ? onResource.worst : onResource.today) = std::move(answers[q]);
  }
  return traffic;
}

/// Those in trouble come first, then the steered, those behind the worst loads, those that failures hit, and the
/// largest.
void listSimulatedCommodities(const Simulation& simulation, const evaluation::Evaluator& evaluator,
                              SimulationExcerpt& excerpt) {
  const auto offer = [&](CommodityIndex c, std::size_t limit) {
    if (excerpt.commodities.size() < limit) excerpt.commodities.add(c);
  };
  for (const Trouble& trouble : excerpt.troubles) excerpt.commodities.add(trouble.commodity);
  const auto size = [&](CommodityIndex c) { return mostSent(simulation.network, c); };
  for (const CommodityIndex c : largest(steeredCommodities(evaluator), kListedCommodities / 8, size)) {
    excerpt.commodities.add(c);
  }
  for (const ResourceIndex r : excerpt.explained) {
    for (const auto* answer : {&excerpt.traffic[r].worst, &excerpt.traffic[r].today}) {
      if (!*answer) continue;
      for (const evaluation::Contribution& one : (*answer)->largest) offer(one.commodity, kListedCommodities * 3 / 4);
    }
  }
  for (const std::uint32_t f : excerpt.failures.indices()) {
    for (const auto* hit : {&simulation.failures[f].cutOff, &simulation.failures[f].late}) {
      for (const CommodityIndex c : largest(*hit, 10, size)) offer(c, kListedCommodities * 9 / 10);
    }
  }
  for (const CommodityIndex c : largest(indicesBelow(simulation.commodities.size()), kListedCommodities, size)) {
    offer(c, kListedCommodities);
  }
}

/// Of too many links, those of the worst failures and then the fullest.
void listSimulatedLinks(const Simulation& simulation, SimulationExcerpt& excerpt) {
  const std::span<const Link> links = simulation.network.links();
  for (const std::uint32_t f : excerpt.failures.indices()) {
    const std::vector<LinkIndex>& failed = simulation.failures[f].links;
    if (excerpt.links.size() + failed.size() > kListedLinks / 2) continue;
    for (const LinkIndex link : failed) excerpt.links.add(link);
  }
  const auto fullness = [&](LinkIndex link) {
    double worst = 0;
    for (const ResourceIndex r : links[link].resources) {
      worst = std::max(worst, utilisationAt(simulation.network, r, simulation.resources[r].worstLoad.value));
    }
    return worst;
  };
  for (const LinkIndex link : largest(indicesBelow(links.size()), kListedLinks, fullness)) {
    if (excerpt.links.size() < kListedLinks) excerpt.links.add(link);
  }
}

/// The worst, and those that cut off most. Single failures may take half the room first, so that pairs do not crowd
/// them out.
void listWorstFailures(const Simulation& simulation, SimulationExcerpt& excerpt) {
  const std::vector<std::size_t> ranked = rankFailures(simulation);
  for (std::size_t place = 0; place < ranked.size(); ++place) {
    const auto f = static_cast<std::uint32_t>(ranked[place]);
    excerpt.ranks[f] = place + 1;
    if (simulation.failures[f].parts.empty() && excerpt.failures.size() < kListedFailures / 2) excerpt.failures.add(f);
  }
  const auto lost = [&](std::uint32_t f) { return static_cast<double>(simulation.failures[f].cutOff.size()); };
  for (const std::uint32_t f : largest(indicesBelow(ranked.size()), kListedFailures / 10, lost)) {
    if (lost(f) > 0) excerpt.failures.add(f);
  }
  for (const std::size_t f : ranked) {
    if (excerpt.failures.size() < kListedFailures) excerpt.failures.add(static_cast<std::uint32_t>(f));
  }
}

/// Adds the failures that the listed resources and commodities refer to.
void listReferredFailures(const Simulation& simulation, SimulationExcerpt& excerpt) {
  const auto add = [&](std::optional<std::size_t> failure) {
    if (failure) excerpt.failures.add(static_cast<std::uint32_t>(*failure));
  };
  for (const ResourceIndex r : excerpt.resources.indices()) add(simulation.resources[r].worstLoad.failure);
  for (const CommodityIndex c : excerpt.commodities.indices()) add(simulation.commodities[c].worstFailure);
  for (const Trouble& trouble : excerpt.troubles) add(trouble.failure);
}

/// All of them if they are few. Otherwise each stretch of time gives its highest peak and its highest best, so that
/// the plot loses no spike.
void listPeriods(std::span<const SimulatedPeriod> periods, Listing& listing) {
  if (periods.size() <= 1) return;
  const std::size_t length = periods.size() <= kListedPeriods ? 1 : (2 * periods.size() / kListedPeriods) + 1;
  for (std::size_t start = 0; start < periods.size(); start += length) {
    const auto stretch = periods.subspan(start, std::min(length, periods.size() - start));
    const auto highest = [&](auto member) {
      return start + static_cast<std::size_t>(std::ranges::max_element(stretch, {}, member) - stretch.begin());
    };
    const std::size_t peak = highest(&SimulatedPeriod::value);
    const std::size_t best = stretch.front().best ? highest(&SimulatedPeriod::best) : peak;
    for (const std::size_t p : {std::min(peak, best), std::max(peak, best)}) listing.add(static_cast<std::uint32_t>(p));
  }
}

/// Fills in each link's highest flow, and the loads of the listed periods.
void measurePeriods(const Simulation& simulation, const evaluation::Evaluator& evaluator, SimulationExcerpt& excerpt) {
  const Network& network = simulation.network;
  const bool hasRoom = excerpt.periods.size() * excerpt.resources.size() <= kListedPeriodLoads;
  const auto onPeriod = [&](std::size_t period, std::span<const double> flows, std::span<const double> loads) {
    for (LinkIndex l = 0; l < flows.size(); ++l) {
      excerpt.linkFlows[l] = std::max(excerpt.linkFlows[l], flows[l]);
    }
    if (!excerpt.periods.has(static_cast<std::uint32_t>(period))) return;
    PeriodLoads& listed = excerpt.loads.emplace_back();
    double peak = 0;
    for (const ResourceIndex r : excerpt.resources.indices()) {
      if (hasRoom) listed.utilisations.push_back(utilisationAt(network, r, loads[r]));
      if (utilisationAt(network, r, loads[r]) <= peak) continue;
      peak = utilisationAt(network, r, loads[r]);
      listed.fullest = r;
    }
  };
  (void)evaluator.intact(Workers(0), Deadline(), onPeriod);
}

}  // namespace

SimulationExcerpt::SimulationExcerpt(const Simulation& simulation, const evaluation::Evaluator& evaluator)
    : Excerpt(simulation.network),
      failures(simulation.failures.size()),
      ranks(simulation.failures.size()),
      troubles(troublesWhenIntact(simulation, kListedCommodities / 8)),
      explained(rankResources(simulation)),
      periods(simulation.periods.size()) {
  for (const Trouble& trouble : troublesAfterFailures(simulation, kListedCommodities / 8)) troubles.push_back(trouble);
  listWorstFailures(simulation, *this);
  listPeriods(simulation.periods, periods);
  explained.resize(std::min(explained.size(), kExplainedResources));
  traffic = findTraffic(simulation, evaluator, explained);
  listSimulatedCommodities(simulation, evaluator, *this);
  if (links.size() < simulation.network.links().size()) listSimulatedLinks(simulation, *this);
  listWhatIsReferredTo();
  listReferredFailures(simulation, *this);
  measurePeriods(simulation, evaluator, *this);
}

}  // namespace cglad::html
