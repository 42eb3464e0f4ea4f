#include "objectives/fair/fair.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "engine/column_generation.h"
#include "engine/sums.h"
#include "objectives/congestion.h"
#include "objectives/fair/approach.h"
#include "objectives/fair/closed_levels.h"
#include "objectives/fair/face_pricer.h"
#include "objectives/fair/level_formulation.h"
#include "objectives/least_delay.h"
#include "objectives/unbounded.h"

namespace cglad {
namespace {

struct Attempt {
  bool nestsAtOnce;
  double widening;  ///< How many times wider the ties of nested levels are than they seem to need.
};

/// A price that differs from another by about the tie can undo an attempt, and is clear under the next one's.
constexpr std::array<Attempt, kFairAttempts> kAttempts{{{false, 1.5}, {true, 6}, {true, 1.1}, {true, 20}}};

/// An error in one level is magnified in the next, so each is closed further than the default gap.
constexpr double kLevelGap = 1e-10;
/// Where rounding prevents that, this gap will do. It leaves as much again for the checker's own sums.
constexpr double kWidestLevelGap = kDefaultGap / 2;

/// Levels that hold against all paths are the simpler proof, but steep prices make them slow to find. They are pursued
/// up to the first steepness whatever the effort, and up to the second, where rounding takes over, while it is little.
constexpr double kGentle = 1e2;
constexpr double kSteepest = 1e7;
constexpr double kLittleEffort = 2e5;
/// The next level must make up for the least of a level's prices, so their ratio foretells its steepness.
constexpr double kWideSpread = 1e4;

/// Relative to the dearest link: how exact a nested level's prices are made, and the narrowest tie. The tie must clear
/// both that precision and the least that the checker accepts, 1e-13.
constexpr double kPrecision = 1e-14;
constexpr double kNarrowestTie = 1e-12;

/// From this many commodities up, a level that the master does not reach soon is balanced first.
constexpr std::size_t kManyCommodities = 2000;
/// Soon is within about the time that balancing would take, which grows with the levels that it must keep.
constexpr std::size_t kFewestMasterRounds = 3;
constexpr std::size_t kMostMasterRounds = 16;
constexpr double kMasterWorkForCommodity = 500;

bool balancesEveryLevel(const Task& task) {
  if (task.attempt > 0) return false;
  if (task.engine.balancing() != Balancing::BySize) return task.engine.balancing() == Balancing::Always;
  return task.context().instance.commodities.size() >= kManyCommodities;
}

/// Routing the weights at a low congestion comes near the first level.
void startFirstLevel(Task& task, Pricer& pricer, LevelFormulation& formulation) {
  const Terms& terms = formulation.terms;
  Flows& flows = task.engine.flows();
  routeAll(task.context(), flows, terms.demandGrowth);
  if (task.engine.wantsBalancing()) {
    const CongestionFormulation spread({terms.linkCosts, terms.demandGrowth, terms.limits});
    const Question question = task.sideQuestion(kDefaultGap);
    ColumnGeneration(task.context(), spread, flows, pricer, question.stop, question.onRound).balance();
  }
  const double peak = peakRatio(loadsOf(task.context(), flows), terms.limits);
  formulation.moveTo(std::min(peak > 0 ? 1 / peak : kUnlimited, terms.levelCap), task.context());
  formulation.fixSatisfied();
}

bool hasWideSpread(const Level& level) {
  const auto [least, most] = std::ranges::minmax(level.prices, {}, [](const auto& priced) { return priced.second; });
  return most.second > kWideSpread * least.second;
}

/// Raises the levels one by one. It proves them against all paths while it can. Where their prices grow too steep for
/// that, it goes back to the last level that was fit for nesting, and nests them from there.
class Filling {
 public:
  Filling(Task& task, Pricer& pricer, LevelFormulation& formulation)
      : task_(task),
        flows_(task.engine.flows()),
        formulation_(formulation),
        attempt_(kAttempts.at(task.attempt)),
        generation_(task.context(), formulation, flows_, pricer, {.gap = std::min(kLevelGap, task.options.gap)},
                    task.sideQuestion(kLevelGap).onRound) {
    generation_.hooks().reviseTerms = [this] { return formulation_.fixSatisfied(); };
    generation_.incumbent().offerFlows(flows_);
    if (balancesEveryLevel(task)) dropUnusedColumns(flows_);
  }

  Result run() {
    Ending ending = attempt_.nestsAtOnce ? Ending::Exhausted : fillAgainstAllPaths();
    if (ending == Ending::Exhausted) ending = fillNested();
    if (ending == Ending::Exhausted) {
      // A larger gap is the remedy only up to the widest that a level may have.
      std::optional<double> gap = generation_.incumbent().gap();
      if (gap <= task_.options.gap || gap > kWidestLevelGap) gap.reset();
      return {.status = Status::Unproved, .trouble = describeTrouble(gap, task_)};
    }
    // Until there are routes on the face, the best ones are those that the levels prove against all paths.
    if (!face_ || !generation_.incumbent().value()) {
      for (Level& level : levels_) level.tie = 0;
    }
    if (ending == Ending::Stopped) return {.status = Status::Stopped, .levels = std::move(levels_)};
    return {.status = Status::Optimal, .gap = gap_, .levels = std::move(levels_)};
  }

  /// Keeps each commodity's flow. Nested shares leave no room off the face, and the prices to say so would be steep.
  void minimiseDelay(Result& result) {
    const Instance& instance = task_.context().instance;
    Terms terms = task_.engine.terms(task_.options.alpha, instance.delays);
    terms.demands = incumbentFlowOfEach(instance, flows_);
    terms.senses = formulation_.terms.senses;
    minimiseDelayWithin(task_, result, std::move(terms), facePricer_ ? &*facePricer_ : nullptr);
  }

 private:
  /// Where things stood before the first level that is not fit for nesting.
  struct Fork {
    LevelFormulation formulation;
    Flows flows;
    std::size_t levelCount;
  };

  [[nodiscard]] bool mayPersist() const { return generation_.effort() < kLittleEffort; }

  /// The worst reduced cost of a column in use, relative to the dearest link.
  [[nodiscard]] double imprecision() const {
    const double dearest = generation_.dearestLinkPrice();
    return dearest > 0 ? generation_.lastPricing().worstReducedCost / dearest : 0;
  }

  /// How many times dearer the dearest link is than the way of any growing commodity.
  [[nodiscard]] double steepness() const {
    const double dearestWay = generation_.lastPricing().dearestGrowingPrice;
    return dearestWay > 0 ? generation_.dearestLinkPrice() / dearestWay : 0;
  }

  Ending fillAgainstAllPaths() {
    while (!formulation_.finished()) {
      if (!mayPersist() && !levels_.empty() && hasWideSpread(levels_.back())) return Ending::Exhausted;
      const double steepest = mayPersist() ? kSteepest : kGentle;
      if (balancesEveryLevel(task_)) comeNearLevel(steepest);
      generation_.hooks().givesUp = [this, steepest] { return steepness() > steepest; };
      if (const Ending ending = raiseLevel(); ending != Ending::Settled) return ending;
    }
    return Ending::Settled;
  }

  /// A level that ties with the last, or lies close above it, takes the master a round or two. Any other is balanced.
  void comeNearLevel(double steepest) {
    formulation_.policy = kPolicyNearLevel;
    if (task_.engine.balancing() != Balancing::Always && masterEndsSoon(steepest)) return;
    const double floor = std::max(generation_.incumbent().value().value_or(0), formulation_.terms.levelFloor);
    std::optional<Approach> approach;
    if (floor > 0)
      approach = approachNextLevel(task_.engine, formulation_, floor, levels_, task_.sideQuestion(0).onRound);
    if (!approach) {
      formulation_.policy = kPolicyFarFromLevel;
      return;
    }
    flows_ = std::move(approach->flows);
    formulation_.moveTo(flows_.level, task_.context());
    formulation_.fixSatisfied();
    generation_.restartFromFlows(approach->prices);
    generation_.incumbent().offerFlows(flows_);
  }

  bool masterEndsSoon(double steepest) {
    std::size_t roundsLeft = std::min(kFewestMasterRounds + (levels_.size() / 2), kMostMasterRounds);
    generation_.hooks().givesUp = [&] { return steepness() > steepest || --roundsLeft == 0; };
    generation_.allowWork(kMasterWorkForCommodity * static_cast<double>(formulation_.terms.demands.size()));
    const Ending ending = generation_.run();
    generation_.allowWork(kUnlimited);
    generation_.hooks().givesUp = nullptr;
    return ending != Ending::Stopped && roundsLeft > 0;
  }

  Ending fillNested() {
    if (fork_ && fork_->levelCount < levels_.size()) {
      formulation_ = std::move(fork_->formulation);
      flows_ = std::move(fork_->flows);
      levels_.resize(fork_->levelCount);
    }
    formulation_.policy = kPolicyFarFromLevel;
    const Context& context = task_.context();
    face_.emplace(context, formulation_.terms.linkCosts, task_.engine.capacities(), task_.engine.fixed());
    generation_.usePricer(facePricer_.emplace(context, *face_));
    generation_.restartFromFlows();
    generation_.hooks().givesUp = nullptr;
    generation_.hooks().acceptsPrices = [this] { return imprecision() <= kPrecision; };
    for (std::size_t narrowed = 0;;) {
      for (; narrowed < levels_.size(); ++narrowed) {
        if (!face_->narrow(levels_[narrowed], flows_)) return Ending::Stopped;
      }
      formulation_.terms.senses = face_->senses();
      // The columns that were dropped may have held dust.
      formulation_.moveTo(flows_.level, context);
      if (formulation_.finished()) return Ending::Settled;
      if (const Ending ending = raiseLevel(); ending != Ending::Settled) return ending;
    }
  }

  /// Adds a level, unless all that still grow reach their demands.
  Ending raiseLevel() {
    const Incumbent& incumbent = generation_.incumbent();
    if (!formulation_.finished() && generation_.run() == Ending::Stopped) return Ending::Stopped;
    const bool hasRoutes = incumbent.value() && relativeGap(*incumbent.value(), flows_.level) <= kLevelGap;
    if (hasRoutes && formulation_.finished()) return Ending::Settled;
    const double gap = incumbent.gap().value_or(1);
    if (!hasRoutes || gap > std::min(task_.options.gap, kWidestLevelGap)) return Ending::Exhausted;
    if (!generation_.priceAtIncumbent()) return Ending::Stopped;
    // Rounding may carry the level past its bound, and each level would pass a larger excess on to the next.
    if (incumbent.hasCrossed()) formulation_.moveTo(*incumbent.bound(), task_.context());
    gap_ = std::max(gap_, gap);

    Level level = presentLevel();
    if (!face_) level.commodities = blockedAgainstAllPaths(level, gap);
    if (level.commodities.empty()) return Ending::Exhausted;
    formulation_.block(level.commodities);
    levels_.push_back(std::move(level));
    generation_.restartLevel();
    return Ending::Settled;
  }

  /// As a nested level, which blocks all who pay.
  Level presentLevel() {
    const std::vector<double>& prices = generation_.incumbent().prices();
    const std::span<const double> leastPrices = generation_.leastPrices();
    const Terms& terms = formulation_.terms;
    Level level{.level = flows_.level, .prices = sparsePrices(prices)};
    const double dearest = dearestOf(task_.context().instance.linkPrices(terms.linkCosts, prices));
    level.tie = attempt_.widening * std::max(kNarrowestTie * dearest, formulation_.tieNeeded(prices, leastPrices));
    // The least prices are those from before the bound rescaled the prices.
    level.commodities = formulation_.paying(leastPrices, level.tie * dot(terms.demandGrowth, leastPrices));
    return level;
  }

  /// None, if it is time to nest.
  std::vector<CommodityIndex> blockedAgainstAllPaths(const Level& level, double gap) {
    std::vector<CommodityIndex> held = formulation_.heldByBound(generation_.leastPrices(), gap);
    const bool isFit = held == level.commodities && imprecision() <= kPrecision && steepness() <= kGentle;
    if (!isFit && !fork_) fork_ = {formulation_, flows_, levels_.size()};
    if (fork_ && (!mayPersist() || steepness() > kSteepest)) return {};
    return held;
  }

  Task& task_;
  Flows& flows_;
  LevelFormulation& formulation_;
  Attempt attempt_;
  ColumnGeneration generation_;
  std::vector<Level> levels_;
  std::optional<Fork> fork_;
  std::optional<OptimalFace> face_;  ///< Once the levels are nested.
  std::optional<FacePricer> facePricer_;
  double gap_ = 0;
};

}  // namespace

Result solveFair(Task& task) {
  Engine& engine = task.engine;
  const Instance& instance = task.context().instance;
  engine.setStartPrices({});
  if (std::optional<Result> early = findFirstPathsIfBounded(engine)) return std::move(*early);
  const std::unique_ptr<Pricer> pricer = engine.makePricer();
  LevelFormulation formulation(engine.terms(task.options.alpha), weightsOf(instance), engine.flows());
  startFirstLevel(task, *pricer, formulation);
  Filling filling(task, *pricer, formulation);
  Result result = filling.run();
  if (result.status == Status::Unproved) return result;
  const std::vector<double> served = incumbentFlowOfEach(instance, engine.flows());
  result.value = std::accumulate(served.begin(), served.end(), 0.0);
  if (!task.isScenario) priceClosedResources(engine, result.levels);
  if (wantsLeastDelay(task, result)) filling.minimiseDelay(result);
  return result;
}

}  // namespace cglad
