#include "rounding/branching.h"

#include <algorithm>
#include <utility>

#include "engine/fixed_pricer.h"
#include "engine/tolerances.h"
#include "lp/linear_program.h"
#include "rounding/route_list.h"
#include "rounding/routings.h"

namespace cglad::rounding {
namespace {

constexpr std::size_t kMostListedRoutes = 3000;
/// A routing must be better than the best known by this share, which is above the simplex's tolerances.
constexpr double kLeastImprovement = 1e-8;
/// A smaller share of a route's most flow is rounding.
constexpr double kLeastShare = 1e-9;
/// What it costs to leave a whole demand out, where the value is about 1. It keeps every program feasible.
constexpr double kCostOfLeavingOut = 1e4;
/// Any linear program takes as long as so many more columns.
constexpr std::size_t kWorkForAnyProgram = 200;

/// Depth-first search. Each node solves the linear program over the routes that are not barred, and takes the commodity
/// with too many routes that has the most flow. Its largest route that is still open is first kept, which uses up one
/// of its places, and then barred.
///
/// No route can carry more than its *room*, what it could with only the settled commodities beside it. So the open
/// routes' flows, each as a share of its room, sum to at most the places that are left. That row is what makes the
/// bound better than the fractional one.
class Branching {
 public:
  Branching(const Goal& goal, const Known& known)
      : goal_(goal),
        known_(known),
        size_(std::max(known.best.value_or(0), known.bound)),
        minimisesPeak_(goal.options.objective == Objective::Congestion),
        isWhole_(goal.routesAll() && goal.mostRoutes == 1) {
    if (size_ == 0) size_ = 1;
    if (known.best) cutoff_ = ((goal.routesAll() ? 1 : -1) * *known.best / size_) - kLeastImprovement;
  }

  /// False if they are too many.
  bool listRoutes() {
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
        if (!routes || routeCount_ + routes->size() > kMostListedRoutes) return false;
        routeCount_ += routes->size();
        Chooser& chooser = choosers_.emplace_back(Chooser{g, first.commodity, goal_.engine.demand(first.commodity)});
        for (MeasuredRoute& route : *routes) chooser.options.push_back({std::move(route)});
      }
    }
    return true;
  }

  Chosen search(double mostWork) {
    std::vector<Option*> decisions;
    for (double work = 0; work < mostWork; work += static_cast<double>(kWorkForAnyProgram + routeCount_)) {
      buildProgram();
      const LpStatus status = solve(program_, Simplex::Dual, goal_.context.deadline);
      if (status == LpStatus::Stopped) break;
      hasFailed_ = hasFailed_ || status == LpStatus::Failed;
      if (Option* const next = status == LpStatus::Optimal ? visit() : nullptr) {
        decisions.emplace_back(next)->state = State::Kept;
        continue;
      }
      for (; !decisions.empty() && decisions.back()->state == State::Barred; decisions.pop_back()) {
        decisions.back()->state = State::Open;
      }
      if (decisions.empty()) return {std::move(best_), !hasFailed_};
      decisions.back()->state = State::Barred;
    }
    return {std::move(best_)};
  }

 private:
  enum class State : std::uint8_t { Open, Kept, Barred };
  struct Option {
    MeasuredRoute route;
    State state = State::Open;
    double room = 0;   ///< The unit of its column.
    double share = 0;  ///< Of that, in the last answer.

    [[nodiscard]] double flow() const { return share > kLeastShare ? share * room : 0; }
  };
  struct Chooser {
    std::size_t group;
    CommodityIndex commodity;
    double demand;
    std::vector<Option> options;
    std::size_t firstColumn = 0;

    [[nodiscard]] std::size_t keptCount() const {
      return static_cast<std::size_t>(std::ranges::count(options, State::Kept, &Option::state));
    }
  };

  /// Reduced-cost fixing: what a whole demand pays above its least price is lost against the bound.
  [[nodiscard]] double mostPrice(CommodityIndex commodity, double priceOfOneRoute) const {
    if (!isWhole_ || !known_.best) return kUnlimited;
    const double allowed = (*known_.best - known_.bound) / goal_.engine.demand(commodity);
    return (priceOfOneRoute + allowed) * (1 + kFeasibilityTolerance);
  }

  /// The unit of a resource's row.
  [[nodiscard]] double limitOf(ResourceIndex r) const { return goal_.limits[r] * (minimisesPeak_ ? size_ : 1); }

  /// What a better routing leaves of each resource beside the commodities that are settled whole.
  [[nodiscard]] std::vector<double> unsettledLimits() const {
    std::vector<double> left(goal_.limits.size());
    for (ResourceIndex r = 0; r < left.size(); ++r) left[r] = limitOf(r) * (minimisesPeak_ ? cutoff_ : 1 + kRounding);
    for (const Chooser& chooser : isWhole_ ? std::span(choosers_) : std::span<const Chooser>()) {
      const auto kept = std::ranges::find(chooser.options, State::Kept, &Option::state);
      if (kept == chooser.options.end()) continue;
      for (const Use& use : kept->route.uses) left[use.resource] -= use.amount * chooser.demand;
    }
    return left;
  }

  /// Every node has the same rows and columns, so each starts from the basis of the one before.
  void buildProgram() {
    const LinearProgram before = std::exchange(program_, {});
    for (std::size_t r = 0; r < goal_.limits.size(); ++r) program_.addRow({minimisesPeak_ ? 0.0 : 1.0});
    if (minimisesPeak_) {
      for (int r = 0; r < std::ssize(goal_.limits); ++r) program_.addEntry(r, -1);
      program_.addColumn({.cost = 1, .upper = kUnlimited});
    }
    const std::vector<double> left = unsettledLimits();
    for (Chooser& chooser : choosers_) addChooser(chooser, left);
    for (std::size_t r = 0; r < before.rows.size(); ++r) program_.rows[r].status = before.rows[r].status;
    for (std::size_t c = 0; c < before.columns.size(); ++c) {
      if (before.columns[c].status == BasisStatus::Basic) program_.columns[c].status = BasisStatus::Basic;
    }
  }

  void addChooser(Chooser& chooser, std::span<const double> left) {
    const std::size_t places = goal_.mostRoutes - chooser.keptCount();
    const int demandRow = program_.addRow({.upper = 1, .isEquation = goal_.routesAll()});
    const int placesRow = isWhole_ ? 0 : program_.addRow({static_cast<double>(places)});
    if (goal_.routesAll()) {
      program_.addEntry(demandRow, 1);
      program_.addColumn({.cost = kCostOfLeavingOut, .upper = 1});
    }
    chooser.firstColumn = program_.columns.size();
    const double weight = goal_.context.instance.commodities[chooser.commodity].weight;
    for (Option& option : chooser.options) {
      double room = chooser.demand;
      for (const Use& use : option.route.uses) room = std::min(room, left[use.resource] / use.amount);
      const bool isOpen = option.state == State::Open && places > 0 && room >= (isWhole_ ? chooser.demand : 0);
      option.room = isWhole_ ? chooser.demand : room;
      for (const Use& use : option.route.uses) {
        program_.addEntry(static_cast<int>(use.resource), use.amount * option.room / limitOf(use.resource));
      }
      if (chooser.demand < kUnlimited) program_.addEntry(demandRow, option.room / chooser.demand);
      if (isOpen && !isWhole_) program_.addEntry(placesRow, 1);
      program_.addColumn({.cost = (goal_.routesAll() ? option.route.cost : -weight) * option.room / size_,
                          .upper = isOpen || option.state == State::Kept ? 1.0 : 0.0});
    }
  }

  /// Takes in the program's answer. Returns the route to decide on, or null if the search must go back.
  Option* visit() {
    double value = 0;
    for (const LinearProgram::Column& column : program_.columns) value += column.cost * column.value;
    if (value >= cutoff_) return nullptr;
    Option* next = nullptr;
    double mostFlow = 0;
    for (Chooser& chooser : choosers_) {
      if (goal_.routesAll() && program_.columns[chooser.firstColumn - 1].value > kLeastShare) return nullptr;
      std::size_t count = 0;
      double flow = 0;
      Option* largestOpen = nullptr;
      std::size_t column = chooser.firstColumn;
      for (Option& option : chooser.options) {
        option.share = program_.columns[column++].value;
        flow += option.flow();
        count += option.flow() > 0 ? 1 : 0;
        if (option.state == State::Open && option.flow() > (largestOpen == nullptr ? 0 : largestOpen->flow())) {
          largestOpen = &option;
        }
      }
      if (count <= goal_.mostRoutes || flow <= mostFlow) continue;
      mostFlow = flow;
      next = largestOpen;
    }
    if (next != nullptr) return next;
    cutoff_ = value - kLeastImprovement;
    best_ = presentRoutes();
    return nullptr;
  }

  [[nodiscard]] Flows presentRoutes() const {
    Flows taken{std::vector<ColumnPool>(known_.fractional.pools.size())};
    for (const Chooser& chooser : choosers_) {
      ColumnPool& pool = taken.pools[chooser.group];
      for (const Option& option : chooser.options) {
        if (option.flow() == 0) continue;
        pool.columns.push_back(
            {.commodity = chooser.commodity, .path = pool.tree.add(option.route.links), .flow = option.flow()});
      }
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
  bool minimisesPeak_;
  bool isWhole_;                ///< Whether each commodity must send all its demand on one route.
  double cutoff_ = kUnlimited;  ///< The programs minimise, and only a value below this is of use.
  std::vector<Chooser> choosers_;
  std::size_t routeCount_ = 0;
  LinearProgram program_;  ///< Its first rows are those of the resources.
  std::optional<Flows> best_;
  bool hasFailed_ = false;
};

}  // namespace

Chosen chooseByBranchAndBound(const Goal& goal, const Known& known, double mostWork) {
  Branching branching(goal, known);
  return branching.listRoutes() ? branching.search(mostWork) : Chosen();
}

}  // namespace cglad::rounding
