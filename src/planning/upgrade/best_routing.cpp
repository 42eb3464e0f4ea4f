#include <algorithm>
#include <functional>
#include <memory>
#include <numeric>
#include <optional>
#include <string>
#include <utility>

#include "model/periods.h"
#include "model/reach/late_traffic.h"
#include "model/reach/least_delay.h"
#include "model/reach/shortest_paths.h"
#include "planning/upgrade/cut_sets.h"
#include "planning/upgrade/plan_walk.h"
#include "planning/upgrade/planner.h"
#include "planning/upgrade/plans.h"
#include "planning/upgrade/whole_master.h"

namespace cglad::upgrade {
namespace {

/// The master begins with so many of the cuts, and as many cut-sets.
constexpr std::size_t kFirstWatched = 150;
/// Branch and bound gets so many nodes at first, and this many times more whenever they were too few.
constexpr double kFirstNodes = 100;
constexpr double kNodesGrowth = 1.5;
constexpr double kMostNodes = 1e9;
/// The local search joins in after this much of the master's work.
constexpr double kMasterWorkBeforeWalks = 2e7;
/// So many walks run side by side, whatever the number of threads.
constexpr std::size_t kPlanWalks = 2;
/// They compare notes after so much work, and get this much in all for each unit of the master's.
constexpr double kWorkForWalk = 1e6;
constexpr double kWalkWorkForMasterWork = 0.4;
/// That is halved after so many runs in vain, and goes on falling: the plan may be the cheapest, and needs its proof.
constexpr double kFruitlessRunsForHalf = 20;
/// They get only this much while the master ends within its nodes.
constexpr double kWalkWorkBesideProgress = 0.02;

/// A unit of the master's work takes about this share of the time of one of the oracle's.
constexpr double kMasterWorkInOracleWork = 0.1;

constexpr const char* kUndecided =
    "numerical trouble: it stays in doubt whether a scenario fits; narrow the range of the capacities and demands";
constexpr const char* kIndistinct = "numerical trouble: the last plans differ by too little to be told apart";

/// First the most that can be bought, which gives a plan or shows that there is none. Then parts of modules, which give
/// the prices and most of the cuts. Then whole modules.
class Benders {
 public:
  Benders(const Problem& problem, const Context& context, Conditions& conditions, Plan& plan, double mostWork)
      : problem_(problem),
        context_(context),
        plan_(plan),
        mostWork_(mostWork),
        oracle_(problem, context, conditions),
        relaxation_(problem),
        master_(problem) {}

  void run() {
    if (!findFirstPlan()) return;
    surviveTrouble([&] { solveRelaxation(); });
    if (!problem_.options.fractional) surviveTrouble([&] { solveWhole(); });
    const bool isGapLoose = isOptimal() && relativeGap(best_->cost, std::min(bound_, best_->cost)) > kDefaultGap;
    if (isGapLoose && !problem_.options.fractional) surviveTrouble([&] { dropSpareModules(); });
    if (!trouble_.empty() && !isOptimal() && problem_.options.onWarning) problem_.options.onWarning(trouble_);
    recordPurchases(problem_, *best_, pool_.all(), neediest_, plan_);
    recordBounds(relaxation_.proof(), bound_, context_.deadline, plan_);
    if (plan_.status == Status::Optimal && mayHaveSpareModules_) plan_.status = Status::Feasible;
  }

 private:
  [[nodiscard]] bool mustEnd() const {
    return context_.deadline.reached() || oracle_.work() + (kMasterWorkInOracleWork * master_.work()) > mostWork_;
  }

  [[nodiscard]] bool isOptimal() const {
    return bound_ >= best_->cost || relativeGap(best_->cost, bound_) <= std::max(problem_.options.gap, kRounding);
  }

  /// After numerical trouble the plan in hand is still sound, and so is the bound.
  void surviveTrouble(const std::function<void()>& step) {
    try {
      step();
    } catch (const Error& error) {
      trouble_ = error.what();
    }
  }

  bool findFirstPlan() {
    std::vector<CommodityIndex> unroutable;
    const Oracle::Report report = oracle_.checkMost(unroutable);
    if (report.fits) {
      offer(oracle_.cover(problem_.most));
      return true;
    }
    const auto proof = std::ranges::find_if(report.cuts, [&](const Cut& cut) { return cut.isBrokenBy(problem_.most); });
    if (!unroutable.empty()) {
      recordUnroutable(unroutable, problem_.options.threads, plan_);
    } else if (proof != report.cuts.end()) {
      recordInfeasible(*proof, plan_);
    } else if (!context_.deadline.reached()) {
      throw Error(kUndecided);
    }
    return false;
  }

  /// At the same cost less is better, since modules may be free.
  void offer(Oracle::Covering covering) {
    std::optional<Basket> basket = cheapestBasket(problem_, covering.additions);
    const auto size = [](const Basket& one) {
      return std::pair(one.cost, std::accumulate(one.additions.begin(), one.additions.end(), 0.0));
    };
    if (basket && (!best_ || size(*basket) < size(*best_))) {
      best_ = std::move(basket);
      neediest_ = std::move(covering.neediest);
    }
    report();
  }

  void report() {
    if (!problem_.options.onProgress || !best_) return;
    const double bound = std::min(bound_, best_->cost);
    problem_.options.onProgress(
        {context_.deadline.elapsed(), ++rounds_, best_->cost, bound, relativeGap(best_->cost, bound)});
  }

  /// Asks the oracle, and keeps its cuts and any better plan. True if the additions fit.
  bool tryOut(const Additions& additions) {
    Oracle::Report report = oracle_.check(additions, kDefaultGap);
    bool hasLearnt = false;
    for (Cut& cut : report.cuts) hasLearnt = pool_.add(std::move(cut)) || hasLearnt;
    offer(oracle_.cover(additions));
    if (!report.fits && !hasLearnt && !context_.deadline.reached()) throw Error(kUndecided);
    return report.fits;
  }

  void solveRelaxation() {
    if (tryOut(Additions(problem_.offers.size()))) return;
    if (std::optional<Cut> cut = problem_.hasCandidates ? oracle_.cutAtUnitCosts() : std::nullopt)
      pool_.add(std::move(*cut));
    while (relaxation_.solve(pool_.all(), context_.deadline)) {
      bound_ = relaxation_.proof().bound;
      if (isOptimal()) return restateProof();
      // The routings at hand may already show that parts of modules can do no better.
      if (mustEnd() || isRelaxationSolved() || tryOut(relaxation_.additions())) return;
    }
  }

  /// Short of the relaxation's optimum, a scenario's summed prices may prove more than the cuts that they came from.
  void restateProof() {
    std::vector<Cut> cuts;
    std::vector<double> weights;
    for (const ScenarioPrices& summed : relaxation_.proof().prices) {
      std::optional<Cut> cut = oracle_.cutAt(summed);
      if (!cut) return;
      const auto [resource, price] = cut->prices.prices.front();
      weights.push_back(std::ranges::find(summed.prices, resource, &std::pair<ResourceIndex, double>::first)->second /
                        price);
      cuts.push_back(std::move(*cut));
    }
    relaxation_.prove(cuts, weights);
    bound_ = relaxation_.proof().bound;
  }

  [[nodiscard]] bool isRelaxationSolved() const {
    if (problem_.options.fractional) return false;
    const Additions needed = oracle_.cover(relaxation_.additions()).additions;
    double cost = 0;
    for (std::size_t o = 0; o < needed.size(); ++o)
      cost += cheapestBundle(problem_.offers[o], needed[o], /*fractional=*/true)->cost;
    return cost <= bound_ * (1 + kDefaultGap);
  }

  void solveWhole() {
    if (isOptimal() || mustEnd()) return;
    master_.watchNear(pool_.all(), relaxation_.additions(), kFirstWatched);
    if (problem_.hasCandidates) addCutSets();
    for (double nodes = kFirstNodes; !isOptimal() && !mustEnd();) {
      const WholeMaster::Proposal proposal =
          master_.propose(pool_.all(), best_->cost, static_cast<int>(nodes), context_.deadline);
      bound_ = std::max(bound_, proposal.bound.value_or(0));
      if (proposal.isStuck && !isOptimal()) throw Error(kIndistinct);
      const double costBefore = best_->cost;
      const bool fits = proposal.additions && tryOut(*proposal.additions);
      // The master would propose it for ever.
      if (fits && best_->cost >= costBefore && !isOptimal()) throw Error(kIndistinct);
      if (!proposal.isComplete) nodes = std::min(kNodesGrowth * nodes, kMostNodes);
      if (master_.work() > kMasterWorkBeforeWalks && !isOptimal()) walk(proposal.isComplete);
    }
  }

  /// A loose gap may close on a plan with modules that serve nothing. Small ones may be spare by the million.
  void dropSpareModules() {
    const auto isWorthTrying = [&](double saving) {
      return saving > kDefaultGap / 2 * best_->cost && best_->cost - saving >= bound_ * (1 - kDefaultGap);
    };
    mayHaveSpareModules_ = true;
    for (double before = kUnlimited; best_->cost < before;) {
      before = best_->cost;
      for (std::size_t o = 0; o < problem_.offers.size(); ++o) {
        for (std::size_t m = 0; m < problem_.offers[o].modules.size(); ++m) {
          const Module& module = problem_.offers[o].modules[m];
          for (double count = 1; count <= best_->bundles[o].counts[m] && isWorthTrying(count * module.cost);
               count *= 2) {
            if (mustEnd()) return;
            Additions fewer = best_->additions;
            fewer[o] = std::max(0.0, fewer[o] - (count * module.capacity));
            if (!oracle_.check(fewer, kDefaultGap).fits) break;
            offer(oracle_.cover(fewer));
          }
        }
      }
    }
    mayHaveSpareModules_ = false;
  }

  void addCutSets() {
    for (Cut& cut : listCutSets(problem_)) pool_.add(std::move(cut));
    master_.watchNear(pool_.all(), relaxation_.additions(), kFirstWatched);
  }

  /// For as long as the master's work since the last time has earned.
  void walk(bool masterGetsOn) {
    if (walks_.empty()) {
      if (!problem_.hasCandidates) addCutSets();
      for (std::uint64_t seed = 1; seed <= kPlanWalks; ++seed) {
        walks_.push_back(std::make_unique<PlanWalk>(problem_, oracle_, context_.deadline, seed));
      }
    }
    const double share = masterGetsOn ? kWalkWorkBesideProgress
                                      : kWalkWorkForMasterWork / (1 + (fruitlessRuns_ / kFruitlessRunsForHalf));
    walkCredit_ += share * (master_.work() - std::exchange(creditedWork_, master_.work()));
    while (walkCredit_ >= 0 && !isOptimal() && !context_.deadline.reached()) {
      context_.workers.forEach(kPlanWalks, [&](std::size_t w, std::size_t /*worker*/) {
        walks_[w]->run(*best_, pool_.all(), kWorkForWalk);
      });
      const double costBefore = best_->cost;
      for (const std::unique_ptr<PlanWalk>& one : walks_) {
        for (Cut& cut : one->newCuts) pool_.add(std::move(cut));
        if (one->plan) offer(std::move(*one->plan));
      }
      fruitlessRuns_ = best_->cost < costBefore ? 0 : fruitlessRuns_ + 1;
      // A run that finds a better plan is free.
      if (fruitlessRuns_ > 0) walkCredit_ -= kWorkForWalk;
      report();
    }
  }

  const Problem& problem_;
  const Context& context_;
  Plan& plan_;
  double mostWork_;
  Oracle oracle_;
  CutPool pool_;
  Relaxation relaxation_;
  WholeMaster master_;
  std::vector<std::unique_ptr<PlanWalk>> walks_;
  double walkCredit_ = 0;
  double creditedWork_ = 0;  ///< Of the master's.
  double fruitlessRuns_ = 0;

  std::optional<Basket> best_;
  std::vector<Scenario> neediest_;
  double bound_ = 0;
  bool mayHaveSpareModules_ = false;
  int rounds_ = 0;
  std::string trouble_;
};

/// The oracle would not notice these where every period has a planned outage.
std::vector<CommodityIndex> unroutableWithAllLinksUp(const Network& network, int threads, const Deadline& deadline) {
  if (linksEverDown(network).empty()) return {};
  return withDemand(network, unroutableCommodities(withCandidatesBuilt(network), threads, deadline));
}

}  // namespace

void planForBestRouting(Plan& plan, const UpgradeOptions& options, const Deadline& deadline, double mostWork) {
  const Workers workers(options.threads);
  std::optional<Conditions> conditions;
  try {
    const std::vector<CommodityIndex> unroutable = unroutableWithAllLinksUp(plan.network, options.threads, deadline);
    if (!unroutable.empty()) return recordUnroutable(unroutable, options.threads, plan);
    conditions.emplace(plan, workers, deadline);
  } catch (const DeadlineReached&) {
    return;
  }
  if (deadline.reached()) return;
  const Problem problem(plan.network, options, listOffers(plan), conditions->everLate());
  const Instance instance(problem.network, workers, deadline);
  const Context context{instance, workers, deadline};
  Benders(problem, context, *conditions, plan, mostWork).run();
  conditions->record(plan);
}

}  // namespace cglad::upgrade
