// The page of a simulation. ../page/simulation/model.js is the other side.
#include <algorithm>
#include <optional>
#include <vector>

#include "cglad/report.h"
#include "evaluation/differences.h"
#include "report/html/network_tables.h"
#include "report/html/simulation_excerpt.h"
#include "report/html/ways.h"
#include "report/largest.h"
#include "report/simulation/findings.h"
#include "report/simulation/steering.h"
#include "report/solution/stranded_nodes.h"

namespace cglad {
namespace html {
namespace {

/// How many late and cut-off commodities the page names, over all failures.
constexpr std::size_t kHitInAll = 20'000;

/// How many commodities there are, and the largest with their loads.
Value trafficOf(const std::optional<evaluation::LoadAnswer>& answer, const Excerpt& excerpt) {
  if (!answer) return {};
  const auto withLoad = [&](const evaluation::Contribution& one) {
    return Value::List{placeOrName(one.commodity, excerpt), one.load};
  };
  return Value::List{answer->count, listFrom(answer->largest, withLoad)};
}

Rows resourceRows(const Simulation& simulation, const Description& description, const SimulationExcerpt& excerpt) {
  return aboutResources(rowsOf(description.table("resources"), excerpt.resources.indices()), excerpt)
      .add("worst_failure",
           [&](ResourceIndex r) { return placeIn(excerpt.failures, simulation.resources[r].worstLoad.failure); })
      .add("traffic", [&](ResourceIndex r) { return trafficOf(excerpt.traffic[r].today, excerpt); })
      .add("worst_traffic", [&](ResourceIndex r) { return trafficOf(excerpt.traffic[r].worst, excerpt); });
}

void addCommodities(Page& page, const Simulation& simulation, const Description& description,
                    const evaluation::Evaluator& evaluator, const SimulationExcerpt& excerpt) {
  page.add(
      aboutCommodities(rowsOf(description.table("commodities"), excerpt.commodities.indices()), excerpt)
          .add("flow", [&](CommodityIndex c) { return mostSent(simulation.network, c); })
          .add("policy", [&](CommodityIndex c) { return describePolicy(evaluator, c, excerpt.names); })
          .add("worst_failure",
               [&](CommodityIndex c) { return placeIn(excerpt.failures, simulation.commodities[c].worstFailure); }),
      simulation.commodities.size());
  page.add(TableOf("troubles", std::span(excerpt.troubles))
               .add("commodity", [&](const Trouble& one) { return excerpt.commodities.placeOf(one.commodity); })
               .add("failure", [&](const Trouble& one) { return placeIn(excerpt.failures, one.failure); })
               .add("failure_count", &Trouble::failureCount)
               .add("why", [&](const Trouble& one) { return reasonFor(one, simulation, evaluator, excerpt.names); }),
           countTroublesWhenIntact(simulation) + countLateAfterFailures(simulation));
  page.set("policy_count", steeredCommodities(evaluator).size());
  page.set("only_weights", sendsOnlyWeights(simulation.network));
}

void addFailures(Page& page, const Simulation& simulation, const Description& description,
                 const SimulationExcerpt& excerpt) {
  const std::vector<SimulatedFailure>& all = simulation.failures;
  const auto hitsAny = [&](std::size_t f) { return !all[f].cutOff.empty() || !all[f].late.empty(); };
  const std::size_t hitting = std::ranges::count_if(excerpt.failures.indices(), hitsAny);
  const std::size_t mostNamed = std::max<std::size_t>(kHitInAll / std::max<std::size_t>(2 * hitting, 100), 2);
  const auto largestOf = [&](const std::vector<CommodityIndex>& hit) {
    const auto size = [&](CommodityIndex c) { return mostSent(simulation.network, c); };
    return listFrom(largest(hit, mostNamed, size), [&](CommodityIndex c) { return placeOrName(c, excerpt); });
  };
  const StrandedNodes stranded(simulation.network);
  const auto strandedBy = [&](std::size_t f) {
    return placesIn(excerpt.nodes, firstOf(stranded.of(all[f].cutOff), std::max<std::size_t>(mostNamed, 20)));
  };
  const auto failureAt = [&](std::size_t f) -> const Outage& { return all[f]; };
  page.add(aboutFailures(rowsOf(description.table("failures"), excerpt.failures.indices()), excerpt, failureAt)
               .add("rank", [&](std::size_t f) { return excerpt.ranks[f]; })
               .add("raises_peak", [&](std::size_t f) { return raisesPeak(simulation, all[f]); })
               .add("fullest", [&](std::size_t f) { return placeIn(excerpt.resources, all[f].fullest); })
               .add("cut_off_count", [&](std::size_t f) { return all[f].cutOff.size(); })
               .add("cut_off", [&](std::size_t f) { return largestOf(all[f].cutOff); })
               .add("late_count", [&](std::size_t f) { return all[f].late.size(); })
               .add("late", [&](std::size_t f) { return largestOf(all[f].late); })
               .add("stranded", strandedBy),
           all.size());
}

/// That of the period with the same name.
Value peakBefore(const Simulation& simulation, std::size_t period) {
  if (!simulation.before) return {};
  const std::span<const std::string> names = simulation.before->network.periods();
  const auto found = std::ranges::find(names, simulation.network.periods()[period]);
  return found == names.end() ? Value() : simulation.before->periods[found - names.begin()].value;
}

void addPeriods(Page& page, const Simulation& simulation, const Description& description,
                const SimulationExcerpt& excerpt) {
  const auto shownOf = [&](std::size_t p) -> const PeriodLoads& { return excerpt.loads[excerpt.periods.placeOf(p)]; };
  page.add(rowsOf(description.table("periods"), excerpt.periods.indices())
               .add("position", std::identity())
               .add("before", [&](std::size_t p) { return peakBefore(simulation, p); })
               .add("fullest", [&](std::size_t p) { return placeIn(excerpt.resources, shownOf(p).fullest); })
               .add("utilisations", [&](std::size_t p) { return listFrom(shownOf(p).utilisations, std::identity()); })
               .add("down", [&](std::size_t p) { return placesIn(excerpt.links, simulation.network.linksDownIn(p)); }),
           excerpt.periods.size() == 0 ? 0 : simulation.periods.size());
  page.show({.table = "periods",
             .title = "Periods",
             .note = "With nothing failed.",
             .columns = {{"period", "Period"},
                         {"before", "Before", Format::Utilisation},
                         {"value", simulation.before ? "After" : "Peak", Format::Utilisation},
                         {"fullest", "On"},
                         {"best", "Best", Format::Utilisation},
                         {"down", "Planned outages", Format::Prose}},
             .plot = {.title = "Peak over time", .columns = {"value", "best", "before"}}});
}

/// The network and its resources, with what only one of the two versions has.
void addBothVersions(Page& page, const Simulation& simulation, const Description& description,
                     const SimulationExcerpt& excerpt) {
  const Network& before = simulation.before->network;
  const evaluation::Differences differences(simulation);
  const Excerpt former(before, differences, excerpt);
  addNetwork(page, excerpt, &former);
  std::vector<LinkIndex> added = indicesBelow(differences.links.size());
  std::erase_if(added, [&](LinkIndex l) { return differences.links[l].has_value(); });
  page.set("added_links", placesIn(excerpt.links, added));

  const auto capacityOf = [&](std::optional<ResourceIndex> old) {
    return old ? before.resources()[*old].capacity : Value();
  };
  page.add(resourceRows(simulation, description, excerpt)
               .add("capacity_before", [&](ResourceIndex r) { return capacityOf(differences.resources[r]); }),
           simulation.resources.size());
  // The described table has the same rows, in the same order.
  const std::span<const ResourceIndex> removed = former.resources.indices();
  const std::vector<std::uint32_t> rows = indicesBelow(removed.size());
  page.add(rowsOf(description.table("removed_resources"), rows)
               .add("name", [&](std::size_t row) { return former.names.resource(removed[row]).text(); })
               .add("capacity_before", [&](std::size_t row) { return capacityOf(removed[row]); }));
}

}  // namespace

Page simulationPage(const Simulation& simulation) {
  const Description description = describe(simulation);
  const evaluation::Evaluator evaluator(simulation);
  const SimulationExcerpt excerpt(simulation, evaluator);
  Page page("simulation", description, heading(simulation, evaluator));
  if (simulation.before) {
    addBothVersions(page, simulation, description, excerpt);
  } else {
    addNetwork(page, excerpt);
    page.add(resourceRows(simulation, description, excerpt), simulation.resources.size());
  }
  addCommodities(page, simulation, description, evaluator, excerpt);
  addFailures(page, simulation, description, excerpt);
  addPeriods(page, simulation, description, excerpt);
  page.set("ways", listWays(simulation, evaluator, excerpt));
  return page;
}

}  // namespace html

std::string htmlReport(const Simulation& simulation) {
  // After a very early stop there is only the network to show, as with a solve that was stopped so.
  if (!simulation.value) return htmlReport(Solution{.network = simulation.network, .seconds = simulation.seconds});
  return html::simulationPage(simulation).html();
}

}  // namespace cglad
