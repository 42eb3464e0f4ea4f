#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "base/text.h"
#include "cglad/report.h"
#include "model/members.h"
#include "model/reach/least_delay.h"
#include "model/reach/shortest_paths.h"
#include "model/rules.h"
#include "report/clients.h"
#include "report/rates.h"
#include "report/solution/insights.h"
#include "report/solution/policies.h"
#include "report/summary/layout.h"

namespace cglad {
namespace {

/// Up to this many commodities are all listed; of more, only a few.
constexpr std::size_t kMostForFullList = 12;
constexpr std::size_t kFewCommodities = 5;
constexpr std::size_t kMostRoutes = 3;
constexpr std::size_t kMostResources = 8;
/// Resources of capacity 0 rank after all others, and have these rows besides.
constexpr std::size_t kMostClosedResources = 3;
constexpr std::size_t kMostHops = 6;

/// A route with this multiple of its commodity's least delay makes `--then-delay` worth a mention.
constexpr double kFarStretch = 1.5;

bool hasOnlyDistances(const Network& network) { return NetworkAccess::topology(network)->delaysAreDistances; }

std::string sizeAndTime(const Solution& solution) {
  const Network& network = solution.network;
  return fmt::format("{}, {}, {}{}; {}.\n", counted(network.nodes().size(), "node", "nodes"),
                     counted(statedLinks(network).size(), "link", "links"),
                     counted(network.commodities().size(), "commodity", "commodities"),
                     solution.alpha < 1 && solution.objective != Objective::Congestion
                         ? fmt::format(", alpha {}", solution.alpha)
                         : "",
                     formatSeconds(solution.seconds));
}

/// Names the technology, or failing that the link, of a hop that has a parallel one.
std::string describeHop(const Names& names, LinkIndex hop) {
  const Network& network = names.network();
  const Link& link = network.links()[hop];
  if (!names.hasParallel(hop)) return fmt::format(" → {}", names.node(link.target));
  const auto isTwin = [&](const Link& other) {
    return &other != &link && other.source == link.source && other.target == link.target &&
           other.resources == link.resources;
  };
  const bool byResource =
      link.resources.size() == 1 && !isWireless(link) && std::ranges::none_of(network.links(), isTwin);
  return fmt::format(" → {} ({})", names.node(link.target),
                     shortened(byResource ? network.resources()[link.resources[0]].id : link.id, kNameWidth));
}

std::string describePath(const Names& names, const Commodity& commodity, const Route& route) {
  std::string path = names.node(commodity.source);
  const std::size_t hops = route.links.size();
  for (std::size_t i = 0; i < hops; ++i) {
    if (hops > kMostHops && i == 2) {
      path += fmt::format(" → ({} more)", hops - 4);
      i = hops - 2;
    }
    path += describeHop(names, route.links[i]);
  }
  return path;
}

std::string describeRoute(const Names& names, CommodityIndex index, const Route& route) {
  const Commodity& commodity = names.network().commodities()[index];
  std::string path =
      route.segments.empty() ? describePath(names, commodity, route) : describeSegments(names, index, route);
  if (route.delay > 0 && !hasOnlyDistances(names.network())) path += ", delay " + formatNumber(route.delay);
  return fmt::format("    {} by {}{}", formatRate(names.network(), route.flow), path,
                     route.delay > delayLimit(commodity) ? " (late)" : "");
}

std::string commodityTable(const Solution& solution, const Names& names, std::span<const CommodityIndex> listed) {
  const Network& network = solution.network;
  const ShortfallReasons reasons(solution, names);
  const bool hasClients = clientRatesOf(solution).has_value();
  TextTable table({"commodity", ">clients", ">each", ">flow", ">demand", ">max delay", ">max hops", "avoids", ""});
  for (const CommodityIndex c : listed) {
    const Commodity& commodity = network.commodities()[c];
    const PathRules& rules = network.rules(c);
    const double flow = solution.routing.flow(c);
    table.addRow({shortened(names.commodity(c)), hasClients ? formatNumber(commodity.weight) : "",
                  hasClients ? formatRate(network, flow / commodity.weight) : "", formatRate(network, flow),
                  commodity.demand < kUnlimited ? formatRate(network, commodity.demand) : "",
                  commodity.maxDelay < kUnlimited ? formatNumber(commodity.maxDelay) : "",
                  rules.maxHops == kAnyHops ? "" : formatCount(rules.maxHops),
                  shortened(listOf(rules.avoid, rules.avoid.size()), kNameWidth),
                  isShort(commodity, flow) ? reasons.of(c) : ""});
    std::vector<Route> routes = solution.routing.routes(c);
    std::ranges::stable_sort(routes, std::greater<>(), &Route::flow);
    for (const Route& route : std::span(routes).first(std::min(routes.size(), kMostRoutes))) {
      table.addNote(describeRoute(names, c, route));
    }
    if (routes.size() > kMostRoutes) {
      table.addNote(fmt::format("    and {}", counted(routes.size() - kMostRoutes, "more route", "more routes")));
    }
  }
  return table.text();
}

/// A mesh map always has islands, which would otherwise fill the list.
std::vector<CommodityIndex> worstWithPaths(const Solution& solution) {
  if (!clientRatesOf(solution)) return worstServed(solution, kFewCommodities);
  std::vector<CommodityIndex> worst = worstServed(solution, kFewCommodities + solution.unroutable.size());
  for (const Unroutable& one : solution.unroutable) std::erase(worst, one.commodity);
  worst.resize(std::min(worst.size(), kFewCommodities));
  return worst;
}

std::string commoditySection(const Solution& solution, const Names& names, const TrafficTotals& totals) {
  const std::size_t count = solution.network.commodities().size();
  if (count == 0) return "";
  std::vector<CommodityIndex> listed(count <= kMostForFullList ? count : 0);
  std::iota(listed.begin(), listed.end(), 0);
  if (listed.empty()) listed = worstWithPaths(solution);
  std::string heading = fmt::format("Carried: {}", formatRate(solution.network, totals.flow));
  if (totals.satisfied == count) {
    heading += ", every demand in full.";
  } else if (totals.demand < kUnlimited) {
    heading += fmt::format(" of {} demanded ({}); {} short.", formatRate(solution.network, totals.demand),
                           formatShare(totals.flow / totals.demand),
                           counted(count - totals.satisfied, "commodity is", "commodities are"));
  } else {
    heading += '.';
  }
  if (listed.empty()) return fmt::format("\n{} For the routes, write -o routes.csv or -o report.html.\n", heading);
  return fmt::format("\n{}{}\n{}", heading, count > kMostForFullList ? " The worst served:" : "",
                     commodityTable(solution, names, listed));
}

std::string bottleneckSection(const Solution& solution, const Names& names) {
  const std::vector<Bottleneck> bottlenecks = rankBottlenecks(solution);
  if (bottlenecks.empty()) {
    return solution.status == Status::Optimal ? "\nThe proof needs no prices, so it names no bottleneck.\n" : "";
  }
  const bool routed = solution.value.has_value();
  TextTable table({"resource", ">capacity", ">used", ">price", ">gain", ">level"});
  std::size_t openRows = 0;
  std::size_t closedRows = 0;
  std::size_t leftOut = 0;
  for (const Bottleneck& one : bottlenecks) {
    const bool hasRoom =
        isClosed(solution.network, one.resource) ? ++closedRows <= kMostClosedResources : ++openRows <= kMostResources;
    if (!hasRoom) {
      ++leftOut;
      continue;
    }
    const bool showsGain = one.gain && !gainIsPrice(solution);
    table.addRow({shortened(names.resource(one.resource)), formatOwnCapacity(solution.network, one.resource),
                  routed ? formatShare(one.utilisation) : "", showsGain || one.level ? "" : formatNumber(one.price),
                  showsGain ? formatChange(solution, *one.gain) : "",
                  one.level ? formatRate(solution.network, *one.level) : ""});
  }
  if (leftOut > 0) table.addNote(fmt::format("and {} more", fmt::group_digits(leftOut)));
  const std::string_view title = solution.status == Status::Infeasible ? "Too small" : "Bottlenecks";
  return fmt::format("\n{}{}", paragraph(fmt::format("{}. {}", title, priceMeaning(solution))), table.text());
}

/// How far the worst route exceeds the least delay that its commodity's rules allow.
std::string worstDetour(const Solution& solution, const Names& names) {
  if (hasOnlyDistances(solution.network)) return "";
  std::vector<CommodityIndex> delayed;
  std::vector<double> slowest;
  for (CommodityIndex c = 0; c < solution.network.commodities().size(); ++c) {
    double delay = 0;
    for (std::size_t i = 0; i < solution.routing.routeCount(c); ++i) {
      delay = std::max(delay, solution.routing.route(c, i).delay);
    }
    if (delay == 0) continue;
    delayed.push_back(c);
    slowest.push_back(delay);
  }
  if (delayed.empty()) return "";
  std::vector<double> least;
  try {
    // A remark is not worth more time than the solve had, nor any once that was stopped.
    const Deadline deadline(solution.status == Status::Stopped ? 0 : std::max(1.0, solution.seconds));
    least = shortestLengths(solution.network, delayed, PathLength::Delay, RulesKept::All, 0, deadline);
  } catch (const DeadlineReached&) {
    return "";
  }
  std::size_t worst = 0;
  for (std::size_t i = 1; i < least.size(); ++i) {
    if (slowest[i] / least[i] > slowest[worst] / least[worst]) worst = i;
  }
  const double stretch = slowest[worst] / least[worst];
  if (stretch <= 1 + kFeasibilityTolerance) return "Every route has the least delay possible.\n";
  const bool isFinished = solution.status == Status::Optimal;
  const bool couldHelp = stretch > kFarStretch && !solution.thenDelay && !solution.maxRoutes && isFinished;
  const auto [taken, possible] = formatApart(slowest[worst], least[worst]);
  const std::string_view hint = "--then-delay keeps the optimum and takes the least total delay.\n";
  return fmt::format("Worst detour: {} has a route of delay {}, against a least of {}.\n{}",
                     names.commodity(delayed[worst]).quoted(), taken, possible, couldHelp ? hint : "");
}

/// What must not be overlooked, and so follows the headline.
std::string alerts(const Solution& solution) {
  std::string text;
  if (solution.objective == Objective::Congestion && solution.value && *solution.value > 1 + kFeasibilityTolerance) {
    text += paragraph(fmt::format("OVERLOAD: the peak is above 100%. These routes fit only {} of each demand.",
                                  formatShare(1 / *solution.value)));
  }
  if (solution.lateRoutes > 0) {
    text += fmt::format("NOT FEASIBLE: {}.\n", counted(solution.lateRoutes, "route breaks its delay bound",
                                                       "routes break their delay bounds"));
  }
  return text;
}

std::string closingNotes(const Solution& solution, const Names& names, const TrafficTotals& totals) {
  std::string text =
      fmt::format("{}; {} split.\n{}", counted(solution.routing.routeCount(), "route", "routes"),
                  counted(totals.split, "commodity is", "commodities are"), worstDetour(solution, names));
  if (!solution.unroutable.empty()) {
    text += fmt::format("{} no feasible {}.\n",
                        counted(solution.unroutable.size(), "commodity has", "commodities have"), wayName(solution));
  }
  if (solution.objective == Objective::Throughput && totals.starved > 0 && solution.status != Status::Stopped) {
    text += paragraph(fmt::format("{} nothing despite a feasible {}{}.",
                                  counted(totals.starved, "commodity gets", "commodities get"), wayName(solution),
                                  solution.segments ? "" : "; --objective fair starves none"));
  }
  return '\n' + text;
}

std::string whoIsAtFault(const Solution& solution, const Names& names) {
  if (solution.status == Status::Unbounded) {
    std::vector<std::string> named;
    for (const CommodityIndex c :
         std::span(solution.unbounded).first(std::min(solution.unbounded.size(), kFewCommodities))) {
      named.push_back(names.commodity(c).quoted());
    }
    return '\n' + paragraph(fmt::format("Give a demand to {}, or capacities to the links.",
                                        listOf(named, solution.unbounded.size())));
  }
  if (solution.status != Status::Infeasible) return bottleneckSection(solution, names);
  if (solution.unroutable.empty()) {
    return bottleneckSection(solution, names) + "\n--objective congestion shows how much more capacity it takes.\n";
  }
  return '\n' + paragraph(describeUnroutable(solution.network, solution.unroutable) +
                          ". --skip-unroutable solves for the rest.");
}

}  // namespace

std::string summary(const Solution& solution) {
  std::string text =
      paragraph(headline(solution)) + alerts(solution) + paragraph(whatWasProved(solution)) + sizeAndTime(solution);
  const Names names(solution.network);
  if (!solution.value) {
    const std::string remedy = remedyForLimits(solution);
    return text + whoIsAtFault(solution, names) + (remedy.empty() ? "" : '\n' + paragraph(remedy));
  }
  const TrafficTotals totals = totalTraffic(solution);
  return text + policySection(solution, names) + commoditySection(solution, names, totals) +
         bottleneckSection(solution, names) + closingNotes(solution, names, totals);
}

}  // namespace cglad
