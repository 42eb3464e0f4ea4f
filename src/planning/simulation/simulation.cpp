#include "planning/simulation/simulation.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "evaluation/failure_sweep.h"
#include "evaluation/intact.h"
#include "model/scenarios.h"
#include "planning/simulation/best.h"

namespace cglad::simulation {
namespace {

using evaluation::exceeds;
using evaluation::IntactResult;
using evaluation::PeakLoad;
using evaluation::ScenarioResult;
using evaluation::Setting;

/// The highest utilisation of a scenario.
struct Fullest {
  double value = 0;
  std::size_t period = 0;
  std::optional<ResourceIndex> resource;
};

Fullest findFullest(const Setting& setting, std::span<const PeakLoad> peaks) {
  Fullest fullest;
  for (ResourceIndex r = 0; r < peaks.size(); ++r) {
    const double value = setting.utilisation(r, peaks[r].load);
    const bool tiesEarlier = !exceeds(fullest.value, value) && peaks[r].period < fullest.period;
    if (exceeds(value, fullest.value) || tiesEarlier) fullest = {value, peaks[r].period, r};
  }
  return fullest;
}

void recordIntact(const Setting& setting, IntactResult intact, Simulation& simulation) {
  const Fullest fullest = findFullest(setting, intact.peaks);
  simulation.value = fullest.value;
  simulation.worst = {{.period = fullest.period}, fullest.value};
  simulation.late = std::move(intact.late);
  simulation.cutOff = std::move(intact.cutOff);
  for (const auto& [load, period] : intact.peaks) {
    simulation.resources.push_back({load, period, {{.period = period}, load}});
  }
  simulation.commodities.reserve(intact.delays.size());
  for (const double delay : intact.delays) simulation.commodities.push_back({delay, delay});
  // In a tie, the value is that of the first resource, which may be the lower by a rounding error.
  for (const double peak : intact.periodPeaks) simulation.periods.push_back({std::min(peak, fullest.value)});
}

void recordFailure(const Setting& setting, std::size_t f, ScenarioResult& result, Simulation& simulation) {
  const auto offer = [f](WorstCase& worst, double value, std::size_t period) {
    if (exceeds(value, worst.value)) worst = {{f, period}, value};
  };
  for (std::size_t r = 0; r < result.peaks.size(); ++r) {
    offer(simulation.resources[r].worstLoad, result.peaks[r].load, result.peaks[r].period);
  }
  const Fullest fullest = findFullest(setting, result.peaks);
  offer(simulation.worst, fullest.value, fullest.period);
  SimulatedFailure& failure = simulation.failures[f];
  failure.value = fullest.value;
  failure.period = fullest.period;
  failure.fullest = fullest.resource;
  failure.late = std::move(result.late);
  failure.cutOff = std::move(result.cutOff);
}

/// All but the best routing. Calls `onFailure` as each is finished.
void forward(Simulation& simulation, const WarningHandler& warn, const Workers& workers, const Deadline& deadline,
             const std::function<void()>& onFailure) {
  const Setting setting(simulation.network, warn);
  std::size_t finished = 0;
  if (std::optional<IntactResult> intact = simulateIntact(setting, workers, deadline)) {
    recordIntact(setting, std::move(*intact), simulation);
    const auto record = [&](std::size_t f, ScenarioResult& result) {
      recordFailure(setting, f, result, simulation);
      ++finished;
      onFailure();
    };
    simulateFailures(setting, evaluation::outagesOf(simulation.failures), workers, deadline, simulation.commodities,
                     record);
  }
  simulation.stopped = !simulation.value || finished < simulation.failures.size();
  simulation.failures.resize(finished);
}

}  // namespace

Simulation run(const Network& network, const SimulateOptions& options, const Deadline& deadline) {
  Simulation simulation{
      .network = network,
      .failures = blankEntries<SimulatedFailure>(failuresAskedFor(network, options.failures, options.onWarning))};
  simulation.scenarioCount = simulation.failures.size();
  const std::size_t steps = simulation.scenarioCount + (options.best ? igp::periodCount(network) : 0);
  std::size_t finished = 0;
  const auto onStep = [&] {
    if (options.onProgress) options.onProgress(++finished, steps);
  };
  const Workers workers(options.threads);
  forward(simulation, options.onWarning, workers, deadline, onStep);
  if (!options.best) return simulation;
  if (!simulation.stopped) findBest(simulation, workers, deadline, onStep);
  if (simulation.stopped && simulation.whyNoBest.empty()) simulation.whyNoBest = "the run was stopped first";
  return simulation;
}

}  // namespace cglad::simulation
