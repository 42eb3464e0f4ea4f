#include "objectives/solver.h"

#include "model/least_delay.h"
#include "objectives/routes.h"
#include "objectives/start.h"
#include "objectives/task.h"

namespace cglad {

Solution solveToSolution(Task& task) {
  const Network& network = task.context.instance.network;
  const SolveOptions& options = task.options;
  if (options.start != nullptr && task.rules == nullptr) adoptStart(task, *options.start);
  Result result = solveTask(task);
  Solution solution{.network = network,
                    .status = result.status,
                    .objective = options.objective,
                    .method = options.method,
                    .alpha = options.alpha,
                    .gapTolerance = options.gap,
                    .thenDelay = options.thenDelay,
                    .value = result.value,
                    .bound = result.bound,
                    .gap = result.gap,
                    .loads = std::vector<double>(network.resources().size()),
                    .prices = std::move(result.prices),
                    .levels = std::move(result.levels),
                    .unbounded = std::move(result.unbounded)};
  if (result.value) {
    dropDust(task.context, task.flows, options.objective == Objective::Throughput);
    solution.routing = collectRoutes(task.context, task.flows);
    solution.loads = collectLoads(task.context, task.flows);
  }
  for (ResourceIndex r = 0; r < solution.prices.size() && result.status == Status::Infeasible; ++r) {
    if (solution.prices[r] > 0) solution.tooSmall.push_back(r);
  }
  const std::vector<double> delays = leastDelays(network, task.unroutable, options.threads);
  for (std::size_t i = 0; i < delays.size(); ++i) solution.unroutable.push_back({task.unroutable[i], delays[i]});
  return solution;
}

Solution solveExactly(const Network& network, const SolveOptions& options, const Deadline& deadline,
                      Balancing balancing, std::span<const Attempt> attempts) {
  const Workers workers(options.threads);
  const Instance instance(network, workers, deadline);
  Task task{.context = {instance, workers, deadline}, .options = options, .balancing = balancing, .attempts = attempts};
  return solveToSolution(task);
}

Solution solveByRules(const Network& network, const SolveOptions& options, const Deadline& deadline,
                      const PricingRules& rules) {
  const Workers workers(options.threads);
  const Instance instance(network, workers, deadline, /*withCorridors=*/false);
  Task task{
      .context = {instance, workers, deadline}, .options = options, .balancing = Balancing::Never, .rules = &rules};
  return solveToSolution(task);
}

}  // namespace cglad
