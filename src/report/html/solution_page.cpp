// The page of a solution, with or without failures. ../page/solution/model.js is the other side.
#include <algorithm>
#include <optional>
#include <vector>

#include "cglad/report.h"
#include "evaluation/route_links.h"
#include "model/rules.h"
#include "model/segments.h"
#include "report/failures/study_findings.h"
#include "report/html/network_tables.h"
#include "report/html/ways.h"
#include "report/largest.h"
#include "report/solution/insights.h"
#include "report/solution/policies.h"
#include "report/solution/stranded_nodes.h"

namespace cglad {
namespace html {
namespace {

/// How many cut-off commodities the page names, and how many stranded nodes it marks, over all failures.
constexpr std::size_t kNamedInAll = 60'000;

/// Each is whether it is a link, and its links with their shares.
Value::List segmentsOf(NodeIndex from, const Route& route, RouteLinks& routeLinks, const Excerpt& excerpt) {
  Value::List segments;
  for (const Segment segment : route.segments) {
    const std::vector<igp::LinkShare> shares = routeLinks.ofSegment(from, segment);
    // A segment to where the route already stands has nothing to draw.
    if (!shares.empty())
      segments.emplace_back(Value::List{segment.kind == SegmentKind::Link, sharesOf(shares, excerpt)});
    from = endOf(excerpt.names.network(), segment);
  }
  return segments;
}

void addCommodities(Page& page, const Solution& solution, const Description& description, const Excerpt& excerpt) {
  const std::span<const Commodity> all = solution.network.commodities();
  const ShortfallReasons reasons(solution, excerpt.names);
  std::vector<bool> unroutable(all.size());
  for (const Unroutable& one : solution.unroutable) unroutable[one.commodity] = true;
  std::vector<bool> unbounded(all.size());
  for (const CommodityIndex c : solution.unbounded) unbounded[c] = true;
  const auto whyShort = [&](CommodityIndex c) -> Value {
    if (unbounded[c]) return "it has no demand, and a path that uses no capacity";
    return isShort(all[c], solution.routing.flow(c)) && (solution.value || unroutable[c]) ? reasons.of(c) : Value();
  };
  RouteLinks routeLinks(solution.network);
  const auto routesOf = [&](CommodityIndex c) {
    return listFrom(solution.routing.routes(c), [&](const Route& route) {
      Value::List parts{route.flow, route.delay, route.delay > delayLimit(all[c]),
                        placesIn(excerpt.links, route.links)};
      if (!route.segments.empty()) parts.emplace_back(segmentsOf(all[c].source, route, routeLinks, excerpt));
      return parts;
    });
  };
  QuickestPaths quickest(excerpt);
  const auto pathNotTaken = [&](CommodityIndex c) {
    return solution.routing.routeCount(c) == 0 ? placesIn(excerpt.links, quickest.of(c)) : Value();
  };
  page.add(aboutCommodities(rowsOf(description.table("commodities"), excerpt.commodities.indices()), excerpt)
               .add("weight", [&](CommodityIndex c) { return all[c].weight; })
               .add("why", whyShort)
               .add("routes", routesOf)
               .add("quickest", pathNotTaken),
           all.size());
  page.set("short_count", solution.value ? all.size() - totalTraffic(solution).satisfied
                                         : solution.unroutable.size() + solution.unbounded.size());
}

void addResources(Page& page, const Solution& solution, const Description& description, const Excerpt& excerpt) {
  const std::span<const Resource> all = solution.network.resources();
  const std::vector<double> today = utilisationsToday(solution);
  page.set("has_today", !today.empty());
  page.set("technology_count", std::ranges::count(all, ResourceKind::Technology, &Resource::kind));
  page.add(aboutResources(rowsOf(description.table("resources"), excerpt.resources.indices()), excerpt)
               .add("utilisation", [&](ResourceIndex r) { return utilisation(solution, r); })
               .add("before", [&](ResourceIndex r) { return today.empty() ? Value() : today[r]; }),
           all.size());

  std::vector<Bottleneck> ranked = rankBottlenecks(solution);
  const std::size_t total = ranked.size();
  std::erase_if(ranked, [&](const Bottleneck& one) { return !excerpt.resources.has(one.resource); });
  page.add(TableOf("bottlenecks", std::move(ranked))
               .add("resource", [&](const Bottleneck& one) { return excerpt.resources.placeOf(one.resource); })
               .add("price", &Bottleneck::price)
               .add("gain", &Bottleneck::gain)
               .add("level", &Bottleneck::level),
           total);
  page.set("price_meaning", priceMeaning(solution));
  page.set("step", describeStep(solution));
}

Page solutionPage(const Solution& solution, const Excerpt& excerpt, const Heading& heading) {
  const Description description = describe(solution);
  Page page("solution", description, heading);
  page.set("value_name", valueName(solution));
  page.set("value_is_rate", valueIsRate(solution));
  addNetwork(page, excerpt);
  addResources(page, solution, description, excerpt);
  addCommodities(page, solution, description, excerpt);
  return page;
}

void addFailures(Page& page, const FailureStudy& study, const Excerpt& excerpt) {
  const std::vector<Failure> all = worstOfEach(study);
  const std::vector<std::uint32_t> listed = indicesBelow(std::min(all.size(), kListedFailures));
  const std::size_t cutting = std::ranges::count_if(listed, [&](std::size_t f) { return !all[f].cutOff.empty(); });
  const std::size_t mostNamed = kNamedInAll / std::max<std::size_t>(cutting, 10);
  const auto namedOf = [&](std::size_t f) {
    const auto flow = [&](CommodityIndex c) { return study.intact.routing.flow(c); };
    return listFrom(largest(all[f].cutOff, mostNamed, flow), [&](CommodityIndex c) { return placeOrName(c, excerpt); });
  };
  const StrandedNodes stranded(study.intact.network);
  const auto failureAt = [&](std::size_t f) -> const Outage& { return all[f]; };
  page.add(
      aboutFailures(rowsOf(results::failureTable(study, all), listed), excerpt, failureAt)
          .add("intact_value", [&](std::size_t f) { return all[f].intactValue; })
          .add("harmful", [&](std::size_t f) { return doesHarm(study, all[f]); })
          .add("late_count", [&](std::size_t f) { return all[f].late.size(); })
          .add("late", [&](std::size_t f) { return describeCutOff(excerpt.names, stranded, all[f].late); })
          .add("cut_off_count", [&](std::size_t f) { return all[f].cutOff.size(); })
          .add("cut_off", namedOf)
          .add("stranded",
               [&](std::size_t f) { return placesIn(excerpt.nodes, firstOf(stranded.of(all[f].cutOff), mostNamed)); }),
      all.size());
  page.set("study", Value::Record{{"element", elementName(study)}, {"meaningOfHarm", meaningOfHarm(study)}});
}

}  // namespace
}  // namespace html

std::string htmlReport(const Solution& solution) {
  return html::solutionPage(solution, html::Excerpt(solution, {}), html::heading(solution)).html();
}

std::string htmlReport(const FailureStudy& study) {
  const html::Excerpt excerpt(study.intact, study.failures);
  html::Page page = html::solutionPage(study.intact, excerpt, html::heading(study, excerpt.names));
  html::addFailures(page, study, excerpt);
  return page.html();
}

}  // namespace cglad
