#include "api/solve_checks.h"

#include <fmt/format.h>

#include <algorithm>

#include "api/preconditions.h"
#include "base/text.h"
#include "model/metrics.h"
#include "model/path_rules.h"
#include "model/purchases/upgrades.h"
#include "model/radios/air.h"
#include "model/reach/least_delay.h"
#include "model/rules.h"
#include "model/segments.h"
#include "options/rows.h"

namespace cglad {
namespace {

void checkMethod(const SolveOptions& options) {
  if (options.method == Method::Auto) return;
  const std::string_view method = toString(options.method);
  if (options.objective != Objective::Throughput) {
    throw InputError(fmt::format("the method {} serves the objective throughput alone; use the method auto for {}",
                                 method, toString(options.objective)));
  }
  if (options.thenDelay || options.start != nullptr) {
    throw InputError(fmt::format("the method {} does not take {}; use the method auto", method,
                                 options.thenDelay ? "--then-delay" : "--start"));
  }
}

void checkRouterLimits(const Network& network, const SolveOptions& options) {
  for (const auto& [flag, limit] : {std::pair("--max-routes", options.maxRoutes), {"--segments", options.segments}}) {
    if (!limit || options.method == Method::Auto) continue;
    throw InputError(
        fmt::format("the method {} does not take {}; use the method auto", toString(options.method), flag));
  }
  if (!options.segments) return;
  if (options.objective == Objective::Fair) {
    throw InputError(
        "--segments does not serve the objective fair; use throughput, congestion or cost, or --max-routes alone");
  }
  checkSizeForSegments(network);
}

void checkSuits(const Network& network, Objective objective) {
  if (!mustRouteAll(objective)) return;
  checkAllHaveDemands(
      network, fmt::format("the objective {} routes all demands; give it one, or use the objective throughput or fair",
                           toString(objective)));
  if (objective == Objective::Cost && std::ranges::all_of(network.links(), [](const Link& l) { return l.cost == 0; })) {
    throw InputError("the objective cost needs links with a cost or a delay, and none has either; give them one");
  }
}

void checkKeepsRules(const Network& network, Method method) {
  if (method == Method::Auto || !hasPathRules(network)) return;
  throw InputError(fmt::format("the method {} knows no hop limits or exclusions (max_hops, avoid); use the method auto",
                               toString(method)));
}

}  // namespace

void checkSolvable(const Network& network, const SolveOptions& options) {
  checkCapacitiesStated(network);
  options::checkRanges(options);
  checkMethod(options);
  checkKeepsRules(network, options.method);
  if (options.method != Method::Auto) radios::checkNotDense(network, "this method");
  checkSuits(network, options.objective);
  checkRouterLimits(network, options);
  // For its warning about links that have none.
  if (options.segments) linkMetrics(network, options.onWarning);
}

void warnOfUnroutable(const Solution& solution, const SolveOptions& options) {
  if (options.onWarning && !solution.unroutable.empty()) {
    options.onWarning(describeUnroutable(solution.network, solution.unroutable));
  }
}

}  // namespace cglad
