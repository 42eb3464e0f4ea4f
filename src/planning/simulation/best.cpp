#include "planning/simulation/best.h"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "base/text.h"
#include "igp/traffic.h"
#include "model/naming/names.h"
#include "model/radios/air.h"
#include "model/scenarios.h"
#include "objectives/solver.h"
#include "planning/dense_air.h"

namespace cglad::simulation {
namespace {

/// What is cut off loads nothing today, so the best routing need not carry it either.
std::vector<double> carriedDemands(const Simulation& simulation, const evaluation::Harm& harm, std::size_t period) {
  std::vector<double> demands(simulation.commodities.size());
  for (CommodityIndex c = 0; c < demands.size(); ++c) demands[c] = igp::amountSent(simulation.network, c, period);
  for (const CommodityIndex c : harm.cutOff) demands[c] = 0;
  return demands;
}

/// Says which commodities have traffic and no feasible path. Empty if there are none.
std::string describeHopeless(const Engine& engine) {
  std::vector<CommodityIndex> hopeless = engine.unroutable();
  std::erase_if(hopeless, [&](CommodityIndex c) { return engine.demand(c) == 0; });
  if (hopeless.empty()) return {};
  return fmt::format("no routing is feasible: {} late on every path, {}{}; --skip-unroutable leaves such traffic out",
                     counted(hopeless.size(), "commodity is", "commodities are"), hopeless.size() > 1 ? "such as " : "",
                     Names(engine.context().instance.network).commodity(hopeless.front()).quoted());
}

/// From where the last period left the engine. Without a value, `trouble` says why, unless it was stopped.
Result solvePeriod(Engine& engine, std::vector<double> demands) {
  const SolveOptions options{.objective = Objective::Congestion};
  engine.setDemands(std::move(demands));
  try {
    if (!engine.findFirstPaths()) return {.status = Status::Stopped};
    if (std::string why = describeHopeless(engine); !why.empty()) {
      return {.status = Status::Infeasible, .trouble = std::move(why)};
    }
    Task task{.engine = engine, .options = options, .isScenario = true};
    return solveTask(task);
  } catch (const Error& error) {
    engine.forgetSolves();
    return {.status = Status::Unproved, .trouble = error.what()};
  }
}

/// The same for a dense mesh, whose resources change as it is solved.
Result solveDensePeriod(const Network& network, const Changes& period, const Workers& workers,
                        const Deadline& deadline) {
  const SolveOptions options{.objective = Objective::Congestion, .threads = static_cast<int>(workers.count())};
  try {
    const Solution solution = dense_air::solve(network.with(period), options, deadline);
    const bool isHopeless = solution.status == Status::Infeasible;
    return {.status = solution.status,
            .value = solution.value,
            .trouble = isHopeless ? "no routing is feasible: some traffic is late on every path" : ""};
  } catch (const Error& error) {
    return {.status = Status::Unproved, .trouble = error.what()};
  }
}

}  // namespace

void findBest(Simulation& simulation, std::span<const evaluation::Harm> harms, const Workers& workers,
              const Deadline& deadline, const std::function<void()>& onPeriod) {
  const Network& network = simulation.network;
  // The solver wants a demand on every commodity, although each period then sets its own.
  const Instance instance(network.with({.demands = carriedDemands(simulation, harms.front(), 0)}), workers, deadline);
  Engine engine({instance, workers, deadline});
  const std::vector<Phase> phases = listPhases(network);
  double highest = 0;
  for (std::size_t p = 0; p < simulation.periods.size(); ++p) {
    const std::size_t phase = phaseOf(phases, p);
    engine.setAbsentLinks(phases[phase].down);
    std::vector<double> demands = carriedDemands(simulation, harms[phase], p);
    const Result result =
        radios::isDense(network)
            ? solveDensePeriod(network, {.removedLinks = phases[phase].down, .demands = demands}, workers, deadline)
            : solvePeriod(engine, std::move(demands));
    if (result.status == Status::Stopped) {
      simulation.stopped = true;
      return;
    }
    if (result.status == Status::Optimal) {
      // Today's routing, if it is feasible, may be nearer to the optimum than the solver's gap.
      SimulatedPeriod& period = simulation.periods[p];
      period.best = harms[phase].late.empty() ? std::min(*result.value, period.value) : *result.value;
      highest = std::max(highest, *period.best);
    } else if (simulation.whyNoBest.empty()) {
      const bool namesPeriod = network.periods().size() > 1;
      simulation.whyNoBest =
          (namesPeriod ? fmt::format("in {}, ", inQuotes(network.periods()[p])) : "") + result.trouble;
    }
    onPeriod();
  }
  if (simulation.whyNoBest.empty()) simulation.best = highest;
}

}  // namespace cglad::simulation
