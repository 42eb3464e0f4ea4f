#include "report/simulation/steering.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <span>

#include "base/numbers.h"
#include "base/text.h"
#include "model/periods.h"
#include "report/simulation/findings.h"
#include "report/solution/policies.h"
#include "report/summary/layout.h"

namespace cglad {
namespace {

constexpr std::size_t kMostNamed = 4;

std::string describeRoutes(std::span<const InstalledRoute> routes, const Names& names) {
  std::vector<std::string> each;
  for (const InstalledRoute& route : routes) {
    const std::size_t hops = route.segments.size();
    const bool isPath = hops > 1 && std::ranges::count(route.segments, SegmentKind::Node, &Segment::kind) == 0;
    const std::string way = isPath ? fmt::format("on a fixed path of {} hops", hops) : describeVia(names, route.segments);
    each.push_back(routes.size() > 1 ? fmt::format("{} {}", formatShare(route.share), way) : way);
  }
  return listOf(each, each.size());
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

std::string describePolicy(const evaluation::Evaluator& evaluator, CommodityIndex commodity, const Names& names) {
  std::vector<std::pair<std::string, Phase>> stretches;
  for (const evaluation::SteeredPhase& phase : evaluator.phases()) {
    const std::string way = describeRoutes(phase.steered.routesOf(commodity), names);
    if (stretches.empty() || stretches.back().first != way) stretches.emplace_back(way, Phase{phase.first});
    stretches.back().second.end = phase.end;
  }
  std::vector<std::string> parts;
  for (const auto& [way, when] : stretches) {
    if (!way.empty()) parts.push_back(stretches.size() > 1 ? way + whenInPhase(evaluator, when) : way);
  }
  return fmt::format("{}", fmt::join(parts, "; "));
}

std::vector<NodeIndex> waypointsOf(const evaluation::SteeredPhase& phase, const evaluation::Journey& journey) {
  std::vector<NodeIndex> waypoints;
  if (journey.fallsBack) return waypoints;
  for (const InstalledRoute& route : phase.steered.routesOf(journey.commodity)) {
    for (const Segment segment : std::span(route.segments).first(route.segments.size() - 1)) {
      if (segment.kind == SegmentKind::Node) waypoints.push_back(segment.index);
    }
  }
  return waypoints;
}

std::string whenInPhase(const evaluation::Evaluator& evaluator, const Phase& phase) {
  if (evaluator.phases().size() <= 1) return "";
  const std::string first = " at " + periodName(evaluator.network(), phase.first);
  return phase.end - phase.first > 1 ? first + " to " + periodName(evaluator.network(), phase.end - 1) : first;
}

std::vector<std::string> whatWasFollowed(const Simulation& simulation, const evaluation::Evaluator& evaluator,
                                         const Names& names) {
  const Network& network = simulation.network;
  std::vector<std::string> sentences;
  std::vector<std::string> down;
  for (const std::string& name : network.inputOptions().down) down.push_back(inQuotes(name));
  if (!down.empty()) sentences.push_back(fmt::format("Out of service throughout: {}.", listOf(down, down.size())));

  std::vector<std::string> outages;
  for (const evaluation::SteeredPhase& phase : evaluator.phases()) {
    for (const LinkIndex link : phase.down) {
      const std::optional<LinkIndex> reverse = network.links()[link].reverse;
      const bool isWhole = reverse && std::ranges::binary_search(phase.down, *reverse);
      if (isWhole && *reverse < link) continue;
      outages.push_back((isWhole ? names.circuit(link) : names.link(link)).quoted() + whenInPhase(evaluator, phase));
    }
  }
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
      if (fallenBack.empty()) example = names.commodity(journey.commodity).quoted() + whenInPhase(evaluator, phase);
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
