#include "objectives/throughput.h"

#include <algorithm>
#include <numeric>

#include "engine/sums.h"
#include "engine/tolerances.h"
#include "objectives/end_cuts.h"
#include "objectives/least_delay.h"
#include "objectives/unbounded.h"

namespace cglad {
namespace {

/// Overloads of mere rounding are left, so that a whole demand stays whole.
constexpr double kFits = 1 + kRounding;
/// A demand worth this many times all capacities would turn the rounding of worth - price into a visible gap.
constexpr double kVastOffer = 1e3;
/// Earlier routes that serve this share of a demand most likely served all of it before it grew.
constexpr double kNearlyServed = 0.8;

/// For each link, the share of its flow that the most overloaded of its resources has room for. Empty if all fits.
std::vector<double> sharesThatFit(const Instance& instance, std::span<const double> loads,
                                  std::span<const double> limits) {
  if (peakRatio(loads, limits) <= kFits) return {};
  std::vector<double> room(instance.linkCount(), 1);
  for (LinkIndex link = 0; link < room.size(); ++link) {
    for (const Use& use : instance.uses(link)) {
      if (loads[use.resource] > limits[use.resource] * kFits) {
        room[link] = std::min(room[link], limits[use.resource] / loads[use.resource]);
      }
    }
  }
  return instance.leastOnVirtualLinks(std::move(room));
}

void sharesOfPaths(const PathTree& tree, std::span<const double> linkRoom, std::vector<double>& room) {
  if (linkRoom.empty()) {
    room.assign(tree.size(), 1);
    return;
  }
  tree.least(linkRoom, room);
}

/// Puts each demand on its first path, unless it alone would overload it.
void loadFirstPaths(const Context& context, const Terms& terms, Flows& flows) {
  const std::vector<double> linkRoom = context.instance.roomOnLinks(terms.limits);
  context.workers.forEach(flows.pools.size(), [&](std::size_t g, std::size_t /*worker*/) {
    std::vector<double> room;
    flows.pools[g].tree.least(linkRoom, room);
    for (Column& column : flows.pools[g].columns) {
      if (terms.demands[column.commodity] <= room[column.path]) column.flow = terms.demands[column.commodity];
    }
  });
}

void topUpNearlyServed(const Terms& terms, Flows& flows) {
  for (ColumnPool& pool : flows.pools) {
    forEachCommodity(pool.columns, [&](std::span<Column> columns) {
      double share = 0;
      for (const Column& column : columns) share += column.flow / terms.demands[column.commodity];
      if (share <= kNearlyServed) return;
      for (Column& column : columns) column.flow /= share;
    });
  }
}

void minimiseDelayAtThroughput(Task& task, Result& result) {
  const Instance& instance = task.context().instance;
  const double bound = *result.bound;
  const auto formulate = [&](double emphasis) {
    auto sum = std::make_unique<ThroughputFormulation>(task.engine.terms(task.options.alpha, instance.delays),
                                                       weightsOf(instance));
    for (CommodityIndex c = 0; c < instance.commodities.size(); ++c) {
      // Link costs need finite demands, and no flow comes near twice the bound.
      sum->terms.demands[c] = std::min(sum->terms.demands[c], 2 * bound / sum->terms.worths[c]);
      sum->terms.worths[c] *= emphasis;
    }
    return sum;
  };
  const auto valueOfRoutes = [&] {
    return dot(weightsOf(instance), incumbentFlowOfEach(instance, task.engine.flows()));
  };
  minimiseDelayByEmphasis(task, result, formulate, valueOfRoutes);
}

}  // namespace

ThroughputFormulation::ThroughputFormulation(Terms given, std::vector<double> worths) : Formulation(std::move(given)) {
  terms.worths = std::move(worths);
  maximises = true;
}

std::optional<double> ThroughputFormulation::bound(std::span<double> prices,
                                                   std::span<const double> leastPrices) const {
  // A commodity without a demand must not gain by any path, so the prices are scaled up until none does.
  double scale = 1;
  double largestOffer = 0;
  for (std::size_t c = 0; c < terms.demands.size(); ++c) {
    if (terms.demands[c] < kUnlimited) {
      largestOffer = std::max(largestOffer, terms.demands[c] * terms.worths[c]);
    } else if (leastPrices[c] > 0) {
      scale = std::max(scale, terms.worths[c] / leastPrices[c]);
    } else {
      return std::nullopt;
    }
  }
  const double paid = dot(terms.limits, prices);
  // A hair more on the prices makes the rounding in the terms of vast demands vanish.
  if (largestOffer > kVastOffer * paid) scale *= 1 + kRounding;
  double surplus = 0;
  for (std::size_t c = 0; c < terms.demands.size(); ++c) {
    if (terms.demands[c] == kUnlimited) continue;
    surplus += terms.demands[c] * std::max(0.0, terms.worths[c] - (scale * leastPrices[c]));
  }
  for (double& price : prices) price *= scale;
  return (scale * paid) + surplus;
}

std::optional<double> ThroughputFormulation::value(const Context& context, const Flows& flows,
                                                   std::span<const double> linkFlows) const {
  const std::vector<double> linkRoom = sharesThatFit(context.instance, context.instance.loads(linkFlows), terms.limits);
  std::vector<double> served(flows.pools.size());
  std::vector<std::vector<double>> rooms(context.workers.count());
  context.workers.forEach(served.size(), [&](std::size_t g, std::size_t worker) {
    sharesOfPaths(flows.pools[g].tree, linkRoom, rooms[worker]);
    double sum = 0;
    for (const Column& column : flows.pools[g].columns) {
      if (column.isServed()) sum += terms.worths[column.commodity] * column.flow * rooms[worker][column.path];
    }
    served[g] = sum;
  });
  return std::accumulate(served.begin(), served.end(), 0.0) - dot(terms.linkCosts, linkFlows);
}

void ThroughputFormulation::repair(const Context& context, Flows& flows, std::span<const double> loads) const {
  const std::vector<double> linkRoom = sharesThatFit(context.instance, loads, terms.limits);
  if (linkRoom.empty()) return;
  std::vector<std::vector<double>> rooms(context.workers.count());
  context.workers.forEach(flows.pools.size(), [&](std::size_t g, std::size_t worker) {
    sharesOfPaths(flows.pools[g].tree, linkRoom, rooms[worker]);
    for (Column& route : flows.pools[g].incumbent) route.flow *= rooms[worker][route.path];
  });
}

Result solveThroughput(Task& task) {
  Engine& engine = task.engine;
  const bool isCold = engine.flows().pools.empty();
  if (std::optional<Result> early = findFirstPathsIfBounded(engine)) return std::move(*early);
  const ThroughputFormulation throughput(engine.terms(task.options.alpha), weightsOf(task.context().instance));
  if (engine.wantsBalancing() && isCold) loadFirstPaths(task.context(), throughput.terms, engine.flows());
  if (engine.wantsBalancing() && task.options.start != nullptr) topUpNearlyServed(throughput.terms, engine.flows());
  Question question = task.question();
  if (!task.isScenario) question.firstPrices = priceUnlimitedEnds(task.context().instance, throughput.terms);
  Result result = resultOf(engine.solve(throughput, question), task);
  if (wantsLeastDelay(task, result)) minimiseDelayAtThroughput(task, result);
  return result;
}

}  // namespace cglad
