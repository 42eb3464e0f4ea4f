#include "report/simulation/steering.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "base/numbers.h"
#include "base/text.h"
#include "model/circuits.h"
#include "report/simulation/findings.h"
#include "report/solution/policies.h"
#include "report/summary/layout.h"

namespace cglad {
namespace {

constexpr std::size_t kMostNamed = 4;

std::span<const InstalledRoute> routesAt(const evaluation::Evaluator& evaluator, CommodityIndex commodity,
                                         std::size_t period) {
  return evaluator.phases()[phaseOf(evaluator.phases(), period)].steered.routesOf(commodity);
}

std::string describeRoutes(std::span<const InstalledRoute> routes, const Names& names) {
  std::vector<std::string> each;
  for (const InstalledRoute& route : routes) {
    const std::size_t hops = route.segments.size();
    const bool isPath = hops > 1 && std::ranges::count(route.segments, SegmentKind::Node, &Segment::kind) == 0;
    const std::string way =
        isPath ? fmt::format("on a fixed path of {} hops", hops) : describeVia(names, route.segments);
    each.push_back(routes.size() > 1 ? fmt::format("{} {}", formatShare(route.share), way) : way);
  }
  return listOf(each, each.size());
}

/// Each with its stretch of time. A circuit whose directions are down together is named once.
std::vector<std::string> listOutages(const evaluation::Evaluator& evaluator, const Names& names) {
  std::map<LinkIndex, std::vector<std::pair<std::size_t, std::size_t>>> stretches;
  for (const Phase& phase : evaluator.phases()) {
    for (const LinkIndex link : phase.down) {
      auto& own = stretches[link];
      if (own.empty() || own.back().second != phase.first) own.emplace_back(phase.first, 0);
      own.back().second = phase.end;
    }
  }
  std::vector<std::string> outages;
  if (stretches.empty()) return outages;
  const auto add = [&](LinkIndex link, const Name& name) {
    for (const auto& [first, end] : stretches[link])
      outages.push_back(name.quoted() + whenInPhase(names.network(), {first, end}));
  };
  for (const auto& [link, reverse] : findCircuits(names.network())) {
    const bool isWhole = reverse && stretches[link] == stretches[*reverse];
    add(link, isWhole ? names.circuit(link) : names.link(link));
    if (reverse && !isWhole) add(*reverse, names.link(*reverse));
  }
  return outages;
}

}  // namespace

std::vector<CommodityIndex> steeredCommodities(const evaluation::Evaluator& evaluator) {
  std::vector<CommodityIndex> steered;
  for (CommodityIndex c = 0; c < evaluator.network().commodities().size(); ++c) {
    if (std::ranges::any_of(evaluator.phases(), [&](const auto& phase) { return phase.isSteered[c]; })) {
      steered.push_back(c);
    }
  }
  return steered;
}

std::vector<Phase> phasesOf(const evaluation::Evaluator& evaluator, CommodityIndex commodity) {
  std::vector<Phase> joined;
  for (const Phase& phase : evaluator.phases()) {
    const bool goesOn = !joined.empty() && joined.back().down == phase.down &&
                        std::ranges::equal(routesAt(evaluator, commodity, joined.back().first),
                                           routesAt(evaluator, commodity, phase.first), {}, &InstalledRoute::segments,
                                           &InstalledRoute::segments);
    if (!goesOn) joined.push_back(phase);
    joined.back().end = phase.end;
  }
  return joined;
}

std::vector<std::pair<std::string, Phase>> describeOverTime(
    const evaluation::Evaluator& evaluator, CommodityIndex commodity,
    const std::function<std::string(std::size_t period)>& describe) {
  std::vector<std::pair<std::string, Phase>> stretches;
  for (const Phase& phase : phasesOf(evaluator, commodity)) {
    const std::string text = describe(phase.first);
    if (stretches.empty() || stretches.back().first != text) stretches.emplace_back(text, phase);
    stretches.back().second.end = phase.end;
  }
  return stretches;
}

std::string describePolicy(const evaluation::Evaluator& evaluator, CommodityIndex commodity, const Names& names) {
  const auto wayAt = [&](std::size_t period) { return describeRoutes(routesAt(evaluator, commodity, period), names); };
  std::vector<std::string> parts;
  for (const auto& [way, when] : describeOverTime(evaluator, commodity, wayAt)) {
    if (!way.empty()) parts.push_back(way + whenInPhase(evaluator.network(), when));
  }
  return fmt::format("{}", fmt::join(parts, "; "));
}

std::vector<NodeIndex> waypointsOf(const evaluation::Evaluator& evaluator, std::size_t period,
                                   const evaluation::Journey& journey) {
  std::vector<NodeIndex> waypoints;
  if (journey.fallsBack) return waypoints;
  for (const InstalledRoute& route : routesAt(evaluator, journey.commodity, period)) {
    for (const Segment segment : std::span(route.segments).first(route.segments.size() - 1)) {
      if (segment.kind == SegmentKind::Node) waypoints.push_back(segment.index);
    }
  }
  return waypoints;
}

std::string whenInPhase(const Network& network, const Phase& phase) {
  if (phase.end - phase.first == periodCount(network)) return "";
  if (phase.end - phase.first == 1) return " at " + periodName(network, phase.first);
  return fmt::format(" from {} to {}", periodName(network, phase.first), periodName(network, phase.end - 1));
}

std::vector<std::string> whatWasFollowed(const Simulation& simulation, const evaluation::Evaluator& evaluator,
                                         const Names& names) {
  const Network& network = simulation.network;
  std::vector<std::string> sentences;
  std::vector<std::string> down;
  for (const std::string& name : network.inputOptions().down) down.push_back(inQuotes(name));
  if (!down.empty()) sentences.push_back(fmt::format("Out of service throughout: {}.", listOf(down, down.size())));

  std::vector<std::string> outages = listOutages(evaluator, names);
  if (const std::size_t count = outages.size(); count > 0) {
    outages.resize(std::min(count, kMostNamed));
    sentences.push_back(fmt::format("Planned outage{}: {}.", count > 1 ? "s" : "", listOf(outages, count)));
  }

  if (const std::size_t steered = steeredCommodities(evaluator).size(); steered > 0) {
    const std::string_view installed = network.hasPolicies() ? "an installed route or a policy" : "an installed route";
    sentences.push_back(fmt::format("{} {}.", counted(steered, "commodity follows", "commodities follow"),
                                    simulation.installed.empty() ? "a policy" : installed));
  }
  return sentences;
}

std::string warningOfFallbacks(const evaluation::Evaluator& evaluator, const Names& names) {
  std::set<CommodityIndex> fallenBack;
  std::string example;
  for (const evaluation::SteeredPhase& phase : evaluator.phases()) {
    for (const evaluation::Journey& journey : phase.steered.journeys()) {
      if (!journey.fallsBack) continue;
      if (fallenBack.empty()) {
        example = names.commodity(journey.commodity).quoted();
        if (!phase.down.empty()) example += whenInPhase(evaluator.network(), phase);
      }
      fallenBack.insert(journey.commodity);
    }
  }
  if (fallenBack.empty()) return "";
  return fmt::format("Even with nothing failed, {} the shortest paths{} {}.",
                     counted(fallenBack.size(), "commodity cannot follow its route and takes",
                             "commodities cannot follow their routes and take"),
                     fallenBack.size() > 1 ? ", such as" : ":", example);
}

}  // namespace cglad
