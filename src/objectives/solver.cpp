#include "objectives/solver.h"

#include <algorithm>
#include <array>

#include "model/reach/least_delay.h"
#include "model/reach/shortest_paths.h"
#include "objectives/congestion.h"
#include "objectives/cost.h"
#include "objectives/fair/fair.h"
#include "objectives/routes.h"
#include "objectives/start.h"
#include "objectives/throughput.h"
#include "verify/verify_in_time.h"

namespace cglad {
namespace {

struct ObjectiveSolver {
  Result (*solve)(Task&);
  std::size_t attempts;  ///< How many ways it knows; see `Task::attempt`.
};

/// In the order of `Objective`.
constexpr std::array<ObjectiveSolver, 4> kSolvers{
    {{solveThroughput, 2}, {solveCongestion, 2}, {solveCost, 2}, {solveFair, kFairAttempts}}};

/// Makes each attempt once, until `accepts` one that is free of numerical trouble. Returns the last.
Result makeAttempts(Task& task, const std::function<bool(const Result&)>& accepts) {
  const ObjectiveSolver& solver = kSolvers.at(static_cast<std::size_t>(task.options.objective));
  for (;; ++task.attempt) {
    Result result = solver.solve(task);
    if (result.status != Status::Unproved && accepts(result)) return result;
    if (task.attempt + 1 < solver.attempts) {
      task.engine.forgetSolves();
      continue;
    }
    if (result.status == Status::Unproved) return result;
    return {.status = Status::Unproved, .trouble = describeTrouble(std::nullopt, task)};
  }
}

/// The rounding of later levels can spoil the proof of an earlier one, so the checker has the last word on them. If
/// time runs out before it has spoken, the solution is a stopped one.
bool confirmLevels(Solution& solution, const Task& task) {
  if (solution.levels.empty() || solution.status == Status::Stopped) return true;
  solution.gap = task.options.gap;
  const std::optional<Verdict> verdict = verifyInTime(solution, task.options.threads, task.context().deadline);
  solution.gap = verdict ? verdict->gap : std::nullopt;
  if (verdict && verdict->accepted) return true;
  // Its routes are still good, but nothing is claimed of them.
  solution.status = Status::Stopped;
  solution.gap.reset();
  solution.levels.clear();
  return !verdict;
}

}  // namespace

Solution solveExactly(const Network& network, const SolveOptions& options, const Deadline& deadline) {
  const Workers workers(options.threads);
  const Instance instance(network, workers, deadline);
  Engine engine({instance, workers, deadline});
  Task task{engine, options};
  return solveToSolution(task);
}

Solution solveToSolution(Task& task) {
  if (task.options.start != nullptr) adoptStart(task.engine, *task.options.start, task.options.objective);
  std::optional<Solution> solution;
  const Result last = makeAttempts(task, [&](const Result& result) {
    // An attempt that was cut short has less to show than the whole one before it.
    if (solution && result.status == Status::Stopped) return true;
    solution = toSolution(task, result);
    return confirmLevels(*solution, task);
  });
  if (last.status == Status::Unproved) throw Error(last.trouble);
  return std::move(*solution);
}

Result solveTask(Task& task) {
  return makeAttempts(task, [](const Result& /*result*/) { return true; });
}

bool explainUnroutable(Task& task) {
  const Context& context = task.context();
  const Network& network = context.instance.network;
  const auto& commodities = task.engine.unroutable();
  if (std::ranges::equal(task.explained, commodities, {}, &Unroutable::commodity)) return true;
  try {
    task.explained = explainUnroutable(network, commodities, task.options.threads, context.deadline);
    if (task.options.segments) blameSegments(network, task.explained, task.options.threads, context.deadline);
    return true;
  } catch (const DeadlineReached&) {
    task.explained.clear();
    return false;
  }
}

Solution toSolution(Task& task, Result result) {
  if (result.status == Status::Unproved) throw Error(result.trouble);
  if (!explainUnroutable(task)) {
    // Without a value, what it has found rests on the account that is missing.
    if (!result.value) result = {};
    result.status = Status::Stopped;
  }
  const Context& context = task.context();
  const Network& network = context.instance.network;
  const SolveOptions& options = task.options;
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
                    .unbounded = std::move(result.unbounded),
                    .maxRoutes = options.maxRoutes,
                    .segments = options.segments};
  if (result.value) {
    Flows& flows = task.engine.flows();
    dropDust(context, flows, options.objective == Objective::Throughput);
    solution.routing = collectRoutes(context, flows);
    solution.loads = collectLoads(context, flows);
  }
  for (ResourceIndex r = 0; r < solution.prices.size() && result.status == Status::Infeasible; ++r) {
    if (solution.prices[r] > 0) solution.tooSmall.push_back(r);
  }
  solution.unroutable = task.explained;
  return solution;
}

}  // namespace cglad
