#include "report/simulation/way_to_best.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <limits>
#include <vector>

#include "base/text.h"
#include "cglad/error.h"
#include "model/segments.h"
#include "report/simulation/findings.h"

namespace cglad {
namespace {

/// Whether some commodity has a path that uses no capacity. Without a demand, it could then grow without end.
bool hasFreePath(const Network& network) {
  std::vector<std::vector<NodeIndex>> freeHops(network.nodes().size());
  const auto isUnlimited = [&](ResourceIndex r) { return network.resources()[r].capacity == kUnlimited; };
  for (const Link& link : network.links()) {
    if (std::ranges::all_of(link.resources, isUnlimited)) freeHops[link.source].push_back(link.target);
  }
  std::vector<std::vector<NodeIndex>> targets(freeHops.size());
  for (const Commodity& commodity : network.commodities()) targets[commodity.source].push_back(commodity.target);

  std::vector<NodeIndex> reachedFrom(freeHops.size(), std::numeric_limits<NodeIndex>::max());
  for (NodeIndex source = 0; source < targets.size(); ++source) {
    if (targets[source].empty()) continue;
    for (std::vector<NodeIndex> open{source}; !open.empty();) {
      const NodeIndex node = open.back();
      open.pop_back();
      for (const NodeIndex next : freeHops[node]) {
        if (reachedFrom[next] != source && network.nodes()[next].transit) open.push_back(next);
        reachedFrom[next] = source;
      }
    }
    if (std::ranges::any_of(targets[source], [&](NodeIndex target) { return reachedFrom[target] == source; }))
      return true;
  }
  return false;
}

/// The period that decides `Simulation::best`, as `--period` names it. Empty for plain traffic.
std::string decidingPeriod(const Simulation& simulation) {
  if (simulation.network.periods().size() <= 1) return "";
  const auto highest = std::ranges::max_element(simulation.periods, {}, &SimulatedPeriod::best);
  return simulation.network.periods()[static_cast<std::size_t>(highest - simulation.periods.begin())];
}

/// Segments are for the routers of a backbone. Shared technologies point to a mesh, whose nodes hold next hops.
std::string deployableVariant(const Network& network, bool isFair) {
  const bool hasTechnologies = std::ranges::count(network.resources(), ResourceKind::Technology, &Resource::kind) > 0;
  const bool holdsPaths = isFair || hasTechnologies || !fitsSegments(network);
  const std::string_view what = holdsPaths ? "one path each" : "segment-routing policies";
  const std::string_view flags = holdsPaths ? "--max-routes 1" : "--segments 2 --max-routes 1";
  if (network.periods().size() <= 1) return fmt::format("For {}, add {}.", what, flags);
  return fmt::format(
      "Those suit that period alone. For {} to install, solve with --period max {}; the summary says if they are safe.",
      what, flags);
}

}  // namespace

WayToBest wayToBest(const Simulation& simulation) {
  if (!simulation.best || (simulation.late.empty() && !isAbove(*simulation.value, *simulation.best))) return {};
  const Network& network = simulation.network;
  // `congestion` needs demands. Where all send their weights, the lowest level of `fair` is 1 / best.
  const bool isFair = sendsOnlyWeights(network) && !hasFreePath(network);
  const bool needsDemands = !isFair && std::ranges::count(network.commodities(), kUnlimited, &Commodity::demand) > 0;
  const bool mustSkip = !isFair && !simulation.cutOff.empty();
  const std::string_view objective = toString(isFair ? Objective::Fair : Objective::Congestion);
  const std::string period = decidingPeriod(simulation);
  const std::string_view opening =
      needsDemands ? "To get the best routes, give every commodity a demand and" : "To get the best routes,";

  if (simulation.inputArguments.empty()) {
    return {fmt::format("{} solve {}for the objective {}{}.", opening,
                        period.empty() ? "" : fmt::format("the period {} ", inQuotes(period)), objective,
                        mustSkip ? ", without what is cut off" : "")};
  }
  std::string command = fmt::format("cglad solve {} --objective {}", simulation.inputArguments, objective);
  if (!period.empty())
    command += fmt::format(fmt::runtime(period.starts_with('-') ? " --period={}" : " --period {}"), shellWord(period));
  if (mustSkip) command += " --skip-unroutable";
  return {fmt::format("{} run:", opening), printable(command), deployableVariant(network, isFair)};
}

}  // namespace cglad
