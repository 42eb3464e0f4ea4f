#include "planning/dense_air.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "evaluation/evaluator.h"
#include "evaluation/route_links.h"
#include "model/radios/overfull_sets.h"
#include "model/rules.h"
#include "rounding/solver.h"

namespace cglad::dense_air {
namespace {

/// The checker allows `kFeasibilityTolerance`, and sums in another order.
constexpr double kSpareAirtime = 0.9 * kFeasibilityTolerance;

std::vector<double> airtimesOf(const Solution& solution) {
  std::vector<double> airtimes = flowsOnLinks(solution);
  for (LinkIndex l = 0; l < airtimes.size(); ++l) {
    const Link& link = solution.network.links()[l];
    airtimes[l] = airtimes[l] > 0 ? airtimes[l] * link.overhead / link.rate : 0;
  }
  return airtimes;
}

Solution withoutRoutes(Solution solution) {
  solution.status = Status::Stopped;
  solution.value.reset();
  solution.gap.reset();
  solution.routing = {};
  solution.levels.clear();
  std::ranges::fill(solution.loads, 0);
  return solution;
}

Solution solveUntilAirHolds(Network network, SolveOptions options, const Deadline& deadline) {
  const Workers workers(options.threads);
  for (Solution solution;; options.start = &solution) {
    // The search for few routes would go on to the time limit, and leave none for the next round.
    const bool takesHalf = options.maxRoutes && deadline.hasTimeLimit();
    solution = rounding::solve(network, options, deadline.movedBy(takesHalf ? -deadline.secondsLeft() / 2 : 0));
    if (!solution.value) return solution;
    const double share = options.objective == Objective::Congestion ? *solution.value : options.alpha;
    const std::optional<radios::LinkSets> overfull = radios::findOverfullSets(
        network, airtimesOf(solution), share + (kSpareAirtime * std::max(1.0, share)), workers, deadline);
    if (!overfull) return withoutRoutes(std::move(solution));
    network = radios::withSets(network, *overfull);
    if (network.resources().size() > solution.network.resources().size()) continue;
    if (overfull->empty()) return solution;
    throw Error("numerical trouble: rounding keeps the routes from fitting into the airtime");
  }
}

}  // namespace

Solution solve(const Network& network, const SolveOptions& options, const Deadline& deadline) {
  if (!options.maxRoutes) return solveUntilAirHolds(network, options, deadline);
  // Split routes find most of the sets, and much sooner.
  SolveOptions split = options;
  split.maxRoutes.reset();
  return solveUntilAirHolds(solveUntilAirHolds(network, split, deadline).network, options, deadline);
}

std::optional<Network> withFullestSets(const Simulation& simulation, const Workers& workers, const Deadline& deadline) {
  Network network = simulation.network;
  const Network apart = radios::withLinksApart(network);
  const std::size_t resources = apart.resources().size();
  std::vector<double> airtimes(network.links().size());
  const auto fullestKnown = [&] {
    double peak = 0;
    for (const detail::AirtimeSet& set : radios::airOf(network)->sets) {
      double sum = 0;
      for (const LinkIndex l : set.links) sum += airtimes[l];
      peak = std::max(peak, sum / network.resources()[network.links()[set.links.front()].resources.back()].capacity);
    }
    return peak;
  };
  const auto addSets = [&](const evaluation::ScenarioResult& result) {
    for (std::size_t first = 0; first < result.utilisations.size(); first += resources) {
      for (LinkIndex l = 0; l < airtimes.size(); ++l) {
        if (isWireless(network.links()[l]))
          airtimes[l] = result.utilisations[first + apart.links()[l].resources.back()];
      }
      for (std::size_t known = 0; known < network.resources().size();) {
        known = network.resources().size();
        const auto fuller =
            radios::findOverfullSets(network, airtimes, fullestKnown() * (1 + kSpareAirtime), workers, deadline);
        if (fuller && !fuller->empty()) network = radios::withSets(network, {fuller->front()});
      }
    }
  };
  const evaluation::Evaluator evaluator(apart, evaluation::configurationOf(apart, simulation.installed),
                                        evaluation::Detail::AllUtilisations);
  if (const std::optional<evaluation::IntactResult> intact = evaluator.intact(workers, deadline)) addSets(*intact);
  evaluator.afterFailures(evaluation::absentLinksOf(simulation.failures), workers, deadline,
                          [&](std::size_t /*failure*/, evaluation::ScenarioResult& result) { addSets(result); });
  return deadline.reached() ? std::nullopt : std::optional(network);
}

}  // namespace cglad::dense_air
