#include "rounding/route_program.h"

#include <algorithm>
#include <cmath>

#include "engine/fixed_pricer.h"
#include "engine/tolerances.h"
#include "lp/binary_program.h"
#include "rounding/route_list.h"
#include "rounding/routings.h"

namespace cglad::rounding {
namespace {

constexpr std::size_t kMostListedRoutes = 3000;
/// A routing must be better than the best known by this share, which is above Cbc's tolerances.
constexpr double kLeastImprovement = 1e-8;

/// For each route, a column for its share of the most flow that it could have, and one for whether it is taken. Where
/// a commodity must send all its demand on one route, these are the same.
class RouteProgram {
 public:
  RouteProgram(const Goal& goal, const Known& known)
      : goal_(goal),
        known_(known),
        size_(std::max(known.best.value_or(0), known.bound)),
        isWhole_(goal.routesAll() && goal.mostRoutes == 1) {
    if (size_ == 0) size_ = 1;
    const bool minimisesPeak = goal.options.objective == Objective::Congestion;
    limits_ = goal.limits;
    // Under `congestion` the first column is the peak, as a share of the best known.
    if (minimisesPeak) addColumn(1, /*isContinuous=*/true);
    for (double& limit : limits_) {
      const int row = addRow({.upper = minimisesPeak ? 0.0 : 1.0});
      if (!minimisesPeak) continue;
      limit *= size_;
      program_.entries.push_back({row, 0, -1});
    }
    if (known.best) program_.cutoff = ((goal.routesAll() ? 1 : -1) * *known.best / size_) - kLeastImprovement;
  }

  /// False if there are too many routes.
  bool addAllRoutes() {
    const Instance& instance = goal_.context.instance;
    const std::vector<double> linkPrices =
        instance.linkPrices(goal_.engine.presentLinkCosts(goal_.linkCosts), known_.prices);
    RouteLister lister(goal_, linkPrices);
    std::vector<double> pathPrices;
    for (std::size_t g = 0; g < instance.groups.size(); ++g) {
      const ColumnPool& pool = known_.fractional.pools[g];
      pool.tree.sum(linkPrices, pathPrices);
      for (std::span rest(pool.columns); !rest.empty();) {
        const Column& first = takeColumns(rest, rest.front().commodity).front();
        auto routes =
            lister.list(instance.groups[g], first.commodity, mostPrice(first.commodity, pathPrices[first.path]));
        if (!routes || options_.size() + routes->size() > kMostListedRoutes) return false;
        addCommodity(g, first.commodity, *routes);
      }
    }
    return !options_.empty();
  }

  Chosen solve(double mostWork) {
    program_.mostNodes = static_cast<int>(std::min(mostWork / static_cast<double>(program_.costs.size()), 1e9));
    const MipResult result = cglad::solve(program_, goal_.context.deadline);
    Chosen chosen{.isOptimal = result.status == MipStatus::Optimal || result.status == MipStatus::Infeasible};
    if (!result.ones.empty()) chosen.routes = routesOf(result.ones);
    return chosen;
  }

 private:
  struct Option {
    std::size_t group;
    CommodityIndex commodity;
    LinkPath links;
    int takenColumn;
  };

  int addRow(BinaryProgram::Row row) {
    program_.rows.push_back(row);
    return static_cast<int>(program_.rows.size()) - 1;
  }

  int addColumn(double cost, bool isContinuous) {
    const auto column = static_cast<int>(program_.costs.size());
    program_.costs.push_back(cost);
    if (isContinuous) program_.continuous.push_back(column);
    return column;
  }

  /// Reduced-cost fixing: what a whole demand pays above its least price is lost against the bound.
  [[nodiscard]] double mostPrice(CommodityIndex commodity, double priceOfOneRoute) const {
    if (!isWhole_ || !known_.best) return kUnlimited;
    const double allowed = (*known_.best - known_.bound) / goal_.engine.demand(commodity);
    return (priceOfOneRoute + allowed) * (1 + kFeasibilityTolerance);
  }

  void addCommodity(std::size_t group, CommodityIndex commodity, std::span<MeasuredRoute> routes) {
    const double demand = goal_.engine.demand(commodity);
    const int demandRow = addRow({.lower = goal_.routesAll() ? 1 : -kUnlimited, .upper = 1});
    const int countRow = isWhole_ ? 0 : addRow({.upper = static_cast<double>(goal_.mostRoutes)});
    for (MeasuredRoute& route : routes) {
      double room = kUnlimited;
      for (const Use& use : route.uses) room = std::min(room, limits_[use.resource] / use.amount);
      if (isWhole_ && demand > room * (1 + kOverloadTolerance)) continue;
      const double flow = isWhole_ ? demand : std::min(demand, room);
      const double unitCost = goal_.routesAll() ? route.cost : -goal_.context.instance.commodities[commodity].weight;
      // A route that dear is in no better routing, and Clp could not bear it.
      const int share = addColumn(std::min(unitCost * flow / size_, kLargestNumber), !isWhole_);
      for (const Use& use : route.uses) {
        program_.entries.push_back({static_cast<int>(use.resource), share, use.amount * flow / limits_[use.resource]});
      }
      if (demand < kUnlimited) program_.entries.push_back({demandRow, share, flow / demand});
      options_.push_back({group, commodity, std::move(route.links), isWhole_ ? share : addSwitch(share, countRow)});
    }
  }

  int addSwitch(int shareColumn, int countRow) {
    const int taken = addColumn(0, /*isContinuous=*/false);
    const int row = addRow({.upper = 0});
    program_.entries.insert(program_.entries.end(), {{row, shareColumn, 1}, {row, taken, -1}, {countRow, taken, 1}});
    return taken;
  }

  [[nodiscard]] Flows routesOf(std::span<const int> ones) const {
    Flows taken{std::vector<ColumnPool>(known_.fractional.pools.size())};
    for (const Option& option : options_) {
      if (!std::ranges::binary_search(ones, option.takenColumn)) continue;
      ColumnPool& pool = taken.pools[option.group];
      pool.columns.push_back({.commodity = option.commodity, .path = pool.tree.add(option.links)});
    }
    Flows routes = keepLargest(known_.fractional, 1, /*keepsFlow=*/false);
    for (std::size_t g = 0; g < routes.pools.size(); ++g) {
      replaceColumns(goal_.context.instance.groups[g], taken.pools[g], routes.pools[g]);
    }
    return routes;
  }

  const Goal& goal_;
  const Known& known_;
  double size_;  ///< What the objective is measured in.
  bool isWhole_;
  std::vector<double> limits_;  ///< What no better routing passes.
  BinaryProgram program_;       ///< Its first rows are those of the resources.
  std::vector<Option> options_;
};

}  // namespace

Chosen chooseByBranchAndBound(const Goal& goal, const Known& known, double mostWork) {
  RouteProgram program(goal, known);
  if (!program.addAllRoutes()) return {};
  try {
    return program.solve(mostWork);
  } catch (const Error&) {
    // Numerical trouble here only leaves the best known routing as it is.
    return {};
  }
}

}  // namespace cglad::rounding
