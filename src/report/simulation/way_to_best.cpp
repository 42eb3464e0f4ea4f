#include "report/simulation/way_to_best.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <limits>
#include <vector>

#include "base/text.h"
#include "cglad/error.h"
#include "model/rules.h"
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

/// The options with which `tune` covers the failures that were simulated.
std::string tuningOptions(const Simulation& simulation) {
  const Network& network = simulation.network;
  // Shared technologies point to a mesh, whose nodes have metrics but no segment routing.
  const bool isMesh =
      std::ranges::any_of(network.resources(), [](const Resource& one) { return one.kind != ResourceKind::Link; });
  std::string options = isMesh ? " --change metrics" : "";
  std::vector<FailureKind> kinds;
  for (const SimulatedFailure& failure : simulation.failures) {
    if (failure.parts.empty() && std::ranges::count(kinds, failure.kind) == 0) kinds.push_back(failure.kind);
  }
  const auto isUsual = [](FailureKind kind) { return kind == FailureKind::Links || kind == FailureKind::Risks; };
  if (std::ranges::all_of(kinds, isUsual)) return options;
  for (const FailureKind kind : kinds) options += fmt::format(" --survive {}", toString(kind));
  return options;
}

std::string solveOptions(const Simulation& simulation, Objective objective) {
  std::string options = fmt::format("--objective {}", toString(objective));
  if (const std::string period = decidingPeriod(simulation); !period.empty())
    options += fmt::format(fmt::runtime(period.starts_with('-') ? " --period={}" : " --period {}"), shellWord(period));
  return objective == Objective::Fair || simulation.cutOff.empty() ? options : options + " --skip-unroutable";
}

WayToBest wayByTuning(const Simulation& simulation) {
  const std::string opening = "For a few changes that help, and overload no period or failure that fits today,";
  if (simulation.inputArguments.empty()) return {opening + " tune the network."};
  const std::string best = printable(solveOptions(simulation, Objective::Congestion));
  return {opening + " run:",
          printable(fmt::format("cglad tune {}{}", simulation.inputArguments, tuningOptions(simulation))),
          simulation.best ? fmt::format("The best routes themselves come from solve {}.", best) : ""};
}

}  // namespace

WayToBest wayToBest(const Simulation& simulation) {
  if (!simulation.value) return {};
  const Network& network = simulation.network;
  const bool hasDemands = std::ranges::count(network.commodities(), kUnlimited, &Commodity::demand) == 0;
  const bool isAboveBest = simulation.best && isAbove(*simulation.value, *simulation.best);
  const bool failuresOverload = simulation.worst.failure && isOverloaded(simulation.worst.value);
  // Tuning starts from the network's own policies, and not from installed routes.
  if (hasDemands && simulation.installed.empty() && (isAboveBest || failuresOverload)) return wayByTuning(simulation);
  if (!simulation.best || (simulation.late.empty() && !isAboveBest)) return {};
  // `congestion` needs demands. Where all send their weights, the lowest level of `fair` is 1 / best.
  const bool isFair = sendsOnlyWeights(network) && !hasFreePath(network);
  const bool mustSkip = !isFair && !simulation.cutOff.empty();
  const Objective objective = isFair ? Objective::Fair : Objective::Congestion;
  const std::string period = decidingPeriod(simulation);
  const std::string_view opening =
      isFair || hasDemands ? "To get the best routes," : "To get the best routes, give every commodity a demand and";

  if (simulation.inputArguments.empty()) {
    return {fmt::format("{} solve {}for the objective {}{}.", opening,
                        period.empty() ? "" : fmt::format("the period {} ", inQuotes(period)), toString(objective),
                        mustSkip ? ", without what is cut off" : "")};
  }
  const std::string command =
      fmt::format("cglad solve {} {}", simulation.inputArguments, solveOptions(simulation, objective));
  return {fmt::format("{} run:", opening), printable(command),
          period.empty() ? "For one path each, add --max-routes 1." : "Those suit that period alone."};
}

}  // namespace cglad
