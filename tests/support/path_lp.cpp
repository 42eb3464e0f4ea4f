#include "support/path_lp.h"

#include <ClpSimplex.hpp>
#include <algorithm>
#include <map>

namespace cglad::test {
namespace {

constexpr double kFree = std::numeric_limits<double>::max();

/// Rows are the resources, then the commodities; column 0 is the level, and the others are paths.
class PathLp {
 public:
  PathLp(const Network& network, double limitShare, double limitPerLevel, const RouteLists& routes)
      : network_(network) {
    lp_.setLogLevel(0);
    lp_.setPrimalTolerance(1e-10);
    lp_.setDualTolerance(1e-10);
    lp_.resize(demandRow(network.commodities().size()), 0);
    std::map<int, double> level;
    for (int r = 0; r < demandRow(0); ++r) {
      lp_.setRowBounds(r, -kFree, limitShare * network.resources()[r].capacity);
      level[r] = -limitPerLevel * network.resources()[r].capacity;
    }
    addColumn(level);
    paths_.emplace_back();
    for (std::size_t c = 0; c < network.commodities().size(); ++c) {
      for (const ListedRoute& route : routes[c]) {
        std::map<int, double> entries{{demandRow(c), 1}};
        for (LinkIndex link = 0; link < links().size(); ++link) {
          if (route.shares[link] == 0) continue;
          for (const ResourceIndex r : links()[link].resources) {
            entries[static_cast<int>(r)] += links()[link].overhead * route.shares[link];
          }
        }
        addColumn(entries);
        paths_.emplace_back(c, route);
      }
    }
  }

  void boundFlow(std::size_t c, double least, double most) {
    lp_.setRowBounds(demandRow(c), least, std::min(most, kFree));
  }

  /// Minimises level x `levelCost` + the sum of flow x `pathCost(commodity, route)`.
  template <typename PathCost>
  Status minimise(double levelCost, PathCost pathCost) {
    lp_.setObjectiveCoefficient(0, levelCost);
    for (int p = 1; p < lp_.numberColumns(); ++p)
      lp_.setObjectiveCoefficient(p, pathCost(paths_[p].first, paths_[p].second));
    lp_.primal();
    if (lp_.isProvenOptimal()) return Status::Optimal;
    // Clp may give up on a program that is infeasible by rounding alone.
    return lp_.isProvenDualInfeasible() ? Status::Unbounded : Status::Infeasible;
  }
  [[nodiscard]] double least() const { return lp_.objectiveValue(); }

  void keepOptimum() {
    std::map<int, double> entries;
    for (int p = 0; p < lp_.numberColumns(); ++p) entries[p] = lp_.objective()[p];
    const auto [indices, values] = split(entries);
    lp_.addRow(static_cast<int>(indices.size()), indices.data(), values.data(), -kFree, least() + 1e-10);
  }

  /// Makes the commodity's row read flow - `perLevel` x level.
  void tieToLevel(std::size_t c, double perLevel) { lp_.modifyCoefficient(demandRow(c), 0, -perLevel, true); }
  void boundLevel(double least, double most) { lp_.setColumnBounds(0, least, std::min(most, kFree)); }

  double leastTotalDelay() {
    minimise(0, [&](std::size_t /*c*/, const ListedRoute& route) { return route.delay; });
    return least();
  }

 private:
  [[nodiscard]] std::span<const Link> links() const { return network_.links(); }
  [[nodiscard]] int demandRow(std::size_t c) const { return static_cast<int>(network_.resources().size() + c); }

  static std::pair<std::vector<int>, std::vector<double>> split(const std::map<int, double>& entries) {
    std::pair<std::vector<int>, std::vector<double>> lists;
    for (const auto& [index, value] : entries) {
      lists.first.push_back(index);
      lists.second.push_back(value);
    }
    return lists;
  }
  void addColumn(const std::map<int, double>& entries) {
    const auto [indices, values] = split(entries);
    lp_.addColumn(static_cast<int>(indices.size()), indices.data(), values.data());
  }

  const Network& network_;
  ClpSimplex lp_;
  std::vector<std::pair<std::size_t, ListedRoute>> paths_;
};

constexpr auto kCostless = [](std::size_t /*c*/, const ListedRoute& /*route*/) { return 0.0; };

/// Water-filling by the definition: raise all together, then try to raise each alone, and fix those that cannot rise.
Truth fillFairly(const Network& network, double alpha, const RouteLists& routes, double slack) {
  const auto commodities = network.commodities();
  std::vector<std::optional<double>> fixed(commodities.size());
  const auto makeLp = [&](bool tied, double level) {
    auto lp = std::make_unique<PathLp>(network, alpha, 0, routes);
    double cap = kFree;
    for (std::size_t c = 0; c < fixed.size(); ++c) {
      const double least = fixed[c].value_or(tied ? 0 : level * commodities[c].weight);
      lp->boundFlow(c, least * (1 - slack), fixed[c] || tied ? least : commodities[c].demand);
      if (fixed[c] || !tied) continue;
      lp->tieToLevel(c, commodities[c].weight);
      cap = std::min(cap, commodities[c].demand / commodities[c].weight);
    }
    lp->boundLevel(0, tied ? cap : 0);
    return lp;
  };
  while (std::ranges::find(fixed, std::optional<double>()) != fixed.end()) {
    const auto together = makeLp(true, 0);
    if (const Status status = together->minimise(-1, kCostless); status != Status::Optimal) return {status};
    const double level = -together->least();
    const auto alone = makeLp(false, level);
    for (std::size_t c = 0; c < fixed.size(); ++c) {
      if (fixed[c]) continue;
      const Status status =
          alone->minimise(0, [&](std::size_t own, const ListedRoute& /*route*/) { return own == c ? -1 : 0; });
      if (status != Status::Optimal) return {status};
      if (-alone->least() <= (level * commodities[c].weight) + 1e-7) fixed[c] = level * commodities[c].weight;
    }
  }
  Truth truth{.leastTotalDelay = makeLp(false, 0)->leastTotalDelay()};
  for (const std::optional<double> flow : fixed) {
    truth.fairFlows.push_back(*flow);
    truth.value += *flow;
  }
  return truth;
}

}  // namespace

Truth solveOverRoutes(const Network& network, Objective objective, double alpha, const RouteLists& routes) {
  if (objective == Objective::Fair) {
    // Shares always exist, so `Infeasible` can only mean that rounding took up the slack.
    const Truth truth = fillFairly(network, alpha, routes, 1e-10);
    return truth.status == Status::Infeasible ? fillFairly(network, alpha, routes, 1e-9) : truth;
  }
  const bool congestion = objective == Objective::Congestion;
  const bool throughput = objective == Objective::Throughput;
  PathLp lp(network, congestion ? 0 : alpha, congestion ? 1 : 0, routes);
  const auto commodities = network.commodities();
  for (std::size_t c = 0; c < commodities.size(); ++c) {
    lp.boundFlow(c, throughput ? 0 : commodities[c].demand, commodities[c].demand);
  }
  const Status status = lp.minimise(congestion ? 1 : 0, [&](std::size_t c, const ListedRoute& route) {
    double cost = 0;
    for (LinkIndex link = 0; objective == Objective::Cost && link < route.shares.size(); ++link) {
      cost += route.shares[link] * network.links()[link].cost;
    }
    return throughput ? -commodities[c].weight : cost;
  });
  if (status != Status::Optimal) return {status};
  const double value = throughput ? -lp.least() : lp.least();
  lp.keepOptimum();
  return {.value = value, .leastTotalDelay = lp.leastTotalDelay()};
}

Truth solveOverAllPaths(const Network& network, Objective objective, double alpha, const PathFilter& allows) {
  RouteLists routes(network.commodities().size());
  for (CommodityIndex c = 0; c < routes.size(); ++c) {
    for (const Path& path : feasiblePaths(network, c)) {
      if (!allows || allows(c, path)) routes[c].push_back(routeOfPath(network, path));
    }
  }
  return solveOverRoutes(network, objective, alpha, routes);
}

}  // namespace cglad::test
