#include "report/solution/policies.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <span>
#include <utility>

#include "base/numbers.h"
#include "base/text.h"
#include "evaluation/evaluator.h"
#include "model/metrics.h"
#include "model/periods.h"
#include "model/segments.h"
#include "report/largest.h"
#include "report/rates.h"
#include "report/simulation/findings.h"
#include "report/solution/insights.h"
#include "report/solution/lasting_effects.h"
#include "report/summary/layout.h"

namespace cglad {
namespace {

constexpr std::size_t kMostPolicies = 8;
constexpr std::size_t kMostRoutesOfPolicy = 3;

bool isComparedWithToday(const Solution& solution) {
  if (!solution.value) return false;
  if (solution.segments) return true;
  return solution.maxRoutes && solution.objective == Objective::Congestion && hasMetrics(solution.network);
}

/// Whether the demands are those of no period, as each commodity's greatest are.
bool isOfNoPeriod(const Network& network) {
  const Network whole = wholeTraffic(network);
  std::vector<bool> differs(whole.periods().size());
  for (CommodityIndex c = 0; c < network.commodities().size() && !differs.empty(); ++c) {
    const std::span<const double> demands = whole.periodDemands(whole.findCommodity(network.commodityId(c)).value());
    for (std::size_t p = 0; p < differs.size(); ++p)
      differs[p] = differs[p] || demands[p] != network.commodities()[c].demand;
  }
  return !differs.empty() && std::count(differs.begin(), differs.end(), false) == 0;
}

/// Traffic that never occurs would make today look worse than it ever is.
Network trafficToday(const Network& network) { return isOfNoPeriod(network) ? wholeTraffic(network) : network; }

std::string caveatOf(const Solution& solution, const Peaks& peaks) {
  if (isOfNoPeriod(solution.network)) {
    return "Today's peak is the highest of all periods. The other figures are for each commodity's greatest demand at "
           "once, which no period has.";
  }
  if (solution.objective == Objective::Throughput) {
    const TrafficTotals totals = totalTraffic(solution);
    if (totals.demand == kUnlimited) return "In today's peak, a commodity without a demand sends its weight.";
    const bool carriesAll = totals.satisfied == solution.network.commodities().size();
    return carriesAll ? "" : "Today's peak is that of all the demand, of which this routing carries only a part.";
  }
  if (peaks.bound && isAbove(*peaks.bound, peaks.today)) {
    return "Today's peak is below the bound only because shortest paths break some commodities' rules.";
  }
  if (!solution.unroutable.empty()) return "Today's peak also counts any skipped commodity that has a path.";
  if (peaks.bound && !solution.segments && isAbove(peaks.routed, peaks.today)) {
    return "Today's routing may split a commodity over any number of equal-cost paths, and ignores its rules.";
  }
  return "";
}

std::string peakTable(const Network& network, const Peaks& peaks) {
  TextTable table({"", network.hasPolicies() ? ">today, with its policies" : ">today, on shortest paths",
                   ">this routing", ">bound"});
  table.addRow({"peak utilisation", formatPeak(peaks.today), formatPeak(peaks.routed),
                peaks.bound ? formatPeak(*peaks.bound) : ""});
  return fmt::format("\n{}{}", table.text(), peaks.caveat.empty() ? "" : paragraph(peaks.caveat));
}

std::string policyTable(const Solution& solution, const Names& names, std::size_t policies) {
  TextTable table({"commodity", ">flow", "route"});
  for (const CommodityIndex c : largestPolicies(solution, kMostPolicies)) {
    std::vector<Route> routes = solution.routing.routes(c);
    std::ranges::stable_sort(routes, std::greater<>(), &Route::flow);
    // The route names both ends already.
    std::string name = shortened(names.commodity(c).id, kNameWidth);
    for (const Route& route : std::span(routes).first(std::min(routes.size(), kMostRoutesOfPolicy))) {
      table.addRow(
          {std::exchange(name, ""), formatRate(solution.network, route.flow), describeSegments(names, c, route)});
    }
    if (routes.size() > kMostRoutesOfPolicy) {
      table.addNote("    and " + counted(routes.size() - kMostRoutesOfPolicy, "more route", "more routes"));
    }
  }
  if (policies > kMostPolicies) table.addNote(fmt::format("and {} more", formatCount(policies - kMostPolicies)));
  return table.text();
}

std::string whoNeedsPolicies(const Solution& solution, std::size_t policies) {
  const std::size_t count = solution.network.commodities().size();
  std::size_t routed = 0;
  for (CommodityIndex c = 0; c < count; ++c) routed += solution.routing.routeCount(c) > 0 ? 1 : 0;
  return fmt::format("{} a policy; {} on shortest paths{}.{}",
                     policies == 0 ? "No commodity needs" : counted(policies, "commodity needs", "commodities need"),
                     counted(routed - policies, "stays", "stay"),
                     routed < count ? fmt::format(", and {} nothing", counted(count - routed, "carries", "carry")) : "",
                     policies > kMostPolicies ? " The largest:" : "");
}

}  // namespace

std::vector<double> utilisationsToday(const Solution& solution) {
  if (!isComparedWithToday(solution)) return {};
  const Network network = trafficToday(solution.network);
  const evaluation::IntactResult today =
      *evaluation::Evaluator(network, evaluation::configurationOf(network)).intact(Workers(0));
  std::vector<double> utilisations;
  utilisations.reserve(today.peaks.size());
  for (ResourceIndex r = 0; r < solution.network.resources().size(); ++r)
    utilisations.push_back(utilisationAt(network, r, today.peaks[r].load));
  return utilisations;
}

std::optional<Peaks> comparePeaks(const Solution& solution) {
  const std::vector<double> today = utilisationsToday(solution);
  if (today.empty()) return std::nullopt;
  Peaks peaks{.today = std::ranges::max(today)};
  for (ResourceIndex r = 0; r < today.size(); ++r) peaks.routed = std::max(peaks.routed, utilisation(solution, r));
  if (solution.objective == Objective::Congestion) peaks.bound = solution.bound;
  peaks.caveat = caveatOf(solution, peaks);
  return peaks;
}

std::vector<CommodityIndex> largestPolicies(const Solution& solution, std::size_t most) {
  if (!solution.segments) return {};
  std::vector<CommodityIndex> steered = indicesBelow(solution.network.commodities().size());
  std::erase_if(steered, [&](CommodityIndex c) { return !needsPolicy(solution, c); });
  return largest(std::move(steered), most, [&](CommodityIndex c) { return solution.routing.flow(c); });
}

std::string describeVia(const Names& names, std::span<const Segment> segments) {
  // A last node segment only names the target.
  if (!segments.empty() && segments.back().kind == SegmentKind::Node) segments = segments.first(segments.size() - 1);
  std::vector<std::string> stops;
  for (const Segment segment : segments) {
    stops.push_back(segment.kind == SegmentKind::Node ? names.node(segment.index)
                                                      : "link " + shortened(names.link(segment.index)));
  }
  return stops.empty() ? "on shortest paths" : fmt::format("via {}", fmt::join(stops, ", "));
}

std::string describeSegments(const Names& names, CommodityIndex commodity, const Route& route) {
  const Commodity& ends = names.network().commodities()[commodity];
  return fmt::format("{} → {} {}", names.node(ends.source), names.node(ends.target),
                     describeVia(names, route.segments));
}

std::string policySection(const Solution& solution, const Names& names) {
  const std::optional<Peaks> peaks = comparePeaks(solution);
  std::string text = peaks ? peakTable(solution.network, *peaks) : "";
  const LastingEffects effects = lastingEffects(solution, names);
  if (!effects.account.empty()) text += '\n' + paragraph(effects.account);
  if (!effects.warning.empty()) text += paragraph(effects.warning);
  if (!solution.segments) return text;
  const std::size_t policies = policyCount(solution);
  text += '\n' + paragraph(whoNeedsPolicies(solution, policies));
  return policies == 0 ? text : text + policyTable(solution, names, policies);
}

}  // namespace cglad
