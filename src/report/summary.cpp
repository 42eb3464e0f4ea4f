#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "base/text.h"
#include "cglad/report.h"
#include "model/least_delay.h"
#include "model/rules.h"
#include "report/insights.h"
#include "report/summary_layout.h"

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

std::string sizeAndTime(const Solution& solution) {
  const Network& network = solution.network;
  return fmt::format("{}, {}, {}{}; {}.\n", counted(network.nodes().size(), "node", "nodes"),
                     counted(network.links().size(), "link", "links"),
                     counted(network.commodities().size(), "commodity", "commodities"),
                     solution.alpha < 1 && solution.objective != Objective::Congestion
                         ? fmt::format(", alpha {}", solution.alpha)
                         : "",
                     formatSeconds(solution.seconds));
}

/// Names the technology, or failing that the link, of a hop that has a parallel one.
std::string describeHop(const Network& network, const Link& link) {
  const std::string target = shortened(nodeName(network, link.target), kNameWidth);
  const auto isParallel = [&](const Link& other) {
    return &other != &link && other.source == link.source && other.target == link.target;
  };
  if (std::ranges::none_of(network.links(), isParallel)) return fmt::format(" > {}", target);
  const auto isTwin = [&](const Link& other) { return isParallel(other) && other.resources == link.resources; };
  const bool byResource = link.resources.size() == 1 && std::ranges::none_of(network.links(), isTwin);
  return fmt::format(" >({}) {}",
                     shortened(byResource ? network.resources()[link.resources[0]].id : link.id, kNameWidth), target);
}

std::string describeRoute(const Network& network, const Commodity& commodity, const Route& route) {
  std::string path = shortened(nodeName(network, commodity.source), kNameWidth);
  const std::size_t hops = route.links.size();
  for (std::size_t i = 0; i < hops; ++i) {
    if (hops > kMostHops && i == 2) {
      path += fmt::format(" > ({} more)", hops - 4);
      i = hops - 2;
    }
    path += describeHop(network, network.links()[route.links[i]]);
  }
  return fmt::format("    {} by {}, delay {}{}", formatNumber(route.flow), path, formatNumber(route.delay),
                     route.delay > delayLimit(commodity) ? " (late)" : "");
}

std::string commodityTable(const Solution& solution, std::span<const CommodityIndex> listed) {
  const Network& network = solution.network;
  const ShortfallReasons reasons(solution);
  TextTable table({"commodity", ">flow", ">demand", ">max delay", ""});
  const auto limit = [](double number) { return number < kUnlimited ? formatNumber(number) : ""; };
  for (const CommodityIndex c : listed) {
    const Commodity& commodity = network.commodities()[c];
    const double flow = solution.routing.flow(c);
    table.addRow({shortened(network.commodityId(c), kNameWidth), formatNumber(flow), limit(commodity.demand),
                  limit(commodity.maxDelay), isShort(commodity, flow) ? reasons.of(c) : ""});
    std::vector<Route> routes = solution.routing.routes(c);
    std::ranges::stable_sort(routes, std::greater<>(), &Route::flow);
    for (const Route& route : std::span(routes).first(std::min(routes.size(), kMostRoutes))) {
      table.addNote(describeRoute(network, commodity, route));
    }
    if (routes.size() > kMostRoutes) {
      table.addNote(fmt::format("    and {}", counted(routes.size() - kMostRoutes, "more route", "more routes")));
    }
  }
  return table.text();
}

std::string commoditySection(const Solution& solution, const TrafficTotals& totals) {
  const std::size_t count = solution.network.commodities().size();
  if (count == 0) return "";
  std::vector<CommodityIndex> listed(count <= kMostForFullList ? count : 0);
  std::iota(listed.begin(), listed.end(), 0);
  if (listed.empty()) listed = worstServed(solution, kFewCommodities);
  std::string heading = fmt::format("Carried: {}", formatNumber(totals.flow));
  if (totals.satisfied == count) {
    heading += ", every demand in full.";
  } else if (totals.demand < kUnlimited) {
    heading += fmt::format(" of {} demanded ({}); {} short.", formatNumber(totals.demand),
                           formatShare(totals.flow / totals.demand),
                           counted(count - totals.satisfied, "commodity is", "commodities are"));
  } else {
    heading += '.';
  }
  if (listed.empty()) return fmt::format("\n{} For the routes, write -o routes.csv or -o report.html.\n", heading);
  return fmt::format("\n{}{}\n{}", heading, count > kMostForFullList ? " The worst served:" : "",
                     commodityTable(solution, listed));
}

std::string bottleneckSection(const Solution& solution) {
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
    table.addRow({shortened(describeResource(solution.network, one.resource), 2 * kNameWidth),
                  formatNumber(solution.network.resources()[one.resource].capacity),
                  routed ? formatShare(one.utilisation) : "", formatNumber(one.price),
                  one.gain && !gainIsPrice(solution) ? formatValue(solution.objective, *one.gain) : "",
                  one.level ? formatNumber(*one.level) : ""});
  }
  if (leftOut > 0) table.addNote(fmt::format("and {} more", fmt::group_digits(leftOut)));
  const std::string_view title = solution.status == Status::Infeasible ? "Too small" : "Bottlenecks";
  return fmt::format("\n{}{}", paragraph(fmt::format("{}. {}", title, priceMeaning(solution))), table.text());
}

/// How far the worst route exceeds its commodity's least delay.
std::string worstDetour(const Solution& solution) {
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
  const std::vector<double> least = leastDelays(solution.network, delayed);
  std::size_t worst = 0;
  for (std::size_t i = 1; i < least.size(); ++i) {
    if (slowest[i] / least[i] > slowest[worst] / least[worst]) worst = i;
  }
  const double stretch = slowest[worst] / least[worst];
  if (stretch <= 1 + kFeasibilityTolerance) return "Every route has the least delay possible.\n";
  const bool couldHelp = stretch > kFarStretch && !solution.thenDelay && solution.status == Status::Optimal;
  return fmt::format("Worst detour: {} has a route of delay {}, against a least of {}.\n{}",
                     inQuotes(solution.network.commodityId(delayed[worst])), formatNumber(slowest[worst]),
                     formatNumber(least[worst]),
                     couldHelp ? "--then-delay keeps the optimum and takes the least total delay.\n" : "");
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

std::string closingNotes(const Solution& solution, const TrafficTotals& totals) {
  std::string text = fmt::format("{}; {} split.\n{}", counted(solution.routing.routeCount(), "route", "routes"),
                                 counted(totals.split, "commodity is", "commodities are"), worstDetour(solution));
  if (!solution.unroutable.empty()) {
    text +=
        fmt::format("{} no feasible path.\n", counted(solution.unroutable.size(), "commodity has", "commodities have"));
  }
  if (solution.objective == Objective::Throughput && totals.starved > 0) {
    text += paragraph(fmt::format("{} nothing despite a feasible path; --objective fair starves none.",
                                  counted(totals.starved, "commodity gets", "commodities get")));
  }
  return '\n' + text;
}

std::string whoIsAtFault(const Solution& solution) {
  if (solution.status == Status::Unbounded) {
    std::vector<std::string> names;
    for (const CommodityIndex c :
         std::span(solution.unbounded).first(std::min(solution.unbounded.size(), kFewCommodities))) {
      names.push_back(inQuotes(solution.network.commodityId(c)));
    }
    return '\n' + paragraph(fmt::format("Give a demand to {}{}, or capacities to the links.", fmt::join(names, ", "),
                                        names.size() < solution.unbounded.size() ? " and the others" : ""));
  }
  if (solution.status != Status::Infeasible) return bottleneckSection(solution);
  if (solution.unroutable.empty()) {
    return bottleneckSection(solution) + "\n--objective congestion shows how much more capacity it takes.\n";
  }
  return '\n' + paragraph(describeUnroutable(solution.network, solution.unroutable) +
                          ". --skip-unroutable solves for the rest.");
}

}  // namespace

std::string summary(const Solution& solution) {
  std::string text =
      paragraph(headline(solution)) + alerts(solution) + paragraph(whatWasProved(solution)) + sizeAndTime(solution);
  if (!solution.value) return text + whoIsAtFault(solution);
  const TrafficTotals totals = totalTraffic(solution);
  return text + commoditySection(solution, totals) + bottleneckSection(solution) + closingNotes(solution, totals);
}

}  // namespace cglad
