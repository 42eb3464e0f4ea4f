#include "rounding/search.h"

#include <algorithm>
#include <array>

#include "engine/tolerances.h"
#include "objectives/least_delay.h"
#include "rounding/branching.h"
#include "rounding/dive.h"
#include "rounding/fractional.h"
#include "rounding/negotiation.h"
#include "rounding/routings.h"

namespace cglad::rounding {
namespace {

/// So many searches run side by side from the same routing, whatever the number of threads.
constexpr std::size_t kWalks = 2;

/// From this gap up, diving goes on after a gain for so much work for each commodity, within these bounds. Below that
/// gap, for less in proportion.
constexpr double kWideGapForDives = 1e-2;
constexpr double kDivingWorkForCommodity = 6e4;
constexpr double kLeastDivingWork = 1.2e6;
constexpr double kMostDivingWork = 6e6;

/// Branch and bound is tried up to so many commodities, and with ample work up to the second.
constexpr std::size_t kMostForBranching = 60;
constexpr std::size_t kMostForAmpleBranching = 12;
constexpr double kBranchingWork = 2e5;
constexpr double kAmpleBranchingWork = 5e6;
constexpr double kPersistenceBeforeBranching = 0.005;
/// Where the work is not ample, a smaller gap than this is not worth it.
constexpr double kGapWorthBranching = 1e-3;

/// A search that persists doubles its patience in each round, up to this factor.
constexpr double kGreatestPersistence = 64;

/// Keeps the best routing that any of its methods finds.
class RouteSearch {
 public:
  RouteSearch(Task& task, const Result& fractional)
      : task_(task),
        goal_(task.engine, task.options),
        bound_(fractional.bound.value_or(0)),
        prices_(fractional.prices),
        fractional_(takeRoutes(task.engine, goal_, /*forAll=*/false)) {
    prices_.resize(goal_.limits.size());
    offer(keepLargest(fractional_, goal_.mostRoutes, goal_.routesAll()));
  }

  /// Offers the routes that the engine had before it solved, as from a start or from the intact network.
  void offerEarlier(Flows earlier) {
    if (isFinished()) return;
    Engine engine = task_.engine.fork(goal_.context.workers);
    engine.flows() = std::move(earlier);
    if (!engine.findFirstPaths(goal_.linkCosts)) return;
    offer(Diver(goal_, goal_.context.workers, 0).bestFlowsOver(keepLargest(engine.flows(), goal_.mostRoutes, true)));
  }

  void run(bool persists) {
    if (!isFinished() && !goal_.routesAll()) fractional_ = takeRoutes(task_.engine, goal_, /*forAll=*/true);
    for (const ColumnPool& pool : fractional_.pools) forEachCommodity(pool.columns, [&](auto) { ++commodityCount_; });
    const bool choosesFlows = !goal_.routesAll() || goal_.mostRoutes > 1;
    for (double persistence = 1; !isFinished(); persistence = std::min(2 * persistence, kGreatestPersistence)) {
      if (choosesFlows) offer(Diver(goal_, goal_.context.workers, random_.below(SIZE_MAX)).dive(fractional_));
      // Branch and bound is quicker from a good routing, and most often leaves nothing to do.
      const bool branchesFirst = commodityCount_ <= kMostForAmpleBranching;
      if (goal_.routesAll() && !isFinished()) negotiate(branchesFirst ? kPersistenceBeforeBranching : persistence);
      if (!isFinished()) branch(persistence);
      if (goal_.routesAll() && branchesFirst && !isFinished()) negotiate(persistence);
      if (choosesFlows && !isFinished()) diveAround(persistence);
      ++rounds_;
      if (!persists) break;
    }
  }

  std::optional<Candidate>& best() { return best_; }

 private:
  [[nodiscard]] double gap() const { return best_ ? relativeGap(best_->value, bound_) : 1; }

  [[nodiscard]] bool isFinished() const {
    return isExhausted_ || gap() <= std::max(goal_.options.gap, kRounding) || goal_.context.deadline.reached();
  }

  void offer(Flows routes) {
    const std::optional<double> value = goal_.valueOf(routes);
    if (value && (!best_ || goal_.isBetter(*value, best_->value))) best_ = {std::move(routes), *value};
    if (!best_ || !task_.options.onProgress) return;
    task_.options.onProgress({goal_.context.deadline.elapsed(), ++task_.rounds, best_->value, bound_, gap()});
  }

  /// A solve that was stopped may have left a free commodity with too many routes.
  void offer(std::optional<Candidate> found) {
    if (found) offer(keepLargest(std::move(found->routes), goal_.mostRoutes, goal_.routesAll()));
  }

  void negotiate(double persistence) {
    // Later rounds take turns between the best routing and a new beginning.
    const bool beginsAnew = !best_ || rounds_ % 2 == 1;
    const Flows start = beginsAnew ? keepLargest(fractional_, goal_.mostRoutes, true) : best_->routes;
    const Placement placement = placeForNegotiation(goal_, start, random_);
    const std::uint64_t seed = random_.below(SIZE_MAX);
    std::array<std::optional<Flows>, kWalks> found;
    goal_.context.workers.forEach(kWalks, [&](std::size_t walk, std::size_t /*worker*/) {
      Negotiation negotiation(goal_, placement, prices_, bound_, seed + walk);
      negotiation.run(persistence);
      if (negotiation.bestValue()) found.at(walk) = negotiation.bestRoutes(start);
    });
    for (std::optional<Flows>& routes : found) {
      if (routes) offer(std::move(*routes));
    }
    if (goal_.mostRoutes == 1 || !best_ || isFinished()) return;
    offer(Diver(goal_, goal_.context.workers, seed).bestFlowsOver(best_->routes));
  }

  void diveAround(double persistence) {
    if (!best_) return;
    const auto count = static_cast<double>(commodityCount_);
    const double work = std::clamp(kDivingWorkForCommodity * count, kLeastDivingWork, kMostDivingWork);
    const double patience = persistence * work * std::min(1.0, gap() / kWideGapForDives);
    const std::uint64_t seed = random_.below(SIZE_MAX);
    std::array<std::optional<Candidate>, kWalks> found;
    goal_.context.workers.forEach(kWalks, [&](std::size_t walk, std::size_t /*worker*/) {
      const Workers alone(1);
      Diver(goal_, alone, seed + walk).improve(found.at(walk).emplace(*best_), bound_, patience);
    });
    for (std::optional<Candidate>& candidate : found) offer(std::move(candidate));
  }

  void branch(double persistence) {
    const bool isAmple = commodityCount_ <= kMostForAmpleBranching;
    if (commodityCount_ > kMostForBranching || (!isAmple && persistence * gap() < kGapWorthBranching)) return;
    const Known known{fractional_, prices_, bound_, best_ ? std::optional(best_->value) : std::nullopt};
    Chosen chosen =
        chooseByBranchAndBound(goal_, known, persistence * (isAmple ? kAmpleBranchingWork : kBranchingWork));
    if (chosen.routes) offer(Diver(goal_, goal_.context.workers, 0).bestFlowsOver(std::move(*chosen.routes)));
    isExhausted_ = chosen.isOptimal;
  }

  Task& task_;
  Goal goal_;
  double bound_;
  std::vector<double> prices_;
  Flows fractional_;
  std::size_t commodityCount_ = 0;  ///< Of those that have a route.
  std::optional<Candidate> best_;
  Random random_{1};
  std::size_t rounds_ = 0;
  bool isExhausted_ = false;  ///< Branch and bound has shown that there is no better routing.
};

}  // namespace

Result searchForRoutes(Task& task, bool persists) {
  Flows earlier = task.engine.flows();
  Result result = solveFractionally(task);
  if (!result.value || result.status == Status::Unproved) return result;
  RouteSearch search(task, result);
  if (!earlier.pools.empty()) search.offerEarlier(std::move(earlier));
  search.run(persists);

  std::optional<Candidate>& best = search.best();
  if (!best) return {.status = Status::Stopped, .bound = result.bound, .prices = std::move(result.prices)};
  putRoutes(std::move(best->routes), task.engine);
  if (!result.bound) return {.status = Status::Stopped, .value = best->value};
  restateValue(result, best->value);
  result.status = task.context().deadline.isInterrupted() ? Status::Stopped : Status::Feasible;
  if (result.gap <= task.options.gap) result.status = Status::Optimal;
  return result;
}

}  // namespace cglad::rounding
