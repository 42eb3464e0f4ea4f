#include "planning/simulation/simulation.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <memory>
#include <utility>
#include <vector>

#include "base/numbers.h"
#include "base/text.h"
#include "evaluation/evaluator.h"
#include "model/radios/air.h"
#include "model/scenarios.h"
#include "model/segments.h"
#include "planning/dense_air.h"
#include "planning/simulation/best.h"

namespace cglad::simulation {
namespace {

using evaluation::exceeds;
using evaluation::IntactResult;
using evaluation::PeakLoad;
using evaluation::ScenarioResult;
using evaluation::utilisationAt;

/// Their names and results alone take about a gigabyte.
constexpr std::size_t kMostPairs = 2'000'000;

std::vector<Outage> failuresToTry(const Network& network, const SimulateOptions& options) {
  std::vector<Outage> failures = failuresAskedFor(network, options.failures, options.onWarning);
  if (options.atOnce == 1) return failures;
  if (const std::size_t pairs = failures.size() * (failures.size() - 1) / 2; pairs > kMostPairs) {
    throw InputError(fmt::format("--at-once: {} failures make {} pairs, and the limit is {}; choose fewer with --fail",
                                 formatCount(failures.size()), formatCount(pairs), formatCount(kMostPairs)));
  }
  std::ranges::move(pairsOf(failures), std::back_inserter(failures));
  return failures;
}

std::vector<InstalledRoute> routesToInstall(const Network& network, const Solution& solution,
                                            const WarningHandler& warn) {
  const std::vector<InstalledRoute> routes = evaluation::routesOf(solution);
  if (routes.empty()) throw InputError("--solution: it has no routes to install");
  for (const InstalledRoute& route : routes) {
    const NodeIndex target = solution.network.commodities()[route.commodity].target;
    if (!route.segments.empty() && endOf(solution.network, route.segments.back()) == target) continue;
    throw InputError(fmt::format("--solution: a route of {} does not end at its target; solve this network again",
                                 inQuotes(solution.network.commodityId(route.commodity))));
  }
  std::vector<InstalledRoute> installed = evaluation::carriedOver(routes, solution.network, network);
  if (installed.empty()) throw InputError("--solution: none of its commodities is in this network");
  std::vector<bool> hasRoute(network.commodities().size());
  for (const InstalledRoute& route : installed) hasRoute[route.commodity] = true;
  if (const auto count = std::count(hasRoute.begin(), hasRoute.end(), false); count > 0 && warn) {
    warn(fmt::format("the solution has no route for {}; such traffic is forwarded as it is today",
                     counted(static_cast<std::size_t>(count), "commodity", "commodities")));
  }
  return installed;
}

/// The highest utilisation of a scenario.
struct Fullest {
  double value = 0;
  std::size_t period = 0;
  std::optional<ResourceIndex> resource;
};

Fullest findFullest(const Network& network, std::span<const PeakLoad> peaks) {
  Fullest fullest;
  for (ResourceIndex r = 0; r < peaks.size(); ++r) {
    const double value = utilisationAt(network, r, peaks[r].load);
    const bool tiesEarlier = !exceeds(fullest.value, value) && peaks[r].period < fullest.period;
    if (exceeds(value, fullest.value) || tiesEarlier) fullest = {value, peaks[r].period, r};
  }
  return fullest;
}

void recordIntact(const IntactResult& intact, Simulation& simulation) {
  const Fullest fullest = findFullest(simulation.network, intact.peaks);
  simulation.value = fullest.value;
  simulation.worst = {{.period = fullest.period}, fullest.value};
  evaluation::Harm harm = intact.harmAtAnyTime();
  simulation.late = std::move(harm.late);
  simulation.cutOff = std::move(harm.cutOff);
  for (const auto& [load, period] : intact.peaks) {
    simulation.resources.push_back({load, period, {{.period = period}, load}});
  }
  simulation.commodities.reserve(intact.delays.size());
  for (const double delay : intact.delays) simulation.commodities.push_back({delay, delay});
  // In a tie, the value is that of the first resource, which may be the lower by a rounding error.
  for (const double peak : intact.periodPeaks) simulation.periods.push_back({std::min(peak, fullest.value)});
}

void recordFailure(std::size_t f, const ScenarioResult& result, Simulation& simulation) {
  const auto offer = [f](WorstCase& worst, double value, std::size_t period) {
    if (exceeds(value, worst.value)) worst = {{f, period}, value};
  };
  for (std::size_t r = 0; r < result.peaks.size(); ++r) {
    offer(simulation.resources[r].worstLoad, result.peaks[r].load, result.peaks[r].period);
  }
  const Fullest fullest = findFullest(simulation.network, result.peaks);
  offer(simulation.worst, fullest.value, fullest.period);
  SimulatedFailure& failure = simulation.failures[f];
  failure.value = fullest.value;
  failure.period = fullest.period;
  failure.fullest = fullest.resource;
  evaluation::Harm harm = result.harmAtAnyTime();
  failure.late = std::move(harm.late);
  failure.cutOff = std::move(harm.cutOff);
}

/// All but the best routing. Calls `onFailure` as each is finished. Returns the intact network's harm in each phase.
std::vector<evaluation::Harm> forward(Simulation& simulation, const WarningHandler& warn, const Workers& workers,
                                      const Deadline& deadline, const std::function<void()>& onFailure) {
  if (radios::isDense(simulation.network)) {
    // Once the deadline has come, the evaluator answers nothing either.
    simulation.network = dense_air::withFullestSets(simulation, workers, deadline).value_or(simulation.network);
  }
  const Network& network = simulation.network;
  const evaluation::Evaluator evaluator(network, evaluation::configurationOf(network, simulation.installed, warn));
  std::optional<IntactResult> intact = evaluator.intact(workers, deadline);
  std::size_t finished = 0;
  if (intact) {
    recordIntact(*intact, simulation);
    const auto record = [&](std::size_t f, const ScenarioResult& result) {
      recordFailure(f, result, simulation);
      ++finished;
      onFailure();
    };
    evaluator.afterFailures(evaluation::absentLinksOf(simulation.failures), workers, deadline, record,
                            simulation.commodities);
  }
  simulation.stopped = !intact || finished < simulation.failures.size();
  simulation.failures.resize(finished);
  return intact ? std::move(intact->harms) : std::vector<evaluation::Harm>();
}

Simulation blankSimulation(const Network& network, const SimulateOptions& options) {
  Simulation simulation{.network = network,
                        .failures = blankEntries<SimulatedFailure>(failuresToTry(network, options))};
  simulation.scenarioCount = simulation.failures.size();
  return simulation;
}

/// The other version may well lack a kind of failure, as it does before its risk groups are entered.
Simulation blankBefore(SimulateOptions options) {
  const Network& network = *options.against;
  std::erase_if(options.failures, [&](FailureKind kind) { return listFailures(network, kind).empty(); });
  options.onWarning = nullptr;
  return blankSimulation(network, options);
}

}  // namespace

Simulation run(const Network& network, const SimulateOptions& options, const Deadline& deadline) {
  Simulation simulation = blankSimulation(network, options);
  if (options.installed != nullptr)
    simulation.installed = routesToInstall(network, *options.installed, options.onWarning);
  Simulation before = options.against != nullptr ? blankBefore(options) : Simulation();
  const std::size_t steps = simulation.scenarioCount + before.scenarioCount + (options.best ? periodCount(network) : 0);
  std::size_t finished = 0;
  const auto onStep = [&] {
    if (options.onProgress) options.onProgress(++finished, steps);
  };
  const Workers workers(options.threads);
  const std::vector<evaluation::Harm> harms = forward(simulation, options.onWarning, workers, deadline, onStep);
  if (options.against != nullptr && !simulation.stopped) {
    forward(before, {}, workers, deadline, onStep);
    simulation.stopped = before.stopped;
    // Figures over some of its failures would flatter it.
    if (!before.stopped) simulation.before = std::make_shared<const Simulation>(std::move(before));
  }
  if (!options.best) return simulation;
  if (!simulation.stopped) findBest(simulation, harms, workers, deadline, onStep);
  if (simulation.stopped && simulation.whyNoBest.empty()) simulation.whyNoBest = "the run was stopped first";
  return simulation;
}

}  // namespace cglad::simulation
