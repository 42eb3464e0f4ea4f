#include "rounding/goal.h"

#include "engine/sums.h"
#include "engine/tolerances.h"
#include "objectives/task.h"

namespace cglad::rounding {

Goal::Goal(const Engine& given, const SolveOptions& solveOptions)
    : engine(given),
      context(given.context()),
      options(solveOptions),
      mostRoutes(options.maxRoutes ? static_cast<std::size_t>(*options.maxRoutes) : SIZE_MAX),
      limits(engine.capacities().begin(), engine.capacities().end()) {
  if (options.objective == Objective::Cost) linkCosts = costsOf(context.instance);
  virtualCosts = context.instance.linkPrices(engine.presentLinkCosts(linkCosts), {});
  if (options.objective == Objective::Congestion) return;
  for (double& limit : limits) limit *= options.alpha;
}

std::optional<double> Goal::valueOf(const Flows& routes) const {
  const std::vector<double> onLinks = linkFlows(context, routes);
  const double peak = peakRatio(context.instance.loads(onLinks), limits);
  if (options.objective == Objective::Congestion) return peak;
  if (peak > 1 + kOverloadTolerance) return std::nullopt;
  if (options.objective == Objective::Cost) return dot(linkCosts, onLinks);
  const bool isWeighted = options.objective == Objective::Throughput;
  long double served = 0;
  for (const ColumnPool& pool : routes.pools) {
    for (const Column& route : pool.columns) {
      served += route.flow * (isWeighted ? context.instance.commodities[route.commodity].weight : 1);
    }
  }
  return static_cast<double>(served);
}

}  // namespace cglad::rounding
