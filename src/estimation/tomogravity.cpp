#include "estimation/tomogravity.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "estimation/projection.h"
#include "model/rules.h"

namespace cglad::estimation {
namespace {

constexpr double kPrecision = 1e-5;
/// Where totals are not measured, each round takes them from the estimate before it. More rounds than these raise the
/// error again.
constexpr int kRoundsForTotals = 3;
constexpr double kPrecisionForTotals = 1e-2;
/// A prior of 0 could never grow, so none is below this share of the mean.
constexpr double kLeastPrior = 1e-6;

/// For each node, what it sends and receives in all.
struct Totals {
  std::vector<double> sent;
  std::vector<double> received;
};

Totals totalsOf(const Network& network, std::span<const double> demands) {
  Totals totals{std::vector<double>(network.nodes().size()), std::vector<double>(network.nodes().size())};
  for (CommodityIndex c = 0; c < demands.size(); ++c) {
    totals.sent[network.commodities()[c].source] += demands[c];
    totals.received[network.commodities()[c].target] += demands[c];
  }
  return totals;
}

/// With gravity for those that are not stated.
std::vector<double> completed(std::vector<double> demands, const Network& network, const Totals& totals) {
  const double all = std::max(std::accumulate(totals.sent.begin(), totals.sent.end(), 0.0), kSmallestNumber);
  for (CommodityIndex c = 0; c < demands.size(); ++c) {
    const Commodity& ends = network.commodities()[c];
    if (demands[c] == kUnlimited) demands[c] = totals.sent[ends.source] * totals.received[ends.target] / all;
  }
  const double mean = std::accumulate(demands.begin(), demands.end(), 0.0) / static_cast<double>(demands.size());
  for (double& demand : demands) demand = std::max(demand, mean > 0 ? kLeastPrior * mean : kSmallestNumber);
  return demands;
}

}  // namespace

std::vector<double> estimateDemands(const Network& prior, const Counters& counters, const RoutingMatrix& matrix,
                                    std::size_t period, const Deadline& deadline) {
  std::vector<std::optional<double>> loads;
  std::size_t measuredTotals = 0;
  for (const Counter& counter : counters.all) {
    loads.push_back(counter.loads[period]);
    measuredTotals += counter.kind != CounterKind::Links && loads.back() ? 1 : 0;
  }
  std::vector<double> stated(prior.commodities().size());
  for (CommodityIndex c = 0; c < stated.size(); ++c)
    stated[c] = prior.periods().empty() ? prior.commodities()[c].demand : prior.periodDemands(c)[period];
  const auto unstated = static_cast<std::size_t>(std::ranges::count(stated, kUnlimited));

  Projection projection(matrix, loads);
  std::vector<double> demands(stated.size(), 1.0);
  // Measured totals leave no trace of what gravity took them to be.
  const bool needsTotals = unstated > 0 && (unstated < stated.size() || measuredTotals < 2 * prior.nodes().size());
  const std::vector<double> unknown(stated.size(), kUnlimited);
  for (int round = 0; needsTotals && round < kRoundsForTotals; ++round) {
    demands = projection.of(completed(unknown, prior, totalsOf(prior, demands)), kPrecisionForTotals, deadline);
  }
  demands = projection.of(completed(stated, prior, totalsOf(prior, demands)), kPrecision, deadline);
  for (double& demand : demands) demand = demand < kSmallestNumber ? 0 : std::min(demand, kLargestNumber);
  return demands;
}

}  // namespace cglad::estimation
