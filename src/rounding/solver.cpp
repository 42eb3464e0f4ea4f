#include "rounding/solver.h"

#include "objectives/solver.h"
#include "objectives/start.h"
#include "rounding/fair_routes.h"
#include "rounding/fewer_policies.h"
#include "rounding/fractional.h"
#include "rounding/search.h"

namespace cglad::rounding {
namespace {

Result findRoutes(Task& task, bool persists) {
  if (!task.options.maxRoutes) return solveFractionally(task);
  return task.options.objective == Objective::Fair ? searchForFairRoutes(task, persists)
                                                   : searchForRoutes(task, persists);
}

}  // namespace

std::optional<SegmentChoice> segmentChoice(const SolveOptions& options, std::span<const LinkIndex> absentLinks) {
  if (!options.segments) return std::nullopt;
  return SegmentChoice{static_cast<std::uint32_t>(*options.segments), absentLinks};
}

Solution solve(const Network& network, const SolveOptions& options, const Deadline& deadline) {
  const Workers workers(options.threads);
  const Instance instance(network, workers, deadline, segmentChoice(options));
  Engine engine({instance, workers, deadline});
  Task task{engine, options};
  return solveWithinLimits(task, deadline.hasTimeLimit());
}

Solution solveWithinLimits(Task& task, bool persists) {
  const SolveOptions& options = task.options;
  if (!options.maxRoutes && !options.segments) return solveToSolution(task);
  if (options.start != nullptr) adoptStart(task.engine, *options.start, options.objective);
  Result result = findRoutes(task, persists);
  if (options.segments && result.value && result.status != Status::Unproved) {
    simplifySegments(task, result, Simplifying::SingleSegmentsToo);
  }
  return toSolution(task, std::move(result));
}

Result solveScenario(Task& task) { return findRoutes(task, /*persists=*/false); }

}  // namespace cglad::rounding
