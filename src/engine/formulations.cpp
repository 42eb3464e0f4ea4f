#include "engine/formulations.h"

#include <algorithm>
#include <numeric>

#include "model/rules.h"

namespace cglad {
namespace {

/// Overloads of mere rounding are left, so that a whole demand stays whole.
constexpr double kFits = 1 + 1e-12;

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
  return room;
}

void sharesOfPaths(const PathTree& tree, std::span<const double> linkRoom, std::vector<double>& room) {
  if (linkRoom.empty()) {
    room.assign(tree.size(), 1);
    return;
  }
  tree.least(linkRoom, room);
}

}  // namespace

double peakRatio(std::span<const double> loads, std::span<const double> limits) {
  double peak = 0;
  for (std::size_t r = 0; r < loads.size(); ++r) {
    if (limits[r] > 0) peak = std::max(peak, loads[r] / limits[r]);
  }
  return peak;
}

double dot(std::span<const double> a, std::span<const double> b) {
  long double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (a[i] != 0 && b[i] != 0) sum += a[i] * b[i];
  }
  return static_cast<double>(sum);
}

ThroughputFormulation::ThroughputFormulation(Terms terms, std::vector<double> commodityWorths)
    : Formulation(std::move(terms)) {
  worths = std::move(commodityWorths);
  maximises = true;
}

std::optional<double> ThroughputFormulation::bound(std::span<double> prices,
                                                   std::span<const double> leastPrices) const {
  double scale = 1;
  double largestOffer = 0;
  for (std::size_t c = 0; c < demands.size(); ++c) {
    if (demands[c] < kUnlimited) {
      largestOffer = std::max(largestOffer, demands[c] * worths[c]);
    } else if (leastPrices[c] > 0) {
      scale = std::max(scale, worths[c] / leastPrices[c]);
    } else {
      return std::nullopt;
    }
  }
  const double paid = dot(limits, prices);
  // A demand far above the capacities would turn the rounding of worth - leastPrice into a gap. A hair more on the
  // prices makes such terms vanish.
  if (largestOffer > 1e3 * paid) scale *= 1 + 1e-12;
  double surplus = 0;
  for (std::size_t c = 0; c < demands.size(); ++c) {
    if (demands[c] < kUnlimited) surplus += demands[c] * std::max(0.0, worths[c] - (scale * leastPrices[c]));
  }
  for (double& price : prices) price *= scale;
  return (scale * paid) + surplus;
}

std::optional<double> ThroughputFormulation::value(const Context& context, const Flows& flows,
                                                   std::span<const double> linkFlows) const {
  const std::vector<double> linkRoom = sharesThatFit(context.instance, context.instance.loads(linkFlows), limits);
  std::vector<double> served(flows.size());
  std::vector<std::vector<double>> rooms(context.workers.count());
  context.workers.forEach(flows.size(), [&](std::size_t g, std::size_t worker) {
    sharesOfPaths(flows[g].tree, linkRoom, rooms[worker]);
    double sum = 0;
    for (const Column& column : flows[g].columns) {
      if (column.isServed()) sum += worths[column.commodity] * column.flow * rooms[worker][column.path];
    }
    served[g] = sum;
  });
  return std::accumulate(served.begin(), served.end(), 0.0) - dot(linkCosts, linkFlows);
}

void ThroughputFormulation::repair(const Context& context, Flows& flows, std::span<const double> loads) const {
  const std::vector<double> linkRoom = sharesThatFit(context.instance, loads, limits);
  if (linkRoom.empty()) return;
  std::vector<std::vector<double>> rooms(context.workers.count());
  context.workers.forEach(flows.size(), [&](std::size_t g, std::size_t worker) {
    sharesOfPaths(flows[g].tree, linkRoom, rooms[worker]);
    for (Column& route : flows[g].best) route.flow *= rooms[worker][route.path];
  });
}

CongestionFormulation::CongestionFormulation(Terms terms) : Formulation(std::move(terms)) {
  limitGrowth = std::exchange(limits, std::vector<double>(limits.size()));
  levelCost = 1;
}

std::optional<double> CongestionFormulation::bound(std::span<double> prices,
                                                   std::span<const double> leastPrices) const {
  const double paid = dot(limitGrowth, prices);
  if (paid == 0) return 0;
  for (double& price : prices) price /= paid;
  return dot(demands, leastPrices) / paid;
}

std::optional<double> CongestionFormulation::value(const Context& context, const Flows& /*flows*/,
                                                   std::span<const double> linkFlows) const {
  return peakRatio(context.instance.loads(linkFlows), limitGrowth);
}

std::optional<double> CostFormulation::bound(std::span<double> prices, std::span<const double> leastPrices) const {
  const double routed = dot(demands, leastPrices);
  const double proved = routed - dot(limits, prices);
  return std::abs(proved) <= kZeroBoundTolerance * routed ? 0 : proved;
}

std::optional<double> CostFormulation::value(const Context& context, const Flows& /*flows*/,
                                             std::span<const double> linkFlows) const {
  if (peakRatio(context.instance.loads(linkFlows), limits) > 1 + kOverloadTolerance) return std::nullopt;
  return dot(linkCosts, linkFlows);
}

}  // namespace cglad
